import pytest

import pvchat
from pvchat.teaching.guide.library import glossary, topics

EXAMPLES = sorted(
    {entry.example for entry in glossary().values()} | {text for topic in topics().values() for text in topic.examples}
)


@pytest.mark.parametrize("example", EXAMPLES)
def test_every_example_gets_an_answer(example):
    reply = pvchat.ask(example)
    assert reply.status == "answer", reply.message


@pytest.mark.parametrize("topic", topics().values(), ids=list(topics()))
def test_every_follow_up_works_after_the_first_example(topic):
    for text in topic.follow_ups:
        conversation = pvchat.Conversation()
        conversation.send(topic.examples[0])
        reply = conversation.send(text)
        assert reply.status in ("answer", "info"), (text, reply.message)
