"""A message that holds a spreadsheet formula, interest factors or calculator keys, or that edits the last of those."""

from pvchat.core.frame import Kind, Literal
from pvchat.core.problems import Unclear
from pvchat.core.question import Question
from pvchat.dialogue.state import State
from pvchat.formulas.recognise import Recognised, recognise
from pvchat.formulas.request import Formula, Keys
from pvchat.language.reader import own_figure
from pvchat.language.scanning import Message

_MOST_QUOTED = 8


def pasted_question(text: str, state: State) -> Question | None:
    last = state.last.question if state.last and state.memory is None else None
    if last and isinstance(last.request, Keys):
        from pvchat.formulas.edits import edit_keys

        if edited := edit_keys(text, last.request):
            return Question(edited, last.style)
    if last and isinstance(last.request, Formula):
        from pvchat.formulas.edits import with_new_rate

        text = with_new_rate(text, last.request) or text
    found = recognise(text, state.last.solution.answers[0].value if state.last else None)
    return _with_words_around(text, found) if found else None


def _with_words_around(text: str, found: Recognised) -> Question:
    start, end = found.span
    formula, rest = text[start:end], text[:start] + " " * (end - start) + text[end:]
    if not any(map(str.isdigit, rest)):
        return Question(found.request, found.style, found.assumptions)
    message = Message(rest)
    figures = [each for each in message.phrases if each.kind not in (Kind.PERIOD, Kind.BASIS, Kind.DATE)]
    figures = [each for each in figures if any(map(str.isdigit, message.quote(each.span)))]
    own = own_figure(message) if figures else None
    claimed = next(
        (each.value.number for each in figures if each.span == own and isinstance(each.value, Literal)), None
    )
    others = [each.span for each in figures if each.span != own]
    if len(others) == 1 and message.quote(others[0]) in formula:
        others = []  # It only says a figure of the formula again.
    if others and not formula.lstrip().startswith("="):
        problem = f"I can work out the formula, but cannot tell what part “{message.quote(others[0])}” plays."
        raise Unclear(problem, spans=(others[0],))
    left_out = ", ".join(f"“{message.quote(span)}”" for span in others[:_MOST_QUOTED])
    notes = [f"The formula is worked as typed. Left out: {left_out}."] if others else []
    style = found.style._replace(places=message.style.places)
    return Question(found.request, style, (*found.assumptions, *notes), claimed=claimed)
