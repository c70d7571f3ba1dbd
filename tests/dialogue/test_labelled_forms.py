"""A figure's label gives it its role, whatever the order and the punctuation."""

from random import Random

from labelled_forms import draw
from talking import about, figures

from pvchat import ask

ROUNDS = 400


def test_a_form_is_nearly_always_answered_and_never_wrongly():
    random = Random("forms")
    replies = [(ask(text), figure) for text, figure in (draw(random) for _ in range(ROUNDS))]
    answered = [(reply, figure) for reply, figure in replies if reply.status == "answer"]
    for reply, figure in answered:
        assert figures(reply) == about(figure), reply.input
    assert len(answered) > 0.97 * ROUNDS
