"""Words for sums and rates whose sense depends on the rest of the message."""

from pvchat.old_reader.message import Message, Piece
from pvchat.old_reader.neighbours import adjacent, is_near, nearby
from pvchat.old_reader.senses.asking import PAYMENT_NAME

_MOST_SCENARIOS = 3
_OF_SAVING = ("ADD", "HAVE_IN_THE_END", "account", "earn", "earning")


def tag_successive_rates(message: Message) -> None:
    """`+12%, -8%, +5%` are one year's return each, and so are five rates for five years."""
    rates = [fact for fact in message.facts if fact.kind == "rate"]
    of_returns = any(fact.has("plus") for fact in rates) or not {"returns", "returned"}.isdisjoint(message.words)
    years = {fact.value for fact in message.facts if fact.kind == "time" and fact.per == 1}
    one_a_year = len(rates) > _MOST_SCENARIOS and years == {len(rates)} and "or" not in message.words
    if one_a_year or (len(rates) > 2 and of_returns and any(fact.has("signed") for fact in rates)):
        message.pieces[rates[0].first].tags.add("SUCCESSIVE")


def tag_down_payment(message: Message) -> None:
    """The `deposit` of someone who buys a thing, and saves nothing, is a down payment. So is `10% paid up front`."""
    pieces = message.pieces
    deposits = [index for index, piece in enumerate(pieces) if piece.word == "deposit"]
    up_front = [fact for fact in message.facts if fact.has("up_front")]
    if not (deposits or up_front) or any(piece.has(*_OF_SAVING) for piece in pieces):
        return
    if not any(piece.has("ASSET", "cash price", "purchase price") and piece.word != "place" for piece in pieces):
        return
    for index in deposits:
        before, after = adjacent(pieces, index, -1), adjacent(pieces, index, 1)
        if before.has("@amount", "@rate") or after.word == "of" or adjacent(pieces, index, -2).word == "for":
            pieces[index].tags = pieces[index].tags - {"INVEST"} | {"DOWN"}
        elif before.word in ("what", "minimum", "required") or after.word in ("needed", "required"):
            pieces[index].tags = {"deposit", "NAME", "?DOWN_NEEDED", "REPAID"}
    if not any(piece.has("NPV", "IRR", "INFLOW", "SALVAGE", "lease", "OR") for piece in pieces):
        for fact in up_front:
            pieces[fact.first].tags.add("DOWN")


def regular_saving(pieces: list[Piece], index: int) -> None:
    """`monthly deposit` and `deposit per month needed` name a payment."""
    is_needed = adjacent(pieces, index, 1).has("@per") and adjacent(pieces, index, 3).word in (
        "needed",
        "required",
        "?",
    )
    if is_needed or adjacent(pieces, index, -1).has("@paid"):
        pieces[index].tags |= PAYMENT_NAME


def compound_and_simple(pieces: list[Piece], index: int) -> None:
    """`the compound and the simple interest`."""
    if adjacent(pieces, index, 1).word == "and":
        pieces[index].tags.add("COMPOUND_INTEREST")


def exit_cap(pieces: list[Piece], index: int) -> None:
    """`sold at a 6% cap`."""
    if adjacent(pieces, index, -1).has("@rate") and is_near(pieces, index, -1, 9, "SELL"):
        pieces[index].tags |= {"LABEL", "EXIT_CAP"}


def changed_flow(pieces: list[Piece], index: int) -> None:
    """`cuts our costs by $500 a year` is a level inflow, where `costs fall by $500 a year` is a gradient."""
    if _is_a_command(pieces, index):
        return
    verb, following = pieces[index], nearby(pieces, index, 1, 6)
    links = ("by", "of") if verb.has("SAVED") else ("by",)
    nouns = ("A_COST", "A_GAIN") if verb.has("RISE", "FALL") else ("A_COST",)
    end = next((number for number, piece in enumerate(following) if piece.has(*links) or piece.figure), None)
    if end is None or following[end].figure:
        return
    words = following[: end + 1]
    if noun := next((piece for piece in words if piece.has(*nouns)), None):
        gains = noun.has("A_GAIN") == verb.has("RISE")
        for piece in (verb, *words):
            if not piece.has("@frequency"):
                piece.tags = {"GLUE"}
        verb.tags = {verb.word, "INFLOW", "RECEIVE"} if gains else {verb.word, "COST"}


def _is_a_command(pieces: list[Piece], index: int) -> bool:
    """`reduce the yearly cost by $500` edits a figure."""
    is_bare = not pieces[index].word.endswith(("s", "ing", "ed"))
    return is_bare and all(piece.has("CHATTER", "FOLLOW_UP", ",") for piece in nearby(pieces, index, -1, 4))
