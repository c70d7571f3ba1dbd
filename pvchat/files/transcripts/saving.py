"""/save: the conversation as a transcript that replays."""

import os
from dataclasses import replace
from pathlib import Path

from pvchat.core.context import Context
from pvchat.core.problems import Unclear
from pvchat.core.reply import Reply
from pvchat.files.cashflows.attachments import path_spans
from pvchat.files.paths import locate, quoted
from pvchat.files.transcripts.format import SavedReply, transcript_text
from pvchat.files.writing import FileReply, deliver, read_target

_HEADING = "# A pvchat conversation. Check it with: pvchat replay FILE\n\n"
_EXPORTED = (".xlsx", ".csv", ".md")


def save(argument: str, context: Context) -> Reply:
    target = read_target("/save", argument, context, ".txt")
    count = sum(not isinstance(reply, FileReply) for reply in context.history)
    if not count:
        raise Unclear("There is nothing to save yet. Ask a question first.")
    if not target.name:
        raise Unclear("Name a file for the conversation.", choices=("/save chat.txt",))
    if target.path.suffix.lower() in _EXPORTED:
        export = target._replace(command="/export").spelt(overwrite=False)
        raise Unclear(f"/save writes a transcript, such as chat.txt. For “{target.name}”, use:", choices=(export,))

    def make() -> tuple[bytes, str]:
        replies = [
            replace(reply, input=with_paths_from(target.path.parent, reply.input, _folder_of(reply, context)))
            for reply in context.history
        ]
        return (_HEADING + transcript_text(replies)).encode(), f"a transcript of {count:,} message{'s' * (count > 1)}"

    return deliver(target, context, make)


def _folder_of(reply: Reply, context: Context) -> Path:
    return (reply.folder if isinstance(reply, SavedReply) else None) or context.folder or Path()


def with_paths_from(folder: Path, message: str, old_folder: Path) -> str:
    """`message`, with each relative path that led to a file from `old_folder` now leading there from `folder`."""
    if os.path.realpath(folder) == os.path.realpath(old_folder):
        return message
    for start, end, name in reversed(path_spans(message, old_folder)):
        place = locate(name, old_folder)
        if os.path.isabs(os.path.expanduser(name)) or not os.path.exists(place):
            continue
        place = Path(os.path.realpath(place.parent), place.name)
        try:
            route = Path(os.path.relpath(place, os.path.realpath(folder)))
        except ValueError:  # on another drive
            route = place
        message = message[:start] + quoted(route.as_posix()) + message[end:]
    return message
