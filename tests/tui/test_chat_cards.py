import subprocess
import sys
from dataclasses import replace

import pytest
from chat_driver import in_event_loop, open_chat
from fixed_replies import ANSWER, CHART, ERROR, QUESTION, SCHEDULE, SEVERAL, WARNED, money, schedule

from pvchat.core.reply import Caution, Reply, Table
from pvchat.tui.widgets.card import Card

pytestmark = pytest.mark.usefixtures("fixed")


def conversation_text(user):
    """The characters of the feed alone. Colours, the scrollbar and the footer vary with Textual's releases."""
    return "\n".join(line[:-1].rstrip() for line in user.lines[: user.feed.size.height]).strip("\n")


@in_event_loop
async def test_main_screens(snapshot):
    async with open_chat() as user:
        assert user.prompt.has_focus
        assert conversation_text(user) == snapshot(name="welcome")
        await user.send(ANSWER.input)
        assert conversation_text(user) == snapshot(name="answer")
        await user.send(WARNED.input)
        assert conversation_text(user) == snapshot(name="warning")
        for width in (60, 200):
            await user.pilot.resize_terminal(width, 24)
            await user.wait()
            assert conversation_text(user) == snapshot(name=f"warning at {width} columns")
        await user.pilot.resize_terminal(80, 24)
        await user.send("/new", QUESTION.input, ERROR.input, SEVERAL.input)
        assert conversation_text(user) == snapshot(name="question, error and several answers")


@in_event_loop
async def test_the_answer_and_its_warning_are_in_sight_after_a_long_message(fixed):
    message = "\n".join(f"{year}\t1000" for year in range(300))
    fixed[message] = replace(WARNED, input=message, reading="NPV of " + "1,000, " * 300)
    async with open_chat() as user:
        await user.send(ANSWER.input, message)
        assert "$303.14" in user.screen
        assert WARNED.warnings[0].message in user.screen


@in_event_loop
async def test_a_figure_too_long_to_be_large_is_shown_whole(fixed):
    fixed["big"] = Reply("big", "answer", answers=(money("future value", "123456789012345678.9"),))
    async with open_chat((60, 24)) as user:
        await user.send("big")
        assert "Future value  $123,456,789,012,345,678.90" in user.screen


@in_event_loop
async def test_a_long_table_scrolls_under_its_headings_and_typing_returns_to_the_input(fixed):
    fixed["/schedule"] = replace(SCHEDULE, tables=(schedule(20_000),))
    async with open_chat() as user:
        await user.send("/schedule")
        assert "20,000 rows" in user.screen
        await user.press("shift+tab")
        assert "$1,999,900.00" in user.screen
        await user.press("end")
        assert "Payment  Principal        Balance" in user.screen
        assert " 20,000    $100.00          $0.00" in user.screen
        await user.select("20,000    $100.00")
        await user.press("ctrl+c")
        assert user.app.clipboard == "20,000    $100.00"
        await user.press(*"abc")
        assert (user.prompt.text, user.prompt.has_focus) == ("abc", True)


@in_event_loop
async def test_a_chart_is_drawn_with_a_sign_for_each_series():
    async with open_chat((80, 30)) as user:
        await user.send(CHART.input)
        assert all(words in user.screen for words in ("████", "░░░░", "principal", "interest"))


@in_event_loop
async def test_only_a_window_of_a_long_conversation_is_mounted_and_all_of_it_can_be_reached():
    async with open_chat() as user:
        await user.feed.replace([Reply(f"message {number}.", "info", "Noted.") for number in range(24)])
        await user.wait()
        seen = user.screen
        for _ in range(8):
            await user.press("pageup")
            seen += user.screen
            assert len(user.feed.query(Card)) <= 16
        assert all(f"message {number}." in seen for number in range(24))
        for _ in range(8):
            await user.press("pagedown")
        assert "message 23." in user.screen
        await user.press("pageup")
        await user.send("latest")
        assert "latest" in user.screen
        assert len(user.feed.query(Card)) == 8


@in_event_loop
async def test_steps_fold_by_click_and_by_a_command_that_is_remembered():
    async with open_chat() as user:
        await user.send(ANSWER.input)
        await user.click("Steps")
        assert "Rate per month" not in user.screen
        await user.send("/steps")
    async with open_chat() as user:
        await user.send(ANSWER.input)
        assert "Steps (2)" in user.screen
        await user.send("/steps")
        assert "Rate per month" in user.screen


