"""A cell's text with one spelling for each dash, space, apostrophe and digit."""

_PLAIN_FORMS = (
    {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}  # full-width characters
    | dict.fromkeys(map(ord, "−–—‒‐‑"), ord("-"))
    | dict.fromkeys(map(ord, "\u00a0\u2007\u2009\u202f\u3000"), ord(" "))
    | dict.fromkeys(map(ord, "\u200b\u200e\u200f\u202a\u202c\ufeff"))
    | {ord("’"): ord("'"), ord("￥"): ord("¥")}
)


def plain_cell(text: str) -> str:
    return text if text.isascii() else text.translate(_PLAIN_FORMS).strip()
