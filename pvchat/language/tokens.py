"""Cuts a message into words, punctuation and whole numbers, each with its place in the text."""

import re
import unicodedata
from decimal import Decimal

from pvchat.language.numerals import ATTACHED_SCALES, NUMBER_OPENERS, SCALES, Numeral, read_digits, read_words


class Token:
    __slots__ = ("end", "numeral", "start", "word")

    def __init__(self, word: str, start: int, end: int, numeral: Numeral | None = None) -> None:
        self.word = word  # lower case, without apostrophes; for a number, its digits as typed
        self.start, self.end, self.numeral = start, end, numeral


_PLAIN_FORMS = str.maketrans(
    dict.fromkeys("\u00a0\u202f\u2009\u2007\u200b\ufeff\t\r*_`", " ")
    | dict.fromkeys("’‘´", "'")
    | dict.fromkeys("−–—‑‐", "-")
    | {"*": "*", "×": "*", "“": '"', "”": '"', "％": "%", "İ": "i", "→": ">"}
)
_SIGNS = {
    "rs": "Rs ",
    "inr": "₹",
    "php": "₱",
    "usd": "$",
    "gbp": "£",
    "eur": "€",
    "zar": "R",
    "ksh": "KSh ",
    "kshs": "KSh ",
    "sh": "Sh ",
}
_SPOKEN_CURRENCIES = {
    word: sign
    for sign, words in {
        "$": "dollar dollars bucks usd cad aud nzd sgd",
        "£": "pound pounds quid gbp",
        "€": "euro euros eur",
        "₹": "rupee rupees inr rs",
        "₱": "peso pesos php",
        "R": "rand zar",
        "¥": "yen yuan",
        "₦": "naira",
        "RM": "ringgit",
        "": "shillings francs kr kroner kronor dirhams baht zł zloty pln chf aed sek nok dkk "
        "riyals taka bob lira jd sr sar qar kwd bhd omr egp dinars tl",
    }.items()
    for word in words.split()
}
_CURRENCY = r"""
    (?: (?:us|au?|nz|ca?|sg?|hk|r)?\$ | (?<!\d)[£€₹¥₱₦₩₵] | (?:rs|php|kshs?|shs?|tshs?|ushs?)\.?
      | rupees|inr|usd|gbp|eur|zar|aud|cad|nzd|sgd|chf|aed|kes|ngn|hkd|myr|pkr|rm|sr|sar|qar|jd
      | kd(?!\ ?[\d.]+%) | egp|ghs|ugx )\ {0,2}
    # One letter is a currency only before a sizeable amount: `r5` may be a rate, and `n 360` a count.
    | r(?=0\b(?!\ ?=)) | [rp](?=\d[\d,.\ ]?\d|\d+(?:k|m|\ ?mil)) | [rp]\ (?=\d+[,\ ]?\d{3})
    | n(?=\d+(?:\.\d+)?(?:k|m|bn|\ ?mil)|\d{4}|\d+,\d{3}|\d\d?\ \d{3}\b)
"""
_NAME = r"""
    (?<![$\d,.])(?:40[13]\ ?\([kb]\)|403b|457b|s&p\ ?500|p&i|p\ &\ i)
    | \b[be-hl-mqu-w]\d{1,2}\b(?![.,]?\d|\ ?[%=])  # q3, w2
    | \bg[1-3](?=\ ?=) | \bp0\b(?![.,]\d)  # a stage's growth, today's price
    | \b[a-z]2[bcp]\b | \b20[xy]\d\b  # p2p, and an exam's year 20X4
"""
_AGE_AND_SEX = r"""
    (?<![$£€₹\d.,])\b[1-7]\d
    (?:f\b | m\b(?=,?\ (?:from|here|married|single|working|living|earning|and\ \d\df)|/\d\df) | (?<=\(\d\d)m(?=\))
      | (?<=^\d\d)m(?=,\ [a-z]))
"""
_DIGITS = r"""
    # Spaces group thousands after a currency, before one, or where a group opens with 0.
    (?(currency)
        [1-9]\d{0,2}(?:\ \d{3}(?![\d%]|,\d{3}|[\ -]?(?:months?|mos?|days?|weeks?|payments)\b))+(?:\.\d+|,\d\d?\b)?
      | [1-9]\d{0,2}(?:(?:\ \d{3})*\ 0\d\d\b(?:,\d\d\b)?|(?:\ \d{3})+(?:,\d\d)?(?=\ ?(?:€|eur|rand|kr|chf|zł|pln))))
    | [1-9]\d{0,2}(?:,\ ?\d{3})*,\ 0\d\d\b(?:\.\d+)?  # `35, 000`
    | \d{1,3}(?:'\d{3})+(?:\.\d+)?
    | \d+(?:[.,]\d+)* | (?<![\w.%])\.\d+ | (?=[½¼¾⅛⅜⅝⅞⅓⅔])
"""
_FRACTION = r"""
    \ ?[½¼¾⅛⅜⅝⅞⅓⅔] | [\ -](?:1/[2-68]|2/[35]|3/[458]|4/5|5/6|[57]/8)(?![\d/]) | (?<=\b[1357])/[248](?![\d/])
    | [\ -]and[\ -](?:a[\ -])?half
"""
_DATE = r"\d{4}[-/]\d\d?[-/]\d\d?\b | \d\d?[/.-]\d\d?[/.-]\d{4}\b | \d\d?/\d\d?/\d\d\b(?!/)"
_ABBREVIATION = r"""
    (?:[a-z]\.){2,}(?![a-z]{2})(?:[a-z]\b)? | p\.[am]\b
    | (?:mrs?|ms|dr|vs|approx|co|corp|inc|ltd|no)\.(?=\ ?\d|\ [a-z])
"""
_TOKEN = re.compile(
    rf"""
    (?!\ )(?:(?P<simple>(?!compounded[a-z])[a-z]++(?=\ [a-z]|[,?]|$))  # the commonest case, before the costly ones
    | (?P<date>{_DATE}) | (?P<name>{_NAME}) | (?P<age>{_AGE_AND_SEX})
    | (?P<sign>(?<![\w%)])[-+](?:(?<=[:=,;]\ .)\ |(?<=[:=,;].)\ )?)?
      (?P<currency>(?!(?<=\d\ )(?:€|eur|rupees|inr|usd|gbp)\ )(?:(?<![a-z])|(?=[$£€₹]))(?:{_CURRENCY}))?
      (?P<inner_sign>(?(currency)-|(?!)))?
      (?P<digits>{_DIGITS})(?P<fraction>{_FRACTION})?(?:e(?P<exponent>[-+]?\d{{1,3}})\b)?
    | (?P<dotted>{_ABBREVIATION})
    | (?P<word>compounded(?=[a-z]{{5}})|[^\W\d_½¼¾]+(?:'(?!ll\b)[a-z]+)?) | (?P<will>'ll\b)
    | (?P<joint>(?<=[a-z])-(?=[a-z\d])|(?<=half\ )-|(?<=semi\ )-|(?<=[\d%])-(?=[a-z])|['"])
    | (?P<mark>->|\n|\S))
    """,
    re.VERBOSE,
)
_BRACKETED = frozenset({"money", "signed", "bracketed"})
_RATIO = re.compile(r"beta(?: of| is| ?=)? $")
_SPACED_GROUPS = re.compile(r"[1-9]\d{0,2}(?: \d{3})+")
_POSSESSIVE_UNIT = re.compile(r"(?:(?<=year)|(?<=month)|(?<=week))'s")
_PERCENT_NEXT = re.compile(r" ?(?:%|per ?cent|pct)")
_EUROPEAN_MESSAGE = re.compile(r"€|r\$|\beur(?:os?)?\b|\d,\d\d?(?![\d,])")
_SCALE_NEXT = re.compile(rf" ?(?:{'|'.join(SCALES)})\b|[mbl]\b")


