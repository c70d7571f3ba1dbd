"""A message that names a file or holds a table: its flows stand in it as one phrase."""

from dataclasses import replace

from pvchat.core import limits
from pvchat.core.frame import Flows, Frame
from pvchat.core.problems import Unsolvable
from pvchat.core.quantities import ZERO
from pvchat.files.cashflows.attachments import Attachment, path_spans
from pvchat.language.scanning import TABLE_SIGN, Message


def message_with(attachment: Attachment, text: str) -> Message:
    rest = attachment.rest
    at = next((index for index, pair in enumerate(zip(text, rest, strict=False)) if pair[0] != pair[1]), 0)
    marked, files = list(rest), path_spans(text)
    again = [start for start, _, path in files[1:] if path == files[0][2]]  # Each part of a reading names its file.
    for place in (at, *again):
        marked[place] = TABLE_SIGN
    return Message("".join(marked), _flows((attachment.cases or (attachment,))[0]))


def for_each_project(frame: Frame, attachment: Attachment) -> Frame:
    """The question was read with the table's first project, and is put to all of them."""
    frame = replace(frame, style=frame.style._replace(currency=frame.style.currency or attachment.currency))
    if not attachment.cases:
        return frame
    cases = []
    for project in attachment.cases:
        for case in frame.cases:
            slots = (replace(s, value=_flows(project)) if isinstance(s.value, Flows) else s for s in case.slots)
            cases.append(replace(case, slots=tuple(slots), name=project.name))
    return replace(frame, cases=tuple(cases))


def _flows(attachment: Attachment) -> Flows:
    if attachment.dates or not attachment.periods:
        per_year = attachment.per_year if attachment.per_year > 1 else 0
        return Flows(attachment.amounts, None, per_year, attachment.dates or ())
    first, last = min(attachment.periods), max(attachment.periods)
    if last - first >= limits.FLOWS:
        raise Unsolvable(f"Those periods span more than the limit of {limits.FLOWS:,} cash flows.")
    amounts = [ZERO] * (last - first + 1)
    for period, amount in zip(attachment.periods, attachment.amounts, strict=True):
        amounts[period - first] += amount
    return Flows(tuple(amounts), first, attachment.per_year)
