"""Rebuilds a conversation from its saved readings and replies, so that no later release can change what it said."""

from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from pvchat.core.reply import Reply
from pvchat.dialogue.conversation import Dialogue
from pvchat.files.transcripts.format import Exchange
from pvchat.files.transcripts.recorded import is_file_command, saved_reading, saved_reply, saved_status
from pvchat.files.transcripts.replay import has_same_figures


class Restored(NamedTuple):
    dialogue: Dialogue  # whose last reply is the saved one
    lost: bool = False  # it was an answer that cannot be worked out again, so nothing can follow up on it


def restore(dialogue: Dialogue, exchange: Exchange) -> Restored:
    """`dialogue` one saved exchange further on.

    A reading holds a request, but not a question that awaits a fact, or a name given to a plan. So the message is tried
    first, and counts only if it comes to the very reading and figures that were saved.
    """
    status, reading = saved_status(exchange), saved_reading(exchange)
    after, today = _tried(dialogue, exchange.message, exchange.folder)
    lost = False
    if status == "answer" and not (has_same_figures(exchange, today) and today.reading.split() == reading.split()):
        for text in filter(None, (reading, exchange.flows, exchange.message)):
            after, today = _tried(dialogue, text, exchange.folder)
            if has_same_figures(exchange, today) and (text != exchange.message or not reading):
                break
        else:
            after, lost = _tried(dialogue, "/new", None)[0], True
    elif status != "answer" and today.status != status and not is_file_command(exchange):
        after = dialogue.fork()
        after.history.append(today)
    shown = saved_reply(exchange, today)
    if _undoes_what_was_not_saved(today, shown):
        after = _tried(dialogue, "/new", None)[0]
    after.replace_reply(replace(shown, input=exchange.message))
    return Restored(after, lost)


def _tried(dialogue: Dialogue, text: str, folder: Path | None) -> tuple[Dialogue, Reply]:
    trial = dialogue.fork()
    trial.folder, trial.writes = folder, False
    reply = trial.send(text)
    trial.folder, trial.writes = dialogue.folder, dialogue.writes
    return trial, reply


def _undoes_what_was_not_saved(today: Reply, shown: Reply) -> bool:
    """With saving off for a while, an undo may have gone back to an answer that is not in the file."""
    figures = ["".join(filter(str.isdigit, reply.message)) for reply in (today, shown)]
    return shown.message.startswith("Taken back") and figures[0] != figures[1]
