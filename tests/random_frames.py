"""Hypothesis strategies for frames of every family, with their slots filled as a reader of loose text fills them."""

from dataclasses import replace
from datetime import date
from decimal import Decimal as D

from hypothesis import strategies as st

from pvchat.core.figures import Style
from pvchat.core.frame import SET, Case, Derived, Earlier, Flows, Frame, Join, Kind, Literal, Operation, Slot
from pvchat.core.quantities import Quote

LISTED = 100
STYLES = st.builds(
    lambda style, places: style._replace(places=places),
    st.sampled_from(
        [Style(), Style("$"), Style("₹", "indian"), Style("€", "european"), Style("R", "spaced"), Style("", "spaced")]
    ),
    st.sampled_from([None, None, None, 0, 4]),
)


def money(low=1000, high=90_000):
    cents = st.sampled_from([0, 0, D("0.25"), D("0.125")])
    return st.builds(lambda whole, part: Literal(Kind.MONEY, D(whole) + part), st.integers(low, high), cents)


def percent(low=3, high=12):
    return st.integers(low * 8, high * 8).map(lambda eighths: Literal(Kind.PERCENT, D(eighths) / 800))


def number(*values):
    return st.sampled_from([Literal(Kind.NUMBER, D(value)) for value in values])


def time(low, high, per_year=1):
    return st.integers(low, high).map(lambda length: Literal(Kind.TIME, D(length), per_year))


def period(*per_year):
    return st.sampled_from([Literal(Kind.PERIOD, per_year=each) for each in per_year])


def basis(*quotes):
    return st.sampled_from([Literal(Kind.BASIS, quote=quote) for quote in quotes])


def slots(required=None, optional=None, *, group=0, option=0):
    drawn = st.fixed_dictionaries(required or {}, optional=optional)
    return drawn.map(lambda values: tuple(Slot(name, value, group, option) for name, value in values.items()))


def together(*parts):
    return st.tuples(*parts).map(lambda drawn: tuple(slot for part in drawn for slot in part))


def maybe(*parts):
    return st.one_of(st.just(()), *parts)


def case(family, asks, *parts):
    """`asks` are alternatives, and commas join those that are asked together."""
    chosen = st.sampled_from([tuple(each.split(",")) for each in asks.split()])
    return st.builds(Case, st.just(family), chosen, together(*parts))


FLAG = st.just(SET)
TERM = time(8, 30) | time(97, 300, 12) | time(40, 80, 4)
OFTEN = period(1, 2, 3, 4, 6, 12, 13, 24, 26, 52)
COMP = period(1, 2, 4, 6, 12, 13, 52, 365) | basis(Quote.EFFECTIVE, Quote.CONTINUOUS)
RATE = slots({"rate": percent()}, {"comp": COMP}) | slots({"rate": percent(1, 2), "per": period(2, 4, 6, 12, 13)})
STAGED_RATES = together(
    slots({"rate": percent(), "for": time(2, 6)}, {"comp": COMP}, group=7), slots({"rate": percent()}, group=8)
)
WANTED = maybe(slots({"as": COMP}), slots({"asper": period(4, 12)}))
CHANGE = maybe(slots({"grow": percent(-3, 2)}), slots({"step": money(1, 9)}))
TIMING = maybe(slots({"due": FLAG}), slots({"first": time(2, 5)}), slots({"wait": time(2, 5)}, {"due": FLAG}))
EVERY_FEW_YEARS = st.just(Literal(Kind.PERIOD, D(2), 1))


def stream(side, group=0, option=0, length=None):
    amount = {side: money(50, 900)} if side else {}
    described = {**amount, "freq": OFTEN | EVERY_FEW_YEARS, "for": time(8, 20) if length is None else length}
    return slots(described, group=group, option=option)


def one_off(name, place=0, option=0):
    return slots({name: money(), "when": time(0, 7) | time(1, 80, 12)}, group=LISTED + place, option=option)


