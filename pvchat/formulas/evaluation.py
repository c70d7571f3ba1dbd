"""Works a formula out from the inside, recording the steps and every call with its arguments."""

from collections.abc import Callable
from decimal import Decimal, DecimalException, localcontext
from functools import lru_cache
from typing import NamedTuple

from pvchat.core.expressions import Expr, number, percentage
from pvchat.core.figures import Style, Unit
from pvchat.core.problems import Unsolvable
from pvchat.core.reply import Step
from pvchat.core.solution import Working
from pvchat.families.rates.factors import factor
from pvchat.formulas import (
    annuity_functions,
    arithmetic,
    bounds,
    dated_functions,
    flow_functions,
    loan_functions,
    rate_functions,
)
from pvchat.formulas.measures import Measure, combined, unit_of
from pvchat.formulas.numerals import CURRENCIES
from pvchat.formulas.parser import parse
from pvchat.formulas.signatures import MATHEMATICAL, RATE_PARAMETERS, SIGNATURES, usage
from pvchat.formulas.tree import Node, fold

_FINANCIAL: dict[str, Callable[..., Expr | list[Expr]]] = {
    "PV": annuity_functions.present_value,
    "FV": annuity_functions.future_value,
    "PMT": annuity_functions.payment,
    "RATE": annuity_functions.rates,
    "NPER": annuity_functions.periods,
    "IPMT": loan_functions.interest_part,
    "PPMT": loan_functions.principal_part,
    "CUMIPMT": loan_functions.cumulative_interest,
    "CUMPRINC": loan_functions.cumulative_principal,
    "NPV": flow_functions.net_present_value,
    "IRR": flow_functions.internal_rates,
    "MIRR": flow_functions.modified_rate,
    "XNPV": dated_functions.dated_value,
    "XIRR": dated_functions.dated_rates,
    "FVSCHEDULE": flow_functions.scheduled_value,
    "EFFECT": rate_functions.effective_rate,
    "NOMINAL": rate_functions.nominal_rate,
    "RRI": rate_functions.growth_rate,
    "PDURATION": rate_functions.growth_periods,
}
_MATHEMATICAL: dict[str, Callable[..., Expr]] = {
    "EXP": Expr.exp,
    "LN": arithmetic.natural_log,
    "LOG": arithmetic.logarithm,
    "SQRT": arithmetic.square_root,
    "POWER": arithmetic.power,
    "DATE": dated_functions.serial_day,
    "ABS": arithmetic.absolute,
}
_ARGUMENT_STEPS: dict[str, tuple[str, str, Unit]] = {
    "rate": ("Rate per period", "i", "rate"),
    "nper": ("Number of periods", "n", "number"),
    "pv": ("Present value", "PV", "money"),
    "fv": ("Future value", "FV", "money"),
    "pmt": ("Payment", "PMT", "money"),
}


class Call(NamedTuple):
    """A financial function or a factor, with the values it was given. `results` is empty where it has none."""

    node: Node
    arguments: dict[str, Expr]
    values: list[Expr]  # its list, if it takes one
    results: list[Expr]
    dates: list[Expr]  # as serial days
    guess: Expr | None = None

    @property
    def result(self) -> Expr:
        return annuity_functions.likeliest(self.results, self.guess)


class Evaluation(NamedTuple):
    root: Node
    calls: tuple[Call, ...]
    steps: tuple[Step, ...]
    assumptions: tuple[str, ...]
    value: Decimal | None  # None where `failure` says why there is none
    unit: Unit = "number"
    failure: str = ""


class _Value(NamedTuple):
    expr: Expr
    measure: Measure = "number"
    pending: bool = False  # it holds arithmetic that no step has shown yet


@lru_cache(maxsize=4)  # the solver and the warnings ask about the same formula
def evaluate(text: str, style: Style) -> Evaluation:
    root, evaluator = parse(text), _Evaluator(Working(style))
    value, unit, failure = None, unit_of("number"), ""
    try:
        with localcontext(prec=bounds.PRECISION):
            value, unit = evaluator.result(root)
    except Unsolvable as problem:
        failure = problem.message
    except (DecimalException, OverflowError):
        failure = bounds.too_large().message
    work = evaluator.work
    assumptions = tuple(dict.fromkeys(work.assumptions))
    return Evaluation(root, tuple(evaluator.calls), tuple(work.steps), assumptions, value, unit, failure)


