"""Readings as a project that are possible, but that people seldom mean."""

from pvchat.core.asks import Ask
from pvchat.core.flows import Listed, Series, Sum
from pvchat.old_reader.doubt_levels import BORDERLINE, GRAVE, MILD, SERIOUS, SLIGHT, STRONG
from pvchat.old_reader.facts import Fact
from pvchat.old_reader.families.project.asks import APPRAISALS
from pvchat.old_reader.families.project.spending import CLEARLY_SPENT, LIKELY_SPENT, PLAINLY_RECEIVED
from pvchat.old_reader.sheet import Sheet

_FARTHEST_APART = 20_000


def of_the_ask(sheet: Sheet, ask: str) -> None:
    """One sum, one series and one closing sum are a plan."""
    if ask in ("term", "break_even") and sheet.says("REFINANCE"):
        sheet.doubt(GRAVE)  # The refinance family counts it in months.
    if (
        ask in ("rate", "pv", "price", "fv", "real_value")
        and not sheet.peek("flow", "flows", "exit_cap")
        and not (sheet.peek("fee") and sheet.says("SELL"))
    ):
        invests = sheet.says("OUTGOINGS", "OUTLAY", "INVEST") and sheet.peek("payment")
        sheet.doubt(MILD if invests else BORDERLINE)


def of_the_flows(sheet: Sheet, asked: Ask, flows: list[Sum | Series | Listed]) -> None:
    if asked in APPRAISALS and all(not isinstance(flow, Listed) and flow.outgoing for flow in flows):
        sheet.doubt(SERIOUS if asked is Ask.NPV else STRONG)  # Nothing ever comes in.
    if _are_out_of_scale(sheet) or (asked is Ask.PRESENT_VALUE and _has_an_unsaid_outlay(sheet)):
        sheet.doubt(SERIOUS)
    if asked is Ask.PROFITABILITY_INDEX and any(isinstance(flow, Series) and flow.outgoing for flow in flows):
        sheet.doubt(SERIOUS)  # Ratios differ on where later costs go.


def _has_an_unsaid_outlay(sheet: Sheet) -> bool:
    """`PV of $500 paid today and $500 in 3 years`: nothing says that the later sums go the other way."""
    later = sheet.peek("flow", "closing")
    signed = any(fact.value < 0 for fact in sheet.peek("opening", "flow", "closing"))
    comes_in = sheet.says("OUTLAY", "INVEST") or any(fact.leaning("spent") < -LIKELY_SPENT for fact in later)
    return bool(sheet.peek("opening") and later) and not (signed or comes_in or sheet.peek("payment", "flows"))


def _are_out_of_scale(sheet: Sheet) -> bool:
    """`$65 million` beside flows of 8 and 14, whose unit was not understood."""
    facts = sheet.peek("opening", "closing", "flow", "flows", "payment", "debt")
    sizes = [abs(fact.value) for fact in facts if fact.value]
    return any(fact.has("scaled") and fact.value for fact in facts) and max(sizes) > _FARTHEST_APART * min(sizes)


def of_an_outlay(sheet: Sheet, outlay: Fact) -> None:
    """It is one of several, or its words say that it comes in."""
    spent = outlay.leaning("spent")
    if len(sheet.peek("opening")) > 1 or spent < PLAINLY_RECEIVED:
        sheet.doubt(STRONG if spent < LIKELY_SPENT else SLIGHT)


def of_a_later_cost(sheet: Sheet, asked: Ask, amount: Fact) -> None:
    if asked in APPRAISALS and 0 < amount.leaning("spent") < CLEARLY_SPENT:
        sheet.doubt(STRONG)