def listed(first, rest, low=3, high=12):
    def as_slots(values):
        return tuple(Slot("flow", value, LISTED + place) for place, value in enumerate(values))

    return st.builds(lambda head, tail: as_slots([head, *tail]), first, st.lists(rest, min_size=low, max_size=high))


def _dated(amounts, gap):
    days = tuple(date.fromordinal(739_000 + gap * place) for place in range(len(amounts)))
    return (Slot("flow", Flows(tuple(slot.value.number for slot in amounts), dates=days), LISTED),)


PV, FV, GOAL = slots({"pv": money()}), slots({"fv": money()}), slots({"fv": money(900_000, 2_000_000)})
LASTS = slots({"term": TERM})
SIMPLE = slots({"rate": percent(), "comp": basis(Quote.SIMPLE), "term": time(30, 300, 365)}, {"360": FLAG})
TAXED = slots(optional={"tax": percent(15, 40)})
PRICES = slots({"inflation": percent(1, 5)})
SAVING, DRAWING = stream("pay", 1), stream("get", 2)
GROWN_SUM = case("plan", "fv", PV, LASTS, RATE)

PLANS = st.one_of(
    case("plan", "pv interest pv,interest", FV, LASTS, RATE | STAGED_RATES, TAXED),
    case("plan", "fv interest fv,interest", PV, together(LASTS, RATE | STAGED_RATES) | SIMPLE, TAXED),
    case("plan", "fv real", PV, LASTS, RATE, PRICES),
    case("plan", "rate", PV, GOAL, LASTS, WANTED),
    case("plan", "term", together(PV, GOAL) | slots({"multiple": number(2, 3, "1.5")}), RATE | PRICES),
    case("plan", "pv total pv,fv", stream("get"), TIMING, CHANGE, RATE | STAGED_RATES),
    case("plan", "pv", slots({"get": money(), "freq": OFTEN, "forever": FLAG}), TIMING, RATE),
    case("plan", "fv interest total fv,total", maybe(PV), stream("pay"), TIMING, CHANGE, RATE | STAGED_RATES),
    case("plan", "pay pay,interest pay,total", maybe(PV), GOAL, stream(None), TIMING, CHANGE, RATE),
    case("plan", "pay", GOAL, stream(None), RATE, PRICES, slots({"todays": FLAG})),
    case("plan", "get get,total", PV, maybe(slots({"fv": money(10, 900)})), stream(None), TIMING, RATE),
    case("plan", "rate rate,interest", maybe(PV), GOAL, stream("pay"), TIMING, WANTED),
    case("plan", "rate rate,interest", PV, stream("get")),
    case("plan", "term count term,total", maybe(PV), GOAL, slots({"pay": money(), "freq": OFTEN}), RATE),
    case("plan", "term count", PV, slots({"get": money(9000, 20_000), "freq": OFTEN}, {"due": FLAG}), RATE),
    case("plan", "term", SAVING, slots({"get": money(60_000), "freq": OFTEN}, group=2), RATE),
    case("plan", "fv pv", SAVING, DRAWING | stream("pay", 2), maybe(one_off("put")), TIMING, RATE),
    case("plan", "pay pay,total", maybe(PV), stream(None, 1), DRAWING, maybe(slots({"due": FLAG})), RATE),
    case("plan", "get", maybe(PV), SAVING, stream(None, 2), RATE),
    case("plan", "pay", GOAL, stream(None, 1), stream(None, 2), RATE),
    case("plan", "fv", PV, one_off("put") | one_off("flow"), maybe(stream("get")), LASTS, RATE),
    case("plan", "pv", one_off("flow"), maybe(one_off("flow", 1), stream("get")), maybe(together(FV, LASTS)), RATE),
    case("plan", "put", maybe(PV), one_off("flow"), slots({"settle": time(0, 9)}, group=LISTED + 5), RATE),
    case("plan", "fv", PV, LASTS, PRICES),
    case("plan", "pv", FV, LASTS, PRICES),
    case("plan", "inflation", PV, GOAL, LASTS),
)