def tokenize(text: str) -> list[Token]:
    plain = text.translate(_PLAIN_FORMS).lower()
    tokens: list[Token] = []
    for match in _TOKEN.finditer(plain):
        kind = match.lastgroup
        if kind in ("simple", "mark", "date"):
            tokens.append(Token(match[0], match.start(), match.end()))
        elif kind == "word":
            word = _POSSESSIVE_UNIT.sub("", match[0]).replace("'", "") if "'" in match[0] else match[0]
            tokens.append(Token(word, match.start(), match.end()))
        elif kind in ("dotted", "name"):
            tokens.append(Token(re.sub(r"[. ()]", "", match[0]), *match.span()))
        elif kind == "age":
            start, end = match.span()
            tokens += [Token(match[0][:2], start, end - 1, Numeral(Decimal(match[0][:2]))), Token("yo", end - 1, end)]
        elif kind == "will":
            tokens.append(Token("will", *match.span()))
        elif kind != "joint":
            tokens.extend(_numbers(match, plain))
    if "spaced" in [token.numeral.grouping for token in tokens if token.numeral]:
        tokens = _with_spaced_groups(tokens)
    return _with_whole_numbers(tokens)


def _with_spaced_groups(tokens: list[Token]) -> list[Token]:
    """Someone who writes `8 000` means one number by `10 500` too."""
    joined: list[Token] = []
    for token in tokens:
        last = joined[-1] if joined else token
        digits = f"{last.word} {token.word}"
        if (
            last.numeral
            and token.numeral
            and not token.numeral.marks
            and _SPACED_GROUPS.fullmatch(digits)
            and token.start == last.end + 1
        ):
            value = Decimal(digits.replace(" ", "")).copy_sign(last.numeral.value)
            numeral = last.numeral._replace(value=value, grouping="spaced", marks=last.numeral.marks | {"money"})
            joined[-1] = Token(digits, last.start, token.end, numeral)
        else:
            joined.append(token)
    return joined


