"""Pieces of spreadsheet formulas, in the syntax that Excel, LibreOffice, Google Sheets and Gnumeric share."""

from decimal import Decimal

from pvchat.core.expressions import Expr
from pvchat.core.figures import Unit, exact_percent, plain
from pvchat.core.quantities import Basis, Quote, Rate, Term
from pvchat.core.solution import Working

Argument = str | Decimal | int

_LONGEST_FORMULA = 400


def literal(value: Argument) -> str:
    return value if isinstance(value, str) else plain(Decimal(value), 15)


def call(function: str, *arguments: Argument, required: int = 3) -> str:
    """A call without the zeros at its end that the function would assume anyway."""
    texts = [literal(argument) for argument in arguments]
    while len(texts) > required and texts[-1] == "0":
        texts.pop()
    return f"{function}({','.join(texts)})"


def periodic_rate(rate: Rate, per_year: int, every: int = 1) -> str:
    """The rate for `every` of `per_year` periods, such as `6%/12`. It may need brackets inside a product."""
    return periodic_of(exact_percent(rate.value), rate.basis, per_year, every)


def periodic_of(figure: str, basis: Basis, per_year: int, every: int = 1) -> str:
    """As `periodic_rate`, for a rate given as a percentage or a cell."""
    quote, own = basis
    if quote is Quote.CONTINUOUS:
        return f"EXP({_scaled(figure, every, per_year)})-1"
    if quote is Quote.SIMPLE:
        return _scaled(figure, every, per_year)
    own_rate = _scaled(figure, 1, own) if quote is Quote.NOMINAL else figure
    if own * every == per_year:
        return own_rate
    return f"(1+{own_rate})^{own * every if per_year == 1 else f'({own * every}/{per_year})'}-1"


def periods(term: Term, per_year: int, every: int = 1) -> str:
    count = term.periods(per_year) / every
    if count == round(count, 6):
        return literal(count)
    return _scaled(literal(term.length), per_year, term.per_year * every)


def quoted_rate(periodic: str, per_year: int, basis: Basis) -> str:
    """Turn a call that gives a rate per period into the rate on `basis`."""
    quote, own = basis
    if quote is Quote.CONTINUOUS:
        return _scaled(f"LN(1+{periodic})", per_year, 1)
    if own != per_year and quote is not Quote.SIMPLE:
        periodic = f"((1+{periodic})^{per_year if own == 1 else f'({per_year}/{own})'}-1)"
    return periodic if quote is Quote.PERIODIC else _scaled(periodic, per_year if quote is Quote.SIMPLE else own, 1)


def rate_call(count: Decimal, payment: Decimal, present: Decimal, future: Decimal, due: bool, near: Decimal) -> str:
    """RATE, with a guess wherever a spreadsheet's search might not get from its own 10% to the answer, `near`."""
    easy = 0 < near < Decimal("0.12") and count <= 120
    return call("RATE", count, payment, present, future, int(due), 0 if easy else plain(near, 4))


def arithmetic(expr: Expr) -> str | None:
    """An expression as a formula, unless it is too long to be of use."""
    text = expr.plain.replace(" ", "").replace("exp", "EXP").replace("ln", "LN")
    return f"={text}" if len(text) <= _LONGEST_FORMULA else None


class Unreduced(Working):
    """A page on which no step is cut down to its result, so that the last one holds the whole calculation."""

    def step(self, title: str, formula: str, expr: Expr, unit: Unit = "number", why: str = "") -> Expr:
        super().step(title, formula, expr, unit, why)
        return expr

    def formula(self, result: Expr) -> str | None:
        """None where a figure came from a search or a table, which no formula repeats."""
        return arithmetic(result) if all(step.expression for step in self.steps) else None


def _scaled(text: str, times: int, over: int) -> str:
    return text + f"*{times}" * (times != 1) + f"/{over}" * (over != 1)