DEBT = slots({"pv": money(50_000, 90_000)}) | slots({"price": money(80_000), "down": percent(5, 30) | money(500, 900)})
REPAID = slots(optional={"freq": period(1, 4, 12, 13, 26), "due": FLAG})
PAYING = slots({"pay": money(20_000, 25_000)})
LOAN = together(DEBT, RATE, LASTS, REPAID)
EXTRA = slots({"extra": money(50, 900)}, {"extrafreq": period(1), "extrafrom": time(1, 4)}) | one_off("put")
LOANS = st.one_of(
    case("loan", "pay interest total last pay,interest,total", LOAN, slots(optional={"balloon": money(1000, 9000)})),
    case("loan", "pay", LOAN, slots({"io": time(2, 6)}) | slots({"interestonly": FLAG})),
    case("loan", "pay interest", LOAN, slots({"newrate": percent(), "reset": time(2, 6)})),
    case("loan", "pv price", PAYING, RATE, LASTS, REPAID, slots(optional={"down": money()})),
    case("loan", "down", PAYING, RATE, LASTS, REPAID, slots({"price": money(20_000_000, 30_000_000)})),
    case("loan", "rate rate,interest", DEBT, PAYING, LASTS, REPAID, WANTED),
    case("loan", "term count term,interest", DEBT, PAYING, RATE, REPAID),
    case("loan", "apr pay,apr", LOAN, slots({"fee": money(500, 3000)}, {"rolled": FLAG, "points": percent(1, 2)})),
    case("loan", "balance interest principal pay,balance balance,principal", LOAN, slots({"after": time(2, 6)})),
    case("loan", "interest principal total", LOAN, slots({"during": time(2, 6) | time(2, 6, 0)})),
    case("loan", "saved sooner term saved,sooner", LOAN, EXTRA),
    case("loan", "extra", LOAN, slots({"target": time(2, 6)})),
)

NEW_LOAN = slots({"newrate": percent(1, 2)}, {"newterm": time(30, 40)})
REFINANCES = case(
    "refinance",
    "breakeven",
    slots({"fee": money(2000, 6000)}),
    slots({"saving": money(50, 400)})
    | slots({"pay": money(1500, 1900), "newpay": money(1000, 1400)})
    | together(PV, slots({"rate": percent()}, {"comp": COMP}), LASTS, NEW_LOAN),
)

APPRAISALS = "npv irr mirr payback dpayback pi npv,irr npv,pi"
CASH_FLOWS = listed(money(-9000, -5000), money(3000, 6000) | st.just(Literal(Kind.MONEY, D(4000))))
PROJECTS = st.one_of(
    case("project", APPRAISALS, CASH_FLOWS, RATE, slots(optional={"freq": period(2, 4, 12)})),
    case("project", "mirr", CASH_FLOWS, RATE, slots({"reinvest": percent()})),
    case("project", APPRAISALS, st.builds(_dated, CASH_FLOWS, st.integers(20, 400)), RATE),
    case("project", APPRAISALS, PV, stream("get"), TIMING, CHANGE, maybe(one_off("put"), one_off("flow")), RATE),
    case("project", "npv pv fv", listed(money(), money()), maybe(PV, stream("pay", length=time(1, 3))), RATE),
    case("project", "cost aw eac capcost", PV, maybe(stream("pay", length=time(2, 8))), LASTS, maybe(FV), RATE),
    case("project", "tv ev", listed(money(), money()), RATE, slots({"terminal": percent(0, 2)})),
    case(
        "project",
        "equity share",
        listed(money(), money()),
        RATE,
        slots({"terminal": percent(0, 2), "shares": number(20, 2000)}, {"debt": money(), "cash": money()}),
    ),
)

