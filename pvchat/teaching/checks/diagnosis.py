"""Checks a figure that the user got: agrees with it, names the slips that give it, or says that none does."""

from collections.abc import Callable, Iterator
from decimal import Decimal
from math import ceil
from typing import NamedTuple

from pvchat.core.asks import Ask
from pvchat.core.figures import Style, points, rounded
from pvchat.core.periods import PERIODS_IN_A_YEAR
from pvchat.core.question import Question
from pvchat.core.reply import Caution, Figure, Step, Table
from pvchat.core.request import Request
from pvchat.core.solution import Solution
from pvchat.families import registry
from pvchat.families.inputs import parts_of
from pvchat.families.variants import attempt
from pvchat.teaching.checks import search
from pvchat.teaching.checks.claims import Claim
from pvchat.teaching.checks.search import Rework
from pvchat.teaching.checks.side_by_side import both_workings, side_by_side

# The more slips are tried, the more digits must agree before a match is more than chance.
_DIGITS_FOR_ONE, _DIGITS_FOR_TWO = 3, 4
_MOST_PARTS = 6
_LESSONS = {
    "rate-period-mismatch": "The rate and the number of periods must be for the same length of time.",
    "period-count": "n is the number of periods: the years, times the periods in a year.",
    "compounding-ignored": "Interest earns interest each time that it is added, so how often matters.",
    "payment-timing": "Check BGN or END on a calculator, and the last argument (1 or 0) in a spreadsheet.",
    "outlay-discounted": "In a spreadsheet, keep today's outlay outside: =NPV(rate, later flows) - outlay.",
    "rate-scale": "A formula takes 6% as 0.06, and a calculator's I/Y key takes it as 6.",
}


class Diagnosis(NamedTuple):
    """`steps` and `tables` set the mistaken working beside the right one. With no match, `steps` are the right ones."""

    message: str
    warnings: tuple[Caution, ...] = ()
    steps: tuple[Step, ...] = ()
    tables: tuple[Table, ...] = ()


def diagnose(claimed: Decimal, question: Question, solution: Solution) -> Diagnosis:
    claim, style = Claim(claimed), question.style._replace(places=None)
    if found := _agreement(claim, solution) or _same_time(claim, solution) or _corrected_request(claim, question):
        return found
    slipped = _slipped(claim, question, search.single_slips, _DIGITS_FOR_ONE)
    if slipped and slipped.warnings:  # a well-known mistake is likelier than any other account
        return slipped
    return (
        _a_detail(claim, question, solution)
        or slipped
        or _near_miss(claim, solution, style)
        or _a_step(claim, solution)
        or _slipped(claim, question, search.pairs_of_slips, _DIGITS_FOR_TWO)
        or _no_match(claim, solution, style)
    )


def _agreement(claim: Claim, solution: Solution) -> Diagnosis | None:
    answer = next((a for a in solution.answers if claim.is_rounding_of(a.value, a.unit, _DIGITS_FOR_ONE)), None)
    if not answer:
        return None
    if claim.typed * answer.value >= 0:
        return Diagnosis(f"Yes, that is right: {_stated(answer)}.")
    if answer.unit != "money" or answer.label == Ask.NPV.value:
        return Diagnosis(f"The size is right but the sign is not: {_stated(answer)}.")
    return Diagnosis(f"Yes, that is right: {_stated(answer)}. A minus sign only marks money paid out.")


def _same_time(claim: Claim, solution: Solution) -> Diagnosis | None:
    for answer in solution.answers:
        if answer.unit not in PERIODS_IN_A_YEAR:
            continue
        for unit, per_year in PERIODS_IN_A_YEAR.items():
            length = answer.value * per_year / PERIODS_IN_A_YEAR[answer.unit]
            if claim.is_rounding_of(length, "number", _DIGITS_FOR_ONE):
                return Diagnosis(f"Yes, counted in {unit}: {_stated(answer)}.")
            if claim.typed == ceil(rounded(length, 6)) and unit in (answer.unit, "months"):
                return Diagnosis(f"Yes, rounded up to whole {unit}: {_stated(answer)}.")
    return None


