"""The figure that a chain carries from one part to the next: its arithmetic, and its words."""

from decimal import Decimal
from fractions import Fraction

from pvchat.core.expressions import Expr, number, percentage
from pvchat.core.figures import Style, Unit, exact_percent, plain, term_words
from pvchat.core.frame import Derived, Earlier, Kind, Literal, Operation, Value
from pvchat.core.periods import PERIODS_IN_A_YEAR
from pvchat.core.quantities import Term
from pvchat.core.reply import Figure
from pvchat.families.shared.wording import money

_LARGEST_DENOMINATOR = 12
_SHARES = (Kind.PERCENT, Kind.FRACTION)
# What stands before the answer, where the other figure is on the right of the operation, and where it is on the left.
_WORDS = {
    Operation.ADD: ("{} more than", "{} plus"),
    Operation.SUBTRACT: ("{} less than", "{} less"),
    Operation.MULTIPLY: ("{} times", "{} multiplied by"),
    Operation.DIVIDE: ("one part in {} of", "{} divided by"),
}


def carried(link: Value, answer: Figure) -> Expr | None:
    """None where the link is not plain arithmetic in the answer's unit."""
    if isinstance(link, Earlier):
        return percentage(answer.value) if answer.unit == "rate" else number(answer.value)
    if isinstance(link, Literal):
        if link.kind is Kind.TIME and link.per_year and answer.unit in PERIODS_IN_A_YEAR:
            return number(link.number * PERIODS_IN_A_YEAR[answer.unit] / link.per_year)
        return percentage(link.number) if link.kind is Kind.PERCENT else number(link.number)
    if not isinstance(link, Derived):
        return None
    left, right = carried(link.left, answer), carried(link.right, answer)
    if left is None or right is None:
        return None
    if link.operation is Operation.DIVIDE:
        return left / right if right.value else None
    if link.operation is Operation.MULTIPLY:
        return _product(left, right)
    if isinstance(link.right, Literal) and link.right.kind in _SHARES and answer.unit != "rate":
        right = _product(left, right)
    return left + right if link.operation is Operation.ADD else left - right


def link_words(link: Value, style: Style) -> str | None:
    """What goes before the answer's name, as `50% of ` does. None where the link cannot be put so."""
    words = ""
    while isinstance(link, Derived):
        is_on_left = isinstance(link.left, Literal)
        other, rest = (link.left, link.right) if is_on_left else (link.right, link.left)
        if not isinstance(other, Literal) or (other.kind is Kind.TIME and not other.per_year):
            return None
        is_share = (
            link.operation is Operation.MULTIPLY and other.kind in _SHARES and other.number < 1 and not is_on_left
        )
        form = "{} of" if is_share else _WORDS[link.operation][is_on_left]
        words, link = f"{words}{form.format(_operand(other, link.operation, style))} ", rest
    return words if isinstance(link, Earlier) else None


def figure_words(value: Decimal, unit: Unit, style: Style) -> str:
    """A figure as a reading has it."""
    if unit in PERIODS_IN_A_YEAR:
        return term_words(Term(value, PERIODS_IN_A_YEAR[unit]))
    return money(value, style) if unit == "money" else exact_percent(value) if unit == "rate" else plain(value)


def _operand(given: Literal, operation: Operation, style: Style) -> str:
    if given.kind is Kind.TIME:
        return term_words(Term(given.number, given.per_year))
    top, bottom = Fraction(given.number).limit_denominator(_LARGEST_DENOMINATOR).as_integer_ratio()
    if given.kind is Kind.FRACTION and 0 < top < bottom and Decimal(top) / bottom == given.number:
        return f"{top}/{bottom}"
    if given.kind is Kind.PERCENT or (given.kind is Kind.FRACTION and operation in (Operation.ADD, Operation.SUBTRACT)):
        return exact_percent(given.number)
    return money(given.number, style) if given.kind is Kind.MONEY else plain(given.number, 28)


def _product(left: Expr, right: Expr) -> Expr:
    """Rounded as a slot's value is, so that the figure can be found again in the request."""
    product = left * right
    if product.value.adjusted() < 16:
        product.value = round(product.value, 12)
    return product
