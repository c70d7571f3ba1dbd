"""Finds what a message says a holding is worth, and whether it asks for a return."""

import re
from typing import NamedTuple

from pvchat.core.problems import Span
from pvchat.files.cashflows.cells import CURRENCY
from pvchat.files.cashflows.time_cells import read_day

_HOLDING = r"(?:holdings?|portfolio|position|account|investments?|fund|shares|units|stake)"
_NOW = r"(?:today|now|currently)"
_DATE = r"\d{1,4}[-/.]\w{1,3}[-/.]\d{1,4}|\d\d?(?:st|nd|rd|th)? \w{3,9},? \d{4}|[a-z]{3,9}\.? \d\d?\w{0,2},? \d{4}"
_ON = r"(?:on|as of|as at|at)"
_AMOUNT = (
    rf"(?:about |around )?(?P<amount>(?:(?:{CURRENCY}) ?)?\d++(?:[.,']\d++| \d{{3}}\b)*+(?:k\b|m\b)?)"
    rf"(?: (?P<scale>thousand|lakh|million|crore|billion)s?\b)?(?: ?(?P<currency>{CURRENCY})(?!\w)| dollars| euros)?"
)
_WHEN = rf"(?:,? {_NOW}\b)?(?:,? (?:{_ON} {_NOW}\b|(?:{_ON} )?\(?(?P<day>{_DATE})\)?))?"
_VALUE = re.compile(
    rf"""(?:[,.;] ?)?\b(?:(?:and|if|with|given) )?(?:an? )?(?:{_ON} (?P<day_before>{_DATE}),? )?(?:{_NOW},? )?"""
    rf"(?:(?:(?:it|they|which|(?:(?:the|my|our) )?{_HOLDING})(?:['’]s|['’]re| is| are| was| were)? )?"
    rf"(?:(?:{_NOW}|still) )?(?:worth|valued at)"
    rf"|(?:(?:its|the|my) )?(?:(?:current|closing|ending|final|market|today['’]s|{_HOLDING}) )+(?:value|balance)"
    rf"|(?:(?:its|the) )?value(?= {_NOW}| is| {_ON}))"
    rf"(?: {_NOW})?(?: {_ON} (?P<day_inside>{_DATE}))?(?: is| was| of| ?[:=])? {_AMOUNT}"
    rf"(?! ?%| in \d| after \d){_WHEN}",
    re.IGNORECASE,
)
_BARE_VALUE = re.compile(rf"(?:it['’]s |it is )?(?P<value>{_AMOUNT}{_WHEN})\.?", re.IGNORECASE)
_RATE_OF_RETURN = re.compile(r"(?i)\b(?:[xm]?irr|internal rate|money.weighted)\b")
_RETURN = re.compile(r"(?i)\b(?:returns?|yield|cagr|annuali[sz]ed|performance)\b")
_WORTH = re.compile(r"(?i)\b(?:x?npv|pv|fv|(?:present|future) (?:value|worth)|payback)\b")


class ClosingValue(NamedTuple):
    amount: str
    scale: str  # a word such as “million”
    day: str  # empty for today
    span: Span


def find_closing_value(text: str) -> ClosingValue | None:
    """The last one, as an answer to a question is added to the end of the message."""
    for match in reversed(list(_VALUE.finditer(text))):
        day = match["day"] or match["day_inside"] or match["day_before"] or ""
        if not day or read_day(day):
            amount = f"{match['amount']} {match['currency'] or ''}".strip()
            return ClosingValue(amount, match["scale"] or "", day, match.span())
    return None


def as_closing_value(answer: str) -> str | None:
    """`25,000 on 2026-12-01` in the words that `find_closing_value` knows."""
    match = _BARE_VALUE.fullmatch(answer.strip())
    return f"it is worth {match['value']}" if match else None


def asks_return(text: str) -> bool:
    """In `NPV at a required return of 8%` the return is given."""
    return bool(_RATE_OF_RETURN.search(text) or (_RETURN.search(text) and not _WORTH.search(text)))
