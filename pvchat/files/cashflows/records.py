"""Finds flows pasted from a program or a log, such as `date: 2020-01-01, cf: -5000`, and lays them out as a table."""

import re
from typing import NamedTuple

from pvchat.core.problems import Span
from pvchat.files.cashflows.headings import Role, role_of
from pvchat.files.cashflows.time_cells import CLOCK

_STAMP = rf"\d{{4}}-\d\d-\d\d{CLOCK}"
_NUMBER = r"[-−+]?[$€£₹¥]?[-−]?\d+(?:[,_]\d{3}(?!\d))*(?:[.,]\d+)?"
_PAIR = re.compile(
    r"""["']?\b(?P<key>(?:cash )?[a-z_]{1,30})["']? ?[:=] *(?:(?:new )?(?:date|decimal)\((?=["']))?"""
    rf"""(?:"(?P<double>[^"\n]*)"\)?|'(?P<single>[^'\n]*)'\)?"""
    rf"""|(?P<bare>(?:{_STAMP}|{_NUMBER})(?![\w/.%-]|\ \w+\ \d{{4}})"""
    r"|[^,;:=\n\t{}]+?(?:, \d{4})?(?= *(?:[,;\n\t}]|$| \w+ ?[:=]))))",
    re.IGNORECASE,
)
_BETWEEN = re.compile(r"[\s,;|{}\[\]()-]*")
# One timestamp and one amount, whatever stands between them.
_STAMPED = re.compile(
    rf"""[(\[]?["']?(?P<day>\d{{4}}-\d\d-\d\d(?=[t ]\d\d:\d\d)(?>{CLOCK}))["']?(?:[,;:\t|]| ) *(?P<amount>{_NUMBER})"""
    r"[)\]]?(?= *(?:[,;\]\r\n?]|$| at\b))",
    re.IGNORECASE,
)


class Records(NamedTuple):
    span: Span
    table: str  # with tabs between the cells


def find_records(text: str) -> Records | None:
    return _keyed(text) or _stamped(text)


def _keyed(text: str) -> Records | None:
    pairs = _longest_run(list(_PAIR.finditer(text)), text)
    keys = [pair["key"].lower() for pair in pairs]
    # A fact such as `rate: 8%` before or after the flows is a part of the question.
    repeated = [at for at, key in enumerate(keys) if keys.count(key) > 1]
    if not repeated:
        return None
    pairs, keys = pairs[repeated[0] : repeated[-1] + 1], keys[repeated[0] : repeated[-1] + 1]
    headings = list(dict.fromkeys(keys))
    roles = {role_of(heading) for heading in headings}
    if Role.TIME not in roles or roles.isdisjoint((Role.AMOUNT, Role.INFLOW, Role.OUTFLOW)):
        return None
    if any("%" in pair[0] for pair in pairs):  # the facts of two loans, more likely
        return None
    records: list[dict[str, str]] = []
    for key, pair in zip(keys, pairs, strict=True):
        if not records or key in records[-1]:
            records.append({})
        value = pair["double"] or pair["single"] or pair["bare"] or ""
        records[-1][key] = re.sub(r'(?<=\d)_(?=\d)|["\t]', "", value)
    lines = [headings, *([record.get(heading, "") for heading in headings] for record in records)]
    return Records(_with_brackets(text, pairs[0].start(), pairs[-1].end()), "\n".join(map("\t".join, lines)))


def _stamped(text: str) -> Records | None:
    every = list(_STAMPED.finditer(text))
    if len(every) < 2 or len(_longest_run(every, text)) < len(re.findall(r"\d{4}-\d\d-\d\d[T ]\d", text)):
        return None
    start, end = _with_brackets(text, every[0].start(), every[-1].end())
    above = text[:start].rstrip().rpartition("\n")[2]
    if role_of(re.split(r"[,;\t|]", above)[0]) is Role.TIME or re.match(r"\s*\d{4}-", text[end:]):
        return None  # a table like any other
    return Records((start, end), "\n".join(f"{each['day']}\t{each['amount']}" for each in every))


def _longest_run(matches: list[re.Match[str]], text: str) -> list[re.Match[str]]:
    runs: list[list[re.Match[str]]] = [[]]
    for match in matches:
        if runs[-1] and not _BETWEEN.fullmatch(text, runs[-1][-1].end(), match.start()):
            runs.append([])
        runs[-1].append(match)
    return max(runs, key=len)


def _with_brackets(text: str, start: int, end: int) -> Span:
    before = text[:start].rstrip("{[(- \n\r\t")
    return len(before) + bool(text[len(before) : start][:1].isspace()), len(text) - len(text[end:].lstrip("}]),; "))
