"""Examples as numbers: the vocabulary that they need, and the inputs and targets of each."""

import string
from collections import Counter
from typing import NamedTuple

from pvchat.families.building import forms, slot_types
from pvchat.language.editing import LOOSE_GROUP
from pvchat.language.filling import is_staged
from pvchat.language.labels import CASES, DROP, FRAME_ACTS, JOINS, MANNERS, OPERATIONS, OWN_FIGURE, REPEAT, Labels
from pvchat.language.tagger.features import seen
from pvchat.language.tagger.vocabulary import END, MOST_ASKS, NEXT_CASE, SAME_CASE, START, UNKNOWN, WINDOW, Vocabulary
from training.markup import Example

IGNORED = -100
_MOST_PIECES = 7400  # so that the weights stay under 15 MB
_FEWEST_USES = 2


class Encoded(NamedTuple):
    rows: list[list[int]]
    message: dict[str, int]  # the target of each head
    flags: list[int] | None
    phrases: list[tuple[int, int, int, int, int]]  # its row, role, operation, case and manner
    names: list[int] | None  # the rows of the words that name cases
    links: list[tuple[int, list[int], list[int]]]  # a row, the rows that it may join, and those that it does


def vocabulary_of(examples: list[Example], known_pieces: dict[str, int]) -> Vocabulary:
    views = [seen(each.message, each.memory) for each in examples]
    words = [word for view in views for word in (*view.context, *view.words)]
    whole = Vocabulary(sorted(known_pieces, key=known_pieces.__getitem__), [], [], [], [], [])
    uses = Counter(whole.inputs[row[0]] for row in whole.rows([word._replace(features=()) for word in words])[0])
    letters = string.ascii_lowercase + string.digits
    needed = ["[PAD]", START, END, UNKNOWN, *letters, *(f"##{each}" for each in letters), *map(str, range(101))]
    pieces = list(dict.fromkeys([*needed, *(piece for piece, _ in uses.most_common())]))[:_MOST_PIECES]
    features = sorted({f"{{{name}}}" for word in words for name in word.features})
    flags = Counter(flag for each in examples for flag in each.labels.flags)
    fed = sorted({f"<{part.fed}" for each in examples for part in each.labels.parts if part.fed})
    return Vocabulary(
        inputs=[*pieces, *features],
        acts=sorted({each.labels.act for each in examples}),
        asks=["", *(f"{family} {ask}" for family, form in forms().items() for ask in form.asks)],
        links=[NEXT_CASE, SAME_CASE, *fed],
        flags=sorted(flag for flag, count in flags.items() if count >= _FEWEST_USES),
        roles=["", OWN_FIGURE, DROP, REPEAT, *sorted(slot_types())],
    )


def encoded(example: Example, vocabulary: Vocabulary) -> Encoded | None:
    """None where it does not fit in the model's window, or has an act that the corpus lacks."""
    labels, view = example.labels, seen(example.message, example.memory)
    (context, slot_starts), (rows, starts) = map(vocabulary.rows, (view.context, view.words))
    if len(rows) + len(context) + 2 > WINDOW or labels.act not in vocabulary.acts:
        return None
    framed, message = vocabulary.framed(context, rows), {"act": vocabulary.acts.index(labels.act)}
    makes_a_frame = labels.act.split()[0] in FRAME_ACTS
    anchors = [1 + starts[anchor] for anchor in view.anchors]
    phrases = [
        (
            row,
            vocabulary.roles.index(mark.role),
            OPERATIONS.index(mark.operation),
            CASES.index(mark.case),
            MANNERS.index(mark.manner) if mark.manner in MANNERS else 0,
        )
        if mark
        else (row, 0, IGNORED, IGNORED, IGNORED)
        for row, mark in zip(anchors, labels.marks, strict=True)
    ]
    tokens = example.message.tokens
    names = [
        1 + start
        for word, start in zip(view.words, starts, strict=True)
        if any(first <= tokens[word.token].start < last for first, last in example.name_spans)
    ]
    if not makes_a_frame:
        return Encoded(framed, message, None, phrases if labels.act == "check" else [], names, [])
    remembered = example.memory.frame.cases[-1:] if example.memory else ()
    families = [part.family for part in labels.parts] or [case.family for case in remembered]
    groups = {
        len(rows) + 2 + slot_starts[place]: slot.group
        for place, slot in (view.slots if labels.act == "edit" else ())
        if slot.group < LOOSE_GROUP and any(is_staged(slot.name, family) for family in families)
    }
    links = []
    for row, mark in zip(anchors, labels.marks, strict=True):
        if mark and mark.group is not None:
            links.append((row, list(groups), [other for other, group in groups.items() if group == mark.group]))
            groups[row] = mark.group
    flags = [vocabulary.flags.index(flag) for flag in labels.flags if flag in vocabulary.flags]
    return Encoded(framed, message | _header(labels, vocabulary), flags, phrases, names, links)


def _header(labels: Labels, vocabulary: Vocabulary) -> dict[str, int]:
    asks = [
        (f"{part.family} {ask}", SAME_CASE if index else f"<{part.fed}" if part.fed else NEXT_CASE)
        for part in labels.parts
        for index, ask in enumerate(part.asks)
    ]
    targets = {"join": JOINS.index(labels.join)}
    for index in range(MOST_ASKS):
        targets[f"ask {index}"] = vocabulary.asks.index(asks[index][0]) if index < len(asks) else 0
        if index < len(asks):
            targets[f"link {index}"] = vocabulary.links.index(asks[index][1])
    return targets


def own_pieces(examples: list[Example]) -> dict[str, int]:
    """Whole words, for a model that starts from no encoder."""
    words = {word for each in examples for word in each.message.words}
    return {piece: index for index, piece in enumerate(["[PAD]", START, END, UNKNOWN, *sorted(words)])}
