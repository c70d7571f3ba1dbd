"""Each rule of phrases.lark has a table of wordings with their meaning, and one of near misses."""

import re
from importlib.resources import files
from typing import NamedTuple

import pytest

from pvchat.old_reader.message import Message

UNITS = {0: "periods", 1: "years", 2: "halves", 4: "quarters", 12: "months", 26: "fortnights", 52: "weeks", 365: "days"}
QUALITIES = ("effective", "nominal", "simple", "continuous", "start", "end")


class Table(NamedTuple):
    gives: str  # a pattern for the rule's meanings, which nothing in a near miss may fit
    takes: dict[str, str]
    misses: list[str]


TABLES = {
    "amount": Table(
        r"amount",
        {
            "$10,000": "amount 10000",
            "250": "amount 250",
            "-1000": "amount -1000",
            "-$75.50": "amount -75.5",
            "400 x 9": "amount 400 x 9",
            "$400 × 9": "amount 400 x 9",
            "5 x $400": "amount 400 x 5",
            "millionaire": "amount 1000000",
            "nothing": "amount 0",
        },
        ["6%", "5 years", "one", "Q3", "401(k)", "S&P 500", "2026-01-31", "3x"],
    ),
    "rate": Table(
        r"rate",
        {
            "6%": "rate 0.06",
            "6 per cent": "rate 0.06",
            "-0.5%": "rate -0.005",
            "50 bps": "rate 0.005",
            "4 1/2% p.a.": "rate 0.045; 1 a year",
            "0.5% per month": "rate 0.005; 12 a year",
            "2% interest a quarter": "rate 0.02; 4 a year",
            "monthly rate of 0.5%": "rate 0.005; 12 a year",
            "6% APY": "rate 0.06; effective",
            "6.9 APR": "rate 0.069; nominal",
            "effective annual rate of 8%": "rate 0.08; effective; 1 a year",
            "7% simple interest": "rate 0.07; simple",
        },
        ["6", "$6", "percent", "monthly rate", "500 APR", "6 simple steps", "6 percentile"],
    ),
    "rates": Table(
        r"rate .*; rate",
        {
            "4, 6 and 8%": "rate 0.04; rate 0.06; rate 0.08",
            "4, 6, or 8 percent": "rate 0.04; rate 0.06; rate 0.08",
            "5 vs 7%": "rate 0.05; rate 0.07",
            "25 or 50 bps": "rate 0.0025; rate 0.005",
        },
        ["$4 and 8%", "400 and 8%", "4 years and 8%", "4, 6 and 8", "4 at 8%"],
    ),
    "compounding": Table(
        r"compounded|continuous",
        {
            "compounded monthly": "compounded 12",
            "compounded half-yearly": "compounded 2",
            "convertible quarterly": "compounded 4",
            "daily compounding": "compounded 365",
            "compounded every 3 months": "compounded 4",
            "compounded twice a year": "compounded 2",
            "compounded 6 times a year": "compounded 6",
            "compounded 4x a year": "compounded 4",
            "12 compounding periods per year": "compounded 12",
            "compounded on an annual basis": "compounded 1",
            "compounded on a weekly basis": "compounded 52",
            "interest is credited annually": "compounded 1",
            "compounded continuously": "continuous",
            "continuous compounding": "continuous",
        },
        ["compounded", "compound interest", "monthly", "compounded for 5 years", "compounded every 5 years"],
    ),
    "basis": Table(
        r"effective|nominal|simple",
        {
            "APY": "effective",
            "AER": "effective",
            "annual percentage yield": "effective",
            "APR": "nominal",
            "nominal": "nominal",
            "simple interest": "simple",
        },
        ["April", "effect", "simply", "percentage", "15 Apr 2026"],
    ),
    "frequency": Table(
        r"\d+ a year|every",
        {
            "a month": "12 a year",
            "per annum": "1 a year",
            "/wk": "52 a year",
            "each quarter": "4 a year",
            "biweekly": "26 a year",
            "semi-monthly": "24 a year",
            "twice a month": "24 a year",
            "4 times a year": "4 a year",
            "every 6 months": "2 a year",
            "every other week": "26 a year",
            "every 5 years": "every 5 years",
            "on a monthly basis": "12 a year",
            "each of those years": "1 a year",
        },
        ["month", "6 months", "in a month", "a year ago", "every time", "semi detached", "every 0 months"],
    ),
    "timing": Table(
        r"start|end",
        {
            "at the start of each month": "start; 12 a year",
            "beginning of every quarter": "start; 4 a year",
            "at the end of each year": "end; 1 a year",
            "year-end": "end; 1 a year",
            "in advance": "start",
            "annuity due": "start",
            "in arrears": "end",
            "perpetuity due": "start; forever",
        },
        ["at the end of year 3", "start saving", "the end", "an advance", "due in 5 years", "weekend"],
    ),
    "duration": Table(
        r"lasts",
        {
            "5 years": "lasts 5 years",
            "30yr": "lasts 30 years",
            "for the first 3 years": "lasts 3 years",
            "in 18 months": "lasts 18 months",
            "2 years and 6 months from now": "lasts 30 months",
            "two and a half years": "lasts 2.5 years",
            "3 years and a half": "lasts 3.5 years",
            "90 days ago": "lasts 90 days",
            "a decade": "lasts 10 years",
            "in a year": "lasts 1 years",
            "years: 10": "lasts 10 years",
            "12 periods": "lasts 12 periods",
            "six consecutive years": "lasts 6 years",
            "those 20 years": "lasts 20 years",
        },
        ["a year", "year 5", "30 years old", "years", "$5 a year", "every 5 years", "34 this year", "5000 year 2"],
    ),
    "durations": Table(
        r"lasts .*; lasts",
        {
            "15, 20 or 30 years": "lasts 15 years; lasts 20 years; lasts 30 years",
            "over 36, 48, and 60 months": "lasts 36 months; lasts 48 months; lasts 60 months",
            "15 vs 30 year": "lasts 15 years; lasts 30 years",
            "7, 10, 12 years": "lasts 7 years; lasts 10 years; lasts 12 years",
        },
        [
            "$15 and 30 years",
            "500 and 30 years",
            "5% and 30 years",
            "15, 20 or 30",
            "2 years and 6 months",
            "40, 30, 2 years",
        ],
    ),
    "count": Table(
        r"count",
        {
            "60 payments": "count 60 periods",
            "36 equal monthly installments": "count 36 months; 12 a year",
            "for ten annual deposits": "count 10 years; 1 a year",
            "six end-of-year payments": "count 6 years; 1 a year",
            "8 beginning-of-quarter payments": "count 8 quarters; start; 4 a year",
        },
        ["$60 payments", "2.5 payments", "payments", "60 payment", "the 60th payment"],
    ),
    "point": Table(
        r"point",
        {
            "year 3": "point 3 years",
            "at the end of year 3": "point 3 years",
            "at the start of year 3": "point 2 years",
            "in the fifth month": "point 5 months",
            "the 60th payment": "point 60 periods",
            "fifth month": "point 5 months",
            "60th payment": "point 60 periods",
            "payment number 12": "point 12 periods",
            "t = 4": "point 4 years",
            "CF2": "point 2 periods",
            "next year": "point 1 years",
        },
        ["3 years", "t = 9 months", "year 5%", "the first payment", "CF 2", "year $3", "another year"],
    ),
    "period_range": Table(
        r"range",
        {
            "years 1-5": "range 1 to 5 years",
            "in months 13 through 24": "range 13 to 24 months",
            "from year 3 to year 7": "range 3 to 7 years",
            "years 4 and 5": "range 4 to 5 years",
            "years 1, 2 and 3": "range 1 to 3 years",
            "payments 1 to 12": "range 1 to 12 periods",
            "Year: 0 1 2 3": "range 0 to 3 years",
            "at time 0, 1 and 2": "range 0 to 2 periods",
        },
        ["years 5-1", "year 1 and 5", "year 1 - 500", "years 1 to 5%", "1 to 5", "time 5 to 10"],
    ),
    "now": Table(
        r"now",
        {"today": "now", "right now": "now", "up front": "now", "immediately": "now", "at signing": "now"},
        ["5 years from now", "3 months from today", "nowhere", "know", "front"],
    ),
    "forever": Table(
        r"forever",
        {
            "forever": "forever",
            "for ever": "forever",
            "perpetuity": "forever",
            "indefinitely": "forever",
            "without touching the principal": "forever",
        },
        ["ever", "for every child", "never", "the principal", "definitely"],
    ),
    "birthdays": Table(
        r"age",
        {
            "18th, 19th and 20th birthdays": "count 3 years; 1 a year; age 18",
            "18th through 21st birthdays": "count 4 years; 1 a year; age 18",
        },
        ["18th and 21st birthdays", "three birthdays"],
    ),
    "age": Table(
        r"age",
        {
            "aged 30": "age 30",
            "age of 65": "age 65",
            "42 years old": "age 42",
            "6 months old": "age 0.5",
            "25yo": "age 25",
            "18th birthday": "age 18",
            "twenty-first birthday": "age 21",
            "newborn": "age 0",
        },
        ["30 years", "age $30", "aged 300", "birthday", "old", "average 30"],
    ),
    "date": Table(
        r"date",
        {
            "2026-01-31": "date 2026 1 31",
            "15 March 2024": "date 2024 3 15",
            "March 15th, 2024": "date 2024 3 15",
            "1st of June 2030": "date 2030 6 1",
            "Sept 2027": "date 2027 9 1",
            "12/25/2026": "date 2026 12 25",
        },
        ["2026", "March", "I may 5", "1/2", "15 March", "6.9 APR", "March $2024"],
    ),
    "multiple": Table(
        r"times",
        {
            "double": "times 2",
            "tripled": "times 3",
            "5x": "times 5",
            "three times": "times 3",
            "2.5-fold": "times 2.5",
            "halve": "times 0.5",
        },
        ["4 times a year", "twice a month", "400 x 9", "half-yearly", "times", "half a million"],
    ),
    "rounding": Table(
        r"places",
        {
            "2 decimal places": "places 2",
            "four decimals": "places 4",
            "3 dp": "places 3",
            "nearest dollar": "places 0",
            "nearest tenth": "places 1",
            "nearest cent": "places 2",
        },
        ["2", "decimal places", "nearest bank", "3 significant figures", "$2 places"],
    ),
    "day_count": Table(
        r"year of",
        {
            "360-day year": "year of 360",
            "365 days in a year": "year of 365",
            "52 weeks per year": "year of 52",
            "actual/360": "year of 360",
        },
        ["360 days", "200 days a year", "actual/12", "$360 a year"],
    ),
    "aside": Table(
        r"aside",
        {
            "e.g., 32.16": "aside",
            "ASC 842": "aside",
            "question 3 of 10": "aside",
            "credit score of 720": "aside",
            "30s": "aside",
            "529 plan": "aside",
        },
        ["842", "500 plan", "question: 5 years", "score of 6%", "section"],
    ),
}


