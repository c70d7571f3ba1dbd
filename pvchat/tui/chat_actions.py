"""What the chat does itself: its own commands, and /new and /quit."""

from collections.abc import Awaitable, Callable
from functools import partial
from pathlib import Path
from typing import Any, Protocol

from textual.app import App

from pvchat.core.reply import Reply
from pvchat.tui.backend import Backend
from pvchat.tui.chat_commands import find_chat_command, help_tables
from pvchat.tui.themes import THEMES
from pvchat.tui.widgets.feed import Feed


class Chat(Protocol):
    """What the commands need of the screen."""

    backend: Backend
    feed: Feed

    @property
    def app(self) -> App[Any]: ...

    def tell(self, message: str) -> None: ...

    def submit(self, text: str) -> None: ...

    def reopen(self, path: Path | None) -> None: ...

    async def start_afresh(self) -> None: ...


async def run_chat_command(chat: Chat, text: str) -> bool:
    """Whether `text` was the chat's to deal with. If not, it is the conversation's."""
    words = text.lower().split()
    if words[:1] == ["/quit"] or words in (["/exit"], ["quit"], ["exit"]):
        chat.app.exit()
    elif words[:1] == ["/new"]:
        await chat.start_afresh()
    elif found := find_chat_command(text):
        command, option = found
        if option in ("", *command.options):
            await _ACTIONS[command.name](chat, option)
        else:
            chat.tell(f"/{command.name} takes {', '.join(command.options) or 'nothing'}, not “{option}”.")
    else:
        return False
    return True


async def _copy(chat: Chat, form: str) -> None:
    from pvchat.tui.copying import copied_text

    text = copied_text(form, chat.backend.last_answer, chat.feed.replies)
    if text is None:
        chat.tell(f"There is no {form or 'answer'} to copy.")
        return
    chat.app.copy_to_clipboard(text)
    what = f"the {form or 'answers'}" if "\n" in text else text
    chat.tell(f"Copied {what}" if form else f"Copied {what}  (also /copy formula, working or table)")


async def _conversations(chat: Chat, _: str) -> None:
    from pvchat.tui.widgets.conversation_list import ConversationList

    if not (listings := await chat.backend.listings()):
        chat.tell("There are no saved conversations.")
        return
    current = chat.backend.current_path
    chosen = await chat.app.push_screen_wait(ConversationList(listings, current, chat.backend.delete))
    if chosen:
        chat.reopen(chosen)
    if current and not current.exists():  # or the next message would save it all again
        await chat.start_afresh()


async def _form(chat: Chat, _: str) -> None:
    from pvchat.tui.widgets.form_screen import FormScreen

    form = await chat.backend.form()
    fill = partial(chat.backend.fill, form)
    if message := await chat.app.push_screen_wait(FormScreen(form.asked, await fill({}), fill)):
        chat.backend.history.add(message, save=chat.backend.saving)
        chat.submit(message)


async def _steps(chat: Chat, _: str) -> None:
    chat.feed.fold_steps(not chat.feed.folded)
    chat.backend.settings.set("fold_steps", chat.feed.folded)
    chat.tell("Steps are folded. /steps opens them again." if chat.feed.folded else "Steps are open.")


async def _theme(chat: Chat, name: str) -> None:
    if chat.app.no_color:
        chat.tell("NO_COLOR is set, so the chat has no colours to change.")
        return
    names = list(THEMES)
    chat.app.theme = name or names[(names.index(chat.app.theme) + 1) % len(names)]
    chat.backend.settings.set("theme", chat.app.theme)
    chat.tell(f"The theme is {chat.app.theme}.")


async def _saving(chat: Chat, state: str) -> None:
    if state:
        chat.backend.settings.set("saving", state == "on")
    if chat.backend.saving:
        chat.tell(f"Conversations are saved in {chat.backend.conversations_folder}")
    else:
        chat.tell("Saving is off: neither conversations nor typed messages are kept.")


async def _keys(chat: Chat, _: str) -> None:
    await chat.feed.add(Reply("/keys", "info", tables=help_tables()))


_ACTIONS: dict[str, Callable[[Chat, str], Awaitable[None]]] = {
    "form": _form,
    "copy": _copy,
    "conversations": _conversations,
    "steps": _steps,
    "theme": _theme,
    "saving": _saving,
    "keys": _keys,
}
