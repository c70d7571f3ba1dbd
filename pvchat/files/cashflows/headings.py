"""What the words in a table say: the job of a column, its unit, and which rows are not flows."""

import re
from enum import Enum, auto

from pvchat.files.cashflows.cells import CURRENCY, currency_sign
from pvchat.files.cashflows.grid import Cell
from pvchat.files.cashflows.vocabulary import LONGEST_LABEL, labels_row, phrases, words_of


class Role(Enum):
    TIME = auto()
    AMOUNT = auto()
    INFLOW = auto()
    OUTFLOW = auto()
    OTHER = auto()  # figures that are known not to be the flows
    UNKNOWN = auto()


_PERIODS = {
    1: "years?|yrs?|fy|eoy|jahre?|annees?|anos?|anno|jaar|год|年度?",
    4: "quarters?|qtr|quartal|trimestre|квартал",
    12: "months?|monate?|mois|mes|mese|maand|месяц|月",
    52: "weeks?|woche|semaine|semana",
    365: "days?",
}
_TIME = "|".join((*_PERIODS.values(), "periods?|periode|periodo|time|t|n|when|период"))
_TIME_FILLER = "end|of|the|no|number|index|fiscal|financial|calendar|project|ending|ended|in|from|now|payment"
# The first pattern found in a heading gives its role.
_ROLE_WORDS = (
    (
        Role.TIME,
        rf"(?<!to )dates?|datum|fecha|^data$|дата|日付|日期|年月日|取引日|約定日|날짜|일자|buchungstag|timestamp"
        rf"|^(?:(?:{_TIME_FILLER}) )*(?:{_TIME})(?: (?:{_TIME_FILLER}))*$",
    ),
    (
        Role.OTHER,
        "cumulative|cumul|cum|accumulated|running|balance|saldo|solde|discounted|discount|factor|pv|npv|irr|dcf"
        "|to date|present value|rate|percent|id|ref|reference|^no$|^nr$|number|index|^row$|^line$"
        "|code|qty|quantity|units|bal|kontostand|残高|余额|잔액",
    ),
    (Role.AMOUNT, "net cash|net flows?|net amount|free cash"),
    (
        Role.INFLOW,
        "inflows?|^in$|(?:cash|money|paid|flows?|amount) in$|receipts?|received|income|revenues?|sales|credits?"
        "|benefits?|savings|proceeds|returns?|distributions?|einnahmen?|einzahlung(?:en)?|recettes|ingresos"
        "|deposits?|lodgements?|haben|gutschrift(?:en)?|eingang|creditos?|abonos?|entrate|приход|入金額?|収入|收入|입금액?",
    ),
    (
        Role.OUTFLOW,
        "outflows?|out|outgoings?|outlays?|costs?|expenses?|expenditures?|spend|spent|debits?|investments?|invested"
        "|capex|opex|disbursements?|contributions?|^tax(?:es)?$|ausgaben?|auszahlung(?:en)?|depenses|gastos"
        "|withdrawals?|withdrawn|capital calls?|soll|belastung(?:en)?|lastschrift|ausgang|debitos?|cargos?|uscite"
        "|расход|出金額?|支出|출금액?",
    ),
    (
        Role.AMOUNT,
        "amounts?|amt|(?:cash ?)?flows?|cash|n?cfs?|fcf[fe]?|net|gross|values?|payments?|total|sum|betrag|zahlung"
        "|montant|flux|importe?|importo|monto|flujo|valor|bedrag|сумма|поток|金額|金额|금액|umsatz",
    ),
)
_ROLES = [(role, re.compile(rf"\b(?:{words})\b")) for role, words in _ROLE_WORDS]
_BRACKETED = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
_CURRENCY = re.compile(rf"(?<![^\W\d_])(?!R\b(?!\$))(?:{CURRENCY})(?![^\W\d_]{{3}})")
_MONEY = r"(?:[$€£¥₹(]|\b(?:usd|eur|gbp|inr|chf|in) ?)"
_THOUSANDS = r"|\b(?:tsd|tausend|milliers|en miles|тыс)\b|千[円元]"
_SCALES = [
    (re.compile(rf"\b{name}s?\b|{_MONEY} ?'?(?:{short})\b|{also}"), power)
    for name, short, also, power in (
        ("thousand", "k|000s?", r"\b[kt](?:eur|usd|chf|gbp|sek)\b|\b[kt][$€£]|'000|\b000'?s\b|^000$" + _THOUSANDS, 3),
        ("lakh", "lacs?", r"\blacs\b", 5),
        ("million", "m|mm|mn", r"\bm(?:eur|usd)\b|\bm[$€£]|\bmio\b|\ben millones\b|\bмлн\b|百万", 6),
        ("crore", "cr", r"\bcr\.", 7),
        ("billion", "bn", r"\bmrd\b", 9),
    )
]
_UNIT = re.compile(rf"[(\[].*[)\]]|(?:in )?(?:{CURRENCY}|(?i:dollars|euros?|pounds|units?|[dmy]+[-/.][-/.dmy]+))|[#%]")
_SUMMARY = re.compile(
    r"(?:(?:grand|sub|net) ?)?(?:totals?|totale|totaal|sum|summe|gesamt|somme|suma|итого|合計|合计)"
    r"(?: (?:of|net|cash|flows?|amounts?|all|years?|\d+))*"
    r"|x?npv(?: at)?[ \d]*|[xm]?irr|net present value|internal rate of return|(?:discount |interest |hurdle )?rate|wacc"
    r"|payback(?: period)?|average"
)


def role_of(heading: Cell) -> Role:
    if not isinstance(heading, str):
        return Role.UNKNOWN
    if heading == "#" or re.search(r"(?i)%|\((?:cumulative|discounted)", heading):
        return Role.OTHER
    words = words_of(_CURRENCY.sub(" ", _BRACKETED.sub(" ", heading[:LONGEST_LABEL]))) or words_of(heading)
    return next((role for role, pattern in _ROLES if pattern.search(words)), Role.UNKNOWN)


def periods_a_year(heading: str) -> int | None:
    words = words_of(heading)
    return next((count for count, names in _PERIODS.items() if re.search(rf"\b(?:{names})\b", words)), None)


def currency_in(text: str) -> str:
    match = _CURRENCY.search(text[:LONGEST_LABEL])
    return currency_sign(match[0]) if match else ""


def power_of_ten(text: str) -> int:
    """3 for `Amount ($000)` or `in thousands`; 0 where no scale is named."""
    text = text[:LONGEST_LABEL].lower().replace("’", "'")
    if re.search(r"(?<![\d,.])(?!000)\d[\d,.]* ?(?:thousand|lakh|million|crore|billion)", text):
        return 0  # “the $5 million plant” is a name
    return next((power for pattern, power in _SCALES if pattern.search(text)), 0)


def is_unit(cell: Cell) -> bool:
    """Whether a cell under a heading only says what the column is counted in."""
    return isinstance(cell, str) and bool(_UNIT.fullmatch(cell) or power_of_ten(cell) or role_of(cell) is Role.TIME)


def is_summary(cell: Cell) -> bool:
    """Whether a cell labels a total, or another figure about the flows."""
    return _SUMMARY.fullmatch(words_of(cell)) is not None or labels_row(cell, "total")


def speaks_of_total(cell: Cell) -> bool:
    """As `Total dividends` and `Fund A total` do."""
    words = words_of(cell).split()
    return not phrases("rows", "total").isdisjoint(words[:1] + words[-1:])


def is_net(heading: str) -> bool:
    return not {"net", "free", "total", "ncf", "fcf", "fcff", "fcfe"}.isdisjoint(words_of(heading).split())
