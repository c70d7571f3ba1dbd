"""A conversation: its messages so far, its commands, and what the next message may follow up on."""

import re
from copy import copy
from dataclasses import replace
from decimal import InvalidOperation, Overflow
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from pvchat.core import limits
from pvchat.core.context import Answered, Context
from pvchat.core.frame import Kind
from pvchat.core.problems import Unclear, Unsolvable
from pvchat.core.reply import Reply
from pvchat.dialogue import comparing, earlier
from pvchat.dialogue.commands import HANDLERS, find_command, run_handler
from pvchat.dialogue.replying import Turn, failure, reply_to_frame
from pvchat.dialogue.setting import set_facts
from pvchat.dialogue.state import State
from pvchat.dialogue.turns import take_turn, with_offers
from pvchat.dialogue.why import why
from pvchat.files.cashflows.attachments import path_spans, with_answer
from pvchat.language.bare_values import as_scenarios
from pvchat.language.guards import retyped
from pvchat.language.scanning import Message
from pvchat.teaching.explore.wordings import command_for
from pvchat.teaching.guide.commands import Command

if TYPE_CHECKING:
    from pvchat.dialogue.form.sheet import Form

_YES = re.compile(
    r"(?:y|yes|yeah|yep|sure|ok|okay)?\W*(?:please|do that|do it|fix it|(?<![ky] )thanks)?\W*", re.IGNORECASE
)
_NO = re.compile(r"(?:n|no|nope)\W*", re.IGNORECASE)
_UNDO = re.compile(
    r"""\W* (?:(?:actually|sorry|no|never\ ?mind)\W+)?
    (?: undo | never\ ?mind | (?:undo|revert|scratch|cancel|ignore) (?:\ (?:that|the|my|it|last|change|message))+
      | take (?:\ (?:that|the|my|it|last|change|message))+ \ back | put\ it\ back
      | go\ back (?:\ to\ (?:what\ i\ had|how\ it\ was)(?:\ before)?)? ) \W*""",
    re.IGNORECASE | re.VERBOSE,
)
_PICK = re.compile(r"(?:option |number |#|\()?([1-9])[.)]?", re.IGNORECASE)
_HIGHLIGHTED: dict[Kind | None, str] = {
    **dict.fromkeys((Kind.MONEY, Kind.NUMBER, None), "amount"),
    **dict.fromkeys((Kind.TIME, Kind.AGE), "time"),
    Kind.PERCENT: "rate",
}
_TURNS = {"answers": earlier.answers, "name": earlier.name_last, "compare": comparing.compare_command, "set": set_facts}
_MOST_UNDONE = 200
_LONGEST_YES = 30


class Highlight(NamedTuple):
    start: int
    end: int
    kind: str  # amount, rate or time


class Preview(NamedTuple):
    highlights: tuple[Highlight, ...] = ()
    reply: Reply | None = None  # None for an empty message, a command, or one that names a file


