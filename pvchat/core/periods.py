"""The names of periods and frequencies, by how many there are in a year."""

_NAMES = {
    1: ("year", "annually"),
    2: ("half-year", "semiannually"),
    3: ("four-month period", "every four months"),
    4: ("quarter", "quarterly"),
    6: ("two-month period", "every two months"),
    12: ("month", "monthly"),
    24: ("half-month", "semimonthly"),
    26: ("fortnight", "fortnightly"),
    52: ("week", "weekly"),
    360: ("day", "daily"),
    365: ("day", "daily"),
}
PERIODS_IN_A_YEAR = {"years": 1, "quarters": 4, "months": 12, "weeks": 52, "days": 365}  # by the unit of an answer


def period_name(per_year: int) -> str:
    return _NAMES[per_year][0] if per_year in _NAMES else "period"


def frequency_name(per_year: int) -> str:
    return _NAMES[per_year][1] if per_year in _NAMES else f"{per_year} times a year"


def frequency_adjective(per_year: int) -> str:
    return {1: "annual", 2: "semiannual"}.get(per_year) or frequency_name(per_year)
