"""A pasted formula or calculator keys as the plan or project that they describe, so that it can be varied."""

from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.figures import Style
from pvchat.core.flows import Listed, Series, Stretch
from pvchat.core.quantities import ZERO, Basis, Rate, Term
from pvchat.core.request import Request
from pvchat.families.plan.request import Plan
from pvchat.families.project.request import Project
from pvchat.families.variants import attempt
from pvchat.formulas.request import Formula, Keys
from pvchat.formulas.tree import Node

_ASKS = {"n": Ask.TERM, "iy": Ask.RATE, "pv": Ask.PRESENT_VALUE, "pmt": Ask.PAYMENT, "fv": Ask.FUTURE_VALUE}
_KEYS = {"nper": "n", "rate": "iy", "pv": "pv", "pmt": "pmt", "fv": "fv"}
_FREQUENCIES = frozenset({"2", "4", "12", "52", "365"})
_SAME = Decimal("1e-9")


def equivalent(part: Formula | Keys) -> Request:
    """A request with the same answer, but for its sign. One with no equivalent is unchanged."""
    if not (solution := attempt(part)):
        return part
    answer = solution.answers[0].value
    same = described(part) if isinstance(part, Formula) else part
    request = _plan(same) if isinstance(same, Keys) else same
    if not request or not (twin := attempt(request)):
        return part
    return request if abs(abs(twin.answers[0].value) - abs(answer)) <= abs(answer) * _SAME else part


def described(formula: Formula) -> Keys | Project | None:
    """What the formula's one call works out, where it is a time-value function, NPV or IRR."""
    from pvchat.formulas.evaluation import evaluate

    evaluation = evaluate(formula.text, Style())
    calls = evaluation.calls
    if len(calls) != 1 or calls[0].node.kind != "call":
        return None
    call = calls[0]
    name, given = call.node.name.lower(), {name: argument.value for name, argument in call.arguments.items()}
    amounts = tuple(value.value for value in call.values)
    if name == "irr":
        return Project(Ask.IRR, (Listed(amounts),))
    if name == "npv" and (call.node is evaluation.root or _is_a_term_of(evaluation.root, call.node)):
        outside = (evaluation.value or ZERO) - sum(result.value for result in call.results)
        flows = Listed((round(outside, 8), *amounts)) if round(outside, 8) else Listed(amounts, first=1)
        return Project(Ask.NPV, (flows,), Rate(given["rate"]))
    if name not in _KEYS:
        return None
    first = call.node.parts[0]
    is_shared = name != "rate" and first.name == "/" and first.parts[1].text in _FREQUENCIES
    per_year = int(first.parts[1].text) if is_shared else 1
    given["rate"] = round(given.get("rate", ZERO) * 100 * per_year, 20).normalize()
    n, iy, pv, pmt, fv = (None if argument == name else given.get(argument, ZERO) for argument in _KEYS)
    return Keys(n, iy, pv, pmt, fv, per_year, per_year, bool(given.get("type")))


def _is_a_term_of(root: Node, call: Node) -> bool:
    """Whether the formula adds today's flow to the call, as in `NPV(…) - 500`."""
    return root.kind == "chain" and root.name[0] in "+-" and any(part is call for part in root.parts)


def _plan(keys: Keys) -> Plan | None:
    ask = next(ask for key, ask in _ASKS.items() if getattr(keys, key) is None)
    if not (solution := attempt(keys)):
        return None
    pv, pmt, fv = (solution.answers[0].value if amount is None else amount for amount in (keys.pv, keys.pmt, keys.fv))
    paid_in = -1 if (pv or pmt) < 0 else 1
    term, basis = None if keys.n is None else Term(keys.n, keys.py), Basis(per_year=keys.cy)
    payments = Series(keys.pmt and abs(pmt), keys.py, term, outgoing=pmt * paid_in < 0, due=keys.begin)
    return Plan(
        ask,
        keys.pv and abs(pv),
        keys.fv and -fv * paid_in,
        term,
        () if keys.iy is None else (Stretch(Rate(keys.iy / 100, basis)),),
        (payments,) if pmt else (),
        basis,
    )
