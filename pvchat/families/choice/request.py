"""A question about which offer is better."""

from dataclasses import dataclass

from pvchat.core.asks import Ask
from pvchat.core.flows import Series, Sum
from pvchat.core.quantities import Basis, Rate
from pvchat.core.request import Request


@dataclass(frozen=True)
class Choice(Request):
    """Which option is better, by present value, or with `ask` FUTURE_VALUE by that. RATE asks for the break-even rate.

    Each option is the flows that it brings (`outgoing` is not read): receipts or, with `costs`, payments.
    """

    ask: Ask
    options: tuple[tuple[Sum | Series, ...], ...]
    rate: Rate | None
    costs: bool = False
    basis: Basis = Basis()  # of a solved rate
