"""The lines under the input: the answer so far, what is still missing, or what Tab offers."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from pvchat.core.reply import Reply
from pvchat.render.lines import Piece, Role
from pvchat.render.safety import safe_line
from pvchat.tui.widgets.passage import Passage

if TYPE_CHECKING:
    from pvchat.teaching.guide.commands import Command
    from pvchat.tui.chat_commands import ChatCommand

_MOST_CHARACTERS = 400  # more than two lines can show
_MOST_CANDIDATES = 12


class PreviewLine(Passage):
    def __init__(self) -> None:
        super().__init__(lambda width: [])

    def say(self, *pieces: Piece) -> None:
        line = tuple(Piece(safe_line(text[:_MOST_CHARACTERS]), role) for text, role in pieces)
        self.show(lambda width: [line], same_height=True)

    def show_reply(self, reply: Reply | None) -> None:
        if reply is None:
            self.say()
        elif reply.answers:
            figures = "; ".join(answer.display for answer in reply.answers)
            warned = any(not caution.mild for caution in reply.warnings)
            self.say(Piece(f"= {figures}  ", "answer"), Piece("▲ " * warned, "warning"), Piece(reply.reading, "quiet"))
        else:
            sign = {"question": "? ", "error": "✗ "}.get(reply.status, "")
            self.say(Piece(sign + reply.message.partition("\n")[0], "quiet"))

    def show_commands(self, commands: "Sequence[Command | ChatCommand]") -> None:
        if len(commands) == 1:
            (command,) = commands
            self.say(Piece(f"/{command.name} {command.usage}".strip(), "typed"), Piece(f"  {command.summary}", "quiet"))
        else:
            self.say(Piece(" ".join(f"/{command.name}" for command in commands), "quiet"))

    def show_candidates(self, candidates: Sequence[str], current: int | None) -> None:
        first = (current or 0) // _MOST_CANDIDATES * _MOST_CANDIDATES
        pieces = []
        for number, candidate in enumerate(candidates[first : first + _MOST_CANDIDATES], first):
            role: Role = "strong" if number == current else "quiet"
            folder, _, name = candidate[:-1].rpartition("/")
            pieces.append(Piece(f"{name + candidate[-1] if folder else candidate.strip()}  ", role))
        self.say(*pieces, Piece("…" * (first + _MOST_CANDIDATES < len(candidates)), "quiet"))
