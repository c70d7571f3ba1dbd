"""The common mistakes in a spreadsheet formula, one small function each."""

from collections.abc import Callable, Iterator
from decimal import Decimal
from typing import NamedTuple

from pvchat.core.figures import Style, percent, plain
from pvchat.core.problems import Unsolvable
from pvchat.core.quantities import ZERO
from pvchat.core.reply import Caution
from pvchat.formulas import mistakes
from pvchat.formulas.evaluation import Call, Evaluation, evaluate
from pvchat.formulas.formula_solver import solve
from pvchat.formulas.mistakes import Correction
from pvchat.formulas.numerals import CURRENCIES
from pvchat.formulas.request import Formula
from pvchat.formulas.signatures import RATE_PARAMETERS, SIGNATURES
from pvchat.formulas.tree import Node, fold, formula_text, node, walk

_FREQUENCIES = frozenset({"2", "4", "12", "24", "26", "52", "360", "365"})


class _Slip(NamedTuple):
    """A call that looks mistaken, what was probably meant in its place, and how to say so."""

    call: Call
    meant: Node | None
    caution: Callable[[Correction | None], Caution]


_Check = Callable[[Call, Evaluation], _Slip | None]


def formula_cautions(formula: Formula, style: Style) -> tuple[Caution, ...]:
    evaluation = evaluate(formula.text, style)
    found = []
    for check in (_rate_scale, _rate_period_mismatch, _sign_convention, _outlay_discounted, _multiple_irr):
        if slips := list(_slips(check, evaluation)):
            found.append(slips[0].caution(_correction(check, slips, evaluation, style)))
    return tuple(found)


def _rate_period_mismatch(call: Call, _: Evaluation) -> _Slip | None:
    rate, periods = _value(call, "rate"), _periods(call)
    if not mistakes.is_yearly_rate_per_period(rate, periods):
        return None
    typed = _argument(call, "rate")
    yearly, divisor = _as_quotient(typed)
    counted = _argument(call, "nper") if "nper" in call.arguments else typed
    factors = [part.text for part in counted.parts if counted.name == "*" and part.text in _FREQUENCIES]
    per_year = 12 if "12" in factors else int(factors[-1]) if factors else mistakes.likely_per_year(periods)
    if _lacks_percent_sign(yearly):
        yearly, per_year = node("percent", "", yearly), divisor or per_year
    elif divisor:  # already shared out, as for a 30-year bond at 6%/2
        return _Slip(call, None, lambda _: mistakes.rate_period_mismatch(rate, periods, 1, None)._replace(mild=True))
    yearly = node("group", "", yearly) if yearly.kind == "chain" else yearly
    meant = _replaced(call, {"rate": node("chain", "/", yearly, node("number", str(per_year)))})
    return _Slip(call, meant, lambda fix: mistakes.rate_period_mismatch(rate, periods, per_year, fix))


def _rate_scale(call: Call, _: Evaluation) -> _Slip | None:
    rescaled, notes = {}, []
    for name in (name for name in call.arguments if name in RATE_PARAMETERS):
        typed = _argument(call, name)
        yearly, divisor = _as_quotient(typed)
        if not yearly.is_literal:
            continue
        rate = call.arguments[name].value * (divisor or 1)
        if _lacks_percent_sign(yearly):
            meant, observation = rate / 100, f"A rate of {yearly.text} is {percent(rate)} in a formula."
        elif mistakes.is_tiny(rate if divisor else rate * mistakes.likely_per_year(_periods(call))):
            meant, observation = rate * 100, f"A rate of {yearly.text} is very small: {plain(rate, 6)} as a decimal."
        else:
            continue
        literal = node("percent", "", node("number", plain(meant * 100, 14)))
        rescaled[name] = node("chain", "/", literal, typed.parts[1]) if divisor else literal
        notes.append((observation, meant))
    return _Slip(call, _replaced(call, rescaled), lambda fix: mistakes.rate_scale(*notes[0], fix)) if notes else None


