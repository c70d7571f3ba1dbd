"""One turn: a message and what is remembered go in, a reply and what to remember come out."""

from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

from pvchat.core.context import Answered
from pvchat.core.problems import Unclear, Unsolvable
from pvchat.core.question import Question
from pvchat.core.reply import Reply
from pvchat.dialogue import answering
from pvchat.families.registry import reading
from pvchat.files.cashflows.attachments import Attachment, find_attachment
from pvchat.formulas.recognise import Recognised, recognise
from pvchat.formulas.request import Formula, Keys
from pvchat.old_reader.follow_ups.claims import claimed_figure
from pvchat.old_reader.follow_ups.frame import Frame
from pvchat.old_reader.reader import Memory, understand
from pvchat.old_reader.scene import Scene, read_scene
from pvchat.old_reader.understanding import Understanding

_FIGURES = frozenset({"amount", "number", "list", "rate", "time", "age"})
_EDITING = ("what if", "what about", "would", "instead", "same but", "same thing", "i meant")


class State(NamedTuple):
    last: Answered | None = None
    frame: Frame | None = None
    offers: tuple[str, ...] = ()  # the numbered choices of the last reply
    suggestion: str | None = None
    advised: frozenset[str] = frozenset()  # the warnings given so far

    @property
    def awaits_a_fact(self) -> bool:
        return bool(self.frame and self.frame.pending)


def take_turn(text: str, state: State, folder: Path | None, *, read_files: bool = True) -> tuple[Reply, State]:
    """Raises `Unclear` or `Unsolvable` where the message leaves the state as it was."""
    attachment = find_attachment(text, folder, read_files=read_files)
    if attachment is None and (question := _formula(text, state)):
        return _answer(question, state._replace(frame=None))
    scene = read_scene(attachment.rest if attachment else text)
    if attachment is None and (reply := _aside(scene, state)):
        return reply, state
    understood = _understand(scene, state, attachment)
    remembered = state._replace(frame=understood.frame or (None if attachment else state.frame))
    if understood.question is None:
        return failure(understood.problem or Unclear("")), remembered
    if doubt := _doubt(understood, understood.question):
        return failure(doubt), remembered
    reply, after = _answer(understood.question, remembered)
    if understood.frame and after.last and after.last is not state.last:
        if "schedule" in understood.frame.attempt.asks:
            reply = answering.with_schedule(reply, after.last)
        if understood.edits and state.last and not state.awaits_a_fact:
            reply = answering.with_change(reply, _replaced_words(understood.frame), state.last)
    return reply, after


def _replaced_words(frame: Frame) -> list[tuple[str, str]]:
    new = (fact for fact, _ in frame.attempt.entries if not fact.held and not fact.owner)
    return [(fact.replaces.text, fact.text) for fact in new if fact.replaces and fact.text != fact.replaces.text]


def _answer(question: Question, state: State) -> tuple[Reply, State]:
    reply, answered = answering.answer(question, state.advised)
    advised = state.advised | {warning.code for warning in reply.warnings}
    return reply, state._replace(last=answered or state.last, advised=advised)


def _last_value(state: State, unit: str | None = None) -> Decimal | None:
    figure = state.last.solution.answers[0] if state.last else None
    return figure.value if figure and unit in (None, figure.unit) else None


def _formula(text: str, state: State) -> Question | None:
    if state.last and isinstance(keys := state.last.question.request, Keys) and state.frame is None:
        from pvchat.formulas.edits import edit_keys

        if edited := edit_keys(text, keys):
            return Question(edited, state.last.question.style)
    if state.last and isinstance(formula := state.last.question.request, Formula) and state.frame is None:
        from pvchat.formulas.edits import with_new_rate

        text = with_new_rate(text, formula) or text
    found = recognise(text, _last_value(state))
    return _with_words_around(text, found) if found else None


def _with_words_around(text: str, found: Recognised) -> Question:
    start, end = found.span
    formula, rest = text[start:end], text[:start] + " " * (end - start) + text[end:]
    if not any(map(str.isdigit, rest)):
        return Question(found.request, found.style, found.assumptions)
    scene = read_scene(rest)
    figures = [fact for fact in scene.facts if fact.kind in _FIGURES]
    claimed = next((fact for fact in figures if "claimed" in fact.scores), None)
    others = [fact for fact in figures if fact is not claimed]
    if len(others) == 1 and others[0].text in formula:
        others = []  # It only says a figure of the formula again.
    if others and not formula.lstrip().startswith("="):
        problem = f"I can work out the formula, but cannot tell what part “{others[0].text}” plays."
        raise Unclear(problem, spans=(others[0].span,))
    left_out = ", ".join(f"“{fact.text}”" for fact in others[:8])
    notes = [f"The formula is worked as typed. Left out: {left_out}."] if others else []
    style = found.style._replace(places=scene.style.places)
    return Question(found.request, style, (*found.assumptions, *notes), claimed=claimed.value if claimed else None)