class _Evaluator:
    def __init__(self, work: Working) -> None:
        self.work = work
        self.calls: list[Call] = []

    def result(self, root: Node) -> tuple[Decimal, Unit]:
        [value] = fold(root, self._values)
        unit = unit_of(value.measure)
        if value.pending or not self.work.steps:
            why = "Brackets come first, then powers, then × and /, then + and −."
            self.work.step("Result" if self.work.steps else "Work it out", "result", value.expr, unit, why)
        return value.expr.value, unit

    def _values(self, node: Node, parts: list[list[_Value]]) -> list[_Value]:
        """One value for most nodes; several for an array, and none for a skipped argument."""
        if node.kind == "call":
            return [self._mathematical(node, parts) if node.name in MATHEMATICAL else self._financial(node, parts)]
        values = [value for part in parts for value in part]
        match node.kind:
            case "number":
                digits = node.name.lstrip(CURRENCIES)
                figure = +Decimal(digits)  # cut to the working precision, as a power of thousands of digits is slow
                return [_Value(number(figure), "number" if digits == node.name else "money")]
            case "percent" if node.is_literal:
                return [_Value(percentage(values[0].expr.value / 100))]
            case "percent":
                return [_Value(values[0].expr / 100, pending=True)]
            case "negative":
                return [values[0]._replace(expr=-values[0].expr, pending=not node.is_literal)]
            case "chain":
                return [_chained(node.name, values)]
            case "factor":
                return [self._factor(node, values)]
        return values

    def _mathematical(self, node: Node, parts: list[list[_Value]]) -> _Value:
        values = [value for part in parts for value in part]
        exprs = [value.expr for value in values]
        if node.name in arithmetic.ROUNDINGS:
            digits = exprs[1] if len(exprs) > 1 else number(0)
            exact = self._argument("number", values[0])
            rounded = arithmetic.round_off(exact, digits, arithmetic.ROUNDINGS[node.name])
            why = "The figure is moved to the number of decimals asked for."
            result = self.work.step("Round", usage(node.name), rounded, unit_of(values[0].measure), why)
            return _Value(result, values[0].measure)
        if node.name == "LOG" and len(exprs) == 1:
            self.work.assumptions.append("LOG is to base 10, as in a spreadsheet. The natural logarithm is LN.")
            exprs.append(number(10))
        result = arithmetic.total(exprs) if node.name == "SUM" else _MATHEMATICAL[node.name](*exprs)
        return _Value(bounds.checked_result(result), SIGNATURES[node.name].unit or values[0].measure, pending=True)

    def _financial(self, node: Node, parts: list[list[_Value]]) -> _Value:
        signature = SIGNATURES[node.name]
        call, zero = Call(node, {}, [], [], []), _Value(number(0))
        ordered: list[Expr | list[Expr]] = []
        for position, name in enumerate(signature.names):
            given = parts[position : None if signature.open_ended and signature.takes_list(name) else position + 1]
            values = [value for part in given or [[]] for value in part or [zero]]
            if signature.takes_list(name):
                ordered.append(items := call.dates if name == "dates" else call.values)
                items.extend(bounds.checked_amount(value.expr) for value in values)
            elif name == "guess":
                call = call._replace(guess=values[0].expr if any(given) else None)
            elif name == "type":
                call.arguments[name] = self._timing(node.name, values[0].expr)
                ordered.append(call.arguments[name])
            else:
                call.arguments[name] = self._checked(name, values[0])
                ordered.append(call.arguments[name])
        self.calls.append(call)
        found = _FINANCIAL[node.name](self.work, *ordered)
        call.results.extend(map(bounds.checked_result, found if isinstance(found, list) else [found]))
        return _Value(call.result, signature.unit or "number")

    def _factor(self, node: Node, values: list[_Value]) -> _Value:
        rates, n = [self._checked("rate", rate) for rate in values[:-1]], self._checked("nper", values[-1])
        result = bounds.checked_result(factor(self.work, node.name, rates, n))
        self.calls.append(Call(node, {}, rates, [result], []))
        return _Value(result, "factor")

    def _checked(self, name: str, value: _Value) -> Expr:
        if name in RATE_PARAMETERS:
            return bounds.checked_rate(self._argument(name, value))
        return (bounds.checked_periods if name == "nper" else bounds.checked_amount)(self._argument(name, value))

    def _timing(self, function: str, given: Expr) -> Expr:
        if given.value in (0, 1):
            return number(given.value)
        # Spreadsheets refuse it in these two, and a type of three digits is the tail of a number such as 1,500.
        if function.startswith("CUM") or abs(given.value) >= 100:
            raise Unsolvable(
                "The type is 0 for payments at the end of each period, or 1 for the start. "
                "Check the order of the arguments, and leave out any thousands separators."
            )
        self.work.assumptions.append(
            "As in a spreadsheet, any type but 0 puts the payments at the start of each period."
        )
        return number(1)

    def _argument(self, name: str, value: _Value) -> Expr:
        if not value.pending:
            return number(value.expr.value)
        title, symbol, unit = _ARGUMENT_STEPS.get(name, (f"The {name}", name, unit_of(value.measure)))
        return self.work.step(title, symbol, value.expr, unit, "An argument is worked out before its function is.")


def _chained(operators: str, values: list[_Value]) -> _Value:
    expr, measure, _ = values[0]
    for operator, right in zip(operators, values[1:], strict=True):
        measure = combined(measure, operator, right.measure, (expr.value, right.expr.value))
        expr = arithmetic.operate(expr, operator, right.expr)
    return _Value(expr, measure, pending=True)
