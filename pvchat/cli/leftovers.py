"""Notices what a shell leaves of an amount: between double quotes `$10,000` arrives as `0,000`, and `$500` as `00`."""

import re

from pvchat.core.reply import Reply

_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)"
_SCALE = r"(?:k|m|mm|bn|thousand|million|billion)\b"
_LEFTOVER = rf"""
    (?: ^ | (?<=[\s=]) | (?<=\s\() ) -?
    (?: (?<!\d\s) 0\d\d+ (?:,\d\d\d)*     # $1000; after a figure it is a group, as in 450 000
      | 0\d (?:\d\d+)? (?:,\d\d\d)*       # $500, $200,000
      | 0 (?:,\d\d\d)+                    # $10,000
      | (?<!\d\s) (?:,\d\d\d)+            # $5,000
      | (?<!at\s) (?<!=) \.[1-9]\d?       # $2.50, $1.5 million
      | 0 (?= \s?{_SCALE} | \s(?:a|per|each|every)\s )  # $10k, $50 a month
      | (?:/\w+)*/? (?:ba|z|da)?sh \.\d+  # $0.50, as $0 is the shell's name
    )
    (?! \d | [,.]\d*\s?% | \s?(?:%|percent) | [-/:]\d | \.\d+\.\d | \.[a-z] | (?:st|nd|rd|th)?\s{_MONTH} )
  | \b (?:of|for|to|pay|pays|paying|invest|save|borrow|deposit|worth|costs?)
    (?: \s\s (?= (?:in|at|a|per|each|every|for|over|today|now)\b ) | \s+{_SCALE} )  # $5, $5k, $1 million
"""
_AFTER_MONTH = rf"\b{_MONTH}\w*\.? $"
_HINT = r"(?<![\w.,])[0,.]|sh\.\d|  | (?:k|m|mm|bn|thousand|million|billion)\b"


def without_quotes(question: str) -> str:
    """Windows' cmd.exe passes single quotes on. In `'a.csv' column 'Net'` those at the ends are no pair."""
    inside = question.strip()[1:-1]
    is_pair = question.strip() == f"'{inside}'" and not re.match(r"[^']*'\s.*\s'", inside)
    return inside if is_pair else question


def shell_damage(question: str) -> Reply | None:
    """A reply that asks for single quotes, where `question` looks to have lost a dollar amount."""
    # A dollar sign that arrived shows that the quoting was right. The quick look saves compiling the long pattern.
    if "$" in question or not re.search(_HINT, question):
        return None
    spans = tuple(
        match.span()
        for match in re.finditer(_LEFTOVER, question, re.VERBOSE | re.IGNORECASE)
        if not re.search(_AFTER_MONTH, question[max(match.start() - 12, 0) : match.start()], re.IGNORECASE)
    )
    if not spans:
        return None
    message = (
        "It looks as if your shell removed part of an amount: it reads the $1 of $10,000 as a variable. "
        "Put the question in single quotes, as in pvchat 'PV of $10,000 in 5 years at 6%', or leave out the $."
    )
    return Reply(question, "question", message, unread=spans)
