"""Which messages are formulas, how they are read, and that no text breaks the reader."""

import random
from contextlib import suppress
from decimal import Decimal

import pytest
from pasting import value_of

from pvchat.core import limits
from pvchat.core.problems import Unclear, Unsolvable
from pvchat.families.registry import solve
from pvchat.formulas.cautions import cautions
from pvchat.formulas.readings import reading
from pvchat.formulas.recognise import recognise

CASES = 1500
WORDINGS = {
    "=PMT(5.5%/12,360,-200000)": [
        "why is = pmt( 5.5% / 12, 360, −200000 ) so big?",
        "PMT(5,5%/12;360;-200.000)",
        "=PMT(5.5%/12, 360, -200,000)",
        "=PMT(5.5%/12,360,-200k)",
        "=PMT(5.5%/12,360,-200000) - 30 year loan",
    ],
    "=FV(5%,10,-100,,1)": ["=FV(5%, 10, -100, , TRUE)"],
    "=IRR({-100,60,60})": ["=IRR(-100,60,60)", "=IRR({-100;60;60})", "irr([-100, 60, 60])"],
    "(P/A,6%,10)": ["(p/a, 6, 10)", "P/A(6%,10)", "PVIFA(6%,10)", "(P/A, i=6%, n=10)", "annuity factor, 10 years, 6%"],
    "=1000*(1.05)^10": ["1,000(1.05)^10", "what is 1000 × (1.05)**10?"],
    "=1000*EXP(1)^(0.05*3)": ["1000e^(0.05*3)", "1000 * e^(0.05*3)"],
    "=PV(5%, 10, $50, 500)": ["=PV(5%, 10, $50, 500)", "=PV(5%;10;$50;500)"],
    "=NPV(5%,-10,0,60)": ["=NPV(5%, -10, , 060)"],
    "=-(2^2)": ["-2^2"],
    "=(-2)^2": ["=-2^2"],
    "=1234.5*12": ["that times 12"],
}
SEEDS = [
    *(text for texts in WORDINGS.values() for text in texts),
    "=RATE(8,263175,-440000,25500)*12",
    "=NPER(1%,-300,10000,0,1)",
    "=CUMIPMT(6%,360,200000,13,24,0)+PPMT(6/12,2,10,100)",
    "=NPV(10%,-1000,{400,500},600)",
    "=MIRR({1000,300,400},10,12%)",
    "=ROUND(EFFECT(0.06%,12),4)+RRI(10,1,2)/PDURATION(5%,1,2)-LOG(8,2)",
    "$5000(A/G,8%,10)+200(P/A,4%,8%,10)",
    "N=30x12 I/Y=6.5 P/Y=12 C/Y=2 PV=-250,000 BGN CPT PMT",
    "10 N 100 PV -30 PMT 210 FV CPT I/Y",
    "I/Y=8 PV=1000 PMT=5 FV=2000 N=?",
]
SCRAPS = [*"(){}[],;.%^*/-+=$€0019 e\n\0٣²İ", "1e308", "1e-300", "99999", "0.000001", "-100%", "PV(", "IRR(", "that"]


@pytest.mark.parametrize(("meant", "text"), [(meant, text) for meant, texts in WORDINGS.items() for text in texts])
def test_wordings(meant, text):
    request = recognise(text, Decimal("1234.5")).request
    assert reading(request) == meant
    assert recognise(meant).request == request


@pytest.mark.parametrize(
    "text",
    [
        "PV of $10,000 in 5 years at 6% monthly",
        "NPV(-100, 60, 60) at 10%",
        "FV = PV(1 + r)^n",
        "PV=1000, n=10, r=5%, FV=?",
        "PV=-1000, PMT=0, n=10, i=0.05, FV=?",
        "-1000 +400 +500",
        "-100,60,60",
        "2024-01-15",
        "5-10",
    ],
)
def test_lookalikes_are_left_alone(text):
    assert recognise(text) is None


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("=IRR(A1:A5)", "A1:A5"),
        ("=PMT(6%/12,360,200000", "never closed"),
        ("=PMT(6%,360)", "needs its pv"),
        ("=VLOOKUP(1,2,3)", "VLOOKUP"),
        ("=PMT(6%/12,360,200,000)", "thousands separators"),
        ("1000 + 5%", "5% of 1000"),
        ("that * 12", "no earlier answer"),
    ],
)
def test_what_is_unclear_gets_a_question(text, cause):
    with pytest.raises(Unclear, match=cause) as raised:
        recognise(text)
    assert all(recognise(choice) for choice in raised.value.choices)


@pytest.mark.parametrize("opening", ["(", "ABS(", "0+1*("])
def test_bracket_depth_on_both_sides_of_the_limit(opening):
    def nested(depth):
        return f"={opening * depth}1+1{')' * depth}"

    assert value_of(nested(limits.BRACKET_DEPTH)) == 2
    for depth in (limits.BRACKET_DEPTH + 1, 5000):
        with pytest.raises(Unsolvable, match="50 deep"):
            recognise(nested(depth))


def test_a_sum_as_long_as_a_message_may_be():
    count = limits.MESSAGE_CHARACTERS // 2
    assert solve(recognise("=" + "+".join("1" * count)).request).answers[0].value == count


def mutated_texts():
    rng = random.Random(9)
    for _ in range(CASES):
        text = rng.choice(SEEDS)
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(len(text) + 1)
            text = text[:at] + rng.choice(SCRAPS if rng.random() < 0.9 else SEEDS) + text[at + rng.randint(0, 2) :]
        yield text


def is_answered(text):
    found = None
    with suppress(Unclear, Unsolvable):
        found = recognise(text, Decimal(-5))
    if not found:
        return False
    assert recognise(reading(found.request)).request == found.request, text
    for caution in cautions(found.request, found.style):
        assert not caution.suggestion or solve(recognise(caution.suggestion).request).answers, text
    with suppress(Unsolvable):
        return all(answer.value.is_finite() for answer in solve(found.request, found.style).answers)
    return False


def test_any_text_gives_an_answer_a_question_or_an_error():
    assert sum(map(is_answered, mutated_texts())) > CASES / 10
