"""What a family takes: its asks and its slots. The slots that several families share stand here."""

from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple


class Measure(Enum):
    MONEY = auto()
    RATE = auto()
    TIME = auto()
    NUMBER = auto()
    PERIOD = auto()
    BASIS = auto()
    FLAG = auto()


class Placing(Enum):
    SINGLE = auto()
    STAGED = auto()  # one for each stream or stage, in a family that has them
    LISTED = auto()  # one for each one-off amount


class SlotType(NamedTuple):
    """A name means the same in every family, so that a follow-up can carry it from one to another."""

    name: str
    measure: Measure
    title: str
    prompt: str = ""
    placing: Placing = Placing.SINGLE

    @property
    def label(self) -> str:
        """Its name among the facts of a reply."""
        return _LABELS.get(self.name) or self.title.removeprefix("the ").removeprefix("a ").removeprefix("an ")

    @property
    def question(self) -> str:
        return self.prompt or f"What is {self.title}?"


# Where a title is too long for a name.
_LABELS = {
    "freq": "frequency", "quoted": "amount's period", "for": "length", "until": "until", "put": "one-off payments",
    "flow": "cash flows", "return": "yearly returns", "now": "age or date now", "total": "total paid",
    "interest": "total interest", "first": "first payment at", "step": "change each payment", "idle": "left alone for",
    "settle": "paid at", "extrafreq": "extra's frequency", "extrafrom": "extra starts after", "then": "follows on",
    "reset": "new rate after", "from": "from period", "during": "in period", "due:pay": "deposits at the start",
    "due:get": "withdrawals at the start", "leverage": "debt to equity", "rent": "rent or lease",
}  # fmt: skip
_RIVALS = (
    ("term", "count", "for", "until", "forever"),
    ("first", "wait", "due", "end", "due:pay", "due:get"),
    ("grow", "indexed", "step"),
)


@dataclass(frozen=True)
class Form:
    """What a family can be asked, and how its slots bear on each other when a follow-up changes one."""

    asks: tuple[str, ...]
    slots: tuple[SlotType, ...]
    example: str
    staged: bool = False
    compares: bool = False  # its cases are the options of one choice
    solves: dict[str, str] = field(default_factory=dict)  # the slot that an ask finds, where their names differ
    rivals: tuple[tuple[str, ...], ...] = ()  # ways to say one thing: a new one rules out the others
    restating: dict[str, tuple[str, ...]] = field(default_factory=dict)  # a slot, and those that it follows from
    goes_with: dict[str, tuple[str, ...]] = field(default_factory=dict)  # a slot, and those that only describe it
    renames: dict[str, tuple[str, str]] = field(default_factory=dict)  # a new slot, and the one that it makes another
    title: str = ""  # the kind of question, where the family's name does not say it
    ask_labels: dict[str, str] = field(default_factory=dict)  # where an ask is not named as a slot is
    usual: tuple[str, ...] = ()  # the slots that a form offers first

    def solved_by(self, ask: str) -> str:
        return self.solves.get(ask, ask)

    def rivals_of(self, name: str) -> list[str]:
        return [other for names in (*self.rivals, *_RIVALS) if name in names for other in names if other != name]


def flag(name: str, title: str) -> SlotType:
    return SlotType(name, Measure.FLAG, title)