def _corrected_request(claim: Claim, question: Question) -> Diagnosis | None:
    """The slip may be in what was asked, and the other figure the right one."""
    for caution, meant in registry.slips(question.request).corrections(question.style):
        if (solution := attempt(meant, question.style)) and _agreement(claim, solution):
            return Diagnosis(f"That is what {caution.suggestion} gives, which is probably what was meant.", (caution,))
    return None


def _slipped(
    claim: Claim, question: Question, reworks: Callable[[Request, Style], Iterator[Rework]], digits: int
) -> Diagnosis | None:
    request, style = question.request, question.style._replace(places=None)
    whole = [request] if registry.slips(request).is_worked_whole() else []
    parts = [registry.views(part).equivalent() for part in list(parts_of(request))[:_MOST_PARTS]]
    for part in [*whole, *parts]:
        for wrong in reworks(part, style):
            if claim.is_rounding_of(wrong.figure.value, wrong.figure.unit, digits) and (right := attempt(part, style)):
                answer = right.answers[0]
                slips = ", and ".join(slip.words for slip in wrong.slips)
                lessons = {slip.code: slip.lesson or _LESSONS[slip.code] for slip in wrong.slips if slip.code}
                return Diagnosis(
                    f"You get {wrong.figure.display} if {slips}. As asked, {_stated(answer)}.",
                    tuple(Caution(code, lesson) for code, lesson in lessons.items()),
                    both_workings(wrong, right.steps),
                    (side_by_side(wrong, part, answer),),
                )
    return None


def _a_detail(claim: Claim, question: Question, solution: Solution) -> Diagnosis | None:
    for detail in solution.details or registry.slips(question.request).tabled_details(question.style):
        if claim.is_rounding_of(detail.value, detail.unit, _DIGITS_FOR_ONE):
            return Diagnosis(f"{detail.display} is the {detail.label}. As asked, {_stated(solution.answers[0])}.")
    return None


def _a_step(claim: Claim, solution: Solution) -> Diagnosis | None:
    answer = solution.answers[0]
    for place, step in enumerate(solution.steps, 1):
        if claim.is_rounding_of(step.value, answer.unit, _DIGITS_FOR_TWO):
            return Diagnosis(f"That is the result of step {place} ({step.title}). In the end, {_stated(answer)}.")
    return None


def _near_miss(claim: Claim, solution: Solution, style: Style) -> Diagnosis | None:
    for answer in solution.answers:
        if claim.is_short_for(answer.value, answer.unit):
            return Diagnosis(f"Yes, to the digits that you give: {_stated(answer)}.")
        if claim.is_roughly(answer.value, answer.unit):
            gap = abs(claim.meaning(answer.unit, answer.value)) - abs(answer.value)
            size = points(gap) if answer.unit == "rate" else style.show(abs(gap), answer.unit)
            return Diagnosis(
                f"Not quite: {_stated(answer)}, so yours is {size} too {'high' if gap > 0 else 'low'}. "
                "It will do as a round figure, but if you worked it out, compare each step.",
                steps=solution.steps,
            )
    return None


def _no_match(claim: Claim, solution: Solution, style: Style) -> Diagnosis:
    answer = min(solution.answers, key=lambda a: abs(abs(claim.meaning(a.unit, a.value)) - abs(a.value)))
    figure = style.show(claim.meaning(answer.unit, answer.value), answer.unit)
    return Diagnosis(
        f"I get {answer.display}, and none of the usual mistakes gives {figure}. "
        "Compare your inputs with mine, and then each step.",
        steps=solution.steps,
    )


def _stated(answer: Figure) -> str:
    return f"the {answer.label} is {answer.display}"
