"""Puts `or` between the options of a choice that are only numbered or lettered: `Offer A: … Offer B: …`."""

import re

_ASKS_WHICH = re.compile(r"\b(?:which|better|best|cheaper|should)\b", re.IGNORECASE)
_NAME = r"(?:option|offer|plan|project|alternative|deal|choice|investment|machine|contract|buyer|bid|one)"
_VERB = r"(?= (?:is|pays?|offers|gives|costs|will|would|has|promises|requires)\b)"
_FIRST = re.compile(
    rf"\b{_NAME} #?[a1xi]\b(?![.,]\d| ?[%a-z]+-)(?=:|{_VERB})|\bthe first(?: {_NAME})?{_VERB}|\bA:", re.IGNORECASE
)
_LATER = re.compile(
    rf"\b{_NAME} #?(?:[b-d2-4y]|iii?)\b(?=:|{_VERB})|\bthe (?:second|third|other)(?: {_NAME})?{_VERB}|\b[B-D]:",
    re.IGNORECASE,
)


def with_ors(text: str) -> str:
    """Every character keeps its place."""
    if not (_LATER.search(text) and _ASKS_WHICH.search(text)):
        return text
    text = _FIRST.sub(lambda match: " " * len(match[0]), text, count=1)
    return _LATER.sub(lambda match: "or".ljust(len(match[0])), text)
