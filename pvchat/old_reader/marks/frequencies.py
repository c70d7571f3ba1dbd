"""What a frequency, or a `today`, describes: an amount, a rate, or nothing and so perhaps what is asked for."""

from pvchat.old_reader.facts import AMOUNTS, Fact
from pvchat.old_reader.message import Piece
from pvchat.old_reader.neighbours import adjacent, beside, is_near, nearby

_JOINERS = frozenset({",", "and", "or", "vs", "versus", "instead of", "rather than", "not"})
_BETWEEN = {
    "frequency": ("@frequency", "@timing", "PAYMENT", "INVEST", "ADD", "EXTRA", "DUE", "payable", "paid", "made", "in"),
    "now": ("INVEST", "DUE", "@per", "CASH", "ASSET", "COST", "BUY", "ONE_OFF"),
}
_IS = ("is", "is actually", "is really")
_RATE_LEADS = {"r", "i", "rate", "interest rate", "interest", "at"}
_OF_A_RATE = ("GROW", "RISE", "FALL", "INTEREST", "RATE", "INFLATION", "EARN")


def mark_attachment(fact: Fact, pieces: list[Piece]) -> None:
    following = adjacent(pieces, fact.last, 1)
    if fact.owner:
        if fact.marks >= {"owned_adverb", "small_rate"} and following.has("INTEREST", "RATE"):
            fact.marks = {"owned", "owned_per"}  # `1% monthly interest`
        return
    if fact.has("edge") and following.has("PAYMENT", "DEPOSIT", "deposits", "COST", "INFLOW"):
        fact.marks = fact.marks - {"edge"} | {"paid"}  # `month-end deposits`
        pieces[fact.first].tags.add("@paid")
    for index, step in ((fact.first, -1), (fact.last, 1)):
        other = beside(pieces, index, step, *_BETWEEN[fact.kind]).figure
        if other and (other.kind in AMOUNTS or other.has("count")) and not other.has("thing", "model_year"):
            fact.marks.add("attached")
            if step < 0 and fact.has("per", "each"):
                fact.marks.add("follows_amount")
            if step < 0 and not pieces[index - 1].figure and fact.has("adverb", "per", "each"):
                other.marks.add("near_frequency")
    if pieces[fact.first].figure and fact.has("paid"):
        fact.marks.add("attached")
    yearly = fact.kind == "frequency" and fact.per == 1 and not fact.has("attached", "each", "paid")
    if yearly and _follows_a_rate(fact, pieces):
        fact.marks.add("after_rate")


def _follows_a_rate(fact: Fact, pieces: list[Piece]) -> bool:
    kind = next((piece.figure.kind for piece in nearby(pieces, fact.first, -1, 6) if piece.figure), None)
    return kind == "rate" or is_near(pieces, fact.first, -1, 4, "RATE", "GROW", "EARN")


def inherit(fact: Fact, earlier: Fact, pieces: list[Piece]) -> None:
    """A fact may take its meaning from the one before: `compounded daily or monthly`, `6% growth a year`."""
    joined = bool(fact.lead) and fact.lead <= _JOINERS and fact.sentence == earlier.sentence
    if fact.kind == "compounding" and not fact.owner and earlier.kind != "compounding":
        rate = earlier if earlier.kind == "rate" else earlier.owner
        fact.owner = rate if rate and fact.gap(rate) < 3.5 else None
    elif fact.kind == "frequency" and fact.has("adverb") and earlier.kind == "compounding" and joined:
        if fact.lead != {","} or not fact.has("attached"):
            fact.kind, fact.owner = "compounding", None
    elif fact.kind == "number" and earlier.kind == "time" and joined and fact.lead - {",", "and"} and fact.value < 500:
        fact.kind, fact.per, fact.marks = "time", earlier.per, earlier.marks | fact.marks & {"rejected"}
        pieces[fact.first].tags.add("@time")
    elif _is_said_to_be_its_basis(fact, earlier):
        earlier.kind, earlier.value = "rate", earlier.share
        fact.owner, fact.marks = earlier, fact.marks | {"owned"}
        pieces[fact.first].tags = {pieces[fact.first].word, "@basis"}
    elif fact.has("per") and earlier.has("fraction") and fact.first == earlier.last + 1 and earlier.lead & _RATE_LEADS:
        earlier.kind, fact.owner, fact.marks = "rate", earlier, {"owned", "owned_per"}  # `r = 0.004 per month`
    elif not fact.owner and _is_period_of(fact, earlier, pieces):
        fact.owner, fact.marks = earlier, {"owned", "owned_per"}


def _is_said_to_be_its_basis(fact: Fact, earlier: Fact) -> bool:
    """`4.6% is the APY`."""
    if fact.kind != "basis" or fact.owner:
        return False
    may_be_a_rate = earlier.kind == "rate" or earlier.marks >= {"small", "decimal"}
    return may_be_a_rate and not fact.lead.isdisjoint(_IS) and fact.gap(earlier) < 0.9


def _is_period_of(frequency: Fact, rate: Fact, pieces: list[Piece]) -> bool:
    """`the 1% is per month`, `6% growth a year`."""
    if (frequency.kind, rate.kind) != ("frequency", "rate"):
        return False
    between = pieces[rate.last + 1 : frequency.first]
    if frequency.has("per") and len(between) == 1 and between[0].word in (*_IS, "was"):
        return True
    is_period = frequency.has("per") or (frequency.has("adverb") and frequency.per == 1)
    return is_period and bool(between) and all(piece.has(*_OF_A_RATE) and "paid" not in piece.word for piece in between)


def mark_paid_amount(frequency: Fact, pieces: list[Piece]) -> None:
    """A frequency that stands apart from every amount most likely describes the nearest in its sentence."""
    clause = pieces[frequency.first].clause
    asks = any(piece.has("WH") and piece.clause == clause for piece in nearby(pieces, frequency.first, -1, 9))
    of_a_rate = frequency.has("adverb") and adjacent(pieces, frequency.last, 1).has("RATE", "EARN", "GROW")
    if asks or of_a_rate or frequency.has("paid"):
        return
    if found := [fact for step in (-1, 1) if (fact := _nearest_amount(frequency, pieces, step))]:
        min(found, key=frequency.gap).marks.add("near_frequency")


def _nearest_amount(frequency: Fact, pieces: list[Piece], step: int) -> Fact | None:
    for piece in nearby(pieces, frequency.first if step < 0 else frequency.last, step, 16):
        other = piece.figure
        crosses = other and other.kind in ("rate", "time") and frequency.has("adverb")
        if piece.sentence != frequency.sentence or piece.has("WH", "COMPOUNDS") or crosses:
            break
        if other and (other.kind == "amount" or other.has("large", "medium")) and not other.has("thing", "petty"):
            return other
    return None
