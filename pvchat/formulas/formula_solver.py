"""Answers a pasted formula, interest factors or plain arithmetic."""

from pvchat.core.figures import Style, percent
from pvchat.core.problems import Unsolvable
from pvchat.core.solution import Solution, Working
from pvchat.families.rates.factors import FACTOR_LABELS
from pvchat.formulas.evaluation import evaluate
from pvchat.formulas.portable import portable_formula
from pvchat.formulas.request import Formula
from pvchat.formulas.signatures import SIGNATURES
from pvchat.formulas.tree import Node

_SIGNED = frozenset({"PV", "FV", "PMT", "IPMT", "PPMT", "CUMIPMT", "CUMPRINC"})


def solve(request: Formula, style: Style) -> Solution:
    evaluation = evaluate(request.text, style)
    if evaluation.value is None:
        raise Unsolvable(evaluation.failure)
    root, work = evaluation.root, Working(style)
    work.steps += evaluation.steps
    work.assumptions += evaluation.assumptions
    is_irr = root.kind == "call" and root.name in ("IRR", "XIRR") and evaluation.calls[-1].guess is None
    for value in [rate.value for rate in evaluation.calls[-1].results] if is_irr else [evaluation.value]:
        work.answer(_label(root), +value, evaluation.unit)
    if evaluation.unit == "payments":  # NPER counts periods, whether or not a payment falls in each
        work.answers[0] = work.answers[0]._replace(display=work.answers[0].display.replace("payment", "period"))
    for call in evaluation.calls:
        if len(call.results) > 1 and not (is_irr and call.node is root):
            chosen = call.result
            work.assumptions.append(f"Of the rates that solve {call.node.name}, {percent(chosen.value)} is used.")
            for other in call.results:
                if other is not chosen:
                    work.detail("another rate that fits", other.value, "rate")
    if root.name in _SIGNED and evaluation.value < 0:
        work.assumptions.append("Signs are a spreadsheet's: a negative amount is money paid out.")
    return work.solution(portable_formula(evaluation))


def _label(root: Node) -> str:
    while root.kind in ("negative", "group") or root.name.startswith(("ROUND", "ABS")):
        root = root.parts[0]
    if root.kind == "factor":
        return FACTOR_LABELS[root.name] if len(root.parts) == 2 else "geometric series factor"
    return SIGNATURES[root.name].label if root.kind == "call" else "result"
