"""What stops an answer: a number that cannot be trusted, or words that would change the sum and have no figure."""

from pvchat.core import limits
from pvchat.core.problems import Span, Unclear, Unsolvable
from pvchat.families.loan.request import Loan
from pvchat.families.plan.request import Plan
from pvchat.old_reader.facts import AMOUNTS, VALUES, Fact
from pvchat.old_reader.message import Piece
from pvchat.old_reader.neighbours import adjacent, nearby
from pvchat.old_reader.prompts import not_understood
from pvchat.old_reader.scene import Scene
from pvchat.old_reader.search import Attempt
from pvchat.old_reader.sheet import Missing

# A tag, the roles or asks that would account for it, and the families in which it matters (none: all of them).
_NEEDS = (
    ("AFTER_TAX", ("tax",), ("plan", "conversion", "fisher")),
    ("STEPS_UP", ("growth", "gradient", "inflation"), ("plan",)),
    ("INDEXED", ("inflation", "growth", "real"), ("plan",)),
    ("ADJUST", ("inflation", "real", "growth"), ("plan", "choice")),
    ("WITH_FEES", ("fee", "points"), ()),
    ("BALLOON", ("balloon", "closing"), ("loan",)),
    ("?BALLOON", ("balloon", "closing", "balance"), ("loan",)),
    ("DOWN_PAYMENT", ("down", "deposit"), ("loan",)),
    ("OVERPAY", ("extra", "payment"), ("loan",)),
)
_BESIDE = 3  # a gap between a word and a figure


def check_words(scene: Scene) -> None:
    """Before any search."""
    message = scene.message
    for fact in message.facts:
        _check_number(fact)
    if pieces := _tagged(scene, "OFF_TOPIC"):
        raise Unclear(
            f"“{message.quote(pieces[0])}” is outside what I can work out: I deal in fixed rates and known amounts, "
            f"with no market data. {not_understood()}",
            spans=_spans(scene, pieces),
        )
    if pieces := _unsupported(scene):
        raise Unclear(
            f"“{message.quote(pieces[0])}” would change the sum, and I cannot allow for it. "
            "Ask again without it, or give the amounts and dates that it leads to.",
            spans=_spans(scene, pieces),
        )
    signs = {token.numeral.currency for token in message.tokens if token.numeral} & {"$", "£", "€", "₹", "¥"}
    if len(signs) > 1:
        raise Unclear(
            f"I see {' and '.join(sorted(signs))}, and I have no exchange rates. Give every amount in one currency."
        )


def _check_number(fact: Fact) -> None:
    if fact.has("malformed"):
        raise Unclear(f"I cannot read the number in “{fact.text[:40]}”. Write it like 1,234.56.", spans=(fact.span,))
    if fact.has("ambiguous") and fact.kind != "rate" and fact.has("currency"):
        raise Unclear(_which_point(fact), spans=(fact.span,))
    if fact.kind in AMOUNTS and abs(fact.value) >= limits.AMOUNT:
        raise Unsolvable("That amount is past the limit: amounts must be below 10^18.")
    if fact.kind == "time" and fact.value > limits.TERM_YEARS * (fact.per or 365) and not fact.has("range"):
        raise Unsolvable(f"That term is past the limit of {limits.TERM_YEARS:,} years.")


def _unsupported(scene: Scene) -> list[Piece]:
    """An add-on to a payment counts only where it has a figure, and a pause only where it has a time."""
    of_a_payment = not scene.tags.isdisjoint({"REPAID", "?PAYMENT", "plus"})
    add_ons = [piece for piece in _tagged(scene, "ADD_ON") if of_a_payment and _is_beside_a_figure(scene, piece)]
    timed = {fact.sentence for fact in scene.facts if fact.kind == "time"}
    pauses = [piece for piece in _tagged(scene, "PAUSE") if piece.sentence in timed]
    return [*_tagged(scene, "UNSUPPORTED"), *add_ons, *pauses]


