"""All that a message means, with no words in it. Readers make frames, and builders turn them into requests."""

from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal
from enum import Enum, auto

from pvchat.core.figures import Style
from pvchat.core.problems import Span
from pvchat.core.quantities import ONE, Quote


class Kind(Enum):
    MONEY = auto()
    NUMBER = auto()  # bare: its slot says what it measures
    PERCENT = auto()  # 6% is 0.06
    FRACTION = auto()  # half, a third, double
    TIME = auto()
    AGE = auto()
    DATE = auto()  # the number is the day's ordinal
    PERIOD = auto()  # every `number` periods, of which `per_year` make a year
    BASIS = auto()
    FLAG = auto()


@dataclass(frozen=True)
class Literal:
    kind: Kind
    number: Decimal = ONE
    per_year: int = 0  # the unit of a time or a period; 0 where it counts payments, or has none
    quote: Quote | None = None  # of a basis
    after_rate: bool = False  # a bare frequency, as in `6% monthly`
    ordinal: bool = False  # a time that names one period, as `year 3` does


@dataclass(frozen=True)
class Flows:
    """Signed amounts, given as one list or in a file."""

    amounts: tuple[Decimal, ...]
    first: int | None = None  # the period of the first, where the list says it
    per_year: int = 0
    dates: tuple[date, ...] = ()


class Operation(Enum):
    ADD = "+"
    SUBTRACT = "-"
    MULTIPLY = "*"
    DIVIDE = "/"


@dataclass(frozen=True)
class Derived:
    """A figure given by way of others. A percentage on the right of an amount is a share of that amount."""

    operation: Operation
    left: "Value"
    right: "Value"


@dataclass(frozen=True)
class Earlier:
    """The answer to an earlier case of the frame."""

    case: int


Value = Literal | Flows | Derived | Earlier
SET = Literal(Kind.FLAG)


@dataclass(frozen=True)
class Slot:
    """One input. A second slot of the same name, group and option restates the first, and must agree with it."""

    name: str
    value: Value = SET
    group: int = 0  # the stream, the stage or the one-off amount that it describes
    option: int = 0  # in a choice, the offer that it belongs to, from 1; 0 is all of them
    span: Span | None = field(default=None, compare=False)  # where the latest message gave it


@dataclass(frozen=True)
class Case:
    family: str
    asks: tuple[str, ...]
    slots: tuple[Slot, ...] = ()
    name: str = ""  # the asker's own, only ever shown
    shown: bool = True  # False for a step on the way to a later case

    def having(self, *slots: Slot) -> "Case":
        """This case with `slots` in place of any that it had of the same name and group."""
        places = {(slot.name, slot.group, slot.option) for slot in slots}
        kept = (slot for slot in self.slots if (slot.name, slot.group, slot.option) not in places)
        return replace(self, slots=(*kept, *slots))

    def without(self, *names: str) -> "Case":
        return replace(self, slots=tuple(slot for slot in self.slots if slot.name not in names))


class Act(Enum):
    QUESTION = auto()
    EDIT = auto()  # also the answer to a question back; the cases are the last ones, with the edits made
    RECALL = auto()
    COMPARE = auto()
    NAME = auto()
    CHECK = auto()
    ABOUT = auto()
    VAGUE = auto()
    UNSUPPORTED = auto()
    RIDDLE = auto()
    OFFTOPIC = auto()


class Join(Enum):
    """What is reported of the cases that are shown."""

    EACH = auto()
    DIFFERENCE = auto()
    SUM = auto()


@dataclass(frozen=True)
class Frame:
    cases: tuple[Case, ...] = ()
    join: Join = Join.EACH
    act: Act = Act.QUESTION
    topic: str = ""  # what is unsupported, or what is asked about the answer
    names: tuple[str, ...] = ()  # what to call the last answer, or the earlier ones that are meant
    style: Style = field(default=Style())
    attempt: Decimal | None = None  # the asker's own figure, with the decimals typed
    background: tuple[Span, ...] = field(default=(), compare=False)  # the figures that are in no slot
    spare: tuple[Value, ...] = field(default=(), compare=False)  # their values, which outlast the message
