"""Reads a problem that has lettered or numbered parts."""

from pvchat.core.problems import Unclear
from pvchat.families.combined.request import Difference, Several
from pvchat.old_reader import guards
from pvchat.old_reader.afresh import read_afresh, strongest_ask
from pvchat.old_reader.facts import VALUES
from pvchat.old_reader.follow_ups.merging import follow_up
from pvchat.old_reader.parts import Parts
from pvchat.old_reader.scene import Scene, read_scene
from pvchat.old_reader.search import combined
from pvchat.old_reader.sites import CLEAR_ASK
from pvchat.old_reader.understanding import MOST_RIVALS, Understanding, concluded

_MOST_WORDS_IN_A_HEADING = 3  # such as `difference between`
_OF_A_CHOICE = ("CHOICE", "OR", "EITHER", "BREAK_EVEN")


def understand_parts(scene: Scene, parts: Parts) -> Understanding:
    """Letters may mark separate questions, or only the offers or the stages of one."""
    asks_once = _asks_once_at_the_end(scene, parts)
    if asks_once or not scene.tags.isdisjoint(_OF_A_CHOICE):
        whole = _whole(read_scene(parts.unlabelled))
        is_one = whole.question and not isinstance(whole.question.request, Several | Difference) and not whole.unsure
        if whole.frame and is_one and (asks_once or whole.frame.attempt.family == "choice"):
            return whole
    return _multiple_choice(parts) or _in_parts(scene, parts)


def _whole(scene: Scene) -> Understanding:
    guards.check_words(scene)
    return concluded(*read_afresh(scene))


def _asks_once_at_the_end(scene: Scene, parts: Parts) -> bool:
    asks = [scene.message.span(piece.start, piece.end)[0] for piece in scene.message.pieces if "WH" in piece.tags]
    return len(asks) == 1 and asks[0] > len(parts.alone[-2])


def _multiple_choice(parts: Parts) -> Understanding | None:
    if not all(_is_an_option(read_scene(text)) for text in parts.alone):
        return None
    stem = _whole(read_scene(parts.stem))
    if stem.question is None:
        return None
    assumptions = (*stem.question.assumptions, "The answer options are left aside.")
    return stem._replace(question=stem.question._replace(assumptions=assumptions))


def _in_parts(scene: Scene, parts: Parts) -> Understanding:
    compares = len(parts.stem.split()) <= _MOST_WORDS_IN_A_HEADING and "COMPARE" in read_scene(parts.stem).tags
    whole = [_whole(read_scene(text)) for text in (parts.alone if compares else parts.with_stem)]
    read: list[Understanding] = []
    for part, afresh in zip(parts.alone, whole, strict=True):
        own = _in_context(part, afresh, read, whole)
        if own.question and any(other.question and other.question.request == own.question.request for other in read):
            return Understanding(scene, problem=Unclear(f"I cannot tell what “{part.strip()[:80]}” asks for."))
        if not own.question or own.unsure:
            return own._replace(unsure=bool(own.question))
        read.append(own)
    return joined(scene, read, compares=compares)


def _in_context(part: str, own: Understanding, read: list[Understanding], whole: list[Understanding]) -> Understanding:
    """A part that cannot stand alone follows up on the one before it. A first part borrows from the last that can."""
    if own.question and (not read or (strongest_ask(own.scene) >= CLEAR_ASK and not _refers_back(part))):
        return own
    earlier = read[-1] if read else next((other for other in reversed(whole) if other.question), own)
    return concluded(*follow_up(earlier.frame, read_scene(part))) if earlier.question and earlier.frame else own


def _refers_back(part: str) -> bool:
    return "that" in part.lower() and all(fact.kind not in VALUES for fact in read_scene(part).facts)


def joined(scene: Scene, read: list[Understanding], *, compares: bool) -> Understanding:
    questions = [part.question for part in read if part.question]
    requests = [question.request for question in questions]
    question = questions[0]._replace(
        request=combined(requests, compares=compares),
        style=scene.style,
        assumptions=tuple(dict.fromkeys(note for question in questions for note in question.assumptions)),
    )
    rivals = [
        combined([*requests[:index], rival, *requests[index + 1 :]], compares=compares)
        for index, part in enumerate(read)
        for rival in part.rivals
    ]
    return Understanding(scene, read[-1].frame, question, rivals=tuple(rivals[:MOST_RIVALS]))


def _is_an_option(part: Scene) -> bool:
    """One of the answers of a multiple-choice question: a lone figure, or `none of these`."""
    figures = [fact for fact in part.facts if not fact.owner]
    if any(piece.has("WH", "NAME", "if", "when") for piece in part.message.pieces):
        return False
    return "none" in part.message.words or (len(figures) == 1 and (figures[0].kind in VALUES or figures[0].has("bare")))
