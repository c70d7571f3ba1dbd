"""What a follow-up comes to, and what is kept of it where it cannot be answered."""

from pvchat.core.problems import Unclear
from pvchat.old_reader.afresh import read_afresh
from pvchat.old_reader.facts import AMOUNTS, Fact
from pvchat.old_reader.follow_ups.frame import Frame, names_an_ask
from pvchat.old_reader.follow_ups.merging import follow_up
from pvchat.old_reader.scene import Scene, read_scene
from pvchat.old_reader.understanding import Understanding, concluded

_LEAP = 4  # how many times smaller
_MOST_UNKNOWN_WORDS = 2


def edited(frame: Frame, scene: Scene) -> Understanding:
    if frame.before and any("WH" in site.tags and names_an_ask(site) for site in scene.sites):
        frame = frame.before  # A new question takes the place of the one that was left open.
    understood = concluded(*follow_up(frame, scene))._replace(edits=True)
    if understood.question:
        understood = understood._replace(unsure=understood.unsure or _leaps(understood, scene))
        return _unless_unchanged(understood, frame, scene)
    if frame.pending and not frame.before and (together := _as_one_message(frame, scene)):
        return together
    if understood.frame is None or frame.pending:
        return understood
    stuck = understood.frame.pending in (None, "", "term") and bool(understood.problem and understood.problem.spans)
    return understood._replace(frame=None if stuck else understood.frame._replace(before=frame))


def _as_one_message(frame: Frame, scene: Scene) -> Understanding | None:
    """The missing fact may show that the first message was misread."""
    text = f"{frame.scene.message.text.rstrip('?. ')}, {scene.message.text}"
    together = concluded(*read_afresh(read_scene(text)))
    return together._replace(scene=scene) if together.question and not together.unsure else None


def _leaps(understood: Understanding, scene: Scene) -> bool:
    """Whether a figure that replaces another was more likely meant to be added, or to change it."""
    entries = understood.frame.attempt.entries if understood.frame else []
    wordy = sum(piece.unknown for piece in scene.message.pieces) > _MOST_UNKNOWN_WORDS or "COMPARATIVE" in scene.tags
    if "ON_TOP" in scene.tags and not scene.rejected and any(_takes_an_amounts_place(fact) for fact, _ in entries):
        return True
    if any(piece.unknown for piece in scene.message.pieces) and any(_is_a_far_bare_number(fact) for fact, _ in entries):
        return True
    return wordy and not scene.rejected and any(_is_far_smaller(fact) for fact, _ in entries)


def _is_a_far_bare_number(fact: Fact) -> bool:
    """As in `what would 20 of them cost`."""
    old = fact.replaces
    if old is None or fact.held or not fact.has("unyear") or fact.has("relative", "large") or old.kind != "rate":
        return False
    return not abs(old.value) / _LEAP < abs(fact.share) < abs(old.value) * _LEAP


def _takes_an_amounts_place(fact: Fact) -> bool:
    return fact.replaces is not None and not fact.held and not fact.has("relative") and fact.kind in AMOUNTS


def _is_far_smaller(fact: Fact) -> bool:
    old = fact.replaces
    if old is None or fact.held or fact.has("relative") or fact.kind == "list":
        return False
    return (fact.kind, fact.per) == (old.kind, old.per) and 0 < abs(fact.value) * _LEAP < abs(old.value)


def _unless_unchanged(understood: Understanding, frame: Frame, scene: Scene) -> Understanding:
    """Only a message that says a fact again may leave the request as it was."""
    restates = scene.facts and all(fact.kind not in ("frequency", "basis", "now") or fact.owner for fact in scene.facts)
    wants_a_change = not scene.tags.isdisjoint({"WITHOUT", "NEGATED", "NOT", "@point"}) and not scene.rejected
    restates = restates and not wants_a_change
    if understood.question and understood.question.request == frame.attempt.request and not (restates or frame.pending):
        return Understanding(scene, problem=Unclear("I cannot tell what that changes or asks for. Put it another way."))
    return understood
