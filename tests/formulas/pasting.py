"""Sends a message the way that a formula or keys go."""

from audit import assert_steps_hold

from pvchat.families.registry import solve
from pvchat.formulas.cautions import cautions
from pvchat.formulas.readings import reading
from pvchat.formulas.recognise import recognise


def solution_of(text):
    """Also checks that the reading reads back, and that the steps evaluate."""
    found = recognise(text)
    assert recognise(reading(found.request)).request == found.request
    solution = solve(found.request, found.style)
    assert_steps_hold(solution)
    return solution


def value_of(text):
    return float(solution_of(text).answers[0].value)


def warnings_of(text):
    found = recognise(text)
    return {caution.code: caution for caution in cautions(found.request, found.style)}
