"""From a message to its frame: the way in to the language layer."""

from contextlib import suppress
from typing import NamedTuple

from pvchat.core.frame import Act, Frame
from pvchat.core.problems import Span, Unclear, Unsolvable
from pvchat.families.building import build
from pvchat.families.facts import Misfit, Missing
from pvchat.language.bare_values import read_bare
from pvchat.language.editing import Memory
from pvchat.language.exact import read_exactly
from pvchat.language.labels import OWN_FIGURE, Labels
from pvchat.language.recalling import Recall
from pvchat.language.scanning import Message

SURE = 0.9  # docs/training.md says how this is set
_WORTH_OFFERING = 0.01
_MOST_OFFERED = 3


class Understanding(NamedTuple):
    frame: Frame | None  # the likeliest, if any makes sense
    probability: float = 1.0
    offers: tuple[Frame, ...] = ()  # where it is not sure, the likeliest frames that have an answer
    certainties: dict[Span, float] | None = None  # of each phrase's role; None where the exact grammar read it
    before: Memory | None = None  # what the frame follows up on
    labels: Labels | None = None  # that the tagger gave

    @property
    def sure(self) -> bool:
        return self.probability >= SURE


def understand(message: Message, recall: Recall) -> Understanding:
    """`recall` gives what an act such as `edit` or `recall first` follows up on."""
    memory = recall("edit", ())
    if memory and (frame := read_bare(message, memory)):
        return Understanding(frame, before=memory)
    if (frame := read_exactly(message)) and _stands(frame, alone=memory is None):
        return Understanding(frame)
    understood = _tagged(message, recall)
    if memory and understood.sure and understood.frame and understood.frame.act is Act.QUESTION:
        return _tagged(message, lambda *_: None)  # so that a whole question gets the same reply in any conversation
    return understood


def own_figure(message: Message) -> Span | None:
    """The phrase that gives the asker's own answer, if one does."""
    from pvchat.language.tagger.network import network

    likeliest = (options[0][0] for options in network().scores(message, None).marks)
    marked = zip(message.phrases, likeliest, strict=True)
    return next((phrase.span for phrase, mark in marked if mark and mark.role == OWN_FIGURE), None)


def _stands(frame: Frame, *, alone: bool) -> bool:
    """After another question, one that lacks a fact may be an edit."""
    with suppress(Unsolvable):
        try:
            build(frame)
        except Missing:
            return alone
        except Misfit:
            return False
        except Unclear:
            return True
    return True


def _tagged(message: Message, recall: Recall) -> Understanding:
    from pvchat.language.tagger.network import network
    from pvchat.language.tagger.search import candidates

    scores = network().scores(message, recall("edit", ()))
    found = candidates(scores, message, recall)
    if not found:
        return Understanding(None, 0)
    best = found[0]
    certainties = {
        phrase.span: sum(p for other, p in options if (other and other.role) == (mark and mark.role))
        for phrase, mark, options in zip(message.phrases, best.labels.marks, scores.marks, strict=True)
    }
    before = recall(best.labels.act, best.labels.names)
    answered = (each.frame for each in found if each.outcome == "answer" and each.probability > _WORTH_OFFERING)
    return Understanding(
        best.frame, best.probability, tuple(answered)[:_MOST_OFFERED], certainties, before, best.labels
    )