def _sign_convention(call: Call, _: Evaluation) -> _Slip | None:
    if (
        call.node.name in ("IRR", "MIRR", "XIRR")
        and call.node.parts[0].kind == "array"
        and mistakes.have_one_sign([flow.value for flow in call.values])
    ):
        flows = call.node.parts[0].parts
        signed = [_signed(flow, call.values[at].value, negative=at == 0) for at, flow in enumerate(flows)]
        meant, change = _replaced(call, {"values": node("array", "", *signed)}), "only the first flow negative"
    elif call.node.name in ("RATE", "NPER"):
        amounts = {name: _value(call, name) for name in ("pv", "pmt", "fv")}
        if not mistakes.have_one_sign(list(amounts.values())):
            return None
        outgoing = mistakes.paid_out(amounts["pv"], amounts["pmt"], amounts["fv"], _periods(call))
        given = [name for name, amount in amounts.items() if amount]
        meant = _replaced(
            call, {name: _signed(_argument(call, name), amounts[name], name in outgoing) for name in given}
        )
        change = f"only {' and '.join(name for name in given if name in outgoing)} negative"
    else:
        return None
    return _Slip(call, meant, lambda fix: mistakes.sign_convention(change, fix))


def _outlay_discounted(call: Call, evaluation: Evaluation) -> _Slip | None:
    if call.node.name != "NPV" or not call.values[0].value < 0 < max(flow.value for flow in call.values):
        return None
    if call.node is not evaluation.root and _is_adjusted(call.node, evaluation.root):
        return None
    rate, *arguments = call.node.parts
    outlay, *later = (flow for part in arguments for flow in (part.parts if part.kind == "array" else [part]))
    cost = _signed(outlay, call.values[0].value, negative=False)
    cost = node("group", "", cost) if cost.kind == "chain" else cost
    meant = node("chain", "-", node("call", "NPV", rate, *later), cost)
    meant = meant if call.node is evaluation.root else node("group", "", meant)
    return _Slip(call, meant, lambda fix: mistakes.outlay_discounted(cost.text[:40], fix))


def _multiple_irr(call: Call, _: Evaluation) -> _Slip | None:
    rates = [result.value for result in call.results]
    return _Slip(call, None, lambda _: mistakes.multiple_irr(rates)) if len(rates) > 1 else None


def _slips(check: _Check, evaluation: Evaluation) -> Iterator[_Slip]:
    return (slip for call in evaluation.calls if call.node.kind == "call" and (slip := check(call, evaluation)))


def _correction(check: _Check, slips: list[_Slip], evaluation: Evaluation, style: Style) -> Correction | None:
    """The formula with every such slip mended, provided that it has an answer and is free of the mistake."""
    mended = {slip.call.node.text: slip.meant for slip in slips if slip.meant}
    if not mended:
        return None
    root = fold(evaluation.root, lambda each, parts: mended.get(each.text) or node(each.kind, each.name, *parts))
    corrected = Formula(formula_text(root))
    try:
        answer = solve(corrected, style).answers[0]
    except Unsolvable:
        return None
    if any(_slips(check, evaluate(corrected.text, style))):
        return None
    original = None if evaluation.value is None else style.show(evaluation.value, evaluation.unit)
    return Correction(corrected.text, mistakes.outcome_words(answer.label, answer.display, original))


def _is_adjusted(call: Node, root: Node) -> bool:
    """Whether today's outlay is added outside NPV, or the whole is brought forward by *(1+rate)."""
    for parent in walk(root):
        if parent.kind == "chain" and any(part is call for part in parent.parts):
            return parent.name[0] in "+-" or any(part.text.startswith(("(1+", "1.")) for part in parent.parts)
    return False


def _value(call: Call, name: str) -> Decimal:
    return call.arguments[name].value if name in call.arguments else ZERO


def _periods(call: Call) -> Decimal:
    return _value(call, "nper") or Decimal(0 if call.dates else len(call.values))


def _argument(call: Call, name: str) -> Node:
    return call.node.parts[SIGNATURES[call.node.name].names.index(name)]


def _replaced(call: Call, arguments: dict[str, Node]) -> Node:
    names = SIGNATURES[call.node.name].names
    by_position = {names.index(name): argument for name, argument in arguments.items()}
    return node("call", call.node.name, *(by_position.get(at, part) for at, part in enumerate(call.node.parts)))


def _as_quotient(rate: Node) -> tuple[Node, int | None]:
    """6%/12 as the yearly rate and the periods in a year."""
    if rate.kind == "chain" and rate.name == "/" and rate.parts[1].text in _FREQUENCIES:
        return rate.parts[0], int(rate.parts[1].text)
    return rate, None


def _lacks_percent_sign(rate: Node) -> bool:
    return rate.kind == "number" and Decimal(rate.name.lstrip(CURRENCIES)) >= 1


def _signed(amount: Node, value: Decimal, negative: bool) -> Node:
    if not value or (value < 0) == negative:
        return amount
    if amount.kind == "negative":
        return amount.parts[0]
    return node("negative", "", node("group", "", amount) if amount.kind == "chain" else amount)
