"""The corpus's check and its variations. `python -m training check` checks every record; these take a sample."""

from random import Random

import pytest

from pvchat.language.assembling import assemble
from training import checking, corpus, oracle, variations
from training.corpus import Record, Turn
from training.markup import example

RECORDS = [record for record in corpus.read() if record.turns[0].header != checking.PASTED]
SAVING = "I save [$200|pay] [a month|freq] for [10 years|term]. It earns [6%|rate]. What will I have at the end?"
SAVED = "200*s(.005,120)"


def fault(*turns):
    return list(checking.check(Record("", tuple(Turn(*turn) for turn in turns))))[-1].fault


def test_a_sample_of_the_corpus_holds():
    sample = Random(0).sample(RECORDS, 600)
    assert [str(each.turn) for record in sample for each in checking.check(record) if each.fault] == []


def test_every_held_out_batch_is_in_the_corpus():
    names = corpus.held_out()
    assert names
    assert names <= {record.batch for record in RECORDS}


@pytest.mark.parametrize(
    ("turn", "says"),
    [
        ((SAVING, "plan fv", "200*s(.005,119)"), "expected"),
        ((SAVING, "plan pv", SAVED), "expected"),
        ((SAVING, "plan fv", "?"), "expected ?"),
        ((SAVING, "plan fv"), "no expected figure"),
        ((SAVING.replace("|rate", "|zest"), "plan fv", SAVED), "no role"),
        ((SAVING.replace("|rate", "|beta"), "plan fv", SAVED), "do not fit"),
    ],
)
def test_a_wrong_label_is_found_out(turn, says):
    assert says in fault(turn)


def test_a_follow_up_is_checked_against_the_frame_before_it():
    assert not fault((SAVING, "plan fv", SAVED), ("gran adds [50|pay+] too", "edit", "250*s(.005,120)"))
    assert fault((SAVING, "plan fv", SAVED), ("gran adds [50|pay] too", "edit", "250*s(.005,120)"))


@pytest.mark.parametrize(
    "variation",
    [
        *(variations.other_currency, variations.with_typos, variations.clipped, variations.spaced_out),
        *(variations.in_latex, variations.reordered, variations.with_a_restated_total),
    ],
)
def test_a_variation_changes_the_words_and_not_the_figure(variation):
    texts = {variation(SAVING, Random(seed)) for seed in range(20)}
    assert texts - {SAVING}
    for text in texts:
        made = example(text, "plan fv")
        (figure,) = checking.outcome_of(assemble(made.labels, made.message)).figures
        assert float(figure.value) == pytest.approx(oracle.expected(SAVED).value)
