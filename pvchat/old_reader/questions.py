"""A complete attempt as a question: its request, and what else its wording said."""

from decimal import Decimal

from pvchat.core.question import Mention, Question
from pvchat.old_reader.facts import Fact
from pvchat.old_reader.scene import Scene
from pvchat.old_reader.search import Attempt

_LABEL_DIGITS = 3  # so many may go with an exam's marks or the numbers of options
_MENTIONS = {
    Mention.USUALLY_IN_ADVANCE: ("IN_ADVANCE_USUALLY",),
    Mention.INFLATION: ("INFLATION", "!INFLATION", "REAL", "REAL_VALUE", "REAL_WORD", "ADJUST", "NOMINAL_AMOUNTS"),
    Mention.NOMINAL_AMOUNTS: ("NOMINAL_AMOUNTS",),
    Mention.NOMINAL_RATE: ("NOMINAL", "nominal"),
    Mention.RISKY: ("RISKY",),
    Mention.RISK_FREE_RATE: ("RISK_FREE",),
    Mention.TAXABLE: ("PRE_TAX",),
}


def question_of(attempt: Attempt, scene: Scene) -> Question:
    assert attempt.request is not None
    notes, mentions = _notes(attempt, scene), _mentions(attempt, scene)
    inflation = attempt.sheets[0].unapplied_inflation
    return Question(attempt.request, scene.style, notes, mentions, inflation, _claimed(attempt))


def _mentions(attempt: Attempt, scene: Scene) -> frozenset[Mention]:
    roles = {role for _, role in attempt.entries}
    mentions = {mention for mention, tags in _MENTIONS.items() if not scene.tags.isdisjoint(tags)}
    if scene.style.currency == "£" and "apr" in scene.tags:
        mentions.add(Mention.APR_IN_POUNDS)
    if "real" in roles:
        mentions.add(Mention.REAL_RATE)
    if "first_at" in roles or "first payment" in scene.tags:
        mentions.add(Mention.TIMING)
    in_real_terms = (piece for piece in scene.message.pieces if piece.has("REAL_VALUE", "REAL_AMOUNTS"))
    if "inflation" not in roles and any(not piece.has("?REAL_VALUE") for piece in in_real_terms):
        mentions.add(Mention.REAL_AMOUNTS)
    return frozenset(mentions.union(*(sheet.mentions for sheet in attempt.sheets)))


def _notes(attempt: Attempt, scene: Scene) -> tuple[str, ...]:
    notes = [f"I read “{typed}” as “{word}”." for typed, word in scene.message.corrections.items()]
    notes += dict.fromkeys(note for sheet in attempt.sheets for note in sheet.assumptions)
    if _count_digits(scene.message.typed) > _count_digits(scene.message.text) + _LABEL_DIGITS:
        notes.append("Your formula or working is left out of the sum.")
    if aside := _set_aside(attempt) + [fact.text for fact in scene.rejected if scene.whole and not fact.owner]:
        notes.append(f"Not used: {', '.join(f'“{text}”' for text in aside[:8])}.")
    return tuple(notes)


def _count_digits(text: str) -> int:
    return sum(map(str.isdigit, text))


def _set_aside(attempt: Attempt) -> list[str]:
    used = set().union(*(sheet.used for sheet in attempt.sheets))
    spare = [fact for fact, role in attempt.entries if fact not in used and not _is_claim(fact, role)]
    return list(dict.fromkeys(fact.text for fact in spare if _would_be_missed(fact)))


def _would_be_missed(fact: Fact) -> bool:
    is_figure = fact.kind in ("amount", "number", "rate", "time", "age", "date", "multiple", "aside")
    return is_figure and not fact.has("restated", "dividend", "zero") and any(map(str.isdigit, fact.text))


def _claimed(attempt: Attempt) -> Decimal | None:
    return next((fact.value for fact, role in attempt.entries if _is_claim(fact, role)), None)


def _is_claim(fact: Fact, role: str) -> bool:
    return role == "claimed" or (role == "aside" and "claimed" in fact.scores)
