"""Tells a name that labels a figure (`rate 6%`) from one that is asked for (`what rate`)."""

from pvchat.old_reader.facts import AMOUNTS, VALUES, Fact
from pvchat.old_reader.labels import DESCRIBERS, Label, fits, label_at
from pvchat.old_reader.message import CLAUSE_ENDS, Message, Piece
from pvchat.old_reader.neighbours import adjacent, beside, is_near, nearby

# A name after one of these describes the facts: `with simple interest`, `a fixed rate`.
_GOVERNORS = frozenset(
    {"with", "using", "under", "at", "earning", "paying", "pays", "charges", "fixed", "these", "those", "deferred"}
)
_AFTER_STATED_INTEREST = ("being", "compounds", "gets", "builds", "accrues", "stays", "reinvested")
_BEFORE_AN_IMPERATIVE = CLAUSE_ENDS | {"please", "you", "and", "then", ":", "hence", "also", "me", "to", "now"}


def bind_names(message: Message, asked: Piece | None = None) -> list[Piece]:
    """Takes the `?` tags off each label, except `asked`. Gives the labels that could be read as asks instead."""
    doubtful = []
    pieces = message.pieces
    for index, piece in enumerate(pieces):
        if "IMPERATIVE" in piece.tags and not _opens_question(pieces, index):
            piece.tags -= {"WH", "NAME", "PV", "?PV"}
        if not piece.has("NAME", "LABEL") or piece.figure:
            piece.owner = _field_value(pieces, index)
            continue
        if asked and piece.start == asked.start:
            _focus(message, piece)
            continue
        if _is_the_whole(pieces, index):
            _stop_asking(piece)
        elif _follows_question_word(pieces, index):
            _focus(message, piece)
            continue
        label = label_at(pieces, index)
        if label.figure or _only_describes(pieces, index) or _is_stated(pieces, index):
            piece.owner = label.figure
            _stop_asking(piece)
            if _may_be_asked(piece, label):
                doubtful.append(piece)
    _bind_a_correction(pieces)
    for index, piece in enumerate(pieces):
        if piece.owner and piece.owner.kind in AMOUNTS and not adjacent(pieces, index, 1).has("BOND", "LOAN"):
            _share_frequency(piece.owner, adjacent(pieces, index, -1), adjacent(pieces, index, -2))
    return doubtful


def _bind_a_correction(pieces: list[Piece]) -> None:
    """In `I got the principal wrong, it is 5000`, the one name belongs to the one figure, however far off."""
    figures = [piece for piece in pieces if piece.figure]
    if len(figures) != 1 or not any("CORRECTION" in piece.tags for piece in pieces):
        return
    figure = figures[0].figure
    names = [piece for piece in pieces if piece.has("NAME", "LABEL") and piece.start < figures[0].start]
    is_open = all(piece.owner is None and "FOCUS" not in piece.tags for piece in pieces)
    if figure and names and is_open and fits(names[-1], figure):
        names[-1].owner = figure
        _stop_asking(names[-1])


def _share_frequency(amount: Fact, adjective: Piece, earlier: Piece) -> None:
    """The `annual` of `annual upkeep` describes the figure that `upkeep` labels, and no other."""
    if adjective.has("@adverb", "@paid") and not (adjective.within or adjective.word.endswith("ally")):
        if earlier.figure is not amount and earlier.figure:
            earlier.figure.marks.discard("near_frequency")
        adjective.owner = amount
        amount.marks.add("named_regular")


def _field_value(pieces: list[Piece], index: int) -> Fact | None:
    """In a run of fields such as `price: $900 trade-in: $200`, a field's name says nothing of the figure before it."""
    piece, value = pieces[index], adjacent(pieces, index, 2).figure
    is_a_field = adjacent(pieces, index, 1).word in (":", "=") and not (piece.figure or piece.within or piece.has("WH"))
    follows_a_field = is_near(pieces, index, -1, 5, ":", "=") and len(piece.tags) > 1
    return value if is_a_field and follows_a_field and value and value.kind in VALUES else None


def _focus(message: Message, piece: Piece) -> None:
    piece.tags |= {"FOCUS", "?PAYMENT"} if piece.has("PAYMENT") else {"FOCUS"}
    # In `what is the effective rate of 6%`, the 6% is not the effective one.
    if piece.within and piece.start < message.pieces[piece.within.first].start:
        for fact in message.facts:
            if fact.owner is piece.within and fact.has("leads", "names_rate"):
                fact.owner = None
                fact.marks = fact.marks & {"effective", "nominal", "continuous", "simple"} | {"released"}