def _numbers(match: re.Match[str], plain: str) -> list[Token]:
    digits = (match["digits"] or "0").replace("'", ",").replace(", ", ",")
    signs = (match["sign"] or "") + (match["inner_sign"] or "")
    is_percent = bool(_PERCENT_NEXT.match(plain, match.end()))
    exact = is_percent or bool("." in digits and _SCALE_NEXT.match(plain, match.end()))
    points_group = (
        "." in digits
        and not exact
        and not _RATIO.search(plain, max(match.start() - 12, 0), match.start())
        and _is_european(plain, match.start())
    )
    has_long_decimals = "€" in (match["currency"] or "") and digits.partition(",")[2][3:].isdigit()
    is_exact = (is_percent and not digits.endswith("00")) or has_long_decimals
    numeral = read_digits(digits, is_rate=is_exact, points_group=points_group)
    if "malformed" in numeral.marks and _is_tight_list(digits, match):
        return _tight_list(digits, match.start("digits"), negative="-" in signs)
    value, marks = numeral.value, numeral.marks - {"ambiguous"} if exact else numeral.marks
    if fraction := (match["fraction"] or "").strip(" -"):
        value = value / Decimal(fraction[1:]) if fraction[0] == "/" else value + _fraction(fraction)
    if match["exponent"]:
        value = value.scaleb(int(match["exponent"]))
    if "-" in signs:
        value, marks = value.copy_negate(), marks | {"signed"}
    elif signs:
        marks |= {"plus"}
    currency = (match["currency"] or "").strip(" .")
    if currency or numeral.grouping:
        marks |= {"money"}
    sign = (
        _SIGNS.get(currency)
        or _SPOKEN_CURRENCIES.get(currency)
        or currency.upper() + " " * (len(currency) == 3 and currency.isalpha())
    )
    return [Token(digits, *match.span(), Numeral(value, sign, numeral.grouping, marks))]


def _is_european(plain: str, position: int) -> bool:
    return bool(_EUROPEAN_MESSAGE.search(plain, max(position - 200, 0), position + 200))


