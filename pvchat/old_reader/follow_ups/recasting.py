"""Figures of a fragment whose role the last question settles, whatever their own words say."""

from pvchat.old_reader.facts import Fact
from pvchat.old_reader.follow_ups.frame import Frame
from pvchat.old_reader.scene import Scene

_LIKELY, _CERTAIN = 6.0, 14.0  # as the score of a role


def recast_extras(scene: Scene, old: list[Fact], frame: Frame) -> None:
    """Only a loan has extra payments. In savings, `$25 a month on top` is a deposit."""
    draws_a_sum_down = "payment" in frame.attempt.asks and all(fact.held != "closing" for fact in old)
    if frame.attempt.family != "plan" or draws_a_sum_down or "REPAID" in frame.scene.tags | scene.tags:
        return
    for fact in scene.facts:
        if "extra" in fact.scores:
            role = "payment" if fact.leaning("regular") > 0 else "opening"
            fact.scores[role] = max(fact.scores.get(role, 0), min(fact.scores.pop("extra"), _LIKELY))


def recast_inflation(scene: Scene, old: list[Fact], frame: Frame) -> None:
    """In `I forgot inflation. Say 3%`, the one rate is that inflation."""
    if frame.pending or scene.tags.isdisjoint({"INFLATION", "?INFLATION"}):
        return
    rates = [fact for fact in scene.facts if fact.kind == "rate"]
    is_new = all(fact.held != "inflation" for fact in old)
    if is_new and len(rates) == 1 and all(piece.owner is not rates[0] for piece in scene.message.pieces):
        rates[0].scores, rates[0].likeliest = {"inflation": _CERTAIN}, "inflation"