BOND = slots({"term": time(8, 30)}, {"face": money(1000, 1000), "freq": period(1, 2, 4)})
COUPON, YIELD = slots({"coupon": percent()}), slots({"rate": percent()}, {"comp": COMP})
PRICED = slots({"price": money(850, 1150) | money(120, 190)})
BONDS = st.one_of(
    case("bond", "price", BOND, COUPON, YIELD, slots(optional={"after": time(1, 5), "redeem": money(1010, 1100)})),
    case("bond", "price duration modified price,duration", BOND, COUPON | slots({"zero": FLAG}), YIELD),
    case("bond", "ytm current ytm,current", BOND, COUPON, PRICED),
    case(
        "bond", "ytc ytm,ytc", BOND, COUPON, PRICED, slots({"callterm": time(2, 6)}, {"callprice": money(1010, 1100)})
    ),
    case("bond", "coupon", BOND, PRICED, YIELD),
    case("bond", "term", slots({"coupon": percent(5, 5), "rate": percent(7, 9), "price": money(850, 950)})),
)

DIVIDEND = slots({"paid": money(1, 9)}) | slots({"next": money(1, 9)})
STEADY, REQUIRED = slots({"grow": percent(-2, 2)}, group=2), slots({"rate": percent()})
FAST, QUOTED = slots({"grow": percent(10, 30), "for": time(1, 5)}, group=1), slots({"price": money(30, 90)})
SHARES = st.one_of(
    case(
        "share", "price", DIVIDEND, maybe(STEADY, together(FAST, STEADY)), REQUIRED, slots(None, {"after": time(1, 6)})
    ),
    case("share", "rate", DIVIDEND, maybe(STEADY), QUOTED),
    case("share", "grow", DIVIDEND, REQUIRED, QUOTED),
    case("share", "dividend", STEADY, REQUIRED, QUOTED),
)

BETA, SAFE = slots({"beta": number("0.8", "1.125", 2)}), slots({"riskfree": percent(1, 3)})
MARKET = slots({"market": percent(8, 12)}) | slots({"premium": percent(4, 7)})
MIX = st.one_of(
    slots({"equity": money(), "debt": money()}),
    slots({"debt": percent(10, 60)}),
    slots({"leverage": number("0.5", 1, "1.5")}),
    slots({"equity": money(), "debt": money(), "preferred": money(), "prefcost": percent()}),
)
DEBT_COST = slots({"debtcost": percent(), "tax": percent(0, 40)})
CAPITAL = st.one_of(
    case("capital", "rate", BETA, SAFE, MARKET),
    case("capital", "beta", REQUIRED, SAFE, MARKET),
    case("capital", "riskfree", REQUIRED, BETA, MARKET),
    case("capital", "market premium market,premium", REQUIRED, BETA, SAFE),
    case("capital", "wacc", MIX, REQUIRED | together(BETA, SAFE, MARKET), DEBT_COST),
)

REAL = slots({"real": percent(1, 4)})
RATES = st.one_of(
    case("rates", "convert nominal", RATE, WANTED, TAXED),
    case("rates", "aftertax", RATE, slots({"tax": percent(15, 40)})),
    case("rates", "real", RATE, PRICES, TAXED),
    case("rates", "nominal", REAL, PRICES, TAXED),
    case("rates", "inflation", RATE, REAL),
    case("rates", "pf fp pa fa ap af pa,pf,fa", RATE, LASTS),
    case("rates", "average", *(slots({"return": percent(-20, 30)}, group=LISTED + year) for year in range(3))),
)

OFFERS = together(
    slots({"pv": money()}, option=1),
    stream("get", option=2) | one_off("flow", option=2) | together(stream("get", option=2), one_off("flow", 0, 2)),
)
CHOICES = st.one_of(
    case("choice", "better cheaper fv", OFFERS, maybe(stream("get", option=3)), maybe(slots({"due": FLAG})), RATE),
    case("choice", "breakeven", OFFERS, WANTED),
)

CASES = {
    "plan": PLANS, "loan": LOANS, "refinance": REFINANCES, "project": PROJECTS, "bond": BONDS, "share": SHARES,
    "capital": CAPITAL, "rates": RATES, "choice": CHOICES,
}  # fmt: skip


