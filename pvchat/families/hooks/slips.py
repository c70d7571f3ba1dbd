"""What the diagnosis of a wrong figure asks of a family."""

from collections.abc import Callable, Iterator
from decimal import Decimal
from typing import NamedTuple

from pvchat.core.asks import Ask
from pvchat.core.figures import Style
from pvchat.core.flows import Stretch
from pvchat.core.quantities import NOW, ONE, Term
from pvchat.core.reply import Caution, Figure, WarningCode
from pvchat.core.request import Request
from pvchat.families.hooks.inputs import AnyFlow, Hooks, R

_MIXED_UP = {
    Ask.PAYBACK: Ask.DISCOUNTED_PAYBACK,
    Ask.DISCOUNTED_PAYBACK: Ask.PAYBACK,
    Ask.MIRR: Ask.IRR,
    Ask.YIELD: Ask.CURRENT_YIELD,
    Ask.YIELD_TO_CALL: Ask.YIELD,
    Ask.MACAULAY_DURATION: Ask.MODIFIED_DURATION,
    Ask.MODIFIED_DURATION: Ask.MACAULAY_DURATION,
}


class Slip(NamedTuple):
    """`words` completes "You get that if …". The mistaken figure is the answer to `request`, times `scale`."""

    words: str
    request: Request
    code: WarningCode | None = None
    scale: Decimal = ONE
    lesson: str = ""  # where the usual one for its code would miss the point


class Valued(NamedTuple):
    """Signed flows whose values at the date `at` add up to the answer."""

    flows: tuple[AnyFlow, ...]
    at: Term = NOW
    rates: tuple[Stretch, ...] | None = None  # None where they are the request's rates, with no stages


class Slips(Hooks[R]):
    def wrong_formula(self) -> Iterator[Slip]:
        yield from ()

    def fact_left_out(self) -> Iterator[Slip]:
        yield from ()

    def wrong_timing(self) -> Iterator[Slip]:
        """Beyond taking regular payments at the wrong end of their period."""
        yield from ()

    def simple_interest(self) -> Slip | None:
        """Where people work it otherwise than by quoting the rate as simple."""
        return None

    def in_whole_years(self) -> Request | None:
        """With a year's payments lumped into one, where a change to its series cannot do that."""
        return None

    def amounts(self) -> list[Decimal | None]:
        """The amounts of money, where the answer is in proportion to any one that is given alone."""
        return []

    def valued(self) -> Valued | None:
        return None

    def flows_worked(self) -> int | None:
        """How many flows the solver goes through one by one. None is all but those of its series."""
        return None

    def is_worked_whole(self) -> bool:
        """Whether a request with members has one answer, which shows a slip that is made in them all."""
        return False

    def made(self, find: Callable[[Request], list[Slip]]) -> list[Slip] | None:
        """Where it is worked whole, the slips of one kind, from those that `find` gives for each member."""
        return None

    def tabled_details(self, style: Style) -> Iterator[Figure]:
        """The details that its solution shows only in a table."""
        yield from ()

    def corrections(self, style: Style) -> Iterator[tuple[Caution, Request]]:
        """Where the request may itself hold the slip: each warning, with the request that it suggests."""
        yield from ()


def mixed_up(ask: Ask, asking: Callable[[Ask], Request]) -> Iterator[Slip]:
    """A figure worked out in place of one with a like name."""
    if other := _MIXED_UP.get(ask):
        yield Slip(f"you work out the {other.value} in place of the {ask.value}", asking(other))


def tax_left_out(untaxed: Request) -> Slip:
    return Slip("the tax is left out", untaxed)


def swap_words(is_future: bool) -> str:
    wrong, right = ("future", "present") if is_future else ("present", "future")
    return f"the sum goes in as the {wrong} value, not as the {right} value"
