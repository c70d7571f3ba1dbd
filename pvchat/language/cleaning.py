"""Takes LaTeX and the spaces of scraped text out of a message, and keeps each character's place in what was typed."""

import re

_RUN_TOGETHER = r"(two|three|four|five|six|seven|eight|nine|ten|twelve|twenty|per|each|every)(years?|months?)\b"
_LATEX = (
    (r"(?<!\\)\$(?=[^$]*\\|[^$\s]{1,12}\$)((?:[^$\\]|\\.){1,80})\$", r"\1"),
    (r"\\[dt]?frac\{?(\d)\}?\{?(\d\d?)\}?", r" \1/\2"),
    (r"\\(?:text|mathrm|textbf|mbox)\{([^{}]*)\}", r" \1"),
    (r"\\!|\\[()\[\]]|\\left|\\right", ""),
    (r"\\,|\\;|\\ |~", " "),
    (r"\{,\}", ","),
    (r"\\pounds\b ?", "£"),
    (r"\\(?:textdollar|dollar)\b ?", "$"),
    (r"\\([$%])", r"\1"),
)
_SPACED_OUT = (
    (r"(?i)\b(rs|re) \.(?= ?\d)", r"\1."),
    (r"(?i)\b([psc]) ?\. ?([aci]) ?\. ?(?:([p]) ?\. ?(a) ?\.?)?(?![a-z]{2})", r"\1\2\3\4 "),
    (r"(?i)\b([sc]) ?\. ?(i)\b", r"\1\2"),
    (r"(?i)\b(p) \. ([ac])\b", r"\1\2"),
    (r"(?<=[a-z]) - (?=yearly|annual|monthly|year\b)", "-"),
    (r"(?<=\d) ?\((\d) ?/ ?(\d\d?)\)", r" \1/\2"),
    (r"(?<![\d.,])(\d) / (\d\d?)(?![\d.,]\d|\d)", r"\1/\2"),
    (r"(?<=\d)  +(?=\d/)", " "),
    (r"(?<=\d) , (?=\d{3}\b(?! ,? ?\d{4})|\d\d , \d{3})(?=0|\d\d , 0|\d{3} (?:[a-z.?]|, 0))", ","),
    (r"(?<=\d) \. (?=\d)", "."),
    (_RUN_TOGETHER, r" \1 \2"),
)
_NEEDS_CLEANING = re.compile(
    _RUN_TOGETHER + r"|\\|\{,|[\w)] [.,/-] |\d ?\(\d ?/|\b[pscPSC]\. ?[aciACI]\b|\$\d[\d.,]*\$"
)


def cleaned(text: str) -> tuple[str, list[int] | None]:
    """With it, the place in `text` of each character and of the end; None where nothing moved."""
    if not _NEEDS_CLEANING.search(text):
        return text, None
    places = list(range(len(text) + 1))
    has_latex = "\\" in text or "{," in text or re.search(r"\$\d[\d.,]*\$(?!\d)", text)
    for pattern, replacement in (*(_LATEX if has_latex else ()), *_SPACED_OUT):
        text, places = _substituted(pattern, replacement, text, places)
    return text, places


def _substituted(pattern: str, replacement: str, text: str, places: list[int]) -> tuple[str, list[int]]:
    pieces: list[str] = []
    kept: list[int] = []
    position = 0
    for match in re.finditer(pattern, text):
        new = match.expand(replacement)
        pieces += [text[position : match.start()], new]
        kept += places[position : match.start()]
        source = match.start()
        for character in new:
            found = text.find(character, source, match.end())
            source = found + 1 if found >= 0 else source
            kept.append(places[max(source - 1, match.start())])
        position = match.end()
    return "".join([*pieces, text[position:]]), kept + places[position:]
