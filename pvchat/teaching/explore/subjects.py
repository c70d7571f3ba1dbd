"""What a view looks at: the problems in the last answer, in a form that can be varied."""

from pvchat.core.context import Answered, Context
from pvchat.core.problems import Unclear
from pvchat.core.question import Mention, Question
from pvchat.core.request import Request
from pvchat.families import registry
from pvchat.families.hooks.views import Subject
from pvchat.families.inputs import ask_of, reported_parts

_MOST_SUBJECTS = 3
_FIRST_QUESTIONS = ("PV of $10,000 in 5 years at 6%", "monthly payment on a $200,000 loan at 6% for 30 years")


def last_answer(context: Context) -> Answered:
    if not context.last:
        raise Unclear("There is no answer to look into yet. Ask a question first, such as:", choices=_FIRST_QUESTIONS)
    return context.last


def subjects_of(answered: Answered) -> list[Subject]:
    """One for each figure that was asked for. Of scenarios side by side, only the first."""
    by_ask: dict[object, Request] = {}
    for part in reported_parts(answered.question.request):
        by_ask.setdefault(ask_of(part) or type(part), part)
    return [subject_of(part, answered.question) for part in list(by_ask.values())[:_MOST_SUBJECTS]]


def subject_of(part: Request, question: Question) -> Subject:
    subject = registry.views(part).subject(question.style)
    return subject._replace(is_lease=Mention.USUALLY_IN_ADVANCE in question.mentions)
