"""Reads a marked line into the labels that the tagger is taught, in one spelling for each meaning."""

import re
from itertools import pairwise
from typing import NamedTuple

from pvchat.core.frame import Kind, Literal
from pvchat.core.problems import Span
from pvchat.families.building import forms, slot_types
from pvchat.families.slots import Measure
from pvchat.language.assembling import may_take
from pvchat.language.editing import Memory, with_groups
from pvchat.language.filling import Item, is_listed, is_staged
from pvchat.language.labels import ALTERNATIVE, DROP, JOINS, OWN_FIGURE, REPEAT, Labels, Mark, Part
from pvchat.language.scanning import Message, Phrase

MARK = re.compile(r"\[([^\[\]|]+)\|([a-z]+[^\]\s]*)\]")
_TAG = re.compile(r"([a-z]+)(\d)?(?:@([a-f]))?([-+*/~!])?(?:@([a-f]))?(?::([a-z]+))?([-+*/~!])?(?:@([a-f]))?")
_ACTS_WITH_A_TOPIC = ("about", "recall", "unsupported")
_ACTS = ("edit", "next", "check", "vague", "compare", "name", "offtopic", "riddle", *_ACTS_WITH_A_TOPIC)
_OF_A_RATE = ("rate", "comp", "per")
_LONE_RATE_GROUP = 9


class BadLabel(Exception):
    pass


class Example(NamedTuple):
    message: Message
    labels: Labels
    name_spans: tuple[Span, ...] = ()
    memory: Memory | None = None


def example(marked: str, header: str, memory: Memory | None = None) -> Example:
    text, tags = unmarked(marked)
    message, labels = Message(text), _header(header)
    marks: list[Mark | None] = [None] * len(message.phrases)
    names: dict[str, Span] = {}
    counts_ages = memory is not None or "newborn" in labels.flags or any(tag.startswith("now") for _, tag in tags)
    for span, tag in tags:
        mark = _mark(tag)
        if mark.role == "name":
            names.setdefault(mark.case or str(len(names)), span)
        elif mark.role != "places":
            for index, each in _marked_phrases(message, span, mark):
                is_an_age = counts_ages and message.phrases[index].kind is Kind.AGE and each.role != "now"
                marks[index] = marks[index] or (each._replace(manner="age") if is_an_age else each)
    labels = labels._replace(marks=tuple(marks), names=tuple(message.quote(names[case]) for case in sorted(names)))
    return Example(message, _with_groups(labels, message, memory), tuple(names.values()), memory)


def names_in(marked: str) -> list[str]:
    return [text for text, tag in MARK.findall(marked) if tag == "name"]


def unmarked(marked: str) -> tuple[str, list[tuple[Span, str]]]:
    text = ""
    tags: list[tuple[Span, str]] = []
    for index, piece in enumerate(MARK.split(marked.replace("⏎", "\n"))):
        if index % 3 == 2:
            tags[-1] = (tags[-1][0], piece)
        else:
            tags += [((len(text), len(text) + len(piece)), "")] * (index % 3)
            text += piece
    return text, tags


def _mark(tag: str) -> Mark:
    if not (match := _TAG.fullmatch(tag)):
        raise BadLabel(f"“{tag}” is no mark")
    role, group, case, operation = match[1], match[2], match[3] or match[5] or match[8], match[4] or match[7]
    if role not in slot_types() and role not in (OWN_FIGURE, DROP, REPEAT, "name", "places"):
        raise BadLabel(f"there is no role “{role}”")
    return Mark(role, operation or "", case or "", match[6] or "", int(group) if group else None)


def _header(header: str) -> Labels:
    words = header.replace(";", " ; ").replace(", ", ",").split()
    act = "new"
    if words[0] in _ACTS:
        length = 2 if words[0] in _ACTS_WITH_A_TOPIC or words[:2] == ["compare", "diff"] else 1
        act, words = " ".join(words[:length]), words[length:]
    parts: list[Part] = []
    join, flags = "", set()
    while words:
        word = words.pop(0)
        if word in forms() and words:
            parts.append(Part(word, tuple(re.sub(r"\d", "", words.pop(0)).split(","))))
            if unknown := set(parts[-1].asks) - set(forms()[word].asks):
                raise BadLabel(f"{word} has no ask “{unknown.pop()}”")
        elif word.startswith("<") and parts:
            parts[-1] = parts[-1]._replace(fed=word[1:].rstrip("0123456789"))
        elif word in JOINS:
            join = word
        elif word != ";":
            flags.add(_checked_flag(word))
    if act in ("new", "next") and not parts:
        raise BadLabel("the header names no family")
    while len(parts) > 1 and parts[-1] == parts[-2] and not parts[-1].fed:
        parts.pop()
    return Labels(act, tuple(parts), join, frozenset(flags))


def _checked_flag(flag: str) -> str:
    name = re.split("[@=]", flag)[0]
    verb, *roles = name.split(":")
    is_an_edit = verb in ("no", "back", "swap") and roles and all(role in slot_types() for role in roles)
    if not (is_an_edit or name in slot_types() or name in ("thousands", "millions")):
        raise BadLabel(f"there is no flag “{flag}”")
    return flag