def _fraction(text: str) -> Decimal:
    if "half" in text:
        return Decimal("0.5")
    top, bottom = unicodedata.normalize("NFKC", text).replace("⁄", "/").split("/")
    return Decimal(top) / Decimal(bottom)


def _is_tight_list(digits: str, match: re.Match[str]) -> bool:
    """`-1000,300,400` is three flows, while `1,23,4` is a mistyped number."""
    pieces = digits.split(",")
    sound = all(re.fullmatch(r"0|[1-9]\d*(?:\.\d+)?", piece) for piece in pieces)
    after_another = match.string[match.start() - 1 : match.start()] == ","
    opens_list = match["sign"] or len(pieces[0]) > 3 or (len(pieces) > 2 and min(map(len, pieces)) > 1)
    return sound and not match["currency"] and (len(pieces) > 2 or after_another) and bool(opens_list)


def _tight_list(digits: str, start: int, *, negative: bool) -> list[Token]:
    tokens = []
    for piece in digits.split(","):
        marks = frozenset({"money", "signed"} if negative else {"money"})
        tokens.append(Token(piece, start, start + len(piece), Numeral(Decimal("-" * negative + piece), marks=marks)))
        start, negative = start + len(piece) + 1, False
    return tokens


def _with_whole_numbers(tokens: list[Token]) -> list[Token]:
    """Joins the words of a number, and a number with its scale, currency word and brackets."""
    joined: list[Token] = []
    index = 0
    while index < len(tokens):
        token = tokens[index]
        index += 1
        if token.word in NUMBER_OPENERS and (found := read_words([t.word for t in tokens[index - 1 : index + 11]])):
            value, used = found
            index += used - 1
            marks = frozenset({"worded", "money"} if value >= 1000 else {"worded"})
            token = Token(token.word, token.start, tokens[index - 1].end, Numeral(value, marks=marks))
        if token.numeral:
            while _may_extend(tokens, index) and (longer := _extended(token, tokens[index])):
                token, index = longer, index + 1
            if joined and joined[-1].word == "(" and index < len(tokens) and tokens[index].word == ")":
                token, index = _bracketed(token, joined.pop().start, tokens[index].end), index + 1
        joined.append(token)
    return joined


def _may_extend(tokens: list[Token], index: int) -> bool:
    """The `k` of `690 k = 8%` and the `m` of `$500 m = 12` are variables, and no scales."""
    following = tokens[index : index + 2]
    if len(following) < 2:
        return bool(following)
    letter, sign = following
    return not (len(letter.word) == 1 and sign.word == "=" and letter.start > tokens[index - 1].end)


def _extended(token: Token, following: Token) -> Token | None:
    numeral, word = token.numeral, following.word
    if numeral is None or following.numeral:
        return None
    scales = ATTACHED_SCALES if following.start == token.end or numeral.currency else SCALES
    if word in scales and "scaled" not in numeral.marks:
        grouping = "indian" if scales[word].adjusted() in (5, 7) else numeral.grouping
        numeral = Numeral(numeral.value * scales[word], numeral.currency, grouping, numeral.marks | {"money", "scaled"})
    elif word in _SPOKEN_CURRENCIES or word in ("€", "$"):
        sign = numeral.currency or _SPOKEN_CURRENCIES.get(word, word)
        numeral = numeral._replace(currency=sign, marks=numeral.marks | {"money"})
    elif word in ("cents", "pence") or (word in ("c", "p") and following.start == token.end):
        sign = "$" if word[0] == "c" else "£"
        numeral = Numeral(numeral.value / 100, sign, marks=numeral.marks | {"money", "scaled"})
    else:
        return None
    return Token(token.word + word, token.start, following.end, numeral)


def _bracketed(token: Token, start: int, end: int) -> Token:
    """Accountants write an outflow in brackets."""
    assert token.numeral
    numeral = token.numeral._replace(value=-abs(token.numeral.value), marks=token.numeral.marks | _BRACKETED)
    return Token(token.word, start, end, numeral)
