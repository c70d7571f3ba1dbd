"""The /keystrokes command."""

from collections.abc import Iterator
from decimal import Decimal

from pvchat.core.context import Context
from pvchat.core.figures import Style, capitalised
from pvchat.core.problems import Unclear, Unsolvable
from pvchat.core.reply import Figure, Reply, Table
from pvchat.core.request import Request
from pvchat.families import registry
from pvchat.families.hooks.keys import TimeValue
from pvchat.families.inputs import parts_of
from pvchat.teaching.calculator.display import Keyed, keyed, one_line
from pvchat.teaching.calculator.presses import presses
from pvchat.teaching.explore.subjects import last_answer

_MOST_PARTS = 4
_NO_KEYS = (
    "The time-value and cash-flow keys of a BA II Plus cannot do this one. They need compound interest, and either "
    "level payments that end or up to 24 different flows a whole number of periods apart. /explain works it by hand."
)


def keystrokes(_argument: str, context: Context) -> Reply:
    question = last_answer(context).question
    parts = list(dict.fromkeys(parts_of(question.request)))
    worked = [_worked(part, question.style) for part in parts[:_MOST_PARTS]]
    runs = list({each.run[:-2]: each for own, _ in worked for each in own}.values())
    if not runs:
        return Reply("", "info", _NO_KEYS)
    remarks = [remark for _, remark in worked]
    remarks += [f"These are the first {_MOST_PARTS} of its {len(parts)} parts."] * (len(parts) > _MOST_PARTS)
    lines = [*_summary(runs), *dict.fromkeys(filter(None, remarks))]
    return Reply("", "info", "\n".join(lines), tables=tuple(_tables(runs)))


def _worked(part: Request, style: Style) -> tuple[list[Keyed], str]:
    """Its runs, and what is left to say after them. Keys that should give the answer and do not are never shown."""
    answers = registry.solve(part, style).answers
    answer = answers[0]
    lacking = f"The keys cannot give the {answer.label}."
    try:
        runs = [keyed(run) for run in registry.keys(part)]
    except (Unsolvable, Unclear):
        return [], lacking
    if not runs:
        return [], lacking
    last = runs[-1]
    if any(_shows(last, each) for each in answers):
        title = last.run.gives if len(answers) > 1 else answer.label
        return [*runs[:-1], last._replace(run=last.run._replace(gives=title))], ""
    if not last.run.gives:
        return [], lacking
    return runs, f"The keys give the {last.run.gives}. /explain goes on to the {answer.label}, {answer.display}."


def _shows(last: Keyed, answer: Figure) -> bool:
    figure = answer.value * 100 if last.key in ("I/Y", "IRR") else answer.value
    return abs(abs(figure) - abs(last.result)) <= Decimal(1).scaleb(-last.places)


def _summary(runs: list[Keyed]) -> Iterator[str]:
    timed = [each.run for each in runs if isinstance(each.run, TimeValue)]
    if len(runs) == len(timed) == 1:
        yield f"On a BA II Plus: {one_line(timed[0])}"
    else:
        yield "On a BA II Plus" + (f", in {len(runs)} runs:" if runs[1:] else ", this takes the cash-flow keys.")
        numbered = enumerate((each.run for each in runs), 1)
        yield from (f"  ({number}) {one_line(run)}" for number, run in numbered if isinstance(run, TimeValue))
    if any(run.pmt != 0 for run in timed):
        yield "Start with BGN off. A minus sign marks money paid out."
    yield from dict.fromkeys(each.run.note for each in runs if each.run.note)


def _tables(runs: list[Keyed]) -> Iterator[Table]:
    before = None
    for number, each in enumerate(runs, 1):
        title = f"({number}) " * (len(runs) > 1) + capitalised(each.run.gives)
        yield Table(title, ("Press", "For"), tuple(presses(each, before)), ("number", "number"))
        before = each.run if isinstance(each.run, TimeValue) else before
