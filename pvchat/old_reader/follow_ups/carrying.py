"""`now invest that for 5 more years` is a new question, with the last answer in it."""

import re
from decimal import Decimal

from pvchat.core.figures import rate_words, rounded
from pvchat.core.quantities import Rate
from pvchat.families.loan.request import Loan
from pvchat.families.plan.request import Plan
from pvchat.families.project.request import Project
from pvchat.families.rates.request import Conversion
from pvchat.old_reader.facts import AMOUNTS
from pvchat.old_reader.follow_ups.frame import Frame
from pvchat.old_reader.message import Piece
from pvchat.old_reader.neighbours import adjacent
from pvchat.old_reader.scene import Scene, read_scene
from pvchat.old_reader.search import search
from pvchat.old_reader.sites import CLEAR_ASK, Site

_PRONOUN = re.compile(
    r"\b(?:that|it|this)\b(?: (?:amount|balance|money|sum|pot|lump|corpus|much|all))?"
    r"|\bthe (?:result|answer|proceeds|lot)",
    re.IGNORECASE,
)
_AFTER_AN_EDITED_THAT = ("be", "again", "but", "at", "over", "look", "come to", "change", "one", "loan", "would be")
_THAT_RATE = re.compile(r"\b(?:that|this|the same) (?:effective )?rate\b", re.IGNORECASE)
_PLAINLY_AN_OPENING = 4
_CERTAIN = 10  # as the score of a role


def carry(scene: Scene, amount: Decimal, frame: Frame | None) -> Scene | None:
    """The message with `amount` in the place of its pronoun. None where it does not carry the answer on."""
    if not _may_carry(scene):
        return None
    further = any(fact.kind == "time" and (fact.has("order_more") or fact.stage) for fact in scene.facts)
    style, last_asks = (frame.scene.style, frame.attempt.asks) if frame else (scene.style, ())
    words = style._replace(grouping="western").given(rounded(amount, 6))
    text, piece, kinds = scene.message.text, _pronoun(scene, further), {fact.kind for fact in scene.facts}
    if piece:
        start, end = scene.message.span(piece.start, piece.end)
        text = text[:start] + _PRONOUN.sub(lambda _: words, text[start:end], 1) + text[end:]
    elif further and "rate" in kinds and kinds.isdisjoint(AMOUNTS) and last_asks == ("fv",):
        text = f"I have {words}. {text}"  # `then 5 more years at 4%`
    else:
        return None
    carried = read_scene(text)
    is_goal = (
        _discounts(scene) or "?REAL_VALUE" in scene.tags or bool(piece and piece.word.startswith(("to ", "discount")))
    )
    _give_role(carried, words, is_goal=is_goal, was_payment=last_asks == ("payment",))
    sites = [_without_an_unasked_rate(site) for site in carried.sites]
    return carried._replace(sites=sites, style=style._replace(places=scene.style.places))


def _without_an_unasked_rate(site: Site) -> Site:
    """Where no rate is given, the last one holds."""
    return site._replace(
        scores={ask: score for ask, score in site.scores.items() if ask != "rate" or score > CLEAR_ASK}
    )


def _may_carry(scene: Scene) -> bool:
    """The message must do more than change the rate, and have no opening sum of its own."""
    kinds = {fact.kind for fact in scene.facts}
    if kinds.isdisjoint({"time", "age", "frequency", *AMOUNTS}) or kinds - {"now"} == {"rate", "frequency"}:
        return False
    return "to that" in scene.message.text or not any(
        fact.scores.get("opening", 0) > _PLAINLY_AN_OPENING > fact.scores.get("payment", 0) for fact in scene.facts
    )


def _give_role(carried: Scene, words: str, *, is_goal: bool, was_payment: bool) -> None:
    for fact in carried.facts:
        if fact.text.startswith(words):
            fact.text = "the last answer"
            if was_payment and "@frequency" in fact.seen[">"]:
                continue  # In `invest that every month`, it is a payment still.
            is_goal = is_goal or "GROW_TO" in fact.seen.get("<<", ())
            fact.scores, fact.fitted = {"closing" if is_goal else "opening": _CERTAIN}, {}


def carry_rate(scene: Scene, value: Decimal, frame: Frame | None) -> Scene | None:
    """`at that rate, what will $500 be in 4 years`."""
    last = frame.attempt.request if frame else None
    if "@time" not in scene.tags or not isinstance(last, Plan | Conversion):
        return None
    rate = rate_words(Rate(rounded(value, 12), last.basis))
    text, count = _THAT_RATE.subn(rate, scene.message.text, 1)
    return read_scene(text) if count else None


def last_rate(frame: Frame | None) -> Rate | None:
    last = frame.attempt.request if frame else None
    if isinstance(last, Plan) and last.rates:
        return last.rates[-1].rate
    return last.rate if isinstance(last, Loan | Project) else None


def _discounts(scene: Scene) -> bool:
    return not scene.tags.isdisjoint({"DISCOUNT", "?PV"})


def _pronoun(scene: Scene, further: bool) -> Piece | None:
    piece = next((piece for piece in scene.message.pieces if "CARRY" in piece.tags), None) or _any_that(scene)
    if piece is None or "it" not in piece.word.split():
        return piece
    # `it` may well be something in the message itself.
    goes_on = (
        further
        or "all" in piece.word.split()
        or not scene.tags.isdisjoint({"THEN", "now", "MORE", "WITHDRAW", "LASTS"})
    )
    return _any_that(scene) or (piece if goes_on and not _is_complete(scene) else None)


def _any_that(scene: Scene) -> Piece | None:
    """With a rate and a term of its own, a message that does something with `that` is a new question."""
    if "@rate" not in scene.tags or scene.tags.isdisjoint({"@time", "@forever"}):
        return None
    pieces = scene.message.pieces
    for index, piece in enumerate(pieces):
        edits = (
            adjacent(pieces, index, 1).word in _AFTER_AN_EDITED_THAT
            or adjacent(pieces, index, -1).word in ("do", "try", "for", "with", "what", "is")
            or piece.has("FOLLOW_UP")
        )
        if "that" in piece.word.split() and (_discounts(scene) or not edits):
            return None if _is_complete(scene, but_for="to that") else piece
    return None


def _is_complete(scene: Scene, but_for: str = "\n") -> bool:
    return but_for not in scene.message.text and any(attempt.complete for attempt in search(scene)[:1])