def meaning(text):
    return "; ".join(map(_described, Message(text).facts))


def _described(fact):
    value, unit = f"{fact.value.normalize():f}", UNITS.get(fact.per)
    if qualities := [quality for quality in QUALITIES if fact.has(quality)]:
        return " ".join(qualities)
    if fact.kind == "time":
        kind = next((mark for mark in ("range", "point", "count") if fact.has(mark)), "lasts")
        return f"{kind} {f'{fact.since} to ' * (kind == 'range')}{value} {unit}"
    amount = f"amount {value}" + f" x {fact.since}" * fact.has("repeated")
    return {
        "amount": amount,
        "number": amount,
        "list": "amounts",
        "rate": f"rate {value}",
        "age": f"age {value}",
        "compounding": f"compounded {fact.per}",
        "frequency": f"{fact.per} a year" if fact.value == 1 else f"every {value} {unit}",
        "date": " ".join(["date", *map(str, fact.items)]),
        "multiple": f"times {value}",
        "rounding": f"places {value}",
        "day_count": f"year of {value}",
    }.get(fact.kind, fact.kind)


def test_every_rule_has_both_tables():
    grammar = (files("pvchat.grammar.old_reader") / "phrases.lark").read_text(encoding="utf-8")
    tabled = {rule for rule, table in TABLES.items() if table.takes and table.misses}
    assert tabled == set(re.findall(r"^([a-z]\w*)\s*:", grammar, re.MULTILINE))


@pytest.mark.parametrize(("rule", "wording"), [(rule, wording) for rule in TABLES for wording in TABLES[rule].takes])
def test_a_rule_takes_the_whole_wording(rule, wording):
    assert meaning(wording) == meaning(wording.upper()) == TABLES[rule].takes[wording]
    assert re.search(TABLES[rule].gives, meaning(wording))
    assert {fact.text for fact in Message(wording).facts} == {wording}


@pytest.mark.parametrize(("rule", "wording"), [(rule, wording) for rule in TABLES for wording in TABLES[rule].misses])
def test_a_rule_leaves_a_near_miss(rule, wording):
    assert not re.search(TABLES[rule].gives, meaning(wording))
