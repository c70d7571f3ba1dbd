import pytest
from chat_driver import in_event_loop, open_chat
from talking import about, annuity, figures

from pvchat.dialogue.form.worded import WordedForm
from pvchat.language.reader import Understanding

LOAN = "monthly payment on a $200,000 loan at 6% for 30 years"
LOOSE = "Zorble [b]40,000[/] of $410,000 frob 6% wibble 25 years"


@pytest.fixture
def not_understood(monkeypatch):
    monkeypatch.setattr("pvchat.language.reader._tagged", lambda *_: Understanding(None, 0))


async def go_to(user, name):
    for _ in range(40):
        if f"❯ {name}  " in user.screen:
            return
        await user.press("down")
    pytest.fail(f"There is no row for {name}:\n{user.screen}")


def is_open(user):
    return user.app.screen is not user.app.chat


@in_event_loop
async def test_the_answer_follows_the_typing_and_enter_sends_it(snapshot):
    async with open_chat() as user:
        await user.send(LOAN)
        await user.press("ctrl+t")
        assert user.screen == snapshot(name="an answered question")
        await go_to(user, "rate")
        await user.press("5")
        assert f"${200_000 / annuity(0.05 / 12, 360):,.2f}" in user.screen
        assert user.messages == [LOAN]
        await go_to(user, "timing")
        await user.press("right", "enter")
        assert user.messages == [LOAN, "/set rate 5; timing start"]
        assert figures(user.feed.replies[-1]) == about(200_000 / annuity(0.05 / 12, 360) / (1 + 0.05 / 12))
        assert user.prompt.has_focus


@in_event_loop
async def test_a_question_that_was_not_understood_is_mended_in_one_visit(not_understood, snapshot):
    async with open_chat() as user:
        await user.send(LOOSE)
        assert "Ctrl+T  Or fill it in as a form" in user.screen
        await user.press("ctrl+t")
        assert user.screen == snapshot(name="no reading")
        await user.press("l", "down", "down", "down", "down", *"down", "down", *"pri")  # as fast as keys can come
        assert user.screen == snapshot(name="with roles given")
        await user.press("enter")
        assert figures(user.feed.replies[-1]) == about(370_000 / annuity(0.005, 300))
        assert user.messages[-1] == user.feed.replies[-1].reading


@in_event_loop
async def test_the_last_answer_becomes_a_fact_when_something_else_is_solved_for():
    async with open_chat() as user:
        await user.send(LOAN)
        await user.press("f2")
        await user.press("up", *"borr")
        await go_to(user, "payment")
        assert "$1,199.10" in user.screen
        await user.press(*"1500", "enter")
        assert figures(user.feed.replies[-1]) == about(1500 * annuity(0.005, 360))


@in_event_loop
async def test_a_value_is_edited_in_place_dropped_and_reset():
    async with open_chat() as user:
        await user.send(LOAN, "/form")
        await go_to(user, "amount borrowed")
        await user.press("home", "right", "delete", "3")
        assert "$300,000 loan" in user.screen
        await user.press("down", "delete", "down", "enter")
        assert is_open(user)
        assert "needed" in next(line for line in user.lines if "❯ rate" in line)
        await user.press("ctrl+z", "enter")
        assert user.messages[-1] == "/set amount borrowed $300,000"


@in_event_loop
async def test_closing_it_or_changing_nothing_sends_nothing():
    async with open_chat() as user:
        await user.send(LOAN)
        for keys in (["down", "7", "escape"], ["enter"], ["ctrl+c"]):
            await user.press("ctrl+t")
            await user.press(*keys)
            assert (is_open(user), user.messages) == (False, [LOAN])


@in_event_loop
async def test_a_pasted_column_is_a_list_and_the_mouse_picks_a_row():
    async with open_chat(size=(60, 24)) as user:
        await user.press("ctrl+t")
        await user.press(*"cash", "down", *"irr")
        x, y = user.place_of("outlay")
        await user.pilot.click(offset=(x, y + 1))
        await user.paste("-100\n0\n121\n")
        await user.press("enter")
        assert figures(user.feed.replies[-1]) == about(0.1)


@in_event_loop
async def test_a_reopened_conversation_carries_on_from_the_form():
    async with open_chat() as user:
        await user.send(LOAN, "/form")
        await go_to(user, "term")
        await user.press(*"15", "enter")
    async with open_chat(resume=True) as user:
        await user.send("/set rate 12%")
        assert figures(user.feed.replies[-1]) == about(200_000 / annuity(0.01, 180))


@in_event_loop
async def test_a_bug_in_the_form_does_not_end_the_chat(monkeypatch):
    async with open_chat() as user:
        await user.send(LOAN, "/form")
        monkeypatch.setattr(WordedForm, "filled", lambda *_: 1 / 0)
        await user.press("down", "5", "enter")
        assert (is_open(user), "✗" in user.screen) == (True, True)


@in_event_loop
async def test_set_is_previewed_as_it_is_typed():
    async with open_chat() as user:
        await user.send(LOAN)
        await user.paste("/set term 15")
        assert f"${200_000 / annuity(0.005, 180):,.2f}" in user.preview
