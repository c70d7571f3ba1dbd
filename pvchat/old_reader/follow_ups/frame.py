"""What is kept of the last reading, and whether a message goes on from it."""

from typing import NamedTuple

from pvchat.old_reader.facts import AMOUNTS
from pvchat.old_reader.follow_ups.fractions import with_figures
from pvchat.old_reader.message import Piece
from pvchat.old_reader.neighbours import adjacent, beside
from pvchat.old_reader.scene import Scene, read_scene
from pvchat.old_reader.search import Attempt
from pvchat.old_reader.sites import Site

_CONDITIONS = ("with", "at", "if", "for", "after", "over", "in", "on", "when", "of", "using", "to", "needed")
_REFERS_BACK = ("instead", "unchanged", "same rate", "same term")
_STATING = ("@multiple", "@timing", "@compounding", "REVERT", "assume")
_NAMED_ASK = 2.3  # the strength of an ask
COMPOUND = ("COMPOUND_INTEREST", "?COMPOUND_INTEREST", "COMPOUNDS")
DENIED = {
    "!BALLOON": ("balloon",), "!DOWN": ("down", "deposit"), "!DEPOSIT": ("down", "deposit"), "!FEE": ("fee",),
    "!EXTRA": ("extra",), "!TAX": ("tax",), "!INFLATION": ("inflation",), "!GROW": ("growth",), "!RISE": ("growth",),
    "!SALVAGE": ("closing",), "!PAYMENTS": ("payment",), "!STARTING_SUM": ("opening",),
}  # fmt: skip
_EDITS_WITH_NO_FIGURE = frozenset({*DENIED, *COMPOUND, "REVERT", "drop the", "DAY_FIRST", "MONTH_FIRST", "REAL_VALUE"})


class Frame(NamedTuple):
    """The last reading, kept for the next message."""

    scene: Scene
    attempt: Attempt
    pending: str | None = None  # the role that the reply asked for
    before: "Frame | None" = None  # the last reading that was answered, where this one is a follow-up that was not


def is_follow_up(scene: Scene, fresh: Attempt | None, frame: Frame) -> bool:
    if "AFRESH" in scene.tags:
        return False
    figures = [fact for fact in scene.facts if fact.kind in (*AMOUNTS, "rate", "time", "age", "forever")]
    opens_as_one = any(piece.has("FOLLOW_UP") for piece in scene.message.pieces[:3])
    refers = opens_as_one or not scene.tags.isdisjoint(_REFERS_BACK)
    asks = any(map(names_an_ask, scene.sites)) or (bool(fresh and fresh.complete) and "BREAK_EVEN" in scene.tags)
    if fresh and fresh.complete:
        return not asks and (refers or frame.pending is not None or (len(figures) < 3 and fresh.asks != ("irr",)))
    principal = fresh is not None and _has_its_own_sum(fresh, frame.attempt)
    if not (refers or frame.pending) and len(figures) > 3 and len({fact.kind for fact in figures}) > 1:
        return False
    was_a_loan = "REPAID" in frame.scene.tags or frame.attempt.family == "loan"
    changes_subject = "@list" in scene.tags or ("LOAN" in scene.tags and not was_a_loan)
    if asks and principal and (len(figures) > 1 or changes_subject) and not refers:
        return False
    unknown = sum(piece.unknown for piece in scene.message.pieces)
    chatter = not (refers or asks or frame.pending) and (unknown > 3 or any(fact.has("thing") for fact in scene.facts))
    retimes = any(fact.kind == "timing" for fact in scene.facts) and not figures
    return (retimes or not chatter) and bool(scene.facts or asks or not scene.tags.isdisjoint(_EDITS_WITH_NO_FIGURE))


def _has_its_own_sum(fresh: Attempt, last: Attempt) -> bool:
    """A run of payments counts where the last question had none, and asked for something else."""
    roles, held = ({role for _, role in attempt.entries} for attempt in (fresh, last))
    is_a_new_run = roles >= {"payment", "term"} and "payment" not in (*held, *last.asks) and fresh.asks != last.asks
    return is_a_new_run or not roles.isdisjoint({"opening", "closing", "flows"})


def as_a_fragment(scene: Scene, frame: Frame) -> Scene:
    """Read as a follow-up, `15% tax on the interest` asks for no interest, and `half a point` is a rate."""
    fees = scene.tags >= {"POINTS", "PAY"} or any(role == "points" for _, role in frame.attempt.entries)
    if not fees and (text := with_figures(scene.message.text)) != scene.message.text:
        scene = read_scene(text)
    pieces = scene.message.pieces
    stating = {piece.clause for piece in pieces if piece.figure or piece.has(*_STATING, *DENIED)}
    asked = (index for index, piece in enumerate(pieces) if any(tag[0] == "?" != tag for tag in piece.tags))
    if "WH" in scene.tags or any(_stands_out(pieces, index, stating) for index in asked):
        return scene
    return scene._replace(sites=[site._replace(tags=frozenset()) for site in scene.sites[:1]])


def _stands_out(pieces: list[Piece], index: int, stating: set[int]) -> bool:
    """`and the total interest?`, `balance after 5 years`, `over 15 years total interest`."""
    before, after = beside(pieces, index, -1, "DESCRIBER", "@frequency"), adjacent(pieces, index, 1)
    if pieces[index].has("PLURAL") and after.has("@timing"):
        return False  # `payments at the start of each month`
    if before.word == "for" and adjacent(pieces, index, -2).word == "for":
        return False  # `$9,000 for the amount borrowed`
    opens = before.word in ("", ",", ".") or before.has("CHATTER", "FOLLOW_UP", "PLEASANTRY")
    if "NAME" not in pieces[index].tags:
        return pieces[index].clause not in stating
    return (
        pieces[index].clause not in stating
        or (opens and (after.has("@time", "@now") or after.word.partition(" ")[0] in _CONDITIONS))
        or (bool(before.figure) and after.word in ("", "?"))
    )


def names_an_ask(site: Site) -> bool:
    named = "WH" in site.tags or any(tag[0] == "?" and tag[1:2] not in ("@", "") for tag in site.tags)
    # `what would the value be if…` asks for the same figure again.
    supposes = not site.tags.isdisjoint({"value", "worth"}) and any(tag.startswith("if") for tag in site.tags)
    vague = supposes and site.tags.isdisjoint({"?PV", "?FV", "?@now", "?REAL_VALUE"})
    return named and site.strength > _NAMED_ASK and not vague
