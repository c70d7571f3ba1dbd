"""Scores the product on records: it is sent each conversation, and its replies must have the expected figures."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from pvchat.core.reply import Reply
from pvchat.dialogue.conversation import Dialogue
from pvchat.language import reader
from pvchat.language.scanning import Message
from training import checking
from training.corpus import Record, Turn
from training.markup import unmarked

_THRESHOLDS = (0.5, 0.7, 0.8, 0.9, 0.95, 0.98)
_NO_FIGURE = ("offtopic", "riddle", "unsupported", "vague", "about", "check", "name")
_OF_A_SCHEDULE = ("loan", "refinance", "edit", "next", "recall")


class Judged(NamedTuple):
    turn: Turn
    reply: Reply
    verdict: str  # right, missed or wrong


def judged(record: Record) -> Iterator[Judged]:
    """Stops at the first reply that is not right, since the turns after it lean on it."""
    dialogue = Dialogue(writes=False)
    for turn in record.turns:
        reply = dialogue.send(unmarked(turn.marked)[0])
        yield Judged(turn, reply, verdict := _verdict(turn, reply))
        if verdict != "right":
            return


def _verdict(turn: Turn, reply: Reply) -> str:
    if not turn.expected and not turn.header.startswith(_NO_FIGURE):
        return "missed" if reply.choices else "right"
    if turn.expected in ("", "?", "x", "i"):
        return "wrong" if reply.status == "answer" else "right"
    if reply.status != "answer":
        return "missed"
    if not checking.agrees(reply.answers, turn.expected, has_schedule=turn.header.startswith(_OF_A_SCHEDULE)):
        return "wrong"
    codes = {warning.code for warning in reply.warnings}
    wanted = filter(None, turn.warnings.split(", "))
    return (
        "right" if all((code.removeprefix("no ") in codes) != code.startswith("no ") for code in wanted) else "missed"
    )


def evaluate(records: list[Record], model: Path | None, show: bool) -> None:
    from pvchat.language.tagger import network

    network.FOLDER = model or network.FOLDER
    tallies: dict[str, Counter[str]] = {}
    for record in records:
        for turn, reply, verdict in judged(record):
            for name in (record.batch, "pooled"):
                tallies.setdefault(name, Counter())[verdict] += 1
            if show and verdict != "right":
                print(f"{verdict}: {turn}\n    {reply.reading or reply.message} {' | '.join(reply.choices)}")
    for name, tally in sorted(tallies.items(), key=lambda item: item[0] == "pooled"):
        shares = (f"{tally[each]} {each} ({tally[each] / tally.total():.1%})" for each in ("right", "missed", "wrong"))
        print(f"{name}: {tally.total()} messages, {', '.join(shares)}")
    _rank_frames([record for record in records if record.turns[0].header != checking.PASTED])


def _rank_frames(records: list[Record]) -> None:
    """Where the right frame stands among the tagger's candidates, and what each threshold would make of that."""
    from pvchat.language.tagger.network import network
    from pvchat.language.tagger.search import candidates

    ranks: list[int | None] = []
    answers: list[tuple[float, bool]] = []
    for turn in (record.turns[0] for record in records):
        message = Message(unmarked(turn.marked)[0])
        found = candidates(network().scores(message, None), message, lambda *_: None)
        rights = [
            each.outcome == "answer" and not checking.fault_in(checking.outcome_of(each.frame), turn, each.frame)
            for each in found
        ]
        if turn.expected not in ("", "?", "x", "i"):
            ranks.append(rights.index(True) if any(rights) else None)
        if found and found[0].outcome == "answer":
            answers.append((found[0].probability, rights[0]))
    first, three, anywhere = (sum(rank is not None and rank < most for rank in ranks) for most in (1, 3, 1000))
    print(f"Of {len(ranks)} first messages that want a figure, the right frame is first for {first}, ", end="")
    print(f"in the first three for {three}, and among the candidates for {anywhere}.")
    for threshold in _THRESHOLDS:
        given = Counter(is_right for probability, is_right in answers if probability >= threshold)
        print(f"at {threshold}: {given[True]} right, {given[False]} wrong{' (in use)' * (threshold == reader.SURE)}")
