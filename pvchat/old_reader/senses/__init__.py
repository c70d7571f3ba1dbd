"""Words whose sense depends on their company: they are given other tags before anything is scored."""

from collections.abc import Callable

from pvchat.old_reader.message import Message, Piece
from pvchat.old_reader.senses import asking, denials, money, securities

# Each word or tag, with the function that settles its sense. Where a piece has several, they run in this order.
_SENSES: dict[str, Callable[[list[Piece], int], None]] = {
    "WITHOUT": denials.deny_what_follows,
    "LEFT_OUT": denials.deny_what_precedes,
    "NOT": denials.deny_a_name,
    "SKIP": denials.skip_a_time,
    "except": denials.skip_a_time,
    **dict.fromkeys(asking.LETTERS, asking.sought_letter),
    "which is": asking.relative_clause,
    "HOW_LONG": asking.frequency_that_looks_asked,
    **dict.fromkeys(("i need the", "if i"), asking.need),
    **dict.fromkeys(("income", "payout"), asking.regular_income),
    **dict.fromkeys(("deposit", "investment", "saving", "savings"), money.regular_saving),
    "CHANGES_A_FLOW": money.changed_flow,
    "compound": money.compound_and_simple,
    "cap": money.exit_cap,
    "RISK_FREE": securities.yield_as_a_verb,
    "duration": securities.duration,
    "rs": securities.rupees,
    "STATED": securities.stated_rate,
    "fv": securities.face_value,
    "UNSUPPORTED_FOR_BONDS": securities.accrued_interest,
}
_RANKS = {key: rank for rank, key in enumerate(_SENSES)}


def settle_senses(message: Message) -> None:
    money.tag_successive_rates(message)
    money.tag_down_payment(message)
    for index, piece in enumerate(message.pieces):
        for key in sorted(_RANKS.keys() & piece.tags, key=_RANKS.__getitem__):
            _SENSES[key](message.pieces, index)
