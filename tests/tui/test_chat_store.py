import json
import os
import shutil
import stat
import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest
from talking import about, annuity, figures, npv

from pvchat.dialogue.store.conversations import delete, saved_paths
from pvchat.dialogue.store.history import History
from pvchat.dialogue.store.notices import Notices
from pvchat.dialogue.store.settings import Settings
from pvchat.files.transcripts.format import read_transcript
from pvchat.render.lines import plain_text
from pvchat.render.text import reply_lines
from pvchat.tui.session import Session

EARLIER_RELEASE = Path(__file__).parents[1] / "dialogue" / "stored" / "e1854bd"
FORMULA = "=FV(10%,2,0,-100)"
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX permissions and limits")


@pytest.fixture
def notices():
    return Notices()


def said(folder, notices, *messages):
    session = Session(folder, notices)
    for message in messages:
        session.send(message, save=True)
    return session


def reopened(path, notices):
    session = Session(path.parent, notices)
    return session, session.reopen(path, lambda: True)


def shown(reply):
    return plain_text(reply_lines(reply, 96))


def messages_in(folder):
    return sorted([exchange.message for exchange in read_transcript(path)] for path in saved_paths(folder))


@posix_only
def test_only_the_owner_can_read_what_is_stored(home, notices):
    said(home / "conversations", notices, FORMULA)
    History(home, notices).add(FORMULA, save=True)
    Settings(home, notices).set("theme", "light")
    assert sorted(stat.S_IMODE(path.stat().st_mode) for path in (home, *home.rglob("*"))) == [0o600] * 3 + [0o700] * 2


def test_two_chats_on_one_conversation_each_keep_their_own(home, notices):
    path = said(home, notices, FORMULA).saved.path
    (first, _), (second, _) = reopened(path, notices), reopened(path, notices)
    for session, message in ((first, "=1+1"), (second, "=2+2"), (first, "=3+3"), (second, "=4+4")):
        session.send(message, save=True)
    assert messages_in(home) == [[FORMULA, "=1+1", "=3+3"], [FORMULA, "=2+2", "=4+4"]]


def test_a_damaged_conversation_shows_what_is_left_and_is_not_touched(home, notices):
    path = said(home, notices, FORMULA, "=1+1", "=2+2").saved.path
    path.write_bytes(damaged := path.read_bytes().replace(b"=1+1\n", b"=1+1\n\xff\x00\n", 1))
    session, replies = reopened(path, notices)
    session.send("=3+3", save=True)
    assert [reply.input for reply in replies] == [FORMULA, "=2+2"]
    assert path.read_bytes() == damaged
    assert [exchange.message for exchange in read_transcript(session.saved.path)] == [FORMULA, "=2+2", "=3+3"]
    assert ["damaged" in notice for notice in notices.take()] == [True]


def test_reopening_writes_no_file_but_later_commands_do(home, notices, tmp_path):
    path = said(home, notices, FORMULA, "/save kept.txt").saved.path
    (kept := tmp_path / "work" / "kept.txt").unlink()
    session, _ = reopened(path, notices)
    assert not kept.exists()
    session.send("/save kept.txt", save=True)
    assert kept.exists()


def test_a_file_is_found_again_from_another_folder_and_its_answer_outlives_it(home, notices, tmp_path, monkeypatch):
    (flows := tmp_path / "work" / "flows.csv").write_text("year,flow\n0,-100\n1,220\n")
    first = said(home, notices, "FV of $100 in 2 years at 10%", "NPV of flows.csv at 10%")
    monkeypatch.chdir(tmp_path)
    assert reopened(first.saved.path, notices)[1][-1].answers[0].value == 100
    flows.write_text("year,flow\n0,-100\n1,990\n")
    assert reopened(first.saved.path, notices)[1][-1].answers[0].value == 100
    flows.unlink()
    session, replies = reopened(first.saved.path, notices)
    assert [shown(reply) for reply in replies] == [shown(reply) for reply in first.dialogue.history]
    assert session.send("/export moved.xlsx", save=True).message.startswith("Wrote")
    assert session.send("what about 0%?", save=True).answers[0].value == 120


def test_a_reply_that_would_differ_today_is_shown_as_it_was_saved(home, notices):
    path = said(home, notices, FORMULA).saved.path
    path.write_text(path.read_text(encoding="utf-8").replace("121.00", "120.00"), encoding="utf-8")
    session, (reply,) = reopened(path, notices)
    assert (reply.answers[0].display, "121.00" in shown(reply)) == ("120.00", False)
    assert session.dialogue.last is None
    assert ["cannot be worked out again" in notice for notice in notices.take()] == [True]


def test_a_follow_up_to_a_message_that_was_not_saved_reopens(home, notices):
    session = said(home, notices, "PV of $900 in 9 years at 9%")
    session.send("FV of $100 in 2 years at 10%", save=False)
    session.send("what about 20%?", save=True)
    session, replies = reopened(path := session.saved.path, notices)
    assert (replies[-1].input, replies[-1].answers[0].display) == ("what about 20%?", "$144.00")
    assert session.send("what about 3 years?", save=False).answers[0].display == "$172.80"
    session = said(home, notices, FORMULA)
    for message, save in (("=1+1", False), ("=2+2", True), ("/undo", True)):
        session.send(message, save=save)
    assert session.saved.path != path
    assert reopened(session.saved.path, notices)[0].dialogue.last is None