PV = SlotType("pv", Measure.MONEY, "the starting amount")
FV = SlotType("fv", Measure.MONEY, "the final amount")
PAY = SlotType("pay", Measure.MONEY, "the payment", "How much is each payment?", Placing.STAGED)
GET = SlotType("get", Measure.MONEY, "the amount received", "How much is taken out each time?", Placing.STAGED)
FREQ = SlotType("freq", Measure.PERIOD, "how often payments fall", "How often do the payments fall?", Placing.STAGED)
QUOTED = SlotType("quoted", Measure.PERIOD, "the period that the amount is for", placing=Placing.STAGED)
FOR = SlotType("for", Measure.TIME, "how long a stage lasts", "For how long does each stage last?", Placing.STAGED)
UNTIL = SlotType("until", Measure.TIME, "the end of a stage", placing=Placing.STAGED)
COUNT = SlotType("count", Measure.TIME, "the number of payments", placing=Placing.STAGED)
GROW = SlotType("grow", Measure.RATE, "the growth rate", "At what rate does it grow?", Placing.STAGED)
PUT = SlotType("put", Measure.MONEY, "a one-off payment", placing=Placing.LISTED)
FLOW = SlotType(
    "flow", Measure.MONEY, "a cash flow", "What are the cash flows? For example: -1000, 400, 500, 600.", Placing.LISTED
)
WHEN = SlotType("when", Measure.TIME, "the time of a one-off amount", "When does that amount fall?", Placing.LISTED)
RATE = SlotType("rate", Measure.RATE, "the rate", "At what rate? For example: 6%.", Placing.STAGED)
COMP = SlotType(
    "comp", Measure.BASIS, "the compounding", "How often does it compound? For example: monthly.", Placing.STAGED
)
PER = SlotType("per", Measure.PERIOD, "the rate's period", placing=Placing.STAGED)
TERM = SlotType("term", Measure.TIME, "the term", "Over how long? For example: 10 years.")
NOW = SlotType("now", Measure.NUMBER, "the present age or date", "What is the age, or the year, at the start?")
AFTER = SlotType("after", Measure.TIME, "the time gone by", "After how long, or how many payments?")
PRICE = SlotType("price", Measure.MONEY, "the price")
DOWN = SlotType("down", Measure.MONEY, "the down payment")
FEE = SlotType("fee", Measure.MONEY, "the fees")
POINTS = SlotType("points", Measure.RATE, "the points")
TOTAL = SlotType("total", Measure.MONEY, "the total of the payments")
INTEREST = SlotType("interest", Measure.MONEY, "the interest in all")
INFLATION = SlotType("inflation", Measure.RATE, "inflation", "What rate of inflation? For example: 3%.")
TAX = SlotType("tax", Measure.RATE, "the tax rate")
FACE = SlotType("face", Measure.MONEY, "the face value")
COUPON = SlotType("coupon", Measure.MONEY, "the coupon", "What is the coupon rate?")
DEBT = SlotType("debt", Measure.MONEY, "the debt")
NEW_RATE = SlotType("newrate", Measure.RATE, "the new rate")
NEW_PAY = SlotType("newpay", Measure.MONEY, "the new payment")

QUOTING = (
    RATE,
    COMP,
    PER,
    SlotType("as", Measure.BASIS, "the basis asked for"),
    SlotType("asper", Measure.PERIOD, "the period asked for"),
    flag("360", "a 360-day year"),
)
CLOCK = (TERM, COUNT, NOW, flag("newborn", "ages count from today"))
TIMING = (flag("due", "payments at the start of each period"), flag("end", "payments at the end of each period"))
ONE_OFFS = (PUT, FLOW, WHEN, SlotType("replaces", Measure.FLAG, "in place of the old amount", placing=Placing.LISTED))
STREAMS = (
    *(PAY, GET, FREQ, QUOTED, FOR, UNTIL, GROW, TOTAL, INFLATION, *TIMING),
    SlotType("first", Measure.TIME, "the time of the first payment", placing=Placing.STAGED),
    SlotType("wait", Measure.TIME, "the wait", placing=Placing.STAGED),
    SlotType("growper", Measure.PERIOD, "the growth's period", placing=Placing.STAGED),
    SlotType("step", Measure.MONEY, "the change in each payment", placing=Placing.STAGED),
    SlotType("then", Measure.FLAG, "after the stage before", placing=Placing.STAGED),
    flag("due:pay", "deposits at the start of each period"),
    flag("due:get", "withdrawals at the start of each period"),
    flag("forever", "for ever"),
    flag("indexed", "rising with inflation"),
)
CAPM = (
    SlotType("beta", Measure.NUMBER, "the beta"),
    SlotType("riskfree", Measure.RATE, "the risk-free rate"),
    SlotType("market", Measure.RATE, "the market's return"),
    SlotType("premium", Measure.RATE, "the market risk premium", "What is the market's return, or its risk premium?"),
)
# Any family takes these. They leave the sum alone, and bear only on the warnings and the verdict.
REMARKS = (
    flag("rent", "rent, a lease, tuition or premiums"),
    flag("risky", "risky flows"),
    flag("saferate", "a risk-free rate"),
    flag("taxable", "a taxable account"),
    flag("aftertax", "already after tax"),
    flag("realrate", "a real rate"),
    flag("nominalrate", "a nominal rate"),
    flag("realamounts", "real amounts"),
    flag("nominalamounts", "nominal amounts"),
    flag("apr", "an APR"),
    flag("schedule", "with a schedule"),
    flag("whether", "a yes or a no"),
    SlotType("atleast", Measure.NUMBER, "the least that would do"),
    SlotType("atmost", Measure.NUMBER, "the most that would do"),
    flag("follows", "after an earlier answer"),  # its value is that answer, which another slot already allows for
)
