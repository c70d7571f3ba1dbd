"""From a question to its reply: the solution, the warnings, and what became of the user's own figure."""

from dataclasses import replace
from decimal import Decimal

from pvchat.core.context import Answered, Context
from pvchat.core.figures import Style, Unit, plain, rounded, trimmed
from pvchat.core.problems import Unsolvable
from pvchat.core.question import Mention, Question
from pvchat.core.reply import Caution, Reply
from pvchat.core.request import Request
from pvchat.core.solution import Solution
from pvchat.families import registry
from pvchat.families.registry import reading
from pvchat.teaching.checks.cautions import cautions

_IN_A_YEAR = {"months": 12, "quarters": 4, "weeks": 52, "days": 365}


def answer(question: Question, advised: frozenset[str] = frozenset()) -> tuple[Reply, Answered | None]:
    """`advised` are the codes of the warnings that this conversation has already had."""
    read = reading(question.request, question.style, question.source)
    try:
        solution = registry.solve(question.request, question.style)
    except Unsolvable as problem:
        return Reply("", "error", problem.message, read, warnings=_warnings(question, None, advised)), None
    if Mention.APR_IN_POUNDS in question.mentions:
        from pvchat.teaching.checks.british_apr import british_reading

        solution = solution._replace(assumptions=(*solution.assumptions, *british_reading(question)))
    reply = Reply(
        "", "answer", solution.message, read, solution.answers, solution.details, solution.steps,
        tuple(dict.fromkeys((*question.assumptions, *solution.assumptions))), _warnings(question, solution, advised),
        solution.spreadsheet, solution.tables,
    )  # fmt: skip
    answered = Answered(question, solution)
    if question.claimed is not None:
        checked = check_figure(question.claimed, answered)
        codes = {warning.code for warning in checked.warnings}
        reply = replace(
            reply,
            message=f"{checked.message} {reply.message}".strip(),
            warnings=(*checked.warnings, *(warning for warning in reply.warnings if warning.code not in codes)),
            tables=(*checked.tables, *reply.tables),
        )
    return reply, answered


def _warnings(question: Question, solution: Solution | None, advised: frozenset[str]) -> tuple[Caution, ...]:
    return tuple(caution._replace(repeated=caution.code in advised) for caution in cautions(question, solution))


def check_figure(claimed: Decimal, last: Answered) -> Reply:
    from pvchat.teaching.checks.diagnosis import diagnose

    found = diagnose(claimed, last.question, last.solution)
    return Reply("", "info", found.message, steps=found.steps, warnings=found.warnings, tables=found.tables)


def figures_of(request: Request) -> tuple[Decimal, ...]:
    """To five digits, since a schedule and a formula differ by their rounding."""
    answers = registry.solve(request).answers
    return tuple(Decimal(plain(figure.value / _IN_A_YEAR.get(figure.unit, 1), 5)) for figure in answers)


def with_schedule(reply: Reply, answered: Answered) -> Reply:
    from pvchat.teaching.explore.views import schedule

    view = schedule("", Context(answered, [], None, writes=False))
    return replace(reply, tables=(*reply.tables, *view.tables))


def with_change(reply: Reply, edits: list[tuple[str, str]], before: Answered) -> Reply:
    """Says what a follow-up changed, as old and new words, and how far the answer moved."""
    changed = ", ".join(dict.fromkeys(f"“{old}” to “{new}”" for old, new in edits))
    said = [f"Changed {changed}."] * bool(edits)
    if len(reply.answers) == len(before.solution.answers) == 1:
        old, new = before.solution.answers[0], reply.answers[0]
        if (old.label, old.unit) == (new.label, new.unit):
            said.append(_movement(new.value - old.value, old.display, new.unit, before.question.style))
    return replace(reply, message=" ".join(filter(None, (*said, reply.message))))


def _movement(change: Decimal, old: str, unit: Unit, style: Style) -> str:
    if not rounded(change, 6):
        return "The answer is the same."
    size = f"{trimmed(abs(change) * 100, 4)} percentage points" if unit == "rate" else style.show(abs(change), unit)
    return f"That is {size} {'more' if change > 0 else 'less'} than {old}."
