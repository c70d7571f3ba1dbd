"""Random requests of each family, for readings to be made of."""

from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal as D

from pvchat.core.asks import Ask
from pvchat.core.flows import Listed, Series, Stretch, Sum
from pvchat.core.quantities import FOREVER, NOW, Basis, Quote, Rate, Term
from pvchat.families import registry
from pvchat.families.bond.request import Bond
from pvchat.families.capital.request import Capital, Capm, Wacc
from pvchat.families.choice.request import Choice
from pvchat.families.combined.request import Chain, Difference, Several, Total
from pvchat.families.loan.request import Extra, Loan
from pvchat.families.plan.request import Earning, Plan
from pvchat.families.project.request import DatedFlows, Project
from pvchat.families.rates.request import Conversion, Factor, Fisher
from pvchat.families.refinance.request import Refinance
from pvchat.families.share.request import Stock
from pvchat.formulas.request import Formula, Keys

BASES = [
    *(Basis(Quote.NOMINAL, per_year) for per_year in (1, 2, 4, 12, 52, 365)),
    *(Basis(Quote.PERIODIC, per_year) for per_year in (4, 12)),
    Basis(Quote.EFFECTIVE),
    Basis(Quote.CONTINUOUS),
]
ZERO = D(0)


class Requests:
    """Each method named in `FAMILIES` draws one request."""

    def __init__(self, random):
        self.random, self.pick = random, lambda *options: random.choice(options)

    def money(self, low=1000, high=90_000):
        return D(self.random.randrange(low, high)) + self.pick(0, 0, D("0.25"))

    def share(self, low=5, high=12):
        return D(self.random.randrange(low * 8, high * 8)) / 800

    def rate(self):
        basis = self.random.choice(BASES)
        return Rate(round(self.share() / basis.per_year, 4) if basis.quote is Quote.PERIODIC else self.share(), basis)

    def rates(self):
        return (Stretch(self.rate()),)

    def years(self, low=6, high=30):
        return Term(D(self.random.randrange(low, high)))

    def series(self, length, *, outgoing=False):
        return Series(self.money(50, 900), self.pick(1, 2, 4, 12, 26), length, outgoing, due=self.pick(False, True))

    def single_sum(self):
        term = self.pick(self.years(), Term(D(self.random.randrange(3, 99)), 12), Term(D("2.5")))
        rates = self.pick(self.rates(), self.rates(), (Stretch(Rate(self.share(), Basis(Quote.SIMPLE))),))
        small, large = self.money(1000, 5000), self.money(6000, 9000)
        return self.pick(
            Plan(Ask.PRESENT_VALUE, None, large, term, rates),
            Plan(self.pick(Ask.FUTURE_VALUE, Ask.INTEREST), small, None, term, rates),
            Plan(Ask.FUTURE_VALUE, small, None, term, self.rates(), tax=self.share(15, 40)),
            Plan(Ask.RATE, small, large, term, (), basis=self.random.choice(BASES)),
            Plan(Ask.TERM, small, large, None, rates),
            Plan(Ask.TERM, D(1), D(self.pick(2, 3, 10)), None, rates, relative=True),
        )

    def earning(self):
        rate = self.pick(self.rate(), Rate(self.share(), Basis(Quote.SIMPLE)))
        ask, tax = self.pick(Ask.PRESENT_VALUE, Ask.FUTURE_VALUE), self.pick(ZERO, self.share(15, 40))
        return Earning(ask, self.money(), rate, self.years(), tax)

    def savings(self):
        term, opening, goal = self.years(), self.pick(ZERO, self.money(1000, 9000)), self.money(900_000, 2_000_000)
        paid = self.series(term)
        rising = self.pick(paid, paid._replace(growth=self.share(1, 4), steps_yearly=paid.per_year > 1))
        return self.pick(
            Plan(self.pick(Ask.FUTURE_VALUE, Ask.INTEREST), opening, None, term, self.rates(), (rising,)),
            Plan(Ask.PAYMENT, opening, goal, term, self.rates(), (paid._replace(amount=None),)),
            Plan(Ask.TERM, opening, goal, None, self.rates(), (paid._replace(length=None),)),
            Plan(Ask.RATE, opening, goal, term, (), (paid,), basis=Basis(Quote.NOMINAL, paid.per_year)),
        )

    def annuity(self):
        term, start = self.years(), self.years(2, 6)
        drawn = self.series(term, outgoing=True)
        varied = self.pick(drawn, drawn._replace(growth=self.share(1, 3)), drawn._replace(gradient=self.money(5, 40)))
        pot = drawn.amount * drawn.per_year * 4
        return self.pick(
            Plan(Ask.PRESENT_VALUE, None, ZERO, term, self.rates(), (varied,)),
            Plan(Ask.PRESENT_VALUE, None, ZERO, term.plus(start), self.rates(), (drawn._replace(start=start),)),
            Plan(Ask.PAYMENT, pot, ZERO, term, self.rates(), (drawn._replace(amount=None),)),
            Plan(Ask.TERM, pot, ZERO, None, self.rates(), (drawn._replace(length=None),)),
        )

    def perpetuity(self):
        drawn = self.series(FOREVER, outgoing=True)._replace(start=self.pick(NOW, NOW, self.years(2, 6)))
        drawn = self.pick(drawn, drawn._replace(per_year=1, growth=self.share(1, 4)))
        return Plan(Ask.PRESENT_VALUE, None, ZERO, FOREVER, self.rates(), (drawn,))

    def inflation(self):
        term, prices, amount = self.years(), (Stretch(Rate(self.share(1, 5))),), self.money()
        return self.pick(
            Plan(Ask.FUTURE_VALUE, amount, None, term, prices, prices=True),
            Plan(Ask.PRESENT_VALUE, None, amount, term, prices, prices=True),
            Plan(Ask.RATE, amount, amount * 2, term, (), prices=True),
            Plan(Ask.REAL_VALUE, amount, None, term, self.rates(), inflation=self.share(1, 5)),
        )

    def stages(self):
        first, second = self.years(2, 6), self.years()
        term, rates = first.plus(second), (Stretch(self.rate(), first), Stretch(self.rate()))
        saved, drawn = Series(None, 12, first), Series(self.money(500, 900), 12, second, True, first)
        return self.pick(
            Plan(Ask.FUTURE_VALUE, self.money(), None, term, rates),
            Plan(Ask.PRESENT_VALUE, None, self.money(), term, self.rates(), (Sum(self.money(), first, True),)),
            Plan(Ask.FUTURE_VALUE, self.money(), None, term, self.rates(), (Sum(self.money(), first),)),
            Plan(Ask.PAYMENT, ZERO, ZERO, term, self.rates(), (saved, drawn)),
        )

    def _loan(self, *frequencies):
        per_year, principal = self.pick(*frequencies), self.money(50_000, 400_000)
        rate = self.pick(Rate(self.share(), Basis(Quote.NOMINAL, per_year)), self.rate())
        return Loan(Ask.PAYMENT, principal, rate, self.years(), per_year=per_year)

    def loan(self):
        loan = self._loan(12, 12, 4, 26)
        payment = round(loan.principal / loan.per_year / 4)
        return self.pick(
            replace(loan, due=self.pick(False, True), down=self.pick(ZERO, self.money(1000, 9000))),
            replace(loan, balloon=self.money(1000, 9000)),
            replace(loan, interest_only=self.years(2, 6)),
            replace(loan, reset=Stretch(Rate(self.share(), Basis(Quote.NOMINAL, loan.per_year)), self.years(2, 6))),
            replace(loan, ask=Ask.LOAN_AMOUNT, principal=None, payment=D(payment)),
            replace(loan, ask=Ask.PRICE, principal=None, payment=D(payment), down=self.money()),
            replace(loan, ask=Ask.DOWN_PAYMENT, principal=None, payment=D(payment), price=9 * loan.principal),
            replace(loan, ask=Ask.RATE, rate=None, payment=D(payment)),
            replace(loan, ask=self.pick(Ask.TERM, Ask.PAYMENT_COUNT), term=None, payment=D(payment)),
            replace(loan, ask=Ask.APR, fees=self.money(500, 3000), fees_rolled_in=self.pick(False, True)),
        )

    def loan_schedule(self):
        loan, last = self._loan(12, 12, 4, 26), self.random.randrange(5, 20)
        extra = Extra(self.money(50, 900), self.pick(1, last), regular=self.pick(True, False))
        return self.pick(
            replace(loan, ask=self.pick(Ask.INTEREST, Ask.TOTAL_PAID, Ask.LAST_PAYMENT)),
            replace(loan, ask=Ask.BALANCE, window=(1, last)),
            replace(loan, ask=self.pick(Ask.INTEREST, Ask.PRINCIPAL), window=(self.pick(1, 3, last), last)),
            replace(loan, ask=self.pick(Ask.INTEREST_SAVED, Ask.TIME_SAVED, Ask.TERM), extras=(extra,)),
            replace(loan, ask=Ask.EXTRA_PAYMENT, target=self.years(2, 6)),
        )

    def refinance(self):
        monthly, costs = Basis(Quote.NOMINAL, 12), self.money(2000, 6000)
        old = Loan(Ask.PAYMENT, self.money(90_000, 400_000), Rate(self.share(7, 9), monthly), self.years(15, 25))
        return self.pick(
            Refinance(old, replace(old, rate=Rate(self.share(3, 6), monthly), term=self.years(25, 31)), costs),
            Refinance(self.money(1500, 1900), self.money(1000, 1400), costs),
        )

    def _amounts(self):
        return (-self.money(5000, 9000), *(self.money(4000, 6000) for _ in range(self.random.randrange(4, 8))))

    def _appraisal(self):
        ask = self.pick(Ask.NPV, Ask.IRR, Ask.MIRR, Ask.PAYBACK, Ask.DISCOUNTED_PAYBACK, Ask.PROFITABILITY_INDEX)
        return ask, None if ask in (Ask.IRR, Ask.PAYBACK) else self.share()

    def project(self):
        (ask, rate), life = self._appraisal(), self.years()
        flows = self.pick(
            (Listed(self._amounts()),),
            (Listed((-self.money(5000, 9000), *[self.money(3000, 4000)] * 9)),),
            (Sum(self.money(5000, 9000), NOW, True), Series(self.money(3000, 4000), 1, life), Sum(self.money(), life)),
        )
        reinvestment = Rate(self.share()) if ask is Ask.MIRR else None
        return Project(ask, flows, rate and Rate(rate), reinvestment)

    def dated_flows(self):
        day, (ask, rate) = date(2024, 1, 1) + timedelta(self.random.randrange(900)), self._appraisal()
        flows = tuple((day + timedelta(200 * index), amount) for index, amount in enumerate(self._amounts()))
        return DatedFlows(ask, flows, rate, rate if ask is Ask.MIRR else None)

    def engineering_economy(self):
        life = self.years()
        upkeep = Series(self.money(500, 900), 1, life, True, gradient=self.pick(ZERO, self.money(20, 90)))
        flows = (Sum(self.money(20_000), NOW, True), upkeep, Sum(self.money(1000, 5000), life))
        ask = self.pick(Ask.PRESENT_COST, Ask.ANNUAL_COST, Ask.ANNUAL_WORTH, Ask.CAPITALIZED_COST)
        return Project(ask, flows, Rate(self.share()))

    def discounted_cash_flow(self):
        flows, ask = (Listed(self._amounts()[1:], 1),), self.pick(Ask.ENTERPRISE_VALUE, Ask.TERMINAL_VALUE)
        firm = Project(ask, flows, Rate(self.share()), terminal_growth=self.share(1, 4))
        equity = replace(firm, ask=Ask.EQUITY_VALUE, debt=self.money(5000, 9000), cash=self.money(500, 900))
        return self.pick(firm, equity, replace(equity, ask=Ask.SHARE_VALUE, shares=D(self.random.randrange(200, 900))))

    def bond(self):
        per_year, face = self.pick(1, 2, 4), D(self.pick(100, 1000, 5000))
        bond = Bond(Ask.PRICE, face, self.share(3, 8), per_year, self.years())
        yielding = replace(bond, yield_rate=Rate(self.share(), Basis(Quote.NOMINAL, per_year)))
        priced = replace(bond, price=face * self.share(85, 115))
        return self.pick(
            replace(yielding, redemption=self.pick(None, face * D("1.05")), later=self.pick(NOW, self.years(2, 6))),
            replace(yielding, coupon=ZERO),
            replace(yielding, ask=self.pick(Ask.MACAULAY_DURATION, Ask.MODIFIED_DURATION)),
            replace(yielding, ask=Ask.COUPON, coupon=None, price=priced.price),
            replace(priced, ask=self.pick(Ask.YIELD, Ask.CURRENT_YIELD)),
            replace(priced, ask=Ask.YIELD_TO_CALL, call_price=face * D("1.03"), call_term=self.years(2, 6)),
        )

    def stock(self):
        stock = Stock(Ask.PRICE, self.money(1, 4), self.pick(False, True), self.share(1, 4), self.share(9, 14))
        price = self.money(50, 90)
        return self.pick(
            replace(stock, later=self.pick(NOW, self.years(2, 6))),
            replace(stock, stages=((self.share(15, 25), self.random.randrange(2, 6)),)),
            replace(stock, ask=Ask.RATE, required=None, price=price),
            replace(stock, ask=Ask.GROWTH, growth=None, price=price),
            replace(stock, ask=Ask.DIVIDEND, dividend=None, just_paid=False, price=price),
        )

    def capm(self):
        free, beta, required = self.share(1, 4), self.share(60, 180), self.share(9, 14)
        return self.pick(
            Capm(Ask.RATE, free, beta, premium=self.share()),
            Capm(Ask.RATE, free, beta, market=self.share()),
            Capm(Ask.BETA, free, None, required, self.share()),
            Capm(Ask.RISK_FREE, None, beta, required, self.share(3, 5)),
            Capm(self.pick(Ask.MARKET_RETURN, Ask.RISK_PREMIUM), free, beta, required),
        )

    def wacc(self):
        weight, capm = self.share(40, 80), Capm(Ask.RATE, self.share(1, 4), self.share(60, 180), premium=self.share())
        equity, debt = Capital(self.money(), self.pick(self.share(), capm)), Capital(self.money(), self.share(3, 7))
        return self.pick(
            Wacc(equity, debt, self.share(15, 40), self.pick(None, Capital(self.money(), self.share()))),
            Wacc(equity._replace(size=weight), debt._replace(size=1 - weight), self.share(15, 40)),
        )

    def conversion(self):
        rate = self.rate()
        basis = self.random.choice([basis for basis in BASES if basis != rate.basis])
        return Conversion(rate, basis, self.pick(ZERO, ZERO, self.share(15, 40)))

    def fisher(self):
        nominal, low = Rate(self.share(), self.pick(*BASES[:6])), self.share(1, 4)
        return self.pick(
            Fisher(Ask.REAL_RATE, nominal, None, low, self.pick(ZERO, self.share(15, 40))),
            Fisher(Ask.RATE, None, self.share(), low),
            Fisher(Ask.INFLATION, nominal, low, None),
        )

    def choice(self):
        later = self.pick(Sum(self.money(10_000), self.years()), Series(self.money(2000, 3000), 1, self.years()))
        options = ((Sum(self.money(5000, 9000), NOW),), (later,))
        return self.pick(
            Choice(Ask.PRESENT_VALUE, options, self.rate(), costs=self.pick(False, True)),
            Choice(Ask.RATE, options, None),
        )

    def several(self):
        loan, plan = self._loan(12, 12, 4, 26), Plan(Ask.FUTURE_VALUE, self.money(), None, self.years(), self.rates())
        return self.pick(
            Several((loan, replace(loan, ask=Ask.INTEREST))),
            Several(tuple(replace(plan, rates=(Stretch(Rate(self.share(low, low + 1))),)) for low in (3, 5, 8))),
            Several((loan, replace(loan, term=self.years(31, 40)))),
            Difference(plan, replace(plan, term=self.years(31, 40))),
        )

    def factor(self):
        return Factor(self.pick("P/F", "F/P", "P/A", "F/A", "A/P", "A/F"), self.share(), self.years().length)

    def combined(self):
        first, second = (Plan(Ask.FUTURE_VALUE, self.money(), None, self.years(), self.rates()) for _ in range(2))
        fed = replace(second, opening=registry.solve(first).answers[0].value)
        return self.pick(Chain(first, fed), Total((first, second)))

    def formula(self):
        return Formula(f"=PMT({self.share()}/12,{self.random.randrange(12, 360)},{self.money()})")

    def keys(self):
        count, per_year = D(self.random.randrange(12, 60)), self.pick(1, 12)
        return Keys(count, self.share() * 100, -self.money(), None, ZERO, per_year, per_year, self.pick(False, True))


FAMILIES = (
    "single_sum", "savings", "annuity", "perpetuity", "inflation", "stages", "loan", "loan_schedule", "refinance",
    "project", "dated_flows", "engineering_economy", "discounted_cash_flow", "bond", "stock", "capm", "wacc",
    "conversion", "fisher", "factor", "choice", "several", "combined", "formula", "keys", "earning",
)  # fmt: skip
