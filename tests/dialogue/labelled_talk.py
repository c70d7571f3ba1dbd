"""A conversation in which the test stands in for the tagger, so that nothing depends on the weights."""

from unittest.mock import patch

from pvchat.dialogue.conversation import Dialogue
from pvchat.families.facts import Misfit
from pvchat.language.assembling import assemble
from pvchat.language.reader import Understanding
from training.markup import example, unmarked


def tell(*lines, folder=None):
    """The reply to the last line. One with `::` is marked as in training/labels.md; no other may need the tagger."""
    dialogue = Dialogue(folder)
    for line in lines:
        marked, _, header = line.partition(" :: ")
        with patch("pvchat.language.reader._tagged", _tagger(marked, header)):
            reply = dialogue.send(unmarked(marked)[0] if header else line)
    return reply


def _tagger(marked, header):
    def tagged(message, recall):
        if not header:
            return Understanding(None, 0)
        labels = example(marked, header, recall("edit", ())).labels
        before = recall(labels.act, labels.names)
        try:
            return Understanding(assemble(labels, message, before), before=before, labels=labels)
        except Misfit:
            return Understanding(None, 0)

    return tagged
