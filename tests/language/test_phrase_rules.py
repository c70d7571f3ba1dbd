"""Each rule of phrases.lark has a table of wordings with their meaning, and one of near misses."""

import re
from datetime import date
from importlib.resources import files
from typing import NamedTuple

import pytest

from pvchat.core.frame import Flows, Kind
from pvchat.language.scanning import Message


class Table(NamedTuple):
    gives: str  # a pattern for the rule's meanings, which nothing in a near miss may fit
    takes: dict[str, str]
    misses: list[str]


TABLES = {
    "amount": Table(
        r"money|number",
        {
            "$10,000": "money 10000",
            "250": "number 250",
            "-1000": "number -1000",
            "-$75.50": "money -75.5",
            "rs . 2000": "money 2000",
            r"$\$10,\!000$": "money 10000",
            r"10{,}000": "money 10000",
            "millionaire": "money 1000000",
            "a tenner": "money 10",
            "nothing": "money 0",
        },
        ["6%", "5 years", "-5 years", "Q3", "401(k)", "S&P 500", "2026-01-31"],
    ),
    "percent": Table(
        r"percent",
        {
            "6%": "percent 0.06",
            "6 per cent": "percent 0.06",
            "-0.5%": "percent -0.005",
            "50 bps": "percent 0.005",
            "4 1/2%": "percent 0.045",
            "16 2 / 3 %": "percent 0.166667",
            "1(1 / 2)%": "percent 0.015",
            r"$4\frac{1}{2}\%$": "percent 0.045",
            "1,200%": "percent 12",
            "half a point": "percent 0.005",
        },
        ["6", "$6", "percent", "6 percentile"],
    ),
    "fraction": Table(
        r"fraction",
        {
            "half": "fraction 0.5",
            "a third": "fraction 0.333333",
            "2/3": "fraction 0.666667",
            "doubles": "fraction 2",
            "27/8 times": "fraction 3.375",
        },
        ["half yearly", "twice a year", "60/40", "5/1", "half a million"],
    ),
    "duration": Table(
        r"time [-\d.]+/\d+$",
        {
            "15 years": "time 15/1",
            "3 more months": "time 3/12",
            "2 years and 6 months": "time 30/12",
            "2 1 / 2 years": "time 2.5/1",
            "3 years and a half": "time 3.5/1",
            "-5 years": "time -5/1",
            "a decade": "time 10/1",
            "three decades": "time 30/1",
            "60 payments": "time 60/0",
        },
        ["$500 month", "5k year", "year 3", "years"],
    ),
    "point": Table(
        r"ordinal|time 0/1",
        {
            "year 3": "time 3/1 ordinal",
            "payment number 12": "time 12/0 ordinal",
            "60th payment": "time 60/0 ordinal",
            "sixty-seventh month": "time 67/12 ordinal",
            "next year": "time 1/1 ordinal",
            "today": "time 0/1",
        },
        ["a month 10", "year 6%", "period 1 year", "3 years"],
    ),
    "period": Table(
        r"period",
        {
            "a month": "period 1/12",
            "half - yearly": "period 1/2",
            "montly": "period 1/12",
            "twice a month": "period 1/24",
            "4 times a year": "period 1/4",
            "every 3 years": "period 3/1",
        },
        ["5 months", "month 5", "twice"],
    ),
    "basis": Table(
        r"basis",
        {"APY": "basis effective", "simple": "basis simple", "force of interest": "basis continuous"},
        ["APR", "simply", "compounded"],
    ),
    "age": Table(
        r"age",
        {"aged 30": "age 30", "45 years old": "age 45", "18th birthday": "age 18", "sixty-seventh birthday": "age 67"},
        ["age 500", "age 5 years", "30 years"],
    ),
    "date": Table(
        r"date",
        {
            "2026-01-31": "date 2026-01-31",
            "31/01/2026": "date 2026-01-31",
            "March 15, 2024": "date 2024-03-15",
            "15th of March 2024": "date 2024-03-15",
            "June 2027": "date 2027-06-01",
        },
        ["2026-02-30", "31 June", "may 5", "2026"],
    ),
    "rounding": Table(
        r"places",
        {"2 decimal places": "places 2", "nearest dollar": "places 0", "nearest cent": "places 2"},
        ["2 places", "nearest bank"],
    ),
}


def meaning(wording):
    message = Message(wording)
    places = [f"places {message.style.places}"] * (message.style.places is not None)
    return "; ".join([*(described(phrase.value) for phrase in message.phrases), *places])


def described(value):
    if isinstance(value, Flows):
        return f"{len(value.amounts)} flows" + " on dates" * bool(value.dates)
    if value.kind is Kind.DATE:
        return f"date {date.fromordinal(int(value.number))}"
    if value.kind is Kind.BASIS:
        return f"basis {value.quote.name.lower()}"
    unit = f"/{value.per_year}" if value.kind in (Kind.TIME, Kind.PERIOD) or value.per_year else ""
    return f"{value.kind.name.lower()} {round(value.number, 6).normalize():f}{unit}" + " ordinal" * value.ordinal


def test_every_rule_has_both_tables():
    grammar = (files("pvchat.grammar") / "phrases.lark").read_text(encoding="utf-8")
    tabled = {rule for rule, table in TABLES.items() if table.takes and table.misses}
    assert tabled == set(re.findall(r"^([a-z]\w*)\s*:", grammar, re.MULTILINE))


@pytest.mark.parametrize(("rule", "wording"), [(rule, wording) for rule in TABLES for wording in TABLES[rule].takes])
def test_a_rule_takes_the_whole_wording(rule, wording):
    assert meaning(wording) == TABLES[rule].takes[wording]
    assert re.search(TABLES[rule].gives, meaning(wording))


@pytest.mark.parametrize(("rule", "wording"), [(rule, wording) for rule in TABLES for wording in TABLES[rule].misses])
def test_a_rule_leaves_a_near_miss(rule, wording):
    assert not any(re.search(TABLES[rule].gives, each) for each in meaning(wording).split("; "))


@pytest.mark.parametrize(
    ("wording", "meant"),
    [
        ("36, 48 or 60 months", "number 36/12; number 48/12; time 60/12"),
        ("months 7 to 12", "time 7/12 ordinal; number 12/12 ordinal"),
        ("01/02/2026 and 25/02/2026", "date 2026-02-01; date 2026-02-25"),
        ("-100, " + "20, " * 8, "9 flows"),
        (" ".join(f"2026-0{month}-15 500" for month in range(1, 6)), "5 flows on dates"),
    ],
)
def test_a_phrase_takes_something_from_its_neighbours(wording, meant):
    assert meaning(wording) == meant


def test_a_cleaned_phrase_still_points_at_what_was_typed():
    message = Message(r"Invest $\$10,\!000$ at $6\%$ , rs . 500 later")
    assert [message.quote(phrase.span) for phrase in message.phrases] == [r"$10,\!000", r"6\%", "rs . 500"]
