"""Blanks out what a pasted post holds besides its question: markup, algebra, and the writer's own attempts.

Spaces take their place, so that spans still point into the message as it was typed.
"""

import re

_LATEX_NUMBER = re.compile(r"(?<!\d)\d++(?:\{,\}\d{3})+(?:\.\d+)?")
_LATEX_MATHS = re.compile(r"(?<![\\\w])\$(?=\S)((?:\\\$|[^$\n]){1,200}?)(?<=[^\s\\(,/-])\$(?![\d.]\d|\d)")
_LATEX_MARKUP = re.compile(r"\\(?:text|delta|mathrm|left|right|[,;!() ])|\\(?=[$%])|[{}]")
_EXAM_MARKS = re.compile(
    r"[(\[](?:\d\d? ?(?:marks?|points?|pts?)|maximum marks?: \d\d?)[)\]]|(?<=[.?a-z] )[(\[]\d\d?[)\]]\s*$"
    r"|^(?:question \d\d? )?\d\d?(?:\.\d\d?){1,2} (?=(?-i:[A-Z][a-z]))"
    r"|^(?:(?:question|exercise|problem) [\d-]+:?|part \d of \d:|\d\d?[a-z][.)]|(?!1\.)\d\d?\.)(?= [a-z])"
    r"|\((?:[fp]v of \$1|record your)[^()]{0,200}\)|\bmultiple choice:?(?: \S*\d\S*){3,5}|\bpoints out of [\d.]+"
    r"|\b\d\d?:[0-5]\d(?![\d,.%])(?: ?[ap]m)?",
    re.IGNORECASE,
)
# Runs of characters, joined across a space only where an operator stands beside it.
_RUN = re.compile(r"\S+(?:(?:(?<=[-+*/×^=]) +(?![A-Za-z]{3})| +(?=[+*/×^=]|[-x] [\d(]))\S+|(?<= x) \S+)*")
_ALGEBRA = re.compile(r"\^|\\[a-z]{3}|\( ?1 ?[-+] ?[\w.(]|\d ?[/*×] ?\d[^=]{0,40}= ?[\d.]|\d x \d[^=]{0,40}= ?\d")
_PROSE = re.compile(r"(?<![\\a-z])(?!log|exp|pmt|frac|cdot)[a-z]{4}|^[ij]\^", re.IGNORECASE)
# A calculator's cash-flow sheet: `C01 = 400, F01 = 5` is `400 x 5`.
_FLOW_KEY, _FLOW_COUNT = re.compile(r"\bC[F0O]\d ?=", re.I), re.compile(r"[,;]? F[0O]\d ?=", re.I)
_LETTER_FOR_ZERO = re.compile(r"(?<=\b[DP])o(?= ?=)", re.IGNORECASE)  # `Do = 2.20`
_SENTENCE = re.compile(r"(?:[^.?!\n]|\.(?=\S))+[.?!]*")
_ATTEMPT = re.compile(
    r"\b(?:(?:I|we)(?:'ve| have| am|'m)? (?:\w+ly |just |then |first )?"
    r"(?:tried|used|using|use|wrote|did|divided|multiplied|subtracted|plugged|computed|calculated|found|said|set up"
    r"|think (?=\w ?=))|my (?:own )?(?:attempt|work|working|idea|try|approach|solution|answer|table)\b)",
    re.IGNORECASE,
)
_WENT_WRONG = re.compile(
    r"[=^/]|\b(?:but|got|wrong|incorrect|divided|multiplied|subtracted|obviously)\b", re.IGNORECASE
)
_SUPPOSES = re.compile(r"\b(?:if|when) (?:I|we) (?!must)|\bhow (?:much|long|many)\b", re.IGNORECASE)
_OWN_RESULT = re.compile(r"\b(?:got|get|getting|answer (?:is|was)) \S*\d[\d,.]*%?", re.IGNORECASE)
_LONGEST_FORMULA = 300


def without_algebra(text: str) -> str:
    if "\\" in text or "{" in text or text.count("$") > 1:
        text = _without_latex(text)
    text = _EXAM_MARKS.sub(_blank, text)
    if "=" in text:
        text = _LETTER_FOR_ZERO.sub("0", text)
    if _FLOW_COUNT.search(text):
        text = _FLOW_KEY.sub(_blank, _FLOW_COUNT.sub(lambda match: " x".ljust(len(match[0])), text))
    return _RUN.sub(_without_formula, text) if _ALGEBRA.search(text) else text


def without_attempts(text: str) -> str:
    """Without each sentence from `I tried` on. The figure that the attempt gave stays, to be checked."""
    return _SENTENCE.sub(_without_attempt, text) if _ATTEMPT.search(text) else text


def _blank(match: re.Match[str]) -> str:
    return " " * len(match[0])


def _without_latex(text: str) -> str:
    text = _LATEX_NUMBER.sub(lambda match: match[0].replace("{,}", ",").ljust(len(match[0])), text)
    # Two dollar signs enclose maths where no words stand between them.
    text = _LATEX_MATHS.sub(lambda match: match[0] if _PROSE.search(match[1].lstrip("ij")) else f" {match[1]} ", text)
    return _LATEX_MARKUP.sub(_blank, text)


def _without_formula(match: re.Match[str]) -> str:
    run = match[0]
    if len(run) > _LONGEST_FORMULA or not _ALGEBRA.search(run) or _PROSE.search(run):
        return run
    formula = run.rstrip(".,;?")
    # All that A = Pe^(rt) adds to the figures is its compounding.
    return ("cont" if "e^" in formula else "").ljust(len(formula))[: len(formula)] + run[len(formula) :]


def _without_attempt(match: re.Match[str]) -> str:
    sentence = match[0]
    attempt = _ATTEMPT.search(sentence)
    if not attempt or not _WENT_WRONG.search(sentence, attempt.start()) or _SUPPOSES.search(sentence):
        return sentence
    body = sentence.rstrip(".?!")
    result = _OWN_RESULT.search(body, attempt.start())
    kept = f"I got {result[0].split()[-1]}" if result else ""
    return (body[: attempt.start()] + kept).ljust(len(body))[: len(body)] + sentence[len(body) :]
