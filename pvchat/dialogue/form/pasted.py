"""The form of a pasted formula, or of calculator keys."""

from collections.abc import Callable
from dataclasses import dataclass

from pvchat.core.reply import Reply
from pvchat.dialogue.form.sheet import Entries, Row, Sheet

_HINT = "A number, or arithmetic such as 6%/12. Signs are as in a spreadsheet."


@dataclass(frozen=True)
class PastedForm:
    last: Reply
    trial: Callable[[str], Reply]  # the reply that a message would get

    @property
    def asked(self) -> str:
        return self.last.reading

    def filled(self, entries: Entries) -> Sheet:
        rows, settings = [], []
        for name, value, source in self.last.facts:
            row = Row(name, entries.get((name, 0), value), source, _HINT)
            if row.value != value:
                settings.append(f"{name} {row.value or 'none'}")
                row = row._replace(source="said")
            rows.append(row._replace(choices=("end", "start"), takes="choice") if name == "timing" else row)
        message = f"/set {'; '.join(settings)}" * bool(settings)
        reply = self.trial(message) if message else self.last
        return Sheet(tuple(rows), reply, message if reply.answers else "")
