"""Several figures in one reply, the difference between two, and a total."""

from collections.abc import Sequence
from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.expressions import Expr, number, percentage
from pvchat.core.figures import Style, points, rounded
from pvchat.core.letters import with_distinct_letters
from pvchat.core.limits import SCENARIOS
from pvchat.core.periods import PERIODS_IN_A_YEAR
from pvchat.core.problems import Unsolvable
from pvchat.core.reply import Figure
from pvchat.core.request import Request
from pvchat.core.solution import Solution, Working
from pvchat.families import registry
from pvchat.families.combined.comparison import Comparison
from pvchat.families.combined.request import Difference, Several, Total
from pvchat.families.combined.scenario_names import scenario_names
from pvchat.families.combined.scenarios import label_in, named, verdicts
from pvchat.families.inputs import ask_of, flows_of, reported_parts

_RANKED_BY = dict.fromkeys((Ask.NPV, Ask.ANNUAL_WORTH), max) | dict.fromkeys(
    (Ask.ANNUAL_COST, Ask.PRESENT_COST, Ask.CAPITALIZED_COST), min
)


def solve_several(request: Several, style: Style) -> Solution:
    solutions = _solve_each(request.parts, style, request.names)
    if not request.names and not _are_scenarios(request.parts, solutions):
        whole = _merged(solutions)
        steps = {(step.title, step.expression, step.value): step for step in whole.steps}
        return whole._replace(steps=with_distinct_letters(list(steps.values())))
    names = request.names or scenario_names(request.parts, style)
    if (count := len(set(names))) > SCENARIOS:
        raise Unsolvable(f"That is {count} scenarios, past the limit of {SCENARIOS}. For a range, use /sensitivity.")
    compared = Comparison(solutions, names, style, are_alike=len(set(map(type, reported_parts(request)))) == 1)
    phrases = [f"for {name}" for name in request.names] or names
    verdict = _best_project(request.parts, solutions, phrases, style) or compared.verdict(phrases)
    message = "\n".join(filter(None, (verdict, verdicts(solutions, names))))
    merged = _merged(named(solutions, names, "({})" if request.names else "{}"))._replace(message=message)
    return merged._replace(details=merged.details if len(compared.details) == 1 else (), tables=(compared.table(),))


def _best_project(parts: Sequence[Request], solutions: Sequence[Solution], names: Sequence[str], style: Style) -> str:
    asks, flows = {ask_of(part) for part in parts}, {flows_of(part) for part in parts}
    if len(asks) > 1 or (ask := asks.pop()) not in _RANKED_BY or len(flows) < len(parts) or not all(flows):
        return ""
    values = [rounded(solution.answers[0].value) for solution in solutions]
    best = _RANKED_BY[ask](values)
    if values.count(best) > 1:
        return ""
    extreme = "highest" if best == max(values) else "lowest"
    lead = style.money(min(abs(value - best) for value in values if value != best))
    label = solutions[0].answers[0].label
    return f"The {label} is {extreme} {names[values.index(best)]}, by {lead}, so that is the best."


def solve_difference(request: Difference, style: Style) -> Solution:
    parts = (request.first, request.second)
    solutions = _solve_each(parts, style)
    if any(len(solution.answers) != 1 for solution in solutions):
        raise Unsolvable("One of the two has more than one answer, so there is no single difference.")
    label = solutions[0].answers[0].label
    is_shared = label == solutions[1].answers[0].label
    if _are_scenarios(parts, solutions):
        solutions = named(solutions, scenario_names(parts, style))
    first, second = (solution.answers[0] for solution in solutions)
    to_the_cent = registry.inputs(request).is_paid_in_cents()
    one, other = (_in_unit_of(first, figure, to_the_cent) for figure in (first, second))
    low, high = sorted((one, other), key=lambda expr: expr.value)
    work = Working(style)
    gap = work.step("Difference", "higher − lower", high - low, first.unit, "The smaller figure comes off the larger.")
    work.answer(f"difference in {label}" if is_shared else "difference", gap.value, first.unit)
    larger, smaller = (first, second) if high is one else (second, first)
    size = points(gap.value) if first.unit == "rate" else work.answers[0].display
    message = f"The {larger.label} is {size} more than the {smaller.label}." if gap.value else "The two are the same."
    both = _merged(solutions)
    formula = _formula("=ABS({})", "-", solutions, to_the_cent)
    return Solution(
        tuple(work.answers), both.answers, (*both.steps, *work.steps), both.assumptions, formula, message=message
    )


