"""What holds of the trained reader whatever its weights: how it decides, what it says, and how it fails."""

import shutil
import subprocess
import sys

import pytest
from talking import about, figures, talk

from pvchat import ask
from pvchat.language import reader
from pvchat.language.labels import Mark, Part
from pvchat.language.scanning import Message
from pvchat.language.tagger import network
from pvchat.language.tagger.labellings import labellings
from pvchat.language.tagger.scores import Scores
from pvchat.language.tagger.search import candidates

PLAIN = "PV of $10,000 in 5 years at 6% monthly"
LOOSE = "I earn $84,000 and I'm putting $9,000 in a CD at 4% for 5 years. What will it grow to?"
LOOSE_ANSWER = 9000 * 1.04**5


def scores(amount, asks):
    """Of `$1,000 5 years 6%`."""
    marks = [[(role and Mark(role), p) for role, p in amount], [(Mark("term"), 1.0)], [(Mark("rate"), 1.0)]]
    parts = [((Part("plan", (each,)),), p) for each, p in asks]
    return Scores([("new", 1.0)], parts, [("", 1.0)], {}, marks, [], lambda _one, _other: 0.0)


def test_labellings_come_once_each_and_the_likeliest_first():
    given = scores([("pv", 0.6), ("fv", 0.3), (None, 0.1)], [("fv", 0.8), ("pv", 0.2)])
    found = list(labellings(given, None))
    assert [p for _, p in found] == pytest.approx([0.48, 0.24, 0.12, 0.08, 0.06, 0.02])
    assert len({labels for labels, _ in found}) == 6


def test_labellings_that_make_no_question_give_way_to_those_that_do():
    given = scores([("pv", 0.9), ("fv", 0.1)], [("fv", 0.9), ("pv", 0.1)])
    best, second = candidates(given, Message("$1,000 5 years 6%"), lambda *_: None)[:2]
    assert (best.frame.cases[0].asks, second.frame.cases[0].asks) == (("fv",), ("pv",))
    assert best.probability > 0.9 * 0.9


def test_labellings_with_the_same_figure_pool_their_probability():
    given = scores([("pv", 1.0)], [("fv", 0.5), ("total", 0.5)])
    (only,) = candidates(given, Message("$1,000 5 years 6%"), lambda *_: None)
    assert only.probability == pytest.approx(1)


def test_what_is_left_out_is_named_beside_the_reading():
    reply = ask(LOOSE)
    assert figures(reply) == about(LOOSE_ANSWER)
    assert reply.to_dict()["assumptions"][0] == "Not used: “$84,000”."


def test_below_the_threshold_readings_are_offered_and_one_can_be_picked(monkeypatch):
    monkeypatch.setattr(reader, "SURE", 1.1)
    offered = ask(LOOSE)
    assert (offered.status, offered.answers) == ("question", ())
    assert 1 <= len(offered.choices) <= 3
    assert figures(talk(LOOSE, "1")) == about(LOOSE_ANSWER)


def test_why_says_what_each_phrase_was_taken_for():
    (table,) = talk(LOOSE, "/why").tables
    taken = {phrase: role for phrase, role, _ in table.rows}
    assert taken == {
        "$84,000": "no part of the sum",
        "$9,000": "the starting amount",
        "4%": "the rate",
        "5 years": "the term",
    }
    assert all("sure" in how_sure for _, _, how_sure in table.rows)


def test_a_whole_question_gets_the_same_reply_in_any_conversation():
    after = talk("monthly payment on a $200,000 loan at 6% for 30 years", LOOSE)
    assert after.to_dict() == ask(LOOSE).to_dict()


def test_a_message_longer_than_the_window_is_still_read():
    chatter = "We have talked it over many times and never seem to agree about any of it. " * 40
    reply = talk(f"I put $9,000 in a CD at 4% for 5 years. {chatter}What will it grow to?")
    assert "$9,000 invested for 5 years at 4%" in " ".join((reply.reading, *reply.choices))


def test_a_feature_that_is_lacking_is_named_with_what_is_nearest():
    reply = ask("straight-line depreciation on a $40,000 van with $4,000 salvage over 6 years")
    assert (reply.status, reply.answers) == ("question", ())
    assert "depreciation" in reply.message
    assert "loses 15% a year" in reply.message


@pytest.mark.parametrize("damage", ["missing", "cut short", "no settings"])
def test_without_sound_weights_plain_questions_still_work(damage, tmp_path, monkeypatch):
    folder = shutil.copytree(network.FOLDER, tmp_path / "model")
    if damage == "cut short":
        (folder / network.WEIGHTS).write_bytes((folder / network.WEIGHTS).read_bytes()[:1000])
    else:
        (folder / (network.WEIGHTS if damage == "missing" else network.SETTINGS)).unlink()
    monkeypatch.setattr(network, "FOLDER", folder)
    reply = ask(LOOSE)
    assert (reply.status, "model is missing or damaged" in reply.message) == ("error", True)
    assert figures(ask(PLAIN)) == about(10_000 / 1.005**60)


def test_the_weights_are_at_most_15_mb():
    assert (network.FOLDER / network.WEIGHTS).stat().st_size <= 15_000_000


def test_a_plain_question_and_its_reading_load_no_model():
    script = f"""
import sys, pvchat
assert pvchat.ask(pvchat.ask({PLAIN!r}).reading).answers
print(sorted({{"numpy", "onnxruntime", "torch"}} & set(sys.modules)))
"""
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout == "[]\n"
