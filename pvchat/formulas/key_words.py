"""The words beside calculator keys: those that set a key, presses that set none, and those that no key can honour."""

import re
from collections.abc import Iterator

from pvchat.core.problems import Span
from pvchat.families.hooks.keys import CONTINUOUSLY

_TIMES_A_YEAR = {
    "semi[- ]?annual(?:ly)?|half[- ]?yearly|twice a year": 2, "annually|annual|yearly": 1, "quarterly": 4,
    "semi[- ]?monthly": 24, "monthly": 12, "bi-?weekly|fortnightly": 26, "weekly": 52, "daily": 365,
    "continuous(?:ly)?": CONTINUOUSLY,
}  # fmt: skip
_OFTEN = "|".join(_TIMES_A_YEAR)
_PAYMENTS = r"(?:(?:payments?|deposits?|withdrawals?|rent)(?: (?:are|is|made|paid|due|fall|occur))*|paid|made|due)"
_OF_PERIOD = r"(?: of (?:(?:each|every|the) )?period)?"
_AT_THE_START = rf"(?:at (?:the )?(?:beginning|start){_OF_PERIOD}(?! of \d)|in advance)"
_AFTER_KEYS = r"(?:^|(?<=[,;(])|(?<=[,;.\d] )|(?<=[pf]v )|(?<=pmt ))"
_COMPOUNDED = r"(?:interest (?:is )?)?(?:compound(?:ed|ing|s)|convertible) (?:{0})|(?:{0}) compound(?:ed|ing)"
_WORDINGS = [
    (re.compile(rf"\b(?:{pattern})\b", re.IGNORECASE), field, value)
    for pattern, field, value in (
        (rf"(?:{_PAYMENTS} |{_AFTER_KEYS}){_AT_THE_START}", "begin", "bgn"),
        (r"annuity[- ]due|(?:beginning|start)[- ]of[- ](?:the )?period", "begin", "bgn"),
        (r"(?:first payment(?: is| due| made)*|payments start|starting) (?:today|now|immediately)", "begin", "bgn"),
        (rf"{_PAYMENTS} at (?:the )?end{_OF_PERIOD}|in arrears|ordinary annuity", "begin", "end"),
        *((_COMPOUNDED.format(often), "cy", str(count)) for often, count in _TIMES_A_YEAR.items()),
    )
]
_SECOND = r"(?:2nd|shift|f|g)\W{0,3}"
_IDLE_PRESSES = re.compile(
    rf"\b(?:(?:{_SECOND})?(?:(?:clr|clear) ?(?:the )?(?:tvm|work|fin|reg|all)|c all|quit|ce/c)\b|{_SECOND}set\b"
    rf"|{_SECOND}(?=[pc]/y|bgn|beg|end\b))|[↓↑]",
    re.IGNORECASE,
)
_FREQUENCY = re.compile(
    rf"\b(?:{_OFTEN})\b(?! (?:interest|rate|return|yield))|\b(?:each|every|per) (month|quarter|week)\b", re.IGNORECASE
)
_CHANGES_THE_SUM = re.compile(
    r"(?i)\b(?:compound(?:ed|ing)|continuous\w*|simple interest|effective|apy|ear|aer|inflation|real terms|tax\w*|fees?"
    r"|(?:growing|increasing|rising) (?:by|at|payments?|annuity)|defer\w*|perpetu\w*|forever|interest.only"
    r"|grace|up.?front|beginning|(?:at the )?start of|at the start|first day|immediately"
    r"|(?<!thanks )(?<!you )in advance"
    r"|mid.?(?:year|period|month)|middle of)\b"
)
_DENIAL = re.compile(r"(?i)(?:\bnot|n['’]t|\bnever|instead of|rather than)(?: \w+){0,2} +$")


def worded_settings(text: str) -> Iterator[tuple[str, str, Span]]:
    """The field of `Keys` that each phrase sets, its value, and where it stands. None overlaps another."""
    for pattern, field, value in _WORDINGS:
        for match in pattern.finditer(text):
            yield field, value, match.span()
        text = pattern.sub(lambda match: " " * len(match[0]), text)


def idle_presses(text: str) -> list[Span]:
    """Presses such as `2nd CLR TVM`, which only make the calculator ready."""
    return [match.span() for match in _IDLE_PRESSES.finditer(text)]


def frequencies_in(text: str) -> Iterator[tuple[int, Span]]:
    for match in _FREQUENCY.finditer(text):
        word = f"{match[1]}ly" if match[1] else match[0]
        yield next(count for often, count in _TIMES_A_YEAR.items() if re.fullmatch(often, word, re.I)), match.span()


def unusable_words(text: str) -> Span | None:
    match = _CHANGES_THE_SUM.search(text)
    return match.span() if match else None


def is_denied(text: str, start: int) -> bool:
    return bool(_DENIAL.search(text[max(start - 40, 0) : start]))