def unaccounted(attempt: Attempt, scene: Scene) -> Missing | None:
    """Words such as `after tax` that the attempt has no figure for."""
    for fact, role in attempt.entries:
        if fact.has("ambiguous") and role in ("opening", "closing", "payment", "flow", "flows", "price", "face"):
            return Missing(role, _which_point(fact), (fact.span,))
    new = [(fact, role) for fact, role in attempt.entries if not fact.held and fact.kind in (*VALUES, "time")]
    if not scene.whole and new and all(role == "aside" for _, role in new):
        return Missing("", f"I cannot tell what “{new[0][0].text}” changes. Say what it stands for.", (new[0][0].span,))
    if "@compounding" not in scene.tags and (piece := _unread_compounding(scene)):
        return Missing("compounds", "I could not read how often it compounds. How often is it?", _spans(scene, [piece]))
    if "@timing" not in scene.tags and (piece := _unread_timing(scene)):
        return Missing("timing", spans=_spans(scene, [piece]))
    if _runs_cases_together(attempt, scene):
        return Missing("", "You ask about each, and I cannot tell which figures go together. Ask about one at a time.")
    if scene.tags >= {"difference", "between"} and scene.whole and isinstance(attempt.request, Plan | Loan):
        return Missing("", "I see only one of the two things to compare. Give the figures for both.")
    roles = {role for _, role in attempt.entries}
    if attempt.asks == ("fv",) and "?REAL_VALUE" in scene.sites[0].tags and roles.isdisjoint({"inflation", "real"}):
        return Missing("inflation")
    present = roles | set(attempt.asks)
    for tag, needed, families in _NEEDS:
        lacking = present.isdisjoint(needed) and attempt.family in (families or (attempt.family,))
        pieces = [piece for piece in _tagged(scene, tag) if not (piece.owner and piece.owner.kind == "rate")]
        if lacking and pieces:
            words = scene.message.quote(pieces[0])
            prompt = f"You mention “{words}”, which changes the sum. What is the figure for it?"
            return Missing(needed[0], prompt, _spans(scene, pieces))
    return None


def _runs_cases_together(attempt: Attempt, scene: Scene) -> bool:
    if attempt.family == "choice" or len(attempt.sheets) > 1 or not any("FOR_EACH" in s.tags for s in scene.sites):
        return False
    openings = {fact.sentence for fact, role in attempt.entries if role == "opening"}
    return len(openings) > 1


def _is_beside_a_figure(scene: Scene, piece: Piece) -> bool:
    figures = (fact for fact in scene.facts if fact.kind in VALUES and fact.sentence == piece.sentence)
    return any(abs(fact.left - piece.edges[0]) < _BESIDE for fact in figures)


def _which_point(fact: Fact) -> str:
    return f"In “{fact.text[:40]}”, does the point mark thousands or decimals? Write it like 1,250 or 1.25."


def _unread_compounding(scene: Scene) -> Piece | None:
    """An unknown word after `compounded`, or one that looks like a frequency before `compounding`."""
    pieces = scene.message.pieces if "COMPOUNDS" in scene.tags else []
    for index, piece in enumerate(pieces):
        if piece.word == "compounded" and (after := adjacent(pieces, index, 1)).unknown:
            return after
        if piece.word == "compounding":
            before = adjacent(pieces, index, -1)
            if before.unknown and before.word.endswith(("ly", "al")):
                return before
    return None


def _unread_timing(scene: Scene) -> Piece | None:
    """`at the beginning of each`, before a period that is not in the word lists."""
    pieces = scene.message.pieces
    for piece in _tagged(scene, "START"):
        following = [other.word for other in nearby(pieces, pieces.index(piece), 1, 2)]
        if piece.word.endswith(("beginning", "start")) and following in (["of", "each"], ["of", "every"]):
            return piece
    return None


def _tagged(scene: Scene, tag: str) -> list[Piece]:
    return [piece for piece in scene.message.pieces if tag in piece.tags] if tag in scene.tags else []


def _spans(scene: Scene, pieces: list[Piece]) -> tuple[Span, ...]:
    return tuple(scene.message.span(piece.start, piece.end) for piece in pieces)
