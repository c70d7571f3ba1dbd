"""A message through the exact grammar alone."""

from pvchat.core.periods import PERIODS_IN_A_YEAR
from pvchat.families import registry
from pvchat.families.building import build
from pvchat.language.exact import read_exactly
from pvchat.language.scanning import Message


def frame_of(text):
    return read_exactly(Message(text))


def request_of(text):
    frame = frame_of(text)
    assert frame is not None, text
    return build(frame).request


def answers(request):
    """With times in years."""
    return [float(figure.value / PERIODS_IN_A_YEAR.get(figure.unit, 1)) for figure in registry.solve(request).answers]


def annuity(i, n):
    return (1 - (1 + i) ** -n) / i


def accumulation(i, n):
    return ((1 + i) ** n - 1) / i
