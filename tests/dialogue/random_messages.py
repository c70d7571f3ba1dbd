"""Messages to fuzz with: word salad from the grammar, damaged questions and follow-ups."""

import re
from bisect import bisect
from importlib.resources import files
from zlib import crc32

from random_requests import FAMILIES, Requests
from worded_questions import QUESTIONS, draw

from pvchat.families.registry import reading

# Drawn by checksum, so that a new wording in the grammar leaves most seeds as they were.
WORDINGS = sorted(
    (crc32(wording.encode()), wording)
    for row in (files("pvchat.grammar") / "words.txt").read_text(encoding="utf-8").splitlines()
    if row and not row.startswith("#")
    for wording in re.sub(r"\|\S+|(?<=\w)[*+?]", "", row.split(": ", 1)[-1]).strip(" ,").split(", ")
)
NUMBERS = [
    *("0", "1", "2", "3", "5", "12", "30", "65", "100", "360", "1000", "2026", "-1", "0.5", "2.5", "0.0000001"),
    *("$0", "$500", "-$900", "$250,000", "10k", "1.2m", "(900)", "1,23,4", "€30.000", "7½", "1/2", "1e17", "1e-99"),
]
FIGURES = [
    *NUMBERS,
    *("0%", "6%", "-5%", "100%", "-100%", "-150%", "99999%", "0 years", "5 years", "0.1 months", "1000 years"),
    *("$200 a month", "year 0", "year 3", "years 2-4", "0 payments", "60 payments", "0 times a year", "400 x 9"),
    *("age 0", "age 40", "2026-02-30", "2026-01-31", "01/02/2026", "31 June 2027", "every 5 years", "-100, 60, 70"),
]
NOISE = [*".,;:?!()[]=+-*/^%$\"'\n\t\0\x1b\u202e\u0301\udc80İß²٣½😀", "(a)", "(b)", "[/]", "->"]
FOLLOW_UPS = [
    *("what about {}?", "{} instead", "{} not {}", "{}", "and {} {}", "show me {}, {} and {}", "{} more", "{} less"),
    *("no {}", "double the {}", "what is the {}?", "now invest that for {} at {}", "that * {}", "I got {}", "yes", "1"),
    *("/why", "/undo", "/fix", "/explain", "/chart", "/schedule", "/compounding", "/sensitivity", "/scenarios {}, {}"),
]


def fragment(random):
    _, wording = WORDINGS[bisect(WORDINGS, (random.getrandbits(32), "")) - 1]
    return random.choices((wording, random.choice(FIGURES), random.choice(NOISE)), (10, 8, 1))[0]


def salad(random):
    return " ".join(fragment(random) for _ in range(random.randrange(1, 16)))


def question(random):
    if random.random() < 0.5:
        return reading(getattr(Requests(random), random.choice(FAMILIES))())
    return random.choice(list(QUESTIONS.values())).text(draw(random))


def damaged(random, text):
    for _ in range(random.randrange(1, 4)):
        spots = list(re.finditer(random.choice((r"\d[\d,.]*\d|\d", r"\S+", " ", ".")), text))
        if spots:
            spot = random.choice(spots)
            new = random.choice(NUMBERS) if spot[0][0].isdigit() else random.choice(("", f" {fragment(random)} "))
            text = text[: spot.start()] + new + text[spot.end() :]
    return text


def follow_up(random):
    return random.choice(FOLLOW_UPS).format(*(fragment(random) for _ in range(3)))


def conversation(random):
    opening = random.choice((salad(random), question(random), damaged(random, question(random))))
    return [opening, *(follow_up(random) for _ in range(random.randrange(4)))]
