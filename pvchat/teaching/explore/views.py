"""The commands that show more of the last answer. Each loads only what it needs."""

import re

from pvchat.core.asks import Ask
from pvchat.core.context import Answered, Context
from pvchat.core.problems import Unclear
from pvchat.core.reply import Reply, Table
from pvchat.families import registry
from pvchat.families.hooks.views import Profile, Subject
from pvchat.families.inputs import ask_of, reported_parts
from pvchat.families.shared.ranges import Range
from pvchat.teaching.explore.ranges import find_ranges
from pvchat.teaching.explore.steps import explained, steps_named
from pvchat.teaching.explore.subjects import last_answer, subjects_of

_BY_YEAR = re.compile(r"\b(year|annual)", re.IGNORECASE)
_BY_PAYMENT = re.compile(r"\b(payment|period|month|quarter|week|fortnight|da[iy]|full|all|whole)", re.IGNORECASE)


def sensitivity(argument: str, context: Context) -> Reply:
    from pvchat.teaching.explore.grid import grid

    subjects, ranges = subjects_of(last_answer(context)), _ranges(argument)
    is_of_flows = ask_of(subjects[0].request) in (Ask.NPV, Ask.IRR, Ask.PAYBACK)
    if is_of_flows and len(ranges) < 2 and not any(r.per_year for r in ranges) and (profile := _profile(subjects[0])):
        named = ranges[0] if ranges else None
        return Reply("", "info", profile.summary(), tables=(profile.table(named),), chart=profile.chart(named))
    return _with_tables([grid(subject, ranges) for subject in subjects])


def nearby_scenarios(context: Context) -> Reply:
    from pvchat.teaching.explore.nearby import side_by_side

    table, varied = side_by_side(subjects_of(last_answer(context))[0])
    message = f"The last answer, with the {varied} a step either way. To choose your own: /scenarios 4%, 6% and 8%."
    return Reply("", "info", message, tables=(table,))


def compounding(argument: str, context: Context) -> Reply:
    from pvchat.teaching.explore.frequencies import compared

    return _with_tables([compared(subjects_of(last_answer(context))[0])])


def schedule(argument: str, context: Context) -> Reply:

    subject = subjects_of(last_answer(context))[0]
    by_year = True if _BY_YEAR.search(argument) else False if _BY_PAYMENT.search(argument) else None
    if argument and by_year is None:
        raise Unclear("A schedule is by year or by payment.", choices=("/schedule by year", "/schedule by payment"))
    if not (table := registry.views(subject.request).table(subject, by_year)):
        raise Unclear("The last answer has no balance or cash flows to list over time.", choices=("/sensitivity",))
    is_summed_up = not argument and table.title == "schedule by year"
    hint = "For every payment, say “by payment”." * is_summed_up
    return Reply("", "info", " ".join(filter(None, (_which(context, subject), hint))), tables=(table,))


def chart(argument: str, context: Context) -> Reply:
    from pvchat.teaching.explore.pictures import picture

    drawn, message = picture(last_answer(context).question, argument.lower())
    return Reply("", "info", message, chart=drawn)


def explain(argument: str, context: Context) -> Reply:
    places = steps_named(argument)
    if argument and not places and "step" not in argument.lower():
        from pvchat.teaching.guide.lookup import consult

        if definition := consult(f"explain {argument}"):
            return definition
        raise Unclear("Name a step by its number, as in “/explain 2”, or a term, as in “/explain IRR”.")
    return Reply("", "info", explained(last_answer(context).solution.steps, places))


def full_table(answered: Answered) -> Table | None:
    """Every payment of a loan, a plan year by year, or flows with their discount factors; else None.

    Raises `Unsolvable` past the limit on rows.
    """

    subject = subjects_of(answered)[0]
    views = registry.views(subject.request)
    return views.table(subject, False if views.is_exported_by_payment else None)


def _profile(subject: Subject) -> Profile | None:
    return registry.views(subject.request).profile(subject)


def _ranges(argument: str) -> list[Range]:
    ranges, rest = find_ranges(argument)
    if re.search(r"\d", rest):
        offered = ("/sensitivity from 4% to 10%", "/sensitivity from 5 to 20 years")
        raise Unclear("I can vary the rate or the term over a range, as in:", choices=offered)
    return ranges


def _with_tables(shown: list[tuple[Table, str]]) -> Reply:
    return Reply("", "info", " ".join(sentence for _, sentence in shown), tables=tuple(table for table, _ in shown))


def _which(context: Context, subject: Subject) -> str:
    """Where the last answer had several scenarios or loans, says which is shown."""

    if note := registry.views(subject.request).table_note:
        return note
    asks = [ask_of(part) for part in reported_parts(last_answer(context).question.request)]
    return "This is the first of the cases." * (asks.count(asks[0]) > 1)