def _derived(source):
    scale = st.sampled_from([Literal(Kind.FRACTION, D(1) / 3), Literal(Kind.NUMBER, D(2))]) | percent(20, 90)
    signs = st.sampled_from([Operation.ADD, Operation.SUBTRACT])
    return st.one_of(
        st.builds(Derived, signs, source, money(50, 900) | percent()),
        st.builds(Derived, st.sampled_from([Operation.MULTIPLY, Operation.DIVIDE]), source, scale),
        st.builds(Derived, signs, money(9_000_000, 9_900_000), source),
    )


def taking(earlier):
    """A case with that answer in one of its slots, which is an amount."""
    fed = (
        st.just(Earlier(earlier)) | _derived(st.just(Earlier(earlier))) | _derived(_derived(st.just(Earlier(earlier))))
    )
    return st.one_of(
        case("plan", "pay", slots({"fv": fed}), stream(None), RATE),
        case("plan", "fv", slots({"pv": fed}), LASTS, RATE),
        case("plan", "get", slots({"pv": fed}), stream(None), RATE),
        case("loan", "pay pay,interest", slots({"price": fed}, {"down": percent(5, 30)}), RATE, LASTS),
        case("project", "npv", slots({"pv": fed}), listed(money(), money()), RATE),
        case("project", "npv", listed(money(-9000, -5000), money()), slots({"flow": fed}, group=LISTED + 50), RATE),
    )


def _hidden(cases):
    return cases.map(lambda each: replace(each, shown=False))


AMOUNTS = st.one_of(GROWN_SUM, case("loan", "interest", LOAN), case("bond", "price", BOND, COUPON, YIELD))
ANY_CASE = st.one_of(*CASES.values())
NAMES = st.sampled_from(
    ["Pessimistic", "Project B", "plan 2", "Option (b)", "at 5%", 'the "safe" one', "[/]", "1,23,4"]
)
BOTH = Derived(Operation.ADD, Earlier(0), Earlier(1))
CHAINS = st.one_of(
    st.tuples(AMOUNTS | _hidden(AMOUNTS), taking(0)),
    st.tuples(_hidden(AMOUNTS), _hidden(taking(0)), taking(1)),
    st.tuples(_hidden(AMOUNTS), AMOUNTS, case("plan", "fv", slots({"pv": st.just(BOTH)}), LASTS, RATE)),
    st.tuples(
        _hidden(case("capital", "rate", BETA, SAFE, MARKET) | case("plan", "rate", PV, GOAL, LASTS)),
        case("plan", "pv", FV, LASTS, slots({"rate": st.just(Earlier(0))})),
    ),
    st.tuples(
        _hidden(case("plan", "term", PV, GOAL, RATE)),
        case("plan", "fv", PV, RATE, slots({"term": st.just(Earlier(0))})),
    ),
)
TWO_AMOUNTS = st.tuples(AMOUNTS, AMOUNTS) | st.tuples(_hidden(AMOUNTS), taking(0), taking(0) | AMOUNTS)
NAMED = st.lists(st.builds(replace, ANY_CASE, name=NAMES), min_size=2, max_size=3, unique_by=lambda each: each.name)
AT_TWO_RATES = st.builds(lambda one, rate: (one, one.having(Slot("rate", rate))), ANY_CASE, percent(13, 15))

FRAMES = {family: st.builds(Frame, st.tuples(cases), style=STYLES) for family, cases in CASES.items()} | {
    "chain": st.builds(Frame, CHAINS, style=STYLES),
    "difference": st.builds(Frame, TWO_AMOUNTS, st.just(Join.DIFFERENCE), style=STYLES),
    "total": st.builds(Frame, TWO_AMOUNTS, st.just(Join.SUM), style=STYLES),
    "several": st.builds(Frame, st.tuples(ANY_CASE, ANY_CASE) | AT_TWO_RATES, style=STYLES),
    "named": st.builds(Frame, NAMED.map(tuple), style=STYLES),
}
