"""The form of a question in words."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import DecimalException

from pvchat.core.frame import Frame, Literal
from pvchat.core.problems import Unclear, Unsolvable
from pvchat.core.reply import Reply
from pvchat.dialogue import answering
from pvchat.dialogue.facts.fields import Field, fields_of
from pvchat.dialogue.facts.settings import applied, misfit, question_of, reframed
from pvchat.dialogue.form import rows
from pvchat.dialogue.form.sheet import Entries, Key, Row, Sheet
from pvchat.dialogue.replying import source_if_used
from pvchat.families.building import build
from pvchat.families.facts import Conflict, Misfit, Missing


@dataclass(frozen=True)
class WordedForm:
    asked: str
    frame: Frame
    answer: Literal | None = None
    stands: bool = False  # /set would change this frame. Otherwise it is only a guess, and its reading is sent whole.
    source: str | None = None  # the file that its flows came from

    def filled(self, entries: Entries) -> Sheet:
        kind = rows.kind_row(self.frame)
        settings = _settings([kind], entries)
        solve = rows.solve_row(reframed(self.frame, self.answer, [*settings.values()]))
        settings |= _settings([solve], entries)
        layout = reframed(self.frame, self.answer, [*settings.values()])
        given, usual, rare = rows.in_order(layout, fields_of(layout, question_of(layout)))
        fields = {field.name: field for field in (*usual, *given, *rare)}
        body = [
            *map(rows.field_row, given),
            *rows.spare_rows(layout, [*fields.values()]),
            *map(rows.field_row, usual),
            *(rows.field_row(field, is_rare=True) for field in rare),
        ]
        settings |= _settings(body, entries)
        frame, unread = self._with(settings)
        reply, slot = (Reply("", "question", unread[1]), "") if unread else self._reply(frame)
        now = fields_of(frame, question_of(frame))
        shown = (_shown(row, entries, settings, fields.get(row.name), now) for row in (kind, solve, *body))
        lacking = next(((name, 0) for name, field in fields.items() if field.slot.name == slot), None)
        return Sheet(tuple(shown), reply, self._message(reply, settings), unread[0] if unread else lacking)

    def _with(self, settings: dict[Key, str]) -> tuple[Frame, tuple[Key, str] | None]:
        """The frame with every setting that can be read, and the last that cannot, with why."""
        try:
            return applied(self.frame, self.answer, [*settings.values()]), None
        except (Unclear, Unsolvable):
            frame, unread, readable = self.frame, None, list[str]()
        for key, setting in settings.items():
            try:
                frame = applied(self.frame, self.answer, [*readable, setting])
                readable.append(setting)
            except (Unclear, Unsolvable) as problem:
                unread = key, problem.message
        return frame, unread

    def _reply(self, frame: Frame) -> tuple[Reply, str]:
        """And the slot that it asks about, if it does."""
        try:
            return answering.answer(build(frame)._replace(source=source_if_used(self.source, frame)))[0], ""
        except Misfit:
            return Reply("", "question", misfit(frame).message), ""
        except Unclear as problem:
            return Reply("", "question", problem.message), problem.slot if isinstance(
                problem, Missing | Conflict
            ) else ""
        except Unsolvable as problem:
            return Reply("", "error", problem.message), ""
        except DecimalException:
            return Reply("", "error", "Those figures grow too large to work with."), ""

    def _message(self, reply: Reply, settings: dict[Key, str]) -> str:
        if not reply.answers or (self.stands and not settings):
            return ""
        return f"/set {'; '.join(settings.values())}" if self.stands else reply.reading


def _settings(offered: Sequence[Row], entries: Entries) -> dict[Key, str]:
    made = ((row, entries[row.key].strip()) for row in offered if row.key in entries)
    return {row.key: f"{row.name} {entry or 'none'}" for row, entry in made if _is_a_change(row, entry)}


def _is_a_change(row: Row, entry: str) -> bool:
    """To choose what was assumed fixes it, whatever else changes. A choice that is no longer on offer lapses."""
    if entry in ("", "no"):
        return bool(row.value) and not row.reshapes and row.value != rows.NO_ROLE
    is_on_offer = row.takes != "choice" or entry in row.choices
    return is_on_offer and (entry != row.value or row.source == "assumed")


def _shown(row: Row, entries: Entries, settings: dict[Key, str], field: Field | None, now: Sequence[Field]) -> Row:
    """An entry shows as it was typed. Other rows follow what the entries have made of the question."""
    entry = entries[row.key] if row.key in settings else ""
    if field is None:
        return row._replace(value=entry, source=None if row.reshapes else "said") if entry else row
    same = [each for each in now if (each.slot, each.places) == (field.slot, field.places)]
    current = next(iter(same or [each for each in now if each.name == field.name]), None)
    if current is None:
        return row._replace(value=entry, source=None)
    return row._replace(value=entry or current.value, source=current.source)