def _marked_phrases(message: Message, span: Span, mark: Mark) -> list[tuple[int, Mark]]:
    """A mark may cover a list, or words around its phrase."""
    covered = [
        (index, phrase)
        for index, phrase in enumerate(message.phrases)
        if phrase.span[0] < span[1] and span[0] < phrase.span[1] and may_take(mark.role, phrase)
    ]
    if not covered:
        raise BadLabel(f"no figure or period for {mark.role} in “{message.quote(span)}”: mark one, or use a flag")
    best = min(_fitness(mark.role, phrase) for _, phrase in covered)
    covered = [(index, phrase) for index, phrase in covered if _fitness(mark.role, phrase) == best]
    if is_listed(mark.role):
        return _with_repeats(message, covered, mark)
    if mark.role == "for" and len(covered) == 2:
        return [(covered[0][0], mark._replace(role="first")), (covered[1][0], mark._replace(role="until"))]
    if mark.role == "during" and len(covered) == 2:
        return [(covered[0][0], mark._replace(role="from")), (covered[1][0], mark._replace(role="after"))]
    is_a_list = covered[0][1].end < covered[-1][1].start and message.gap_is(
        covered[0][1], covered[min(1, len(covered) - 1)][1], "LIST_GAP"
    )
    others = mark._replace(operation=ALTERNATIVE) if is_a_list and covered[0][1].kind is not Kind.BASIS else mark
    return [(covered[0][0], mark), *((index, others) for index, _ in covered[1:])]


def _fitness(role: str, phrase: Phrase) -> int:
    """In `[$400 a month|pay]` and `[12 times a year|comp]`, the phrase that the role is meant for comes first."""
    is_word = phrase.kind in (Kind.PERIOD, Kind.BASIS)
    wants_word = role in slot_types() and slot_types()[role].measure in (Measure.PERIOD, Measure.BASIS)
    value = phrase.value
    is_stray = isinstance(value, Literal) and value.ordinal and value.kind is Kind.NUMBER and not value.per_year
    return 2 * (is_word != wants_word) + is_stray


def _with_repeats(message: Message, covered: list[tuple[int, Phrase]], mark: Mark) -> list[tuple[int, Mark]]:
    marks = dict.fromkeys((index for index, _ in covered), mark)
    for (index, first), (_, second) in pairwise(covered):
        if message.is_a("REPEAT", first.end) and second.start == first.end + 1:
            sizes = [abs(each.value.number) for each in (first, second) if isinstance(each.value, Literal)]
            marks[index + (sizes[0] > sizes[1])] = Mark(REPEAT, case=mark.case)
    return list(marks.items())


def _with_groups(labels: Labels, message: Message, memory: Memory | None) -> Labels:
    """Gives a group to every mark that takes one, and to no other."""
    follows = labels.act.split()[0] in ("edit", "recall") and memory is not None
    families = [part.family for part in labels.parts] or [
        case.family for case in (memory.frame.cases if memory else ())
    ]
    marks = [
        mark and (mark if any(is_staged(mark.role, family) for family in families) else mark._replace(group=None))
        for mark in labels.marks
    ]
    staged = [index for index, mark in enumerate(marks) if mark and any(is_staged(mark.role, f) for f in families)]
    chosen = [mark for index in staged if (mark := marks[index])]
    if follows and memory:
        last = memory.frame.cases[-1]
        grouped = [item.mark for item in with_groups(last, [Item(_renumbered(mark, memory)) for mark in chosen])]
        grouped = [mark._replace(group=1) if mark.group is None else mark for mark in grouped]
    else:
        grouped = _grouped(
            chosen, has_other_times=any(mark and mark.role in ("term", "when", "flow", "idle") for mark in marks)
        )
    for index, mark in zip(staged, grouped, strict=True):
        marks[index] = mark
    return labels._replace(marks=tuple(marks))


def _renumbered(mark: Mark, memory: Memory) -> Mark:
    """`rate1` names a lone rate, whatever group that was given."""
    groups = {slot.group for slot in memory.frame.cases[-1].slots if slot.name == "rate"}
    has_streams = any(slot.name in ("pay", "get", "freq") for slot in memory.frame.cases[-1].slots)
    is_lone = (mark.role in _OF_A_RATE or not has_streams) and mark.group == 1 and groups == {_LONE_RATE_GROUP}
    return mark._replace(group=_LONE_RATE_GROUP) if is_lone else mark


def _grouped(marks: list[Mark], *, has_other_times: bool) -> list[Mark]:
    """A lone rate is a group of its own, and the one length of an only stream is the term."""
    several_rates = len({mark.group for mark in marks if mark.role == "rate"}) > 1
    numbers = {mark.group for mark in marks if several_rates or mark.role not in _OF_A_RATE}
    is_single = len(numbers) < 2 and len({mark.role for mark in marks} & {"pay", "get"}) < 2
    is_plain = is_single and not has_other_times and not any(mark.role in ("first", "wait") for mark in marks)
    spare = min(set(range(1, 9)) - numbers)
    grouped: list[Mark] = []
    for mark in marks:
        if mark.role in _OF_A_RATE and not several_rates:
            group = _LONE_RATE_GROUP
        elif mark.role == "get" and numbers == {None} and not is_single:
            group = 2
        else:
            group = mark.group or (1 if is_single else spare)
        is_term = is_plain and mark.role == "for" and not any(other.role == "grow" for other in marks)
        grouped.append(mark._replace(role="term", group=None) if is_term else mark._replace(group=group))
    return grouped
