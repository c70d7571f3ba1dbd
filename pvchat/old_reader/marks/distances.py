"""Places each fact on a scale where a comma or a `then` is wider than a word."""

from pvchat.old_reader.message import CLAUSE_ENDS, SENTENCE_ENDS, Message, Piece

_LONGEST_LEAD = 12


def measure(message: Message) -> None:
    leads, position, stage, side, order = [], 0.0, 0, 0, 0
    lead: tuple[str, ...] = ()
    for piece in message.pieces:
        width = _width(piece)
        piece.edges = position, position + width, stage, side
        leads.append((lead, order))
        order += bool(piece.figure)
        position += width
        stage += piece.has("THEN", "@later") and "next" not in piece.tags
        side += "OR" in piece.tags
        if piece.figure or piece.has("@compounding", "@frequency", "@multiple", "@timing"):
            lead = ()
        elif not piece.within and len(lead) < _LONGEST_LEAD:
            lead += _words(piece)
    for fact in message.facts:
        fact.left, _, fact.stage, fact.side = message.pieces[fact.first].edges
        fact.right = message.pieces[fact.last].edges[1]
        lead, fact.order = leads[fact.first]
        fact.lead = frozenset(lead)


def _words(piece: Piece) -> tuple[str, ...]:
    """What a piece adds to the lead of the next fact."""
    if "changes to" in piece.tags:
        return ("to",)
    return tuple(piece.word.split()) if "FOLLOW_UP" in piece.tags else (piece.word,)


def _width(piece: Piece) -> float:
    if piece.word in SENTENCE_ENDS:
        return 4
    if piece.has("THEN", "OR", "and", "plus", "+", ";"):
        return 2.5
    if piece.word in CLAUSE_ENDS:
        return 1.5
    if piece.figure:
        return 1
    return 0.1 if piece.within or piece.has("@compounding", "GLUE", "@frequency", "@timing") else 0.6