def _stop_asking(piece: Piece) -> None:
    piece.tags = {tag for tag in piece.tags if tag[0] != "?"}


def _may_be_asked(piece: Piece, label: Label) -> bool:
    names_a_rate = piece.word == "interest" and label.figure and label.figure.kind != "amount"
    return not label.firm and "OFTEN_ASKED" in piece.tags and not names_a_rate


def _is_stated(pieces: list[Piece], index: int) -> bool:
    """`payments are made monthly`, `with annual payments`."""
    if "PLURAL" in pieces[index].tags and adjacent(pieces, index, 1).word in ("are", "were", "at", "made"):
        return True
    if adjacent(pieces, index, 1).word in ("wrong", "unchanged") or adjacent(pieces, index, -1).has("REVERT", "same"):
        return True
    if pieces[index].has("PAYMENT") and any(piece.word in ("each", "every") for piece in nearby(pieces, index, -1, 2)):
        return is_near(pieces, index, -1, 3, "to", "off", "RISE")  # `add $50 to each monthly payment`
    if pieces[index].word == "interest" and adjacent(pieces, index, 1).word in _AFTER_STATED_INTEREST:
        return True
    before = next((other for other in nearby(pieces, index, -1, 3) if not other.has("@frequency")), None)
    return before is not None and before.word in _GOVERNORS


def _only_describes(pieces: list[Piece], index: int) -> bool:
    """`what about simple interest`, `3 years CI,` and `my payment goes at the start` ask for none of these."""
    piece, before, after = pieces[index], adjacent(pieces, index, -1), adjacent(pieces, index, 1)
    if piece.has("SIMPLE_INTEREST", "COMPOUND_INTEREST"):
        is_title = not index and after.word in ("question", "problem", "with", "formula", "help")
        is_listed = bool(before.figure) and after.word == ","
        return is_title or is_listed or before.has("FOLLOW_UP") or after.word == "instead"
    opener = before if before.word.startswith("if") else beside(pieces, index, -1)
    if opener.word.startswith(("if", "suppose", "what if")) and not piece.has("WH"):
        return True
    if piece.word == "yielding" or (piece.word == "interest paid" and after.has("@frequency")):
        return True
    return piece.has("PAYMENT") and before.word in ("my", "our") and is_near(pieces, index, 1, 4, "@timing")


def _opens_question(pieces: list[Piece], index: int) -> bool:
    """`Give the balance` asks, while `the banks give 5%` and `a loan which costs` do not."""
    before = pieces[index - 1].word if index else "."
    if pieces[index].word == "which":
        return before in (".", "?", "!", "\n", ":", "at", "in", "so")
    if before == "to" and pieces[index].word.startswith("value"):
        return not is_near(pieces, index, 1, 199, "WH")  # `trying to value a share. What…`
    return before in _BEFORE_AN_IMPERATIVE


def _is_the_whole(pieces: list[Piece], index: int) -> bool:
    """`how much of the balance is interest` asks for a part of the balance."""
    if "NAME" not in pieces[index].tags or pieces[index].has("WH", "INTEREST"):
        return False
    earlier = [piece for piece in nearby(pieces, index, -1, 5) if not piece.has("@frequency", "very")]
    if len(earlier) < 3:
        return False
    return earlier[0].word in ("the", "my") and earlier[1].word == "of" and earlier[2].has("HOW_MUCH")


def _follows_question_word(pieces: list[Piece], index: int) -> bool:
    name = pieces[index]
    if "NAME" not in name.tags:
        return False
    if "WH" in name.tags:
        return True
    before = beside(pieces, index, -1, "AUXILIARY", *DESCRIBERS)
    if before.word == "as" and name.has("OF_RATE") and not label_at(pieces, index).figure:
        return True  # `what is that as an APY`
    if not before.has("WH") or before.has("HOW_LONG"):
        return False
    figure, firm = label_at(pieces, index)
    if figure and before.word in ("convert", "express"):
        return False
    # `What is a payment of $500 worth?` asks for no payment.
    given = figure and firm and figure.kind in AMOUNTS and adjacent(pieces, index, 1).word not in ("-", ":")
    return not (given and (name.has("PAYMENT") or is_near(pieces, index, -1, 3, "AUXILIARY")))
