"""Calculator keys: their wordings, their follow-ups, and their answers against numpy-financial."""

import math
import random

import numpy_financial as npf
import pytest
from audit import assert_formulas_hold, needs_gnumeric
from pasting import solution_of, value_of

from pvchat.core.problems import Unclear
from pvchat.formulas.edits import edit_keys
from pvchat.formulas.readings import reading
from pvchat.formulas.recognise import recognise

CASES = 20
WORDINGS = {
    "N=10 I/Y=5 PV=-1000 PMT=0 CPT FV": [
        "10 N 5 I/Y -1000 PV CPT FV",
        "n 10, i/y 5, pv -1,000, solve for fv",
        "N=10 years, I/Y=5%, PV=-$1000, FV=?",
        "N=10 I=5 PV=-1000 PMT=0 FV=?",
        "10 [N] 5 [I/Y] 1000 +/- [PV] [CPT] [FV]",
        "N=10 I/Y=5 PV=-1000 PMT=0",
        "[2ND] [CLR TVM] 10 [N] 5 [I/Y] 1000 [+/-] [PV] [CPT] [FV]",
        "2nd P/Y 1 ENTER 2nd QUIT 2nd CLR TVM, 10 N, 5 I/Y, 1000 CHS PV, CPT FV",
        "My homework says N=10 I/Y=5 PV=-1000 CPT FV, compounded annually. Thanks in advance!",
    ],
    "N=8 I/Y=4 PV=0 PMT=-50 BGN CPT FV": [
        "N=8 I/Y=4 PMT=-50 CPT FV (deposits are made at the start)",
        "Paid in advance: N=8 I/Y=4 PMT=-50 CPT FV",
        "N=8 I/Y=4 PMT=-50 in advance, CPT FV",
        "N=8 I/Y=4 PMT=-50 CPT FV. It is an annuity-due.",
        "N=8 I/Y=4 PMT=-50 CPT FV with the first payment today",
        "N=8 I/Y=4 PMT=-50 CPT FV beginning of year",
        "2nd BGN 2nd SET 2nd QUIT 8 N 4 I/Y -50 PMT CPT FV",
    ],
    "N=8 I/Y=4 PV=-50 PMT=0 P/Y=1 C/Y=1000000000 CPT FV": [
        "N=8 I/Y=4 PV=-50 CPT FV with continuous compounding",
        "N=8, I/Y=4 compounded continuously, PV=-50, CPT FV",
        "N=8 I/Y=4 PV=-50 C/Y=1,000,000,000 CPT FV",
    ],
    "N=300 I/Y=4 PV=900 FV=0 P/Y=12 C/Y=2 CPT PMT": [
        "Monthly payments, compounded semi-annually: N=300 I/Y=4 P/Y=12 PV=900 CPT PMT",
    ],
    "N=360 I/Y=6 PMT=100 FV=0 P/Y=12 BGN CPT PV": [
        "BGN mode: P/Y=12; N=30x12; I/Y=6; PMT=100; CPT PV",
        "N=360 months I/Y=6 P/Y=12 PMT=100 at the start of each month CPT PV",
        "N=360 I/Y=6 P/Y=12 PMT=100 CPT PV, payments at the beginning of each month",
    ],
}


def random_cases():
    """Each key of random problems, with its value."""
    rng = random.Random(10)
    for _ in range(CASES):
        py, cy, begin = rng.choice((1, 4, 12)), rng.choice((1, 2, 12)), rng.random() < 0.5
        n, iy, pv, pmt = (
            rng.randint(2, 80),
            rng.choice((-1.5, 0.75, 6, 24)),
            -rng.randint(1, 9000),
            -rng.randint(1, 500),
        )
        fv = float(npf.fv((1 + iy / 100 / cy) ** (cy / py) - 1, n, pmt, pv, int(begin)))
        keys = {"N": n, "I/Y": iy, "PV": pv, "PMT": pmt, "FV": fv}
        for asked, value in keys.items():
            given = " ".join(f"{key}={figure}" for key, figure in keys.items() if key != asked)
            yield f"{given} P/Y={py} C/Y={cy} {'BGN' if begin else 'END'} CPT {asked}", value / 100 ** (asked == "I/Y")


