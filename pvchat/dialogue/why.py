"""What a message was taken to say, in plain words: for /why, and for a question back."""

from pvchat.core.frame import Act, Frame, Kind, Literal, Slot
from pvchat.core.problems import Span
from pvchat.core.reply import Reply, Table
from pvchat.families.building import slot_types
from pvchat.families.facts import literal_words
from pvchat.families.slots import Measure
from pvchat.language.reader import Understanding
from pvchat.language.scanning import TABLE_SIGN, Message

_LONGEST_QUOTE = 60
_MOST_QUOTED = 8
_DEGREES = ((0.99, "very sure"), (0.9, "sure"), (0.6, "fairly sure"), (0, "unsure"))


def why(message: Message, understood: Understanding) -> Reply:
    frame, certainties = understood.frame or Frame(), understood.certainties
    said = _titles(frame)
    rows = [
        (
            _quote(message, phrase.span),
            said.get(
                phrase.span, "no part of the sum" if phrase.span in frame.background else "part of another figure"
            ),
            "certain" if certainties is None else _degree(certainties[phrase.span]),
        )
        for phrase in message.phrases
        if phrase.span in said or (phrase.kind not in (Kind.PERIOD, Kind.BASIS) and _has_digits(message, phrase.span))
    ]
    kept = (
        (case.family, slot) for case in frame.cases if frame.act is Act.EDIT for slot in case.slots if not slot.span
    )
    rows += dict.fromkeys(
        (literal_words(slot.value, frame.style), slot_types(family)[slot.name].title, "kept from before")
        for family, slot in kept
        if isinstance(slot.value, Literal) and slot.value.kind is not Kind.FLAG
    )
    flags = (slot_types(case.family)[slot.name] for case in frame.cases for slot in case.slots if not slot.span)
    rows += [("", title, "") for title in dict.fromkeys(each.title for each in flags if each.measure is Measure.FLAG)]
    if certainties is None:
        summary = "The grammar accounted for every word of this, so it has only one reading."
    else:
        summary = f"The tagger labelled each phrase. Of the whole reading I am {_degree(understood.probability)}."
    table = Table("How I read it", ("Phrase", "Taken for", "How sure"), tuple(rows), ("number",) * 3)
    return Reply("", "info", summary, tables=(table,))


def so_far(message: Message, frame: Frame) -> str:
    said = [
        f"“{_quote(message, span)}” as {title}" for span, title in _titles(frame).items() if _has_digits(message, span)
    ]
    return f"So far I have {', '.join(said[:_MOST_QUOTED])}." if said else ""


def left_out(message: Message, frame: Frame) -> str:
    quotes = list(dict.fromkeys(f"“{_quote(message, span)}”" for span in frame.background))
    more = f" and {len(quotes) - _MOST_QUOTED} more" * (len(quotes) > _MOST_QUOTED)
    return f"{', '.join(quotes[:_MOST_QUOTED])}{more}"


def changes(before: Frame, after: Frame) -> list[tuple[str, str]]:
    """Each figure that a follow-up replaced, and what it put in its place."""
    old = {(slot.name, slot.group, slot.option): slot.value for slot in before.cases[-1].slots}
    pairs = ((old.get((s.name, s.group, s.option)), s.value) for s in after.cases[-1].slots if len(after.cases) == 1)
    words = (
        (literal_words(one, before.style), literal_words(other, after.style))
        for one, other in pairs
        if isinstance(one, Literal) and isinstance(other, Literal)
    )
    return [(one, other) for one, other in words if one != other]


def _titles(frame: Frame) -> dict[Span, str]:
    slots: list[tuple[str, Slot]] = [(case.family, slot) for case in frame.cases for slot in case.slots]
    return dict(sorted((slot.span, slot_types(family)[slot.name].title) for family, slot in slots if slot.span))


def _degree(probability: float) -> str:
    words = next(words for least, words in _DEGREES if probability >= least)
    return f"{words} ({min(int(probability * 100), 99)}%)"


def _has_digits(message: Message, span: Span) -> bool:
    return any(map(str.isdigit, message.quote(span)))


def _quote(message: Message, span: Span) -> str:
    text = " ".join(message.quote(span).split()).replace(TABLE_SIGN, "the table")
    return text if len(text) <= _LONGEST_QUOTE else text[: _LONGEST_QUOTE - 1] + "…"
