"""Questions typed as a form: labelled figures in any order, with the figure that a textbook formula gives."""

from random import Random
from types import SimpleNamespace

from tests.talking import annuity

RATE = ("rate", "interest rate", "interest", "annual rate")
RETURN = (*RATE, "return")
DISCOUNT = ("MARR", "rate", "discount rate", "cost of capital")
TERM = ("term", "time", "period", "duration", "length")
LIFE = ("life", "useful life", "service life", "project life")
START = (
    "present value", "PV", "principal", "initial deposit", "starting balance", "initial investment", "start",
    "initial amount", "starting amount", "current savings",
)  # fmt: skip
END = ("future value", "FV", "final value", "ending balance", "end value", "maturity value")
GOAL = (*END, "goal", "target")
YEARLY = ("annual deposit", "yearly contribution", "annual contribution", "annual payment", "yearly deposit")
MONTHLY = ("monthly deposit", "monthly contribution", "monthly savings", "monthly investment")
LOAN = ("loan", "loan amount", "mortgage", "amount borrowed", "principal")
PRICE = ("price", "home price", "car price", "purchase price", "cost")
OUTLAY = ("first cost", "initial cost", "initial investment", "outlay", "capex")
UPKEEP = ("annual operating cost", "annual maintenance", "annual O&M", "yearly running cost")
INFLOW = ("annual cash flow", "annual inflow", "annual savings", "yearly revenue")
SALVAGE = ("salvage", "salvage value", "scrap value", "resale value")


def forms(n):
    """For these numbers: the names of each ask, its fields, and its figure."""
    i, years, months = n.percent / 100, n.years, 12 * n.years
    rate, term = f"{n.percent}%", f"{years} years"
    grown, grown_monthly = (1 + i) ** years, (1 + i / 12) ** months
    yearly, monthly = annuity(i, years), annuity(i / 12, months)
    goal, deposit = 27 * n.large + 500, n.regular // 10
    saving, loan = [(RETURN, rate), (TERM, term)], [((*RATE, "APR"), rate), (("term", "loan term", "tenure"), term)]
    asset = [(SALVAGE, n.small), (LIFE, term), (DISCOUNT, rate)]
    bond = [
        (("face", "face value", "par", "par value"), 1000),
        (("coupon", "coupon rate"), "5.5%"),
        (("YTM", "yield", "market rate", "required yield"), rate),
        (("maturity", "term", "time to maturity"), term),
    ]
    share = [
        (("next dividend", "D1", "expected dividend"), "$2.40"),
        (("growth", "growth rate", "dividend growth"), "3%"),
        (("required return", "discount rate", "cost of equity"), rate),
    ]
    return [
        (END, [(START, n.large), *saving], n.large * grown),
        (START[:2], [(GOAL, n.large), ((*RATE, "discount rate"), rate), (TERM, term)], n.large / grown),
        (END, [(START, n.large), (YEARLY, n.regular), *saving], (n.large + n.regular * yearly) * grown),
        (END, [(START, n.large), (MONTHLY, deposit), *saving], (n.large + deposit * monthly) * grown_monthly),
        (("rate", "CAGR"), [(START, n.large), (GOAL, 2 * n.large + 500), (TERM, term)],
         (2 + 500 / n.large) ** (1 / years) - 1),
        (YEARLY, [(GOAL, n.large), *saving], n.large / grown / yearly),
        (MONTHLY, [(GOAL, goal), (START, n.large), *saving], (goal / grown_monthly - n.large) / monthly),
        (("monthly payment", "EMI"), [(LOAN, n.large), *loan], n.large / monthly),
        (("monthly payment",), [(PRICE, n.large), (("down", "down payment"), n.small), *loan],
         (n.large - n.small) / monthly),
        (("monthly payment",), [(LOAN[:2], n.large), (("balloon", "residual", "balloon payment"), n.small), *loan],
         (n.large - n.small / grown_monthly) / monthly),
        (("EUAC", "equivalent annual cost"), [((*OUTLAY, "purchase price"), n.large), (UPKEEP, n.regular), *asset],
         (n.large - n.small / grown) / yearly + n.regular),
        (("NPV", "net present value"), [(OUTLAY, n.large), (INFLOW, 3 * n.regular), *asset],
         3 * n.regular * yearly + n.small / grown - n.large),
        (("bond price",), bond, 27.5 * annuity(i / 2, 2 * years) + 1000 / (1 + i / 2) ** (2 * years)),
        (("stock price", "intrinsic value"), share, 2.4 / (i - 0.03)),
    ]  # fmt: skip


def draw(random: Random):
    """A question, and its figure."""
    numbers = SimpleNamespace(
        percent=random.choice((4, 5, 6.5, 7, 8, 9.5, 12)),
        years=random.choice((4, 5, 6, 8, 10, 12, 15, 20)),
        large=random.choice((12_000, 25_000, 48_000, 80_000, 150_000)),
        regular=random.choice((1200, 2500, 3600, 7500)),
        small=random.choice((2000, 5000, 9000)),
    )
    asks, fields, figure = random.choice(forms(numbers))
    layout = random.choice(("{name} {value}", "{name} {value}", "{name}: {value}", "{name}={value}", "{value} {name}"))
    money, joint = random.choice(("{}", "${:,}", "{:,}")), random.choice((" ", ", ", ", ", "; ", "\n"))
    body = joint.join(
        layout.format(name=random.choice(names), value=money.format(value) if isinstance(value, int) else value)
        for names, value in random.sample(fields, len(fields))
    )
    ask = random.choice(asks)
    frames = (f"{ask}? {body}", f"{body}{joint}{ask}?", f"{body}. Find the {ask}", f"calculate {ask}: {body}")
    return random.choice((*frames, f"{body}{joint}what is the {ask}")), figure
