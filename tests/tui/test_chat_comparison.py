"""Real replies in the chat at 80×24: a comparison, and a yes or no."""

from dataclasses import replace

from chat_driver import in_event_loop, open_chat
from fixed_replies import ANSWER

from pvchat.tui.themes import THEMES

LOAN = "monthly payment on a $240,000 loan at 6% over 30 years"


def conversation_text(user):
    return "\n".join(line[:-1].rstrip() for line in user.lines[: user.feed.size.height]).strip("\n")


@in_event_loop
async def test_a_comparison_fits_the_screen_in_each_theme(snapshot):
    async with open_chat() as user:
        await user.send(LOAN, "/name Plan A", "over 15 years", "/name [b]Plan B[/]", "/compare")
        shown = conversation_text(user)
        assert shown == snapshot
        for theme in THEMES:
            await user.send(f"/theme {theme}")
            assert (user.app.theme, conversation_text(user)) == (theme, shown)


@in_event_loop
async def test_a_yes_or_no_stands_above_the_figure(fixed):
    fixed["enough?"] = replace(ANSWER, input="enough?", message="Yes: it is enough.", message_first=True)
    async with open_chat() as user:
        await user.send("enough?")
        assert user.place_of("Yes: it is enough.")[1] < user.place_of("Present value")[1]
