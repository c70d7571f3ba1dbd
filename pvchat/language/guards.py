"""What stops an answer however sure the reading is: a figure in it that cannot be trusted."""

from pvchat.core import limits
from pvchat.core.frame import Frame, Kind, Literal
from pvchat.core.problems import Span, Unclear, Unsolvable
from pvchat.language.scanning import Message, Phrase

_DISTINCT_CURRENCIES = frozenset("$£€₹¥")
_LONGEST_QUOTE = 40
_DATE_ORDERS = ("month", "day")  # as a phrase lists its rewordings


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
        problem = f"I see {' and '.join(signs)}, and I have no exchange rates. Are all the amounts in one currency?"
        raise Unclear(problem, choices=_in_one_currency(message, signs))


def retyped(earlier: str, doubted: tuple[Span, ...], answer: str) -> str | None:
    """`earlier` with its doubtful figure put right, where `answer` is that figure alone, or a date's order."""
    message, mending = Message(earlier), Message(answer)
    phrase = next((each for each in message.phrases if (each.span,) == doubted and not each.is_clear), None)
    if phrase is None:
        return None
    if phrase.kind is Kind.DATE:
        orders = [way for way, unit in enumerate(_DATE_ORDERS) if mending.words in ([unit], [unit, "first"])]
        return _reworded(message, message.phrases)[orders[0]] if orders else None
    if len(mending.phrases) != 1 or mending.phrases[0].span != (0, len(answer)):
        return None
    old, new = message.tokens[phrase.anchor], mending.tokens[mending.phrases[0].anchor]
    if old.numeral is None or new.numeral is None:
        return None
    sign = "" if new.numeral.currency else old.numeral.currency
    return earlier[: old.start] + sign + answer[new.start : new.end] + earlier[old.end :]


def _in_one_currency(message: Message, signs: list[str]) -> tuple[str, ...]:
    """The message with each sign in turn in place of the others. None where a currency is given in words."""
    if not all(sign in message.text for sign in signs):
        return ()
    return tuple(message.text.translate(dict.fromkeys(map(ord, signs), sign)) for sign in signs)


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
