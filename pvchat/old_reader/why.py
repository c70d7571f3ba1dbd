"""/why: the phrases found in the last message, the role that each got, and the evidence for it."""

from pvchat.core.reply import Table
from pvchat.old_reader.facts import Fact
from pvchat.old_reader.follow_ups.frame import Frame
from pvchat.old_reader.prompts import role_name
from pvchat.old_reader.scoring import evidence
from pvchat.old_reader.search import ranked

_HEADINGS = ("Phrase", "Role", "Evidence", "Next best")
_MOST_CUES = 4


def why_table(frame: Frame) -> Table:
    rows = [
        (
            "(the question)",
            f"asks for: {ask.replace('_', ' ')}",
            _cues(evidence("ask", site.seen, ask)) or "the one fact left out",
            _runner_up(ranked(site), ask),
        )
        for site, ask in zip(frame.scene.sites, frame.attempt.asks, strict=True)
    ]
    rows += (_fact_row(fact, role, unused=fact in frame.attempt.unused) for fact, role in frame.attempt.entries)
    return Table("How I read it", _HEADINGS, tuple(dict.fromkeys(rows)), ("number",) * 4)


def _fact_row(fact: Fact, role: str, *, unused: bool) -> tuple[str, str, str, str]:
    phrase, name = fact.text[:60], "not placed" if unused else role_name(role)
    if fact.held:
        return phrase, name, "kept from the last message", ""
    cues = _cues(evidence(fact.kind, fact.seen, role)) or "the usual role of such a phrase"
    return phrase, name, cues, _runner_up(ranked(fact), role)


def _cues(found: list[tuple[str, float]]) -> str:
    totals: dict[str, float] = {}
    for tag, weight in found:
        name = " ".join(word.lstrip("?@") or word for word in tag.lower().replace("_", " ").split())
        totals[name] = totals.get(name, 0) + weight
    strongest = sorted(totals.items(), key=lambda cue: -abs(cue[1]))[:_MOST_CUES]
    return ", ".join(f"{name} {weight:+.1f}" for name, weight in strongest)


def _runner_up(scores: dict[str, float], chosen: str) -> str:
    others = {role: score for role, score in scores.items() if role != chosen}
    if not others or chosen not in scores:
        return ""
    role = max(others, key=others.__getitem__)
    return f"{role.replace('_', ' ')} ({others[role] - scores[chosen]:+.1f})"
