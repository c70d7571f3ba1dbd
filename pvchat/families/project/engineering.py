"""Engineering economy: present, future and annual worth, and capitalized cost, in factor notation."""

from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.expressions import Expr, number
from pvchat.core.figures import percent, time_words, trimmed
from pvchat.core.flows import Series, Sum
from pvchat.core.problems import Unsolvable
from pvchat.core.quantities import Quote, Term
from pvchat.core.solution import Solution
from pvchat.families.project import formulas as project_formulas
from pvchat.families.project.worth import Appraisal, directions, reversed_signs, textbook_parts
from pvchat.families.shared.spreadsheet import literal, periodic_rate
from pvchat.finance import cashflows, timeline
from pvchat.finance.cashflows import Flows
from pvchat.finance.factors import CAPITAL_RECOVERY
from pvchat.finance.timeline import Flow

_MOST_FACTORS = 5


def present_worth(appraisal: Appraisal) -> Solution:
    flows, name = _as_reported(appraisal, appraisal.with_terminal_value())
    gradients = any(isinstance(flow, Series) and flow.gradient for flow in flows)
    value = _present(appraisal, flows, f"Present value{name}", in_factors=gradients)
    appraisal.work.answer(f"present value{name}", value.value, "money")
    formula = project_formulas.present_value(appraisal, flows)
    return appraisal.work.solution(formula and f"={formula}")


def future_worth(appraisal: Appraisal) -> Solution:
    if cashflows.is_endless(appraisal.flows) or appraisal.project.terminal_growth is not None:
        raise Unsolvable("Cash flows that never end have no future value. Ask for their present value instead.")
    work, rate, end = appraisal.work, appraisal.rate, life_of(appraisal.flows)
    flows, name = _as_reported(appraisal, appraisal.flows)
    title, why = f"Future value at {appraisal.when(end)}", "Values at the same date can be added."
    value = work.step(title, "FV = sum of the flows' values", appraisal.worth(flows, end), "money", why)
    work.answer(f"future value{name}", value.value, "money")
    present = project_formulas.present_value(appraisal, flows)
    if not present or rate.basis.quote is Quote.SIMPLE:
        return work.solution()
    per_year = appraisal.per_year
    return work.solution(f"=({present})*(1+{periodic_rate(rate, per_year)})^{literal(end.periods(per_year))}")


def annual_worth(appraisal: Appraisal) -> Solution:
    work, ask = appraisal.work, appraisal.project.ask
    i = appraisal.compound_rate(1)
    flows, name = _as_reported(appraisal, appraisal.with_terminal_value())
    present = _present(appraisal, flows, f"Present worth{name}")
    formula, yearly = project_formulas.present_value(appraisal, flows), periodic_rate(appraisal.rate, 1)
    if cashflows.is_endless(flows) or appraisal.project.terminal_growth is not None:
        written, annual, formula = "A = P × i", present * _lasting(i), formula and f"=({formula})*({yearly})"
        why = "Spread over all time, a sum is worth its interest each year."
    else:
        life = life_of(flows)
        written, annual = (
            f"A = P × (A/P, {percent(i.value)}, {trimmed(life.years)})",
            present * _recovery(appraisal, i, life),
        )
        formula = formula and f"=-PMT({yearly},{literal(life.years)},{formula})"
        why = f"This level amount each year for {time_words(life)} has the same present worth."
    label = ask.value + name * (ask is Ask.ANNUAL_WORTH)
    work.answer(label, work.step(ask.value.capitalize(), written, annual, "money", why).value, "money")
    work.detail(f"present worth{name}", present.value, "money")
    return work.solution(formula, _net_gain(ask, annual.value))


def capitalized_cost(appraisal: Appraisal) -> Solution:
    work, i = appraisal.work, _lasting(appraisal.compound_rate(1))
    flows, _ = _as_reported(appraisal, appraisal.with_terminal_value())
    lasting = [flow for flow in flows if cashflows.is_endless([flow])]
    cycle = [flow for flow in flows if flow not in lasting]
    life, yearly = life_of(cycle), periodic_rate(appraisal.rate, 1)
    # Beside costs that run for ever, the others are one-off unless a salvage value shows that the asset wears out.
    wears_out = False in directions(cycle) or marks_a_life(cycle)
    renewed = life.length > 0 and appraisal.project.terminal_growth is None and (not lasting or wears_out)
    if not renewed:
        if life.length and lasting:
            work.assumptions.append("The costs that are not said to recur are paid only once.")
        cost, formula = _present(appraisal, flows, "Capitalized cost"), project_formulas.present_value(appraisal, flows)
    else:
        work.assumptions.append(f"The asset is renewed every {time_words(life)} for ever, at the same costs.")
        one_life = _present(appraisal, cycle, "Present cost of one life")
        written = f"A = P × (A/P, {percent(i.value)}, {trimmed(life.years)})"
        why = "With each life like the last, this yearly cost goes on for ever."
        annual = work.step("Equivalent annual cost", written, one_life * _recovery(appraisal, i, life), "money", why)
        total = annual / i + appraisal.worth(lasting) if lasting else annual / i
        why = "This is the fund whose interest would meet the costs for ever."
        cost = work.step(
            "Capitalized cost", "CC = A / i" + " + PV of the lasting costs" * bool(lasting), total, "money", why
        )
        first, rest = (project_formulas.present_value(appraisal, part) if part else "0" for part in (cycle, lasting))
        formula = (
            first and rest and f"-PMT({yearly},{literal(life.years)},{first})/({yearly})" + f"+{rest}" * bool(lasting)
        )
    work.answer("capitalized cost", cost.value, "money")
    work.detail("equivalent annual cost", cost.value * i.value, "money")
    return work.solution(formula and f"={formula}", _net_gain(Ask.CAPITALIZED_COST, cost.value))