def test_any_key_follows_from_the_others():
    for text, expected in random_cases():
        assert value_of(text) == pytest.approx(expected), text


CONTINUOUS = [
    ("N=8 I/Y=4 PV=-50 C/Y=1e12 CPT FV", 50 * math.exp(0.32)),
    ("N=8 I/Y=4 PV=-50 C/Y=31536000 CPT FV", 50 * math.exp(0.32)),
    ("N=8 P/Y=4 PV=-50 FV=60 CPT I/Y compounded continuously", math.log(1.2) / 2),
]


@pytest.mark.parametrize(("text", "expected"), CONTINUOUS)
def test_a_very_large_cy(text, expected):
    assert value_of(text) == pytest.approx(expected, rel=1e-9)


@needs_gnumeric
def test_formulas_recalculate(tmp_path):
    assert_formulas_hold([solution_of(text) for text, _ in (*random_cases(), *CONTINUOUS)], tmp_path)


@pytest.mark.parametrize(("meant", "text"), [(meant, text) for meant, texts in WORDINGS.items() for text in texts])
def test_wordings(meant, text):
    assert reading(recognise(text).request) == meant


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("N=10 I/Y=5 PV=-1000", "Which key"),
        ("N=8 I/Y=4 PV=-50 CPT FV, compounded quarterly", "Does N count"),
        ("With weekly deposits, N=80 I/Y=4 PMT=-50 CPT FV", "does not fit P/Y=1"),
        ("N=8 I/Y=4 PV=-50 CPT FV at simple interest", "simple interest"),
        ("N=8 I/Y=4 PV=-50 CPT FV after inflation", "inflation"),
        ("N=8 I/Y=4 PMT=-50 CPT FV, not paid in advance", "in advance"),
        ("N=8 I/Y=4 PMT=-50 CPT FV, paid on the first day", "first day"),
        ("I/Y=5 PV=-1000 PMT=0 CPT FV", "What is N"),
        ("N=10 N=12 I/Y=5 PV=-1000 CPT FV", "twice"),
        ("N=5 I/Y=10 PMT=100 not BGN CPT PV", "“not”"),
        ("N=36 months I/Y=10 PMT=100 CPT PV", "does not fit P/Y=1"),
        ("N=5 I/Y=10 PMT=100 CPT PV monthly", "does not fit P/Y=1"),
        ("N=30 years I/Y=6 P/Y=12 PMT=100 CPT PV", "does not fit P/Y=12"),
        ("N=5 I/Y=10 PMT=100 CPT PV at the start of each month", "does not fit P/Y=1"),
    ],
)
def test_what_is_unclear_gets_a_question(text, cause):
    with pytest.raises(Unclear, match=cause):
        recognise(text)


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("what about I/Y=8?", "N=2 I/Y=8 PV=-100 PMT=0 CPT FV"),
        ("P/Y=12 and BGN", "N=2 I/Y=10 PV=-100 PMT=0 P/Y=12 BGN CPT FV"),
        ("N=4 CPT I/Y", "N=4 PV=-100 PMT=0 FV=121 CPT I/Y"),
        ("N=3 I/Y=4 PMT=5 CPT PV", None),
        ("N=24 months", None),
        ("what if the payments are in advance?", "N=2 I/Y=10 PV=-100 PMT=0 BGN CPT FV"),
        ("PV of 100 in 5 years at 6%", None),
    ],
)
def test_follow_ups(text, meant):
    edited = edit_keys(text, recognise("N=2 I/Y=10 PV=-100 CPT FV").request)
    assert (edited and reading(edited)) == meant