def solve_total(request: Total, style: Style) -> Solution:
    solutions = _solve_each(request.parts, style)
    if any(len(solution.answers) != 1 for solution in solutions):
        raise Unsolvable("One of the parts has more than one answer, so there is no single total.")
    labels = {solution.answers[0].label for solution in solutions}
    if _are_scenarios(request.parts, solutions):
        solutions = named(solutions, scenario_names(request.parts, style))
    figures = [solution.answers[0] for solution in solutions]
    to_the_cent, unit = registry.inputs(request).is_paid_in_cents(), figures[0].unit
    first, *rest = (_in_unit_of(figures[0], figure, to_the_cent) for figure in figures)
    work = Working(style)
    total = work.step("Total", "the sum of the parts", sum(rest, first), unit, "The parts' answers are added up.")
    work.answer(f"combined {labels.pop()}" if len(labels) == 1 else "total", total.value, unit)
    parts, formula = _merged(solutions), _formula("={}", "+", solutions, to_the_cent)
    return Solution(tuple(work.answers), parts.answers, (*parts.steps, *work.steps), parts.assumptions, formula)


def _solve_each(parts: Sequence[Request], style: Style, own_names: Sequence[str] = ()) -> list[Solution]:
    """Where a part has no answer, the error says which, and gives the figures that could be found."""
    solved: dict[int, Solution] = {}
    failed: dict[int, Unsolvable] = {}
    for k, part in enumerate(parts):
        try:
            solved[k] = registry.solve(part, style)
        except Unsolvable as error:
            failed[k] = error
    if not failed:
        return list(solved.values())
    k, problem = next(iter(failed.items()))
    if not solved:
        raise problem
    names = scenario_names(parts, style)
    if len({getattr(part, "ask", None) for part in parts}) == len(parts):
        names = [""] * len(parts)
    names = [f"for {name}" for name in own_names] or names
    found = "; ".join(f"{label_in(a, names[j])}: {a.display}" for j, one in solved.items() for a in one.answers)
    which = f"There is no answer {names[k]}. " if names[k] else ""
    raise Unsolvable(f"{which}{problem.message} As for the rest, {found}.") from problem


def _are_scenarios(parts: Sequence[Request], solutions: Sequence[Solution]) -> bool:
    """Whether the parts ask the same of different facts, so that their labels alone would not tell them apart."""
    labels = [solution.answers[0].label for solution in solutions]
    asks = [part.ask for part in parts if hasattr(part, "ask") and not getattr(part, "window", None)]
    return len(set(labels)) < len(labels) or len(set(asks)) < len(asks)


def _merged(solutions: Sequence[Solution]) -> Solution:
    answers = tuple(figure for solution in solutions for figure in solution.answers)
    answered = {figure.label for figure in answers} | {(figure.value, figure.unit) for figure in answers}
    details = dict.fromkeys(
        figure
        for solution in solutions
        for figure in solution.details
        if figure.label not in answered and (figure.value, figure.unit) not in answered
    )
    return Solution(
        answers,
        tuple(details),
        tuple(dict.fromkeys(step for solution in solutions for step in solution.steps)),
        tuple(dict.fromkeys(text for solution in solutions for text in solution.assumptions)),
        solutions[0].spreadsheet,
        message=" ".join(dict.fromkeys(solution.message for solution in solutions if solution.message)),
    )


def _in_unit_of(first: Figure, figure: Figure, to_the_cent: bool) -> Expr:
    value: Decimal = rounded(figure.value) if to_the_cent else figure.value
    if figure.unit == first.unit:
        return percentage(value) if figure.unit == "rate" else number(value)
    if figure.unit not in PERIODS_IN_A_YEAR or first.unit not in PERIODS_IN_A_YEAR:
        raise Unsolvable(f"The {first.label} and the {figure.label} are not the same kind of figure.")
    return number(value * PERIODS_IN_A_YEAR[first.unit] / PERIODS_IN_A_YEAR[figure.unit])


def _formula(form: str, sign: str, solutions: Sequence[Solution], to_the_cent: bool) -> str | None:
    formulas = [solution.spreadsheet[1:] for solution in solutions if solution.spreadsheet]
    if len(formulas) < len(solutions) or len({solution.answers[0].unit for solution in solutions}) > 1:
        return None
    return form.format(sign.join(f"ROUND({each},2)" if to_the_cent else f"({each})" for each in formulas))