def _as_reported(appraisal: Appraisal, flows: Flows) -> tuple[Flows, str]:
    """Costs count as positive where they are all there is, or where a cost is asked for."""
    ways = directions(flows)
    as_cost = appraisal.project.ask in (Ask.PRESENT_COST, Ask.ANNUAL_COST, Ask.CAPITALIZED_COST)
    if ways == {False} or (as_cost and False in ways):
        appraisal.sides = ("costs", "receipts")
        return reversed_signs(flows), " of the costs"
    return flows, " of the costs" * as_cost


def marks_a_life(flows: Flows) -> bool:
    """A sum of nothing stands for an asset that is replaced with no salvage."""
    return any(isinstance(flow, Sum) and not flow.amount for flow in flows)


def life_of(flows: Flows) -> Term:
    """The time of the last flow; but payments made in advance from today cover the period after the last."""
    in_advance = [
        timeline.ends(flow) for flow in flows if isinstance(flow, Series) and flow.due and not flow.start.length
    ]
    return max([cashflows.last_time(flows), *in_advance], key=lambda time: time.years)


def _lasting(i: Expr) -> Expr:
    if i.value <= 0:
        raise Unsolvable("Costs that go on for ever have a finite value only at a rate above 0%.")
    return i


def _recovery(appraisal: Appraisal, i: Expr, life: Term) -> Expr:
    if life.length <= 0:
        raise Unsolvable("An annual figure needs a life to spread the cost over, and every flow here is today.")
    n = number(life.years)
    written, factor = (CAPITAL_RECOVERY.symbols, CAPITAL_RECOVERY.at(i, n)) if i.value else ("1 / n", 1 / n)
    why = "This is the yearly amount that repays 1, with interest, over the life."
    return appraisal.work.step("Capital recovery factor", f"(A/P, i, n) = {written}", factor, "number", why)


def _present(appraisal: Appraisal, flows: Flows, title: str, in_factors: bool = True) -> Expr:
    total = appraisal.worth(flows)
    written = (in_factors and _in_factors(appraisal, flows)) or "sum of the flows' present values"
    return appraisal.work.step(title, f"P = {written}", total, "money", "Values at the same date can be added.")


def _in_factors(appraisal: Appraisal, flows: Flows) -> str | None:
    """The present worth as an engineer writes it, where the tabulated factors can express it."""
    parts = textbook_parts(flows)
    if not parts or len(parts) > _MOST_FACTORS or appraisal.origin or appraisal.rate.basis.quote is Quote.SIMPLE:
        return None
    i = percent(appraisal.rate.per_period(appraisal.per_year))
    terms = [_factors(part, i, appraisal.per_year) for part in parts]
    if None in terms:
        return None
    signed = " ".join(f"{'−' if part.outgoing else '+'} {term}" for part, term in zip(parts, terms, strict=True))
    return signed[0] * parts[0].outgoing + signed[2:]


def _factors(flow: Flow, i: str, per_year: int) -> str | None:
    amount, delay = trimmed(timeline.amount_of(flow), 2), timeline.begins(flow).periods(per_year)
    if isinstance(flow, Sum):
        term = amount
    else:
        count = timeline.payment_count(flow)
        if flow.per_year != per_year * flow.every or timeline.steps_yearly(flow):
            return None
        n, delay = "∞" if count.is_infinite() else trimmed(count), delay - flow.due
        term = f"{amount}(P/A, {f'{percent(flow.growth)}, ' * bool(flow.growth)}{i}, {n})"
        if flow.gradient:
            term += f" {'+' if flow.gradient > 0 else '−'} {trimmed(abs(flow.gradient), 2)}(P/G, {i}, {n})"
            term = f"[{term}]" if delay or flow.outgoing else term
    return f"{term}({'P/F' if delay > 0 else 'F/P'}, {i}, {trimmed(abs(delay))})" if delay else term


def _net_gain(ask: Ask, cost: Decimal) -> str:
    return "The cost is negative because the receipts outweigh it." * (cost < 0 and ask is not Ask.ANNUAL_WORTH)
