"""Reads a problem about named cases as the same question asked of each."""

from pvchat.core.problems import Unclear
from pvchat.old_reader.afresh import read_afresh
from pvchat.old_reader.cases import Case
from pvchat.old_reader.lettered import joined
from pvchat.old_reader.scene import Scene, read_scene
from pvchat.old_reader.sites import CLEAR_ASK, Site
from pvchat.old_reader.understanding import Understanding, concluded

_SUMMED = frozenset({"OVERALL", "combined", "together", "BREAK_EVEN"})


def understand_cases(scene: Scene, cases: list[Case]) -> Understanding | None:
    """None where the cases are the offers of a choice, or the pieces of one sum."""
    if not scene.tags.isdisjoint(_SUMMED) and "FOR_EACH" not in scene.tags:
        return None
    whole = concluded(*read_afresh(scene))
    is_one_question = whole.frame is not None and whole.frame.attempt.family in ("choice", "conversion")
    if is_one_question and whole.question:
        return None
    lacks_only_a_rate = is_one_question and whole.frame and whole.frame.pending == "rate"
    read = [_one(case) for case in cases]
    for case, each in zip(cases, read, strict=True):
        if not each.question or each.unsure:
            return None if lacks_only_a_rate else Understanding(scene, problem=_shortfall(case, each))
    understood = joined(scene, read, compares="COMPARE" in scene.tags)
    assert understood.question
    note = f"In order, the cases are {' and '.join(f'“{case.name}”' for case in cases)}."
    question = understood.question._replace(assumptions=(note, *understood.question.assumptions))
    return understood._replace(question=question)


def _shortfall(case: Case, read: Understanding) -> Unclear:
    lacks_a_fact = read.problem and read.frame and read.frame.pending not in (None, "flows")
    cause = read.problem.message if read.problem and lacks_a_fact else "I cannot tell which figure you want of it."
    return Unclear(f"For “{case.name}”: {cause} Send the whole question again with that, or ask about one at a time.")


def _one(case: Case) -> Understanding:
    scene = read_scene(case.text)
    return concluded(*read_afresh(scene._replace(sites=[_measure(site) for site in scene.sites])))


def _measure(site: Site) -> Site:
    """`Which is better?` asks for the figure that it names, or else for the NPV."""
    if site.scores.get("choice", 0) < CLEAR_ASK:
        return site
    named = {ask: score for ask, score in site.scores.items() if ask != "choice" and score > CLEAR_ASK}
    return site._replace(scores=named or {"npv": site.strength}, fitted={})
