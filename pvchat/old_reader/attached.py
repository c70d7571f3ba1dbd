"""The flows of a file or a pasted block, as one fact."""

from decimal import Decimal

from pvchat.core import limits
from pvchat.core.problems import Unsolvable
from pvchat.core.quantities import ONE, ZERO
from pvchat.files.cashflows.attachments import Attachment
from pvchat.old_reader.facts import Fact


def attached_flows(attachment: Attachment) -> Fact:
    fact = Fact("list", ONE, "attached", per=attachment.per_year, items=attachment.amounts)
    fact.text, fact.scores = attachment.source or "the pasted cells", {"flows": 10}
    if attachment.dates:
        fact.dates = attachment.dates
        fact.marks.add("attached_dates")
    elif attachment.periods:
        first = min(attachment.periods)
        if max(attachment.periods) - first >= limits.FLOWS:
            raise Unsolvable(f"Those periods span more than the limit of {limits.FLOWS:,} cash flows.")
        amounts = [ZERO] * (max(attachment.periods) - first + 1)
        for period, amount in zip(attachment.periods, attachment.amounts, strict=True):
            amounts[period - first] += amount
        fact.items, fact.since = tuple(amounts), Decimal(first)
        fact.marks.add("attached_periods")
    return fact
