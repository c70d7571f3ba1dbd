"""What a view looks at: the problems in the last answer, in a form that can be varied."""

from pvchat.core.context import Answered
from pvchat.core.request import Request
from pvchat.families import registry
from pvchat.families.hooks.views import Subject
from pvchat.families.inputs import ask_of, reported_parts

_MOST_SUBJECTS = 3


def subjects_of(answered: Answered) -> list[Subject]:
    """One for each figure that was asked for. Of scenarios side by side, only the first."""
    by_ask: dict[object, Request] = {}
    for part in reported_parts(answered.question.request):
        by_ask.setdefault(ask_of(part) or type(part), part)
    return [registry.views(part).subject(answered.question.style) for part in list(by_ask.values())[:_MOST_SUBJECTS]]
