"""Joins amounts that stand side by side into one list of cash flows."""

from decimal import Decimal
from itertools import pairwise

from pvchat.core import limits
from pvchat.core.problems import Unsolvable
from pvchat.old_reader.facts import Fact
from pvchat.old_reader.scales import apply_stated_unit, share_last_scale

_SEPARATORS = {",", ";", "/", "and", "then", "&", "|", "\n", "followed", "by", "+", "finally"}
_OPENERS = {"flows", "inflows", "cashflows", "npv", "irr", "returns", "fcf", "fcfs", "dividends", "payback", "mirr"}
_REACH = 200
_MOST_LIKELY_FLOWS_IN_A_ROW = 3


def join_lists(facts: list[Fact], words: list[str]) -> list[Fact]:
    apply_stated_unit(facts, words)
    runs: list[list[Fact]] = []
    for fact in facts:
        last = runs[-1][-1] if runs else None
        if last and _is_figure(last) and _is_figure(fact) and _SEPARATORS.issuperset(words[last.end : fact.start]):
            runs[-1].append(fact)
        else:
            runs.append([fact])
    joined: list[Fact] = []
    for run, following in zip(runs, [*(run[0] for run in runs[1:]), None], strict=False):
        # In `-1000, 300 a year` the last amount opens a series of its own.
        series = following and following.kind == "frequency" and following.start == run[-1].end and following.has("per")
        listed = run[:-1] if series or _ends_with_a_stranger(run, words) else run
        joined += [_list(listed), *run[len(listed) :]] if _is_list(listed, words) else run
    return joined


def _ends_with_a_stranger(run: list[Fact], words: list[str]) -> bool:
    """The last amount of `60, 70, 80; 900 terminal value` is no item of the list."""
    semicolons = [";" in words[earlier.end : later.start] for earlier, later in pairwise(run[-4:])]
    return len(semicolons) > 1 and semicolons[-1] and not any(semicolons[:-1])


def _is_figure(fact: Fact) -> bool:
    return fact.kind in ("amount", "number")


def _is_list(run: list[Fact], words: list[str]) -> bool:
    if len(run) != 2:
        return len(run) > 2
    announced = not _OPENERS.isdisjoint(words[max(run[0].start - 3, 0) : run[0].start])
    labelled = run[0].start > 0 and words[run[0].start - 1] in ("=", ":") and not announced
    repeats = any(fact.has("repeated") for fact in run) and not _OPENERS.isdisjoint(words[:_REACH])
    return not labelled and (announced or any(fact.has("signed") for fact in run) or repeats)


def _list(run: list[Fact]) -> Fact:
    if sum(fact.since or 1 for fact in run) > limits.FLOWS:
        raise Unsolvable(f"That is more than the limit of {limits.FLOWS:,} cash flows.")
    share_last_scale(run)
    items: list[Decimal] = []
    for fact in run:
        items += [fact.value] * int(fact.since if fact.since is not None else 1)
    if len(items) > _MOST_LIKELY_FLOWS_IN_A_ROW and items[0] == 0 and _counts_up(items):
        return _periods(run, items)
    if _is_table(items):
        items = items[1::2]
    flaws = {mark for fact in run for mark in fact.marks & {"signed", "malformed", "ambiguous"}}
    joined = Fact("list", max(map(abs, items), default=Decimal(0)), *flaws, items=tuple(items))
    joined.start, joined.end = run[0].start, run[-1].end
    return joined


def _is_table(items: list[Decimal]) -> bool:
    """Years and their amounts on one line, as in `0 -900 1 400 2 600`."""
    if len(items) < 6 or len(items) % 2 or items[0] not in (0, 1):
        return False
    return _counts_up(items[::2])


def _counts_up(items: list[Decimal]) -> bool:
    return all(year == number for number, year in enumerate(items, int(items[0])))


def _periods(run: list[Fact], items: list[Decimal]) -> Fact:
    """`0 1 2 3 4` heads the columns of a table."""
    periods = Fact("time", items[-1], "range", "bare", since=items[0])
    periods.start, periods.end = run[0].start, run[-1].end
    return periods
