"""Whether each record's frame solves to its expected figures."""

import math
from collections.abc import Iterator
from decimal import DecimalException
from typing import NamedTuple

from pvchat.core.frame import Act, Frame
from pvchat.core.periods import PERIODS_IN_A_YEAR
from pvchat.core.problems import Unclear, Unsolvable
from pvchat.core.reply import Figure
from pvchat.families import registry
from pvchat.families.building import as_literal, build
from pvchat.families.facts import Conflict, Misfit, Missing
from pvchat.language.assembling import assemble
from pvchat.language.editing import Memory
from pvchat.language.guards import check_figures
from pvchat.language.recalling import recalled, words_of
from pvchat.language.scanning import Message
from training import oracle
from training.corpus import Record, Turn
from training.markup import BadLabel, Example, example, names_in

PASTED = "formula"  # the header of a formula or keys, which have no frame
_CLOSE = 2e-6
_CLOSE_TO_A_SCHEDULE = 2e-3  # a closed formula does not round each payment to the cent


class Outcome(NamedTuple):
    status: str  # `=`, `?` or `x`, as in a transcript
    figures: tuple[Figure, ...] = ()
    message: str = ""
    pending: str = ""


class Checked(NamedTuple):
    turn: Turn
    example: Example | None
    fault: str  # empty where all is well


def outcome_of(frame: Frame, message: Message | None = None) -> Outcome:
    """Raises `Misfit` where the frame makes no question."""
    try:
        if message:
            check_figures(message, frame)
        return Outcome("=", registry.solve(build(frame).request).answers)
    except (Missing, Conflict) as problem:
        return Outcome("?", message=problem.message, pending=problem.slot)
    except Unclear as problem:
        return Outcome("?", message=problem.message)
    except Unsolvable as problem:
        return Outcome("x", message=problem.message)
    except DecimalException:
        raise Misfit from None


def agrees(figures: tuple[Figure, ...], expected: str, *, has_schedule: bool) -> bool:
    wanted = [oracle.expected(formula.strip()) for formula in expected.split(";")]
    pairs = zip(figures, wanted, strict=False)
    return len(wanted) == len(figures) and all(_is_close(*pair, has_schedule) for pair in pairs)


def _is_close(figure: Figure, wanted: oracle.Expected, has_schedule: bool) -> bool:
    is_loose = has_schedule and not wanted.margin
    closeness, margin = _CLOSE_TO_A_SCHEDULE if is_loose else _CLOSE, max(wanted.margin, _smallest(figure, is_loose))
    return any(math.isclose(each, wanted.value, rel_tol=closeness, abs_tol=margin) for each in _ways_to_count(figure))


def _smallest(figure: Figure, has_schedule: bool) -> float:
    if figure.unit == "money":
        return 1.5 if has_schedule else 0.011
    return 1e-7 if figure.unit in ("rate", "number") else 0.01 if has_schedule else 1e-4


def _ways_to_count(figure: Figure) -> list[float]:
    """A time may be expected in years or in payments."""
    value = float(figure.value)
    if figure.unit in PERIODS_IN_A_YEAR:
        years = value / PERIODS_IN_A_YEAR[figure.unit]
        return [years * count for count in (1, 2, 4, 12, 26, 52, 365)]
    return [value / count for count in (1, 2, 4, 12, 26, 52)] if figure.unit == "payments" else [value]


def fault_in(outcome: Outcome, turn: Turn, frame: Frame) -> str:
    """A turn with no expected figure is checked by the turns that follow it."""
    got = outcome.message or "; ".join(f"{figure.value:.8g} {figure.unit}" for figure in outcome.figures)
    if turn.expected in ("?", "x"):
        return "" if outcome.status == turn.expected else f"expected {turn.expected}, got: {got}"
    if not turn.expected:
        return ""
    has_schedule = any(case.family in ("loan", "refinance") for case in frame.cases)
    try:
        if outcome.status == "=" and agrees(outcome.figures, turn.expected, has_schedule=has_schedule):
            return ""
        wanted = "; ".join(f"{oracle.expected(each.strip()).value:.8g}" for each in turn.expected.split(";"))
    except (ArithmeticError, NameError, SyntaxError, TypeError, ValueError) as error:
        return f"the formula fails: {error}"
    return f"expected {wanted}, got: {got}"


def remembered(frame: Frame, outcome: Outcome, before: Memory | None, message: Message) -> Memory:
    follows = before and frame.act is not Act.QUESTION
    original, words = (before.original, before.words) if before and follows else (frame, words_of(message))
    original = frame if before and before.pending else original
    figure = outcome.figures[0] if len(outcome.figures) == 1 else None
    return Memory(frame, figure and as_literal(figure.value, figure.unit), original, outcome.pending, "", words)


def check(record: Record, *, solving: bool = True) -> Iterator[Checked]:
    """Stops at the first fault, since the turns after it lean on it. A lone message need not be solved to be read."""
    memory: Memory | None = None
    answered: list[Memory] = []
    for turn in record.turns:
        try:
            target = memory
            if turn.header.startswith("recall"):
                target = recalled(" ".join(turn.header.split()[:2]), names_in(turn.marked), answered)
                if target is None:
                    raise BadLabel("no one earlier answer has that place, name, figure or word")
            made = example(turn.marked, turn.header, target)._replace(memory=memory)
            frame = assemble(made.labels, made.message, target)
            outcome = outcome_of(frame, made.message) if frame.cases and (solving or record.turns[1:]) else None
        except (BadLabel, Unsolvable) as problem:
            yield Checked(turn, None, str(problem))
            return
        except Misfit:
            yield Checked(turn, None, "these marks do not fit the header: a role is surplus, clashes or is misplaced")
            return
        fault = fault_in(outcome, turn, frame) if outcome else ""
        if outcome and not turn.expected and turn is record.turns[-1] and frame.act is not Act.RECALL:
            fault = "no expected figure"
        yield Checked(turn, made, fault)
        if fault:
            return
        if frame.act is Act.NAME and answered and frame.names:
            answered[-1] = answered[-1]._replace(name=frame.names[0])
        if outcome:
            memory = remembered(frame, outcome, target, made.message)
            answered += [memory] * (outcome.status == "=")
