"""What does not matter to a question leaves its answer alone, and what does matter never does."""

from random import Random

import pytest
from talking import about, figures
from worded_questions import QUESTIONS, draw

from pvchat import ask

ROUNDS = 6
OPENINGS = ("", "Hi! ", "Quick question. ", "I am stuck on my homework. ", "Sorry if this is obvious. ", "ok so ")
CLOSINGS = ("", "?", ". Thanks!", ", please", ". Any help is appreciated.", ". Round to 2 decimal places.")
CHANGES = [(name, change) for name, question in QUESTIONS.items() for change in question.changes]


@pytest.mark.parametrize("name", QUESTIONS)
def test_other_numbers_another_order_and_harmless_words(name):
    question, random = QUESTIONS[name], Random(name)
    for _ in range(ROUNDS):
        numbers = draw(random)
        text = question.text(numbers, random.sample(question.facts, len(question.facts)))
        text = random.choice(OPENINGS) + text + random.choice(CLOSINGS)
        text = random.choice((str, str, str.lower, str.upper))(text)
        assert figures(ask(text)) == about(*question.expected(numbers)), text


@pytest.mark.parametrize(("name", "change"), CHANGES)
def test_a_fact_that_changes_the_sum_never_gets_the_old_figure(name, change):
    question, random = QUESTIONS[name], Random(name + change)
    for joint in (", ", ". "):
        numbers = draw(random)
        text, old = question.text(numbers), about(*question.expected(numbers))
        assert figures(ask(text)) == old, text
        reply = ask(text + joint + change.format_map(vars(numbers)))
        assert reply.status != "answer" or figures(reply) != old, reply.input
