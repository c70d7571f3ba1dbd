"""What stops an answer however sure the reading is: a figure in it that cannot be trusted."""

from pvchat.core import limits
from pvchat.core.frame import Frame, Kind, Literal
from pvchat.core.problems import Unclear, Unsolvable
from pvchat.language.scanning import Message, Phrase

_DISTINCT_CURRENCIES = frozenset("$£€₹¥")
_LONGEST_QUOTE = 40


def check_figures(message: Message, frame: Frame) -> None:
    """Only those that enter the sum matter."""
    background = set(frame.background)
    used = [phrase for phrase in message.phrases if phrase.span not in background]
    for phrase in used:
        quote = message.quote(phrase.span)[:_LONGEST_QUOTE]
        if phrase.malformed:
            raise Unclear(f"I cannot read the number in “{quote}”. Write it like 1,234.56.", spans=(phrase.span,))
        if phrase.rewordings:
            is_date = phrase.kind is Kind.DATE
            doubt = "is the month first, or the day" if is_date else "does the point mark thousands or decimals"
            raise Unclear(f"In “{quote}”, {doubt}?", spans=(phrase.span,), choices=_reworded(message, used))
        if isinstance(phrase.value, Literal) and abs(phrase.value.number) >= limits.AMOUNT:
            raise Unsolvable("That amount is past the limit: amounts must be below 10^18.")
    numerals = (message.tokens[phrase.anchor].numeral for phrase in used)
    signs = sorted({numeral.currency for numeral in numerals if numeral} & _DISTINCT_CURRENCIES)
    if len(signs) > 1:
        raise Unclear(f"I see {' and '.join(signs)}, and I have no exchange rates. Give every amount in one currency.")


def _reworded(message: Message, phrases: list[Phrase]) -> tuple[str, ...]:
    """The whole message, with every doubtful figure written out one way, and then the other."""
    versions = []
    for way in (0, 1):
        text = message.text
        for phrase in reversed(phrases):
            if phrase.rewordings:
                token = message.tokens[phrase.anchor]
                text = text[: token.start] + phrase.rewordings[way] + text[token.end :]
        versions.append(text)
    return tuple(versions)
