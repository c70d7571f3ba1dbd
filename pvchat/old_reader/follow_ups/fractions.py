"""Writes a change such as `half a point`, `by a third` or `a year sooner` in figures."""

import re

_SHARES = {
    "half": "50", "a half": "50", "a third": "33.3333333333333333", "a quarter": "25", "a fifth": "20", "a tenth": "10",
}  # fmt: skip
_POINTS = {
    "a": "1", "one": "1", "a full": "1", "two": "2", "three": "3", "half a": "0.5", "a half": "0.5",
    "a quarter": "0.25", "a quarter of a": "0.25", "three quarters of a": "0.75",
}  # fmt: skip
_SHARE = re.compile(
    rf"(?<=\bby )({'|'.join(_SHARES)})\b(?! (?:of )?(?:an? )?(?:point|percent|year|mil))", re.IGNORECASE
)
_POINT = re.compile(rf"\b({'|'.join(_POINTS)}|\d*\.?\d+)[ -](?:(?:percentage )?points?|percent)\b", re.IGNORECASE)
_MOVED_BY_ONE = re.compile(
    r"(?:(?<=\badd )|(?<=\bby ))a(?= (?:year|month)\b(?! \d))|\ba(?= (?:year|month) off\b)"
    r"|^a(?= (?:year|month) (?:less|more)\b)",
    re.IGNORECASE,
)
_FEWER = re.compile(r"\b(?:fewer|less) (years|yrs|months)\b", re.IGNORECASE)
_ONE_PERIOD = re.compile(
    r"\b(?:(?P<more>an extra|another)|a) (?P<unit>year|month)"
    r"(?(more)|(?= (?:sooner|earlier|later|longer|shorter))) ?(?P<way>(?(more)|\w+))",
    re.IGNORECASE,
)


def with_figures(text: str) -> str:
    text = _MOVED_BY_ONE.sub("1", text)
    text = _FEWER.sub(r"\1 less", text)
    text = _ONE_PERIOD.sub(lambda match: f"1 {match['unit']} {match['way'] or 'more'} ", text)
    text = _SHARE.sub(lambda match: _SHARES[match[1].lower()] + "%", text)
    return _POINT.sub(lambda match: _POINTS.get(match[1].lower(), match[1]) + "%", text)