@in_event_loop
async def test_copying():
    async with open_chat() as user:
        await user.send("/copy")
        assert "no answer" in user.preview
        await user.send(ANSWER.input)
        await user.select("$2,586.28")
        await user.press("ctrl+c")
        assert user.app.clipboard == "$2,586.28"
        await user.send(SCHEDULE.input)
        await user.press("ctrl+y")
        assert user.app.clipboard == "7413.72"
        await user.send("/copy formula")
        assert user.app.clipboard == ANSWER.spreadsheet
        await user.send("/copy working")
        assert "10,000 / 1.005^60" in user.app.clipboard
        await user.send("/copy table")
        assert user.app.clipboard.splitlines()[:2] == ["payment\tprincipal\tbalance", "1\t100.00\t35900.00"]
        await user.send("/copy all")
        assert "number, formula, working, table" in user.preview


@in_event_loop
async def test_markup_and_escape_codes_stay_text_everywhere(fixed):
    text = "[/] [@click=app.quit]x[/] \x1b]0;t\x07"
    table = Table(text, (text,), ((text,),), ("number",))
    fixed["show"] = Reply(
        text, "question", text, text, warnings=(Caution("c", text, text),), choices=(text,), tables=(table,)
    )
    async with open_chat((80, 40)) as user:
        await user.send("show")
        await user.paste(f"\x1b[31m{text}")
        assert user.screen.count("[/] [@click=app.quit]x[/] \ufffd]0;t\ufffd") == 10
        await user.press("enter")
        await user.send("/conversations")
        assert "Saved conversations" in user.screen
        assert "\x1b" not in user.screen


@pytest.mark.parametrize("broken", [{"answers": (None,)}, {"assumptions": (None,)}])
@in_event_loop
async def test_a_reply_that_cannot_be_shown_becomes_an_error_card(fixed, home, broken):
    fixed["bug"] = replace(ANSWER, input="bug", **broken)
    async with open_chat() as user:
        await user.send("/saving off", "before", "bug", "after")
        assert [reply.status for reply in user.feed.replies] == ["info", "error", "info"]
        assert "✗" in user.screen
    assert "Traceback" in (home / "errors.log").read_text(encoding="utf-8")


@in_event_loop
async def test_the_palette_changes_the_theme_which_is_remembered():
    async with open_chat() as user:
        await user.press("ctrl+p")
        await user.press(*"theme light")
        while "/theme dark" in user.screen or "/theme light" not in user.screen:
            await user.pilot.pause(0.02)
        await user.pilot.press("enter")
        await user.wait()
    async with open_chat() as user:
        assert user.app.theme == "light"
        await user.send("/theme", WARNED.input)
        assert user.app.theme == "terminal"
        assert not any(colour.triplet for colour in colours(user))


@in_event_loop
async def test_no_color(monkeypatch):
    monkeypatch.setenv("NO_COLOR", "1")
    async with open_chat() as user:
        await user.send("/theme dark", WARNED.input)
        assert {colour.name for colour in colours(user)} == {"default"}
        await user.select("$2,586.28")
        await user.wait()
        assert styled_text(user, "$2,586.28", "reverse") == "$2,586.28"
        await user.send("/conversations")
        assert WARNED.input in styled_text(user, "this one", "underline")


def styled_text(user, words, attribute):
    """What has that attribute on the line where `words` are, the scrollbar aside."""
    line = user.strips[user.place_of(words)[1]].crop(0, 78)
    return "".join(segment.text for segment in line if getattr(segment.style, attribute))


def colours(user):
    styles = [segment.style for strip in user.strips for segment in strip if segment.style]
    return [colour for style in styles for colour in (style.color, style.bgcolor) if colour]


def test_the_first_frame_does_not_wait_for_the_conversation_to_be_imported():
    slow = {"pvchat.dialogue.conversation", "lark", "plotext"}
    script = f"import sys, pvchat.tui.chat_app; print(*{slow} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, check=True).stdout.strip() == b""


@pytest.mark.parametrize(("lines", "large"), [(24, False), (45, True)])
@in_event_loop
async def test_the_figure_is_shown_once_and_is_large_only_on_a_tall_screen(fixed, lines, large):
    fixed["bare"] = Reply("bare", "answer", answers=ANSWER.answers)
    async with open_chat((80, lines)) as user:
        await user.send("bare")
        assert [digits.value for digits in user.feed.query("Digits")] == ["$7,413.72"] * large
        assert user.screen.count("$7,413.72") == (not large)


@in_event_loop
async def test_a_comparison_is_in_sight_above_long_steps(fixed):
    table = Table("Side by side", ("", "Yours", "Mine"), (("Periods", "5", "60"),), ("number",) * 3)
    fixed["I got 5"] = Reply("I got 5", "info", "No.", steps=ANSWER.steps * 9, tables=(table,))
    async with open_chat() as user:
        await user.send("I got 5")
        assert "Periods      5    60" in user.screen


@in_event_loop
async def test_a_table_that_is_only_too_wide_says_so(fixed):
    table = Table("Wide", ("heading",) * 12, (("1",) * 12,), ("number",) * 12)
    fixed["wide"] = Reply("wide", "info", tables=(table,))
    async with open_chat() as user:
        await user.send("wide")
        assert "More columns" in user.screen
