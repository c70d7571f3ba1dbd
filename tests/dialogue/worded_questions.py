"""A question of each family, as an ask and facts that can be said in any order, with its textbook answer."""

import math
from collections.abc import Callable
from datetime import date
from types import SimpleNamespace
from typing import NamedTuple

from talking import accumulated, annuity, npv, root, schedule


class Worded(NamedTuple):
    ask: str
    facts: list[str]
    answers: Callable[[SimpleNamespace], float | list[float]]
    changes: tuple[str, ...] = ()  # further facts, each of which changes the sum

    def text(self, numbers, facts=None):
        return f"{self.ask}: {', '.join(facts or self.facts)}".format_map(vars(numbers))

    def expected(self, numbers):
        answers = self.answers(numbers)
        return answers if isinstance(answers, list) else [answers]


def draw(random):
    """Figures that suit every question: `r` and `g` are the percentages `rate` and `low` as decimals."""
    rate, low = random.randrange(20, 48) / 4, random.randrange(4, 16) / 4
    small = random.randrange(15, 90) * 10
    amount, years = small * random.randrange(20, 60), random.randrange(6, 19)
    currency = random.choice("$£€")

    def money(value):
        return f"{currency}{value:,}"

    values = {"small": small, "amount": amount, "goal": amount * 3, "part": amount // 10, "flow": amount * 2 // 5}
    values |= {"price": random.randrange(850, 990), "dividend": random.randrange(5, 20) / 4}
    return SimpleNamespace(
        **values,
        **{name.upper(): money(value) for name, value in values.items()},
        rate=f"{rate:g}%", low=f"{low:g}%", r=rate / 100, g=low / 100, n=years, k=random.randrange(2, 6),
        beta=random.randrange(6, 19) / 10, tax=random.randrange(15, 40), money=money,
    )  # fmt: skip


def _bond(rate, v):
    return 1000 * v.g / 2 * annuity(rate / 2, 2 * v.n) + 1000 / (1 + rate / 2) ** (2 * v.n)


def _project(v):
    return [-v.amount, v.flow, v.part, v.flow, v.flow]


def _two_stages(v):
    dividends = [v.dividend * 1.2**year for year in range(1, v.k + 1)]
    return npv(v.r, [0, *dividends]) + dividends[-1] * (1 + v.g) / (v.r - v.g) / (1 + v.r) ** v.k


def _dated(v):
    days = [(day - date(2025, 1, 15)).days for day in (date(2025, 11, 30), date(2027, 3, 1))]
    return -v.amount + v.flow / (1 + v.r) ** (days[0] / 365) + v.goal / (1 + v.r) ** (days[1] / 365)


_FLOWS = "cash flows -{amount}, {flow}, {part}, {flow}, {flow}"
_LOAN = ["a loan of {AMOUNT}", "at {rate}", "over {n} years"]
_SAVING = ["I deposit {SMALL} a month", "for {n} years", "earning {rate}"]
_BOND = ["face value 1,000", "a {low} coupon", "{n} years to maturity"]
_RATE_CHANGES = ("compounded daily", "simple interest")

QUESTIONS = {
    "present value": Worded(
        "What is the present value",
        ["I will receive {AMOUNT}", "in {n} years", "discounted at {rate}"],
        lambda v: v.amount / (1 + v.r) ** v.n,
        (*_RATE_CHANGES, "plus {SMALL} a year", "and another {PART} in {k} years", "less a fee of {SMALL}"),
    ),
    "future value": Worded(
        "Find the future value",
        ["I invest {AMOUNT}", "for {n} years", "at {rate} compounded quarterly"],
        lambda v: v.amount * (1 + v.r / 4) ** (4 * v.n),
        (
            "adding {SMALL} a month",
            "withdrawing {PART} after {k} years",
            "with returns taxed at {tax}%",
            "after tax",
            "with an annual fee of 1%",
            "then {low} for {k} more years",
            "in today's money with {low} inflation",
            "except in the first year",
        ),
    ),
    "continuous growth": Worded(
        "future value",
        ["{AMOUNT} today", "{rate} compounded continuously", "{n} years"],
        lambda v: v.amount * math.exp(v.r * v.n),
    ),
    "simple interest": Worded(
        "How much interest is earned",
        ["a deposit of {AMOUNT}", "at {rate} simple interest", "for {k} years"],
        lambda v: v.amount * v.r * v.k,
    ),
    "growth rate": Worded(
        "What is the annual rate of return",
        ["I invested {AMOUNT}", "it grew to {GOAL}", "over {n} years"],
        lambda v: 3 ** (1 / v.n) - 1,
        ("compounded monthly", "I also added {SMALL} a year", "after {low} inflation"),
    ),
    "term": Worded(
        "How long will it take",
        ["I have {AMOUNT} now", "I want to reach {GOAL}", "earning {rate}"],
        lambda v: math.log(3) / math.log(1 + v.r),
        (*_RATE_CHANGES, "saving {SMALL} a year"),
    ),
    "savings": Worded(
        "How much will I have",
        _SAVING,
        lambda v: v.small * accumulated(v.r / 12, 12 * v.n),
        (
            "at the start of each month",
            "starting with {AMOUNT}",
            "rising {low} a year",
            "compounded annually",
            "my employer matches half of it",
            "but I stop paying in after {k} years",
        ),
    ),
    "annuity due": Worded(
        "present value",
        ["{SMALL} at the start of each year", "for {n} years", "at {rate}"],
        lambda v: v.small * annuity(v.r, v.n) * (1 + v.r),
        ("deferred {k} years", "growing {low} a year", "plus {AMOUNT} at the end"),
    ),
    "growing annuity": Worded(
        "present value",
        ["{SMALL} a year growing {low} a year", "for {n} years", "discount rate {rate}"],
        lambda v: v.small * (1 - ((1 + v.g) / (1 + v.r)) ** v.n) / (v.r - v.g),
    ),
    "sinking fund": Worded(
        "How much must I save each month",
        ["I need {GOAL}", "in {n} years", "the account pays {rate}"],
        lambda v: v.goal / accumulated(v.r / 12, 12 * v.n),
        ("I already have {PART}", "paying in advance"),
    ),
    "perpetuity": Worded(
        "present value",
        ["{SMALL} a year forever", "at {rate}"],
        lambda v: v.small / v.r,
        ("growing at {low}", "first payment in {k} years", "starting today"),
    ),
    "effective rate": Worded(
        "What is the effective annual rate",
        ["{rate} nominal", "compounded monthly"],
        lambda v: (1 + v.r / 12) ** 12 - 1,
        ("after {tax}% tax", "after inflation of {low}"),
    ),
    "real rate": Worded(
        "What is the real rate",
        ["a nominal rate of {rate}", "inflation of {low}"],
        lambda v: (1 + v.r) / (1 + v.g) - 1,
        ("tax of {tax}%",),
    ),
    "buying power": Worded(
        "What is the buying power",
        ["{AMOUNT}", "in {n} years", "with inflation at {low}"],
        lambda v: v.amount / (1 + v.g) ** v.n,
        ("if it earns {rate}",),
    ),
    "loan payment": Worded(
        "What is the monthly payment",
        _LOAN,
        lambda v: v.amount / annuity(v.r / 12, 12 * v.n),
        (
            "with a balloon of {PART}",
            "with {PART} down",
            "with {SMALL} of fees rolled in",
            "interest-only for the first {k} years",
            "compounded semiannually",
            "with a balloon",
            "with no payments for the first 6 months",
        ),
    ),
    "loan amount": Worded(
        "How much can I borrow",
        ["paying {SMALL} a month", "at {rate}", "over {n} years"],
        lambda v: v.small * annuity(v.r / 12, 12 * v.n),
    ),
    "loan interest": Worded(
        "What is the total interest",
        _LOAN,
        lambda v: sum(interest for interest, _ in schedule(v.amount, v.r / 12, 12 * v.n)),
        ("paying an extra {SMALL} a month", "repaid weekly", "after {k} years the rate changes to {low}"),
    ),
    "loan balance": Worded(
        "What is the balance after 24 payments", _LOAN, lambda v: schedule(v.amount, v.r / 12, 12 * v.n)[23][1]
    ),
    "refinance": Worded(
        "When does a refinance break even",
        ["it saves {SMALL} a month", "closing costs are {PART}"],
        lambda v: v.part / v.small,
    ),
    "NPV": Worded(
        "NPV",
        [_FLOWS, "at {rate}"],
        lambda v: npv(v.r, _project(v)),
        ("with a salvage value of {SMALL}", "with terminal growth of {low}", "taxed at {tax}%"),
    ),
    "IRR": Worded(
        "What is the IRR",
        ["the project costs {AMOUNT}", "it returns {FLOW} a year for {n} years"],
        lambda v: root(lambda rate: v.flow * annuity(rate, v.n) - v.amount),
        ("with a salvage value of {PART}", "upkeep costs {SMALL} a year"),
    ),
    "payback": Worded("payback period", [_FLOWS], lambda v: 3 + (v.amount - 2 * v.flow - v.part) / v.flow),
    "dated flows": Worded(
        "XNPV", ["-{amount} on 2025-01-15", "{flow} on 2025-11-30", "{goal} on 2027-03-01", "at {rate}"], _dated
    ),
    "bond price": Worded(
        "What is the price of the bond",
        [*_BOND, "yielding {rate}"],
        lambda v: _bond(v.r, v),
        ("annual coupons", "redeemed at 1,050"),
    ),
    "bond yield": Worded(
        "What is the bond's yield to maturity",
        [*_BOND, "priced at {price}"],
        lambda v: root(lambda rate: _bond(rate, v) - v.price),
        ("coupons paid quarterly",),
    ),
    "share": Worded(
        "What is the stock worth",
        ["it just paid a dividend of {DIVIDEND}", "growth of {low}", "a required return of {rate}"],
        lambda v: v.dividend * (1 + v.g) / (v.r - v.g),
        ("but growing 20% for the first {k} years",),
    ),
    "share in two stages": Worded(
        "What is the stock worth",
        [
            "it just paid a dividend of {DIVIDEND}",
            "growing 20% for {k} years and then {low} forever",
            "a required return of {rate}",
        ],
        _two_stages,
    ),
    "CAPM": Worded(
        "What is the cost of equity",
        ["beta {beta}", "risk-free rate {low}", "market return {rate}"],
        lambda v: v.g + v.beta * (v.r - v.g),
        ("plus a size premium of 2%",),
    ),
    "WACC": Worded(
        "What is the WACC",
        ["equity of {GOAL}", "debt of {AMOUNT}", "cost of equity {rate}", "cost of debt {low}", "tax rate {tax}%"],
        lambda v: 0.75 * v.r + 0.25 * v.g * (1 - v.tax / 100),
        ("preferred stock of {PART} costing 7.1%",),
    ),
    "annual cost": Worded(
        "What is the equivalent annual cost",
        ["a machine costs {AMOUNT}", "it lasts {n} years", "salvage value {PART}", "at {rate}"],
        lambda v: v.amount / annuity(v.r, v.n) - v.part / accumulated(v.r, v.n),
        ("maintenance of {SMALL} a year",),
    ),
    "changing rates": Worded(
        "future value",
        ["I invest {AMOUNT}", "at {rate} for {k} years then {low} for {n} years"],
        lambda v: v.amount * (1 + v.r) ** v.k * (1 + v.g) ** v.n,
        ("compounded monthly", "adding {SMALL} a year"),
    ),
    "several sums": Worded(
        "present value",
        ["{PART} in {k} years", "{AMOUNT} in {n} years", "at {rate}"],
        lambda v: v.part / (1 + v.r) ** v.k + v.amount / (1 + v.r) ** v.n,
    ),
    "choice": Worded(
        "Which is better",
        ["{AMOUNT} now or {PART} a year for {n} years", "at {rate}"],
        lambda v: [v.amount, v.part * annuity(v.r, v.n)],
        ("the payments rise {low} a year", "the first payment is today"),
    ),
}
