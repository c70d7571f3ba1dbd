import threading

import pytest
from chat_driver import in_event_loop, open_chat
from fixed_replies import ANSWER, QUESTION, WARNED

from pvchat.core.limits import MESSAGE_CHARACTERS
from pvchat.dialogue.conversation import Dialogue, Highlight, Preview
from pvchat.tui.completion import complete
from pvchat.tui.widgets.welcome import EXAMPLES

pytestmark = pytest.mark.usefixtures("fixed")


@in_event_loop
async def test_an_example_runs_when_picked_by_number_arrow_or_click():
    async with open_chat() as user:
        await user.press("2", "enter")
        assert user.messages == [EXAMPLES[1]]
        await user.press("ctrl+n")
        await user.press("down")
        await user.press("down", "down", "enter")
        assert user.messages == [EXAMPLES[2]]
        await user.send("/new")
        await user.click(EXAMPLES[4])
        assert user.messages == [EXAMPLES[4]]
        assert user.prompt.has_focus


@pytest.mark.parametrize("example", EXAMPLES)
def test_each_example_gets_an_answer(example):
    assert Dialogue().preview(example).reply.status == "answer"


@in_event_loop
async def test_a_paste_of_several_lines_is_one_message_and_an_endless_one_is_refused():
    async with open_chat() as user:
        await user.paste("NPV at 8%\r\n0\t-1000\r1\t1200\n")
        assert user.messages == []
        await user.press("enter", "enter", "a", "ctrl+j", "b", "enter")
        assert user.messages == ["NPV at 8%\n0\t-1000\n1\t1200", "a\nb"]
        await user.paste("word " * 30)
        assert user.prompt.size.height == 2
        await user.paste("9" * (MESSAGE_CHARACTERS + 1))
        assert user.prompt.text == "word " * 30
        assert "20,000" in user.notices[0]


@in_event_loop
async def test_the_preview_marks_what_was_recognised_and_shows_the_answer_or_what_is_missing(monkeypatch, home):
    previews = {"PV\n$5": Preview((Highlight(3, 5, "amount"),), QUESTION), "PV\n$5 6%": Preview((), ANSWER)}
    monkeypatch.setattr(Dialogue, "preview", lambda _, text: previews.get(text, Preview()))
    async with open_chat() as user:
        await user.paste("PV\n$5")
        assert QUESTION.message in user.preview
        assert [segment.text for segment in user.strips[user.place_of("$5  ")[1]] if segment.style.bold] == ["$5"]
        await user.paste(" 6%")
        assert "= $7,413.72  present value of $10,000" in user.preview
        await user.press("ctrl+c", *"/cop")
        assert "copy the last answer" in user.preview
        assert user.messages == []
    assert not home.exists()


@in_event_loop
async def test_typing_goes_on_while_a_preview_is_stuck(monkeypatch):
    started, released = threading.Event(), threading.Event()
    async with open_chat() as user:
        monkeypatch.setattr(Dialogue, "preview", lambda *_: (started.set(), released.wait(30), Preview())[-1])
        await user.pilot.press("a")
        while not started.is_set():
            await user.pilot.pause(0.01)
        await user.pilot.press("b")
        typed, stuck = user.prompt.text, not all(worker.is_finished for worker in user.app.workers)
        released.set()
    assert (typed, stuck) == ("ab", True)


@in_event_loop
async def test_up_and_down_recall_messages_of_earlier_runs_and_keep_the_draft():
    async with open_chat() as user:
        await user.send("one", "two", "two")
    async with open_chat() as user:
        await user.paste("draft")
        recalled = []
        for key in ("up", "up", "up", "down", "down"):
            await user.press(key)
            recalled.append(user.prompt.text)
    assert recalled == ["two", "one", "one", "two", "draft"]


@in_event_loop
async def test_tab_completes_as_far_as_candidates_agree_then_goes_through_them(tmp_path):
    for name in ("flows-a.csv", "flows-b.csv"):
        (tmp_path / "work" / name).touch()
    async with open_chat() as user:
        await user.paste("NPV of flo")
        completed = []
        for _ in range(4):
            await user.press("tab")
            completed.append(user.prompt.text.removeprefix("NPV of "))
        assert "flows-a.csv  flows-b.csv" in user.preview
    assert completed == ["flows-", "flows-a.csv", "flows-b.csv", "flows-a.csv"]


@pytest.mark.parametrize(
    ("typed", "candidates"),
    [
        ("/sens", ["/sensitivity "]),
        ("/theme l", ["light"]),
        ("a Perpet", ["Perpetuity"]),
        ("IRR of my", ["my\\ data/"]),
        ("IRR of my\\ data/", ["my\\ data/q1.csv"]),
        ("IRR of 'my data/q", ["my data/q1.csv'"]),
        ("IRR of nowhere/", []),
        ("IRR of ", []),
    ],
)
def test_completions(tmp_path, typed, candidates):
    (folder := tmp_path / "work" / "my data").mkdir()
    for name in ("q1.csv", "q1.png", ".hidden.csv"):
        (folder / name).touch()
    assert complete(typed).candidates == candidates


@in_event_loop
async def test_keys_and_clicks_take_what_is_on_offer():
    async with open_chat() as user:
        await user.press("ctrl+f", "ctrl+g")
        assert user.messages == []
        await user.send(QUESTION.input)
        await user.press("2")
        assert QUESTION.choices[1] in user.preview
        await user.press("enter")
        await user.click(QUESTION.choices[0])
        await user.send(WARNED.input)
        await user.press("ctrl+f", "ctrl+g", "f1")
        assert user.messages == [QUESTION.input, "2", QUESTION.choices[0], WARNED.input, "/fix", "/chart", "/help"]


@in_event_loop
async def test_ctrl_c_clears_then_warns_then_leaves():
    async with open_chat() as user:
        await user.paste("abc")
        await user.press("home")
        await user.press("ctrl+d")
        assert user.prompt.text == "bc"
        await user.press("ctrl+c")
        assert user.prompt.text == ""
        await user.press("ctrl+c")
        assert "again" in user.preview
        assert user.app.return_code is None
        await user.press("ctrl+c")
        assert user.app.return_code == 0


@pytest.mark.parametrize("keys", [["ctrl+d"], ["ctrl+q"], [*"/quit", "enter"]])
@in_event_loop
async def test_ways_to_leave(keys):
    async with open_chat() as user:
        await user.press(*keys)
        assert user.app.return_code == 0
