"""Which rate of a plan in stages applies when."""

from typing import NamedTuple

from pvchat.core.flows import Stretch
from pvchat.core.quantities import NOW, ONE, Rate, Term
from pvchat.old_reader import quoting
from pvchat.old_reader.facts import Fact
from pvchat.old_reader.families.plan import doubts
from pvchat.old_reader.layout import FOLLOWS_ON, Layout
from pvchat.old_reader.pairing import pair
from pvchat.old_reader.sheet import Misfit, Missing, Sheet, distinct

_PLAINLY_LATER = 1  # a difference in leanings
_FITS_A_STRETCH, _FITS_ANY_TIME, _IN_ANOTHER_STAGE = 9, 6, 6  # for pairing a rate with a time


class Stretches(NamedTuple):
    rates: tuple[Stretch, ...]
    spare: list[Fact]  # the times that still belong to nothing
    covered: Term = NOW  # how far the rates' own times reach


def rate_changes(sheet: Sheet, rates: list[Fact]) -> bool:
    """In its figure, or only in how it compounds."""
    if len(distinct(rates)) > 1:
        return True
    return len(rates) > 1 and rates[0].stage < rates[-1].stage and len(distinct(sheet.peek("compounds"))) > 1


def stretches_of(sheet: Sheet, rates: list[Fact], layout: Layout) -> Stretches:
    sheet.used.update(rates)
    per_year = next((series.per_year for series in layout.series.values()), None)
    if not rates or not (sheet.says("SUCCESSIVE") or rate_changes(sheet, rates)):
        return Stretches(tuple(Stretch(quoting.rate_of(sheet, fact, per_year)) for fact in rates[:1]), layout.spare)
    doubts.of_several_rates(sheet, rates)
    quoted = [quoting.rate_of(sheet, fact, per_year) for fact in rates]
    if sheet.says("SUCCESSIVE"):
        yearly = (Stretch(rate, Term(ONE)) for rate in quoted[:-1])
        return Stretches((*yearly, Stretch(quoted[-1])), layout.spare, Term(ONE * len(rates)))
    turn = next((series.start for series in layout.series.values() if series.outgoing and series.start.length), None)
    if turn and len(rates) == 2 and not layout.spare:
        return Stretches(_before_and_after(rates, quoted, layout, turn), [])
    return _by_their_own_times(sheet, rates, quoted, layout)


def _before_and_after(rates: list[Fact], quoted: list[Rate], layout: Layout, turn: Term) -> tuple[Stretch, ...]:
    """One rate while saving and one while spending. They come in the order of their stages, unless words say not."""
    lean = rates[1].leaning("later") - rates[0].leaning("later")
    amounts = sorted(layout.series, key=lambda fact: fact.left)
    interleaved = len(amounts) == 2 and amounts[0].left < rates[0].left < amounts[1].left
    swapped = lean < 0 if abs(lean) > _PLAINLY_LATER else interleaved and layout.series[amounts[0]].outgoing
    first, second = reversed(quoted) if swapped else quoted
    return Stretch(first, turn), Stretch(second)


def _by_their_own_times(sheet: Sheet, rates: list[Fact], quoted: list[Rate], layout: Layout) -> Stretches:
    pairs = pair(rates, sorted([*layout.spare, *layout.ends], key=lambda fact: fact.left), _affinity)
    if len(pairs) < len(rates):
        doubts.of_a_rate_with_no_time(sheet)
    stretches: list[Stretch] = []
    reached = NOW
    for fact, rate in zip(rates, quoted, strict=True):
        time, is_last = pairs.get(fact), fact is rates[-1]
        if is_last and (time is None or not _is_stretch(time)):
            pairs.pop(fact, None)
            stretches.append(Stretch(rate))
            break
        if time is None:
            raise Missing("term", f"I see more than one rate. For how long does “{fact.text}” apply?", (fact.span,))
        end = _end_of(time, reached, layout)
        if end.years <= reached.years:
            raise Misfit
        stretches.append(Stretch(rate, None if is_last else end.minus(reached)))
        reached = end
    return Stretches(tuple(stretches), [time for time in layout.spare if time not in pairs.values()], reached)


def _end_of(time: Fact, reached: Term, layout: Layout) -> Term:
    if time in layout.ends and not time.has(*FOLLOWS_ON):
        return layout.ends[time]
    return time.term() if time.has("until", "point", "range") else reached.plus(time.term())


def _affinity(rate: Fact, time: Fact) -> float:
    if time.has("order_first", "order_next") and time.left < rate.left and not rate.lead.isdisjoint({"and", "then"}):
        return 0  # `5% for the first 4 years and 7% after that`
    fit = _FITS_A_STRETCH if _is_stretch(time) else _FITS_ANY_TIME
    return fit if time.stage == rate.stage or time.has("later") else fit - _IN_ANOTHER_STAGE


def _is_stretch(time: Fact) -> bool:
    return time.has("span", "range", "bare", "point", *FOLLOWS_ON) and not time.has("after", "until")
