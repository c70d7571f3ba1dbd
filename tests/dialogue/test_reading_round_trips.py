"""The reading of a request, sent to a fresh conversation, gives that request's answers."""

from random import Random

import pytest
from random_requests import FAMILIES, Requests
from talking import about, figures

from pvchat import ask
from pvchat.core.figures import Style
from pvchat.families import registry
from pvchat.families.registry import reading, solve
from pvchat.formulas.family import FAMILY as PASTED

ROUNDS = 12
STYLES = (Style(), Style("$"), Style("£"), Style("₹", "indian"), Style("€", "european"), Style("£", "spaced"))


def drawn(family, rounds=ROUNDS):
    random = Random(family)
    return [(getattr(Requests(random), family)(), random.choice(STYLES)) for _ in range(rounds)]


@pytest.mark.parametrize("family", FAMILIES)
def test_a_reading_gives_the_same_answers(family):
    for request, style in drawn(family):
        text = reading(request, style)
        assert figures(ask(text)) == about(*(float(figure.value) for figure in solve(request).answers)), text


def test_every_type_of_request_is_drawn():
    families = (*map(registry.family, registry.NAMES), PASTED)
    assert {type(request) for family in FAMILIES for request, _ in drawn(family)} == {
        kind.request for family in families for kind in family.kinds
    }
