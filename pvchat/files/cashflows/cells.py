"""What kind of thing a cell holds, and its amount in the spellings that people use."""

import re
from datetime import date
from decimal import Decimal
from enum import Enum, auto
from typing import NamedTuple

from pvchat.files.cashflows.cell_text import plain_cell
from pvchat.files.cashflows.grid import Cell
from pvchat.files.cashflows.time_cells import fiscal_year, read_day, read_period

CURRENCY = (
    r"(?:US|[ACRS]|AU|CA|NZ|HK|MX)?\$|[€£¥₹₩₽₺₪₦₱₫฿₴円元]|USD|EUR|GBP|JPY|INR|CHF|CAD|AUD|NZD|CNY|RMB|HKD|SGD|SEK|NOK"
    r"|DKK|PLN|CZK|HUF|ZAR|BRL|MXN|KRW|RUB|AED|SAR|NGN|KES|PHP|IDR|MYR|Rs\.?|RM|Rp|Fr\.|kr\.?|zł|Kč|Ft|руб\.?|R"
)
SCALES = {"k": 3, "m": 6, "mm": 6, "mn": 6, "bn": 9}
_SIGNS = {"USD": "$", "US$": "$", "EUR": "€", "GBP": "£", "JPY": "¥", "INR": "₹", "Rs": "₹", "Rs.": "₹"}

_AMOUNT = re.compile(
    rf"'?([-+( ]*+)({CURRENCY})?([-+( ]*+)([.,]?\d(?:[\d.,]|[' ](?=\d))*+)([eE][-+]?\d{{1,3}})?"
    rf" ?((?i:k|mm|mn|m|bn)\b)?([-) ]*+)({CURRENCY})?([-) ]*+)"
)
_WITH_MARK = {
    ".": re.compile(r"(?:\d*|(?!0)\d{1,3}(?:[,' ]\d{3})+|(?!0)\d\d?(?:,\d\d)+,\d{3})(?:\.\d*)?"),
    ",": re.compile(r"(?:\d*|(?!0)\d{1,3}(?:[.' ]\d{3})+)(?:,\d+)?"),
}
_TO_PLAIN_DIGITS = {".": str.maketrans("", "", ",' "), ",": str.maketrans(",", ".", ".' ")}
_IN_THOUSANDS = re.compile(rf"[(' ]*(?:{CURRENCY})?[(' ]*000[) ]*")  # a unit, as in ($000)
_SIDE = re.compile(r"(?i)([^-(]*\d) ?([cd]r)")  # a bank's credit or debit
_ACCOUNTING_ZERO = re.compile(rf"({CURRENCY})? *- *({CURRENCY})?")
_SPOILT = re.compile(
    r"(?i:n/?a|n\.a\.|nan|null|none|nil|-?inf(?:inity)?|tb[acd]|unknown|error|\?+|#[a-z/0]+[!?]?|#{2,})$"
    rf"|(?i:about|approx\.?|ca\.?|est\.?)?[-+(~<>= ]*+(?:{CURRENCY})?[-(' ]*+(?!(?:19|20)\d\d [A-Za-z]|000s?\b)\d"
)


class Kind(Enum):
    EMPTY = auto()
    NUMBER = auto()
    DATE = auto()
    PERIOD = auto()  # a label such as “Year 3” or “Q1 2026”
    SPOILT = auto()  # meant as a figure, and so never a heading or a note: “n/a”, “#REF!”, “1O0”
    TEXT = auto()


class Amount(NamedTuple):
    """An amount's value with each decimal mark, or None where it cannot be read with that mark."""

    with_point: Decimal | None
    with_comma: Decimal | None
    currency: str = ""


def kind(cell: Cell) -> Kind:
    if not isinstance(cell, str):
        return Kind.DATE if isinstance(cell, date) else Kind.NUMBER
    if not cell:
        return Kind.EMPTY
    if cell.isdecimal() or read_amount(cell):
        return Kind.NUMBER
    if read_day(cell):
        return Kind.DATE
    if read_period(cell) or fiscal_year(cell):
        return Kind.PERIOD
    return Kind.SPOILT if _SPOILT.match(plain_cell(cell)) else Kind.TEXT


def currency_sign(words: str) -> str:
    return _SIGNS.get(words, words)


def read_amount(cell: Cell) -> Amount | None:
    if not isinstance(cell, str):
        return Amount(cell, cell) if isinstance(cell, Decimal) else None
    whole, point, cents = cell.removeprefix("-").partition(".")
    if whole.isdecimal() and (not point or (cents.isdecimal() and len(cents) != 3)):  # most cells, read quickly
        value = Decimal(cell)
        return Amount(value, None if point else value)
    text = plain_cell(cell)
    if _IN_THOUSANDS.fullmatch(text):
        return None
    if side := _SIDE.fullmatch(text):
        text = "-" * (side[2].lower() == "dr") + side[1]
    match = _AMOUNT.fullmatch(text)
    if not match:
        zero = _ACCOUNTING_ZERO.fullmatch(text)
        return Amount(Decimal(0), Decimal(0), currency_sign(zero[1] or zero[2] or "")) if zero else None
    outer, before, inner, digits, exponent, scale, closing, after, last = match.groups("")
    signs = (outer + inner + closing + last).replace(" ", "")
    if signs not in ("", "+", "-", "()"):
        return None
    power = int(exponent[1:] or 0) + SCALES.get(scale.lower(), 0)
    with_point, with_comma = (
        Decimal(f"{'-' * (signs in ('-', '()'))}{digits.translate(_TO_PLAIN_DIGITS[mark])}e{power}")
        if _WITH_MARK[mark].fullmatch(digits)
        else None
        for mark in ".,"
    )
    if with_point is None and with_comma is None:
        return None
    return Amount(with_point, with_comma, currency_sign(before or after))


def whole_number(cell: Cell) -> int | None:
    """The value of a cell that is a bare count, such as `3` or `3.0`."""
    if isinstance(cell, str) and cell.isdecimal() and len(cell) < 10:
        return int(cell)
    amount = read_amount(cell)
    if amount is None or amount.currency or cell == "-":
        return None
    value = amount.with_comma if amount.with_point is None else amount.with_point
    return int(value) if value is not None and 0 <= value < 10**9 and value == int(value) else None