def _aside(scene: Scene, state: State) -> Reply | None:
    """A reply that is about the last answer or about finance, and starts no new sum."""
    last = None if state.awaits_a_fact else state.last
    if last and (claimed := claimed_figure(scene, last.solution.answers, state.frame)):
        return answering.check_figure(claimed.value, last)
    edits = state.frame and any(tag.startswith(_EDITING if scene.facts else "i meant") for tag in scene.tags)
    # `next year` or `below zero` may stand in a question about a term.
    retimes = state.frame and "@compounding" in scene.tags and scene.tags.isdisjoint({"WH", "explain", "difference"})
    if edits or retimes or sum(fact.kind in _FIGURES for fact in scene.facts) > (state.frame is None):
        return None
    from pvchat.teaching.guide.lookup import consult

    text = scene.message.text
    for typed, word in scene.message.corrections.items():
        text = text.replace(typed, word)
    if reply := consult(text, after_answer=state.last is not None or state.frame is not None):
        return reply
    if _is_small_talk(scene):
        return Reply("", "info", "Ask me about money and time whenever you like. Type help for examples.")
    return None


def _is_small_talk(scene: Scene) -> bool:
    words = (piece for piece in scene.message.pieces if piece.word[:1].isalpha())
    return "PLEASANTRY" in scene.tags and all(piece.has("PLEASANTRY", "CHATTER", "GLUE") for piece in words)


def _understand(scene: Scene, state: State, attachment: Attachment | None) -> Understanding:
    if attachment is None:
        return understand(scene, Memory(state.frame, _last_value(state, "money"), _last_value(state, "rate")))
    if attachment.cases:
        return _side_by_side(scene, state, attachment)
    from pvchat.old_reader.attached import attached_flows

    scene = scene._replace(style=scene.style._replace(currency=scene.style.currency or attachment.currency))
    understood = understand(scene, flows=attached_flows(attachment))
    if question := understood.question:
        question = question._replace(assumptions=(*attachment.notes, *question.assumptions), source=attachment.source)
    return understood._replace(question=question)


def _side_by_side(scene: Scene, state: State, attachment: Attachment) -> Understanding:
    from pvchat.families.combined.request import Several

    each = [_understand(scene, state, case) for case in attachment.cases]
    questions = [understood.question for understood in each if understood.question]
    if len(questions) < len(each):
        return next(understood for understood in each if not understood.question)._replace(frame=None)
    request = Several(tuple(question.request for question in questions), tuple(case.name for case in attachment.cases))
    assumptions = tuple(note for question in questions for note in question.assumptions)
    question = questions[0]._replace(request=request, assumptions=assumptions, source=None)
    return each[0]._replace(question=question, rivals=(), frame=None)


def _doubt(understood: Understanding, question: Question) -> Unclear | None:
    """Two close readings are both offered, unless they come to the same figures."""
    if understood.unsure:
        readings = (reading(request, question.style) for request in (question.request, *understood.rivals))
        return Unclear(
            "I am not sure that I read that rightly. Is this what you mean? If not, put it another way.",
            choices=tuple(readings),
        )
    if not understood.rivals:
        return None
    outcomes: dict[tuple[Decimal, ...], str] = {}
    for request in (question.request, *understood.rivals):
        with suppress(Unsolvable):
            outcomes.setdefault(answering.figures_of(request), reading(request, question.style))
    if len(outcomes) > 1:
        return Unclear("I can read that in more than one way. Which do you mean?", choices=tuple(outcomes.values()))
    return None


def with_offers(reply: Reply, state: State) -> State:
    suggestion = next((warning.suggestion for warning in reply.warnings if warning.suggestion), None)
    keeps = reply.status == "info" and not suggestion
    return state._replace(offers=reply.choices, suggestion=state.suggestion if keeps else suggestion)


def failure(problem: Unclear | Unsolvable) -> Reply:
    reply = Reply("", "error", problem.message)
    return (
        replace(reply, status="question", choices=problem.choices, unread=problem.spans)
        if isinstance(problem, Unclear)
        else reply
    )
