"""A choice between offers: a lump sum or payments, cash or finance."""

from itertools import zip_longest

from pvchat.core.asks import Ask
from pvchat.core.flows import Listed, Series, Sum
from pvchat.core.quantities import NOW, ONE, ZERO, Term
from pvchat.families.choice.request import Choice
from pvchat.families.facts import Facts, Misfit
from pvchat.families.project.request import Project
from pvchat.families.shared import quoting
from pvchat.families.shared.one_offs import one_offs_of, timed
from pvchat.families.shared.streams import streams_of

Option = tuple[Sum | Series, ...]


def build(facts: Facts, ask: str) -> Choice | Project:
    if any(each.amount < 0 for offer in facts.options() if offer.has("flow") for each in one_offs_of(offer)):
        return _crossover(facts, ask)
    options = tuple(map(_option, facts.options()))
    if len(options) < 2 or not all(options) or any(slot.option for slot in facts.slots("rate")):
        raise Misfit
    flows = [flow for option in options for flow in option]
    if not any(isinstance(flow, Series) or flow.at.length for flow in flows):
        raise facts.options()[-1].missing("when", "When is the last of those amounts paid? For example: in 3 years.")
    per_year = next((flow.per_year for flow in flows if isinstance(flow, Series)), None)
    costs = ask == "cheaper" or (ask != "better" and facts.has("pay", "put"))
    if ask == "breakeven":
        facts.refuse("rate")
        return Choice(Ask.RATE, options, None, costs, quoting.asked_basis(facts, per_year))
    prompt = "What rate could the money earn? The better choice depends on it."
    rate = facts.need("rate", quoting.given_rate(facts, per_year), prompt)
    return Choice(Ask.FUTURE_VALUE if ask == "fv" else Ask.PRESENT_VALUE, options, rate, costs)


def _crossover(facts: Facts, ask: str) -> Project:
    """Two projects have the same NPV at the IRR of their differences."""
    lists = [one_offs_of(offer) for offer in facts.options()]
    is_plain = all(flows and flows[0].amount < 0 and not any(each.at for each in flows) for flows in lists)
    if ask != "breakeven" or len(lists) != 2 or not is_plain:
        raise Misfit
    facts.assume("The crossover rate is the IRR of the first project's cash flows less the second's.")
    pairs = zip_longest(*([each.amount for each in flows] for flows in lists), fillvalue=ZERO)
    return Project(Ask.IRR, (Listed(tuple(one - other for one, other in pairs)),))


def _option(facts: Facts) -> Option:
    if facts.has("pay", "put") and facts.has("get", "flow"):
        raise Misfit  # An outlay and its returns are a project, and must not be added up.
    term = facts.time("term")
    paid = None if facts.has("put", "flow", "pay", "get", "total", "fv") else facts.time("when")
    flows: list[Sum | Series] = [Sum(abs(lump), paid or NOW)] if (lump := facts.money("pv")) else []
    if facts.has("pay", "get", "total"):
        for stream in streams_of(facts):
            length = facts.need("term", stream.series.length or term)
            series = stream.series._replace(outgoing=False, length=length)
            count = length.periods(series.per_year) / series.every
            if series.amount is None:
                series = series._replace(amount=facts.need("get", facts.money("total")) / count)
            facts.ignore("total")
            flows.append(series)
            term = term or stream.end
    one_offs = one_offs_of(facts)
    is_untimed = len(one_offs) == 1 and one_offs[0].at is None
    first = facts.need("when", term, group=facts.groups("put", "flow")[0]) if is_untimed else Term(ONE)
    flows += [Sum(abs(amount), at) for amount, at in timed(one_offs, first)]
    if later := facts.money("fv"):
        flows.append(Sum(abs(later), facts.need("term", term)))
    return tuple(flows)
