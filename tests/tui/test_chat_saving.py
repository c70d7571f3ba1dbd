from pathlib import Path

from chat_driver import in_event_loop, open_chat

from pvchat.dialogue.store.conversations import saved_paths
from pvchat.files.transcripts.format import read_transcript

FIRST, SECOND = "=FV(10%,2,0,-100)", "=FV(10%,3,0,-100)"


@in_event_loop
async def test_each_exchange_is_on_disk_at_once_and_continue_carries_on_in_the_same_file(home):
    async with open_chat(resume=True) as user:
        assert "no saved conversation" in user.preview
        await user.send(FIRST)
        (path,) = saved_paths(home / "conversations")
        assert "121.00" in path.read_text(encoding="utf-8")
    async with open_chat(resume=True) as user:
        assert "121.00" in user.screen
        await user.send(SECOND)
    assert [exchange.message for exchange in read_transcript(path)] == [FIRST, SECOND]


@in_event_loop
async def test_conversations_are_listed_reopened_and_deleted(home):
    async with open_chat() as user:
        await user.send(FIRST, "/new", SECOND, "/conversations")
        assert user.place_of(f"this one     {SECOND}")[1] + 1 == user.place_of(f"1 message    {FIRST}")[1]
        await user.press("down", "enter")
        await user.wait()
        assert user.messages == [FIRST]
        await user.send("/conversations")
        await user.press("down", "y", "d", "n", "y")
        assert len(saved_paths(home / "conversations")) == 2
        await user.press("d", "y", "escape")
        await user.wait()
        assert user.messages == []
    (path,) = saved_paths(home / "conversations")
    assert read_transcript(path)[0].message == SECOND
    history = (home / "history.jsonl").read_text(encoding="utf-8")
    assert (FIRST in history, SECOND in history) == (False, True)


@in_event_loop
async def test_saving_can_be_turned_off_for_good(home):
    async with open_chat() as user:
        await user.send("/saving off")
    async with open_chat() as user:
        await user.send(FIRST)
        assert "121.00" in user.screen
    assert not any(FIRST.encode() in path.read_bytes() for path in home.rglob("*") if path.is_file())


@in_event_loop
async def test_a_folder_that_cannot_be_written_gives_one_notice_and_the_chat_goes_on(home):
    home.write_text("a file, where the folder should be")
    async with open_chat() as user:
        await user.send(FIRST, "/theme light", SECOND)
        assert user.feed.replies[-1].answers[0].display == "133.10"
        assert len(user.notices) == 1
    assert home.read_text() == "a file, where the folder should be"


@in_event_loop
async def test_follow_ups_carry_on_after_reopening_and_copy_follows_undo():
    async with open_chat() as user:
        await user.send("FV of $100 in 2 years at 10%")
    async with open_chat(resume=True) as user:
        await user.send("what about 20%?", "/copy")
        assert user.app.clipboard == "144.00"
        await user.send("/undo", "/copy")
        assert user.app.clipboard == "121.00"


@in_event_loop
async def test_reopening_shows_what_was_written_and_writes_nothing():
    async with open_chat() as user:
        await user.send(FIRST, "/export table.csv", "/export table.csv", "/export nowhere/notes.md")
        wrote, _, failed = (reply.message for reply in user.feed.replies[1:])
    assert wrote.startswith("Wrote")
    Path("table.csv").unlink()
    async with open_chat(resume=True) as user:
        assert [reply.message for reply in user.feed.replies[1:]] == [wrote, "Nothing was written.", failed]
    assert not Path("table.csv").exists()
