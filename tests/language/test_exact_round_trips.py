"""Every reading gives its request back: today's, and those of the first release, which saved conversations hold."""

from decimal import Decimal
from pathlib import Path

import pytest
from exact_reading import answers, frame_of, request_of
from hypothesis import HealthCheck, given, reject, settings
from hypothesis import strategies as st
from random_frames import FRAMES

from pvchat.core.problems import Unclear, Unsolvable
from pvchat.families import registry
from pvchat.families.building import build, forms
from pvchat.families.facts import Misfit

SAVED = [
    line.split(" :: ")
    for line in Path(__file__).with_name("saved_readings.txt").read_text(encoding="utf-8").splitlines()
    if not line.startswith("#")
]


def test_frames_of_every_family_are_drawn():
    assert set(forms()) <= set(FRAMES)


@pytest.mark.parametrize("kind", FRAMES)
@settings(max_examples=60, suppress_health_check=list(HealthCheck))
@given(data=st.data())
def test_a_frame_comes_back_from_its_reading(kind, data):
    try:
        question = build(data.draw(FRAMES[kind]))
        expected = answers(question.request)
    except (Unclear, Unsolvable, Misfit):
        reject()
    text = registry.reading(question.request, question.style)
    again = request_of(text)
    assert frame_of(text).style.places == question.style.places
    if again != question.request:  # It has two spellings.
        assert type(again) is type(question.request), text
        assert answers(again) == pytest.approx(expected, rel=1e-8, abs=1e-8), text
        names = getattr(question.request, "names", ())
        assert getattr(again, "names", ()) == tuple(name.replace('"', "'") for name in names)


@pytest.mark.parametrize(("text", "figures"), SAVED)
def test_a_saved_reading_gives_the_figures_that_it_gave(text, figures):
    assert answers(request_of(text)) == pytest.approx([float(Decimal(each)) for each in figures.split()], rel=1e-7)


def test_a_withdrawal_does_not_come_back_as_a_deposit():
    text = (
        "future value after 10 years of $9,000 now plus withdrawing $2,000 in 4 years at 5% a year compounded annually"
    )
    assert answers(request_of(text)) == pytest.approx([9000 * 1.05**10 - 2000 * 1.05**6])
    assert registry.reading(request_of(text), frame_of(text).style) == text