class Dialogue:
    def __init__(self, folder: Path | None = None, *, writes: bool = True) -> None:
        self.history: list[Reply] = []
        self.folder, self.writes = folder, writes
        self._state = State()
        self._earlier: list[State] = []
        self._last_turn = ""  # the last message that was no command, which may have named a table

    @property
    def last(self) -> Answered | None:
        return self._state.last

    def send(self, text: str) -> Reply:
        try:
            reply = self._reply(text)
        except (Unclear, Unsolvable) as problem:
            reply = failure(problem)
        except (Overflow, InvalidOperation):
            reply = failure(Unsolvable("Those figures grow too large to work with. Check the rate and the term."))
        except Exception as fault:  # The one guard: a bug in one turn must not end the conversation.
            from pvchat.system.faults import report_fault

            reply = Reply("", "error", report_fault(fault, text))
        self._state = with_offers(reply, self._state)
        self.history.append(replace(reply, input=text))
        return self.history[-1]

    def fork(self) -> "Dialogue":
        """A copy that can go its own way."""
        other = copy(self)
        other.history, other._earlier = list(self.history), list(self._earlier)
        return other

    def form(self) -> "Form":
        """The last question as a form. Filling it in changes nothing here."""
        from pvchat.dialogue.form.opening import open_form

        return open_form(self._state, self.history, lambda text: self.fork().send(text))

    def replace_reply(self, reply: Reply) -> None:
        """Puts a saved reply, with its choices, in the place of the last one."""
        self.history[-1] = reply
        self._state = with_offers(reply, self._state)

    def preview(self, text: str) -> Preview:
        """What sending `text` would give. It changes nothing and touches no file."""
        if text.lstrip().lower().startswith("/set ") and text.split()[1:]:
            return Preview(reply=self.fork().send(text))
        if not text.strip() or text.lstrip().startswith("/") or len(text) > limits.MESSAGE_CHARACTERS:
            return Preview()
        highlights: tuple[Highlight, ...] = ()
        try:
            figures = (phrase for phrase in Message(text).phrases if phrase.kind in _HIGHLIGHTED)
            highlights = tuple(Highlight(*phrase.span, _HIGHLIGHTED[phrase.kind]) for phrase in figures)
            meant = self._offered(text) or text
            if path_spans(meant) or command_for(text):
                return Preview(highlights)
            reply, _ = take_turn(meant, self._state, None, read_files=False)
        except (Unclear, Unsolvable) as problem:
            reply = failure(problem)
        except Exception:  # Sending the message will report the fault.
            return Preview(highlights)
        return Preview(highlights, replace(reply, input=text))

    def _reply(self, text: str) -> Reply:
        if len(text) > limits.MESSAGE_CHARACTERS:
            raise Unsolvable(
                f"That message is past the limit of {limits.MESSAGE_CHARACTERS:,} characters. Put long lists in a file."
            )
        if offered := self._offered(text):
            return self._sent_for_the_user(offered)
        typed = "/undo" if _UNDO.fullmatch(text) else text.strip()
        if found := find_command(typed) or find_command(command_for(text) or ""):
            return self._command(*found)
        self._last_turn = text
        return self._taken(take_turn(text, self._state, self.folder))

    def _taken(self, turn: Turn) -> Reply:
        reply, state = turn
        if state is not self._state:
            self._move_to(state)
        return reply

    def _sent_for_the_user(self, text: str) -> Reply:
        """Its reply must not point at words, since they are not in the message that was typed."""
        try:
            return replace(self._reply(text), unread=())
        except Unclear as problem:
            raise Unclear(problem.message, choices=problem.choices) from None

    def _move_to(self, state: State) -> None:
        self._earlier = [*self._earlier[-_MOST_UNDONE:], self._state]
        self._state = state

    def _offered(self, text: str) -> str | None:
        """The message that `yes`, a digit or an answer about a table stands for."""
        offers, text = self._state.offers, text.strip()
        if offers and (pick := _PICK.fullmatch(text)) and int(pick[1]) <= len(offers):
            return offers[int(pick[1]) - 1]
        only_thanks, is_yes_or_no = text[:1].lower() == "t", len(offers) == 2 and self._state.awaits_yes_or_no
        if text[:1].isalpha() and len(text) < _LONGEST_YES and _YES.fullmatch(text) and not only_thanks:
            return offers[0] if len(offers) == 1 or is_yes_or_no else self._state.suggestion
        if is_yes_or_no and _NO.fullmatch(text):
            return offers[1]
        if not self.history:
            return None
        last = self.history[-1]
        mended = retyped(last.input, last.unread, text) if last.unread else None
        return mended or with_answer(self._last_turn, last.message, text)

    def _command(self, command: Command, argument: str) -> Reply:
        if handler := HANDLERS.get(command.name):
            return run_handler(handler, argument, self._context())
        if turn := _TURNS.get(command.name):
            return self._taken(turn(argument, self._state))
        actions = {"new": self._new, "undo": self._undo, "fix": self._fix, "why": self._why, "quit": self._quit}
        return self._scenarios(argument) if command.name == "scenarios" else actions[command.name]()

    def _context(self) -> Context:
        return Context(self.last, self.history, self.folder, self.writes)

    def _new(self) -> Reply:
        self._move_to(State())
        self._last_turn = ""
        return Reply("", "info", "A fresh conversation: nothing carries over.")

    def _undo(self) -> Reply:
        if not self._earlier:
            raise Unclear("There is nothing to take back.")
        self._state = self._earlier.pop()
        if self.last is None:
            return Reply("", "info", "Taken back. Nothing is left to follow up on.")
        figures = ", ".join(f"{figure.label} {figure.display}" for figure in self.last.solution.answers)
        return Reply("", "info", f"Taken back. The last answer is now: {figures}.")

    def _fix(self) -> Reply:
        if self._state.suggestion is None:
            raise Unclear("There is no suggested question to send. One comes with some warnings.")
        return self._sent_for_the_user(self._state.suggestion)

    def _why(self) -> Reply:
        if self._state.read is None:
            raise Unclear("Ask a question in words first, and /why shows how I read it.")
        return why(*self._state.read)

    def _quit(self) -> Reply:
        return Reply("", "info", "Goodbye.")

    def _scenarios(self, argument: str) -> Reply:
        if not argument and self.last:
            from pvchat.teaching.explore.views import nearby_scenarios

            return nearby_scenarios(self._context())
        if self._state.memory is None or not argument:
            raise Unclear("After an answer, name the rates or terms to set side by side: /scenarios 4%, 6% and 8%.")
        state, message = self._state.at_last_answer(), Message(argument)
        if state.memory and (frame := as_scenarios(message, state.memory)):
            return replace(self._taken(reply_to_frame(message, frame, state, state.memory)), unread=())
        return self._sent_for_the_user(f"what about {argument}")