def test_a_question_that_was_left_open_can_be_answered(home, notices):
    session, _ = reopened(said(home, notices, "FV of $100 in 2 years").saved.path, notices)
    assert session.send("10%", save=True).answers[0].display == "$121.00"


@pytest.mark.parametrize("name", ["loan.txt", "questions.txt", "files.txt"])
def test_conversations_of_an_earlier_release_open_whole(home, notices, name):
    shutil.copytree(EARLIER_RELEASE, home)
    exchanges = read_transcript(path := home / "conversations" / name)
    session, replies = reopened(path, notices)
    assert [reply.input for reply in replies] == [exchange.message for exchange in exchanges]
    for exchange, reply in zip(exchanges, replies, strict=True):
        saved = " ".join(line.text[1:] for line in exchange.reply_lines if line.text[0] != "!")
        assert Counter(shown(reply).lower().split()) == Counter(saved.lower().split()), exchange.message
    session.send("/save again.txt", save=False)
    kept = [
        [[line.text for line in exchange.reply_lines] for exchange in transcript if exchange.expectations]
        for transcript in (exchanges, read_transcript(Path("again.txt")))
    ]
    assert kept[0] == kept[1]
    assert messages_in(home / "conversations") == messages_in(EARLIER_RELEASE / "conversations")


def test_an_earlier_release_is_followed_up_and_exported_as_it_was_saved(home, notices):
    shutil.copytree(EARLIER_RELEASE, home)
    assert (len(History(home, notices).messages), Settings(home, notices).get("theme", "dark")) == (18, "light")
    session, _ = reopened(home / "conversations" / "loan.txt", notices)
    assert figures(session.send("what about 20 years?", save=False)) == about(180_000 / annuity(0.0525 / 12, 240))
    assert list(notices.take()) == []
    session, _ = reopened(home / "conversations" / "files.txt", notices)
    for name in ("notes.md", "figures.csv"):
        session.send(f"/export {name}", save=False)
        assert f"{npv(0.1, [-1000, 600, 700]):.2f}"[:-1] in Path(name).read_text(encoding="utf-8")


def test_deleting_a_conversation_forgets_its_messages(home, notices):
    history = History(home, notices)
    for message in (FORMULA, "=1+1", "IRR\n-1\n2\n3", FORMULA):
        history.add(message, save=True)
    delete(said(home, notices, FORMULA, "IRR\n-1\n2\n3").saved.path, history)
    assert history.messages == History(home, notices).messages == ["=1+1"]
    assert saved_paths(home) == []


@posix_only
def test_a_full_disk_leaves_the_file_whole_and_what_it_missed_is_saved_later(home):
    script = f"""
import resource, sys
from pathlib import Path
from pvchat.dialogue.store.notices import Notices
from pvchat.tui.session import Session

session = Session(Path(sys.argv[1]), notices := Notices())
session.send({FORMULA!r}, save=True)
before, limits = session.saved.path.read_bytes(), resource.getrlimit(resource.RLIMIT_FSIZE)
resource.setrlimit(resource.RLIMIT_FSIZE, (len(before) + 5, limits[1]))
session.send("=1+1", save=True)
session.send("=2+2", save=True)
print(session.saved.path.read_bytes() == before, len(list(notices.take())))
resource.setrlimit(resource.RLIMIT_FSIZE, limits)
session.send("=3+3", save=True)
"""
    result = subprocess.run([sys.executable, "-B", "-c", script, home], capture_output=True, check=True)
    assert result.stdout.split() == [b"True", b"1"]
    assert messages_in(home) == [[FORMULA, "=1+1", "=2+2", "=3+3"]]


def test_settings_keep_the_keys_of_other_releases_and_of_other_chats(home, notices):
    home.mkdir()
    (home / "settings.json").write_text('{"later": [1], "saving": "maybe"}')
    first, second = Settings(home, notices), Settings(home, notices)
    first.set("theme", "light")
    second.set("fold_steps", True)
    stored = json.loads((home / "settings.json").read_text())
    assert stored == {"later": [1], "saving": "maybe", "theme": "light", "fold_steps": True}
    assert first.get("saving", True) is True


@pytest.mark.parametrize("content", [b'{"theme": "li', b"[]", b"\xff\xfe\xfd"])
def test_damaged_settings_give_one_notice_and_are_not_written_over(home, notices, content):
    home.mkdir()
    (home / "settings.json").write_bytes(content)
    settings = Settings(home, notices)
    settings.set("theme", "light")
    assert settings.get("theme", "dark") == "light"
    assert (home / "settings.json").read_bytes() == content
    assert len(list(notices.take())) == 1


def test_history_skips_what_it_cannot_read_and_tells_of_it_once(home, notices):
    home.mkdir()
    (home / "history.jsonl").write_text('{"text": "a\\nb", "later": 1}\n{"kind": "later"}\n{"text": "cut sh')
    History(home, notices).add("c", save=True)
    assert len(list(notices.take())) == 1
    assert History(home, next_run := Notices()).messages == ["a\nb", "c"]
    assert list(next_run.take()) == []


def test_a_long_history_recalls_its_end(home, notices):
    home.mkdir()
    (home / "history.jsonl").write_text("".join(f'{{"text": "message {n}"}}\n' for n in range(20_000)))
    messages = History(home, notices).messages
    assert 1_000 < len(messages) < 20_000
    assert messages == [f"message {n}" for n in range(20_000 - len(messages), 20_000)]
