"""Ways to vary a marked message that leave its marks true. Each takes the text and a source of chance."""

import re
from collections.abc import Callable
from random import Random

from training.markup import MARK

_SENTENCE_END = re.compile(r"(?<=[a-z\]]{2}[.?!]) (?=[A-Z\[])(?![^\[]*\])")
_ORDER_MATTERS = re.compile(r"\|(?:[a-z]+[\d@~]|flow|put|when|return|settle|name)|\(\w\)|⏎")
_GROUPED = re.compile(r"(?<![\d.,])[1-9]\d{0,2}(?:,\d{3})+(?![\d,]|\.\d)|(?<=[$£€])[1-9]\d{1,2}(?![\d,]|\.\d| \d)")
_WORD = re.compile(r"(?<![|\w'\\:])[A-Za-z]{2,}(?![^\[]*\])(?!\w)")
_PERIODS = (
    ("month", "week", "quarter", "fortnight", "year"),
    ("monthly", "weekly", "quarterly", "fortnightly", "semiannually", "annually", "half-yearly", "biweekly", "daily"),
)
_CURRENCIES = ("$", "£", "€", "Rs. ", "₹", "")
_WHOLLY = ("that's {} in all", "{} in total", "{} altogether", "so {} of payments", "which adds up to {}", "{} overall")


def sentences(text: str) -> list[str]:
    return _SENTENCE_END.split(text)


def other_amounts(text: str, chance: Random) -> str:
    """All by one factor, so that sums and restatements still hold."""
    if len(re.findall(r"\d(?:k|m| ?mil| ?lakh| ?cr)|\d{4}|\d\.\d\d\b(?!%)|(?<![$£€\d,])\d{3}\b", text, re.IGNORECASE)):
        return text
    factor, style = chance.choice((2, 3, 5, 10, 40)), chance.choice(("{:,}", "{:,}", "{}"))
    return _GROUPED.sub(lambda match: style.format(int(match[0].replace(",", "")) * factor), text)


def other_currency(text: str, chance: Random) -> str:
    sign = chance.choice(_CURRENCIES)
    return text if "\\" in text else re.sub(r"(?<![A-Za-z])[$£€₹](?=\d)", sign, text)


def other_rates_and_terms(text: str, chance: Random) -> str:
    if text.count("|rate") == 1:
        rate = chance.choice(("{:.0f}", "{:.1f}", "{:.2f}")).format(chance.uniform(2.6, 15))
        text = re.sub(r"\[[3-9](?:\.\d+)?(?=%\|rate\])", f"[{rate}", text)
    if len(re.findall(r"\d+[ -](?:y|mo)|\|(?:now|count|total|after|for|until|flow)", text)) == 1:
        text = re.sub(r"\[(?:[2-9]|[1-3]\d)(?=[ -]y\w*\|term\])", f"[{chance.randint(2, 40)}", text)
    return text


def other_period(text: str, chance: Random) -> str:
    choice = chance.randrange(1, 4)
    for forms in _PERIODS:
        text = re.sub(rf"\b{forms[0]}(?=\|(?:freq|comp)\d?\])", forms[choice], text)
    return text


def reordered(text: str, chance: Random) -> str:
    if _ORDER_MATTERS.search(text):
        return text
    parts, glue = sentences(text), " "
    if len(parts) == 1:
        parts, glue = re.split(r", (?![^\[]*\])", text.rstrip("?.")), ", "
        if not all(MARK.search(part) for part in parts[1:-1]) or len(text) > 160:
            return text
    elif parts[-1][-1] not in ".?!":
        parts[-1] += "?"
    moved = parts.pop(chance.randrange(len(parts)))
    parts.insert(chance.randint(0, len(parts)), moved)
    return glue.join(parts)


def with_typos(text: str, chance: Random) -> str:
    def slip(match: re.Match[str]) -> str:
        word, at = match[0], chance.randrange(len(match[0]) - 1)
        if chance.random() > 0.08 or len(word) < 4:
            return word
        swapped = word[:at] + word[at + 1] + word[at] + word[at + 2 :]
        return chance.choice((swapped, word[: at + 1] + word[at + 2 :], word[: at + 1] + word[at:]))

    return _WORD.sub(slip, text)


def clipped(text: str, chance: Random) -> str:
    """Without its articles and some of its punctuation."""
    text = re.sub(
        r"\b(?:the|a|an|is|I|my) (?![^\[]*\])(?!\[(?:month|year|week))", lambda m: m[0] * chance.randrange(2), text
    )
    return re.sub(r"(?<=[a-z\]])[,.?](?= [A-Za-z]|$)(?![^\[]*\])", lambda m: m[0] * chance.randrange(2), text).lower()


def spaced_out(text: str, _chance: Random) -> str:
    text = re.sub(r"(?<=[A-Za-z\]])([,.?])(?![^\[]*\])", r" \1", text.lower())
    return re.sub(r"(?<=\d)%", " %", text).replace("$", "$ ").replace("rs.", "rs .")


def in_latex(text: str, _chance: Random) -> str:
    if "\\" in text:
        return text
    text = re.sub(r"\$(\d+(?:,\d{3})*(?:\.\d+)?)", lambda match: "$\\$" + match[1].replace(",", ",\\!") + "$", text)
    return re.sub(r"(\d+(?:\.\d+)?)%", r"$\1\\%$", text)


def with_a_longer_list(text: str, chance: Random) -> str:
    """Long enough to be one phrase, as the flows of a file are."""
    more = "".join(f", {chance.randint(100, 999)}" for _ in range(8))
    return re.sub(r"(, [^\[\]x*]*\d)(?=\|flow\])", lambda match: match[1] + more, text, count=1)


def with_a_restated_total(text: str, chance: Random) -> str:
    payment = re.search(r"\[([$£€]?)([\d,]+)\|(?:pay|get)\] \[(?:a|per|each|every) (month|year)\|freq\]", text)
    term = re.search(r"\[(\d+) years\|term\]", text)
    if not payment or not term or term.start() < payment.end() or re.search(r"\|(?:total|grow|step|\w+[-+*~@])", text):
        return text
    total = int(payment[2].replace(",", "")) * int(term[1]) * (12 if payment[3] == "month" else 1)
    aside = chance.choice((" ({})", ", {},", " - {} -")).format(chance.choice(_WHOLLY))
    return text[: term.end()] + aside.format(f"[{payment[1]}{total:,}|total]") + text[term.end() :]


Variation = Callable[[str, Random], str]
# Each with the share of messages that it is tried on. The first ones suit a follow-up too.
OF_ANY_MESSAGE: tuple[tuple[Variation, float], ...] = (
    (other_currency, 0.25), (with_typos, 0.15), (clipped, 0.15), (spaced_out, 0.02),
)  # fmt: skip
OF_A_QUESTION: tuple[tuple[Variation, float], ...] = (
    (with_a_restated_total, 0.1), (other_amounts, 0.3), (other_rates_and_terms, 0.5), (other_period, 0.15),
    (with_a_longer_list, 0.15), (reordered, 0.2), (in_latex, 0.01),
)  # fmt: skip
