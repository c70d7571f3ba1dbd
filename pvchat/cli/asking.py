"""Answers a question from the command line, or a conversation from standard input."""

from collections.abc import Iterable, Set

from pvchat.cli.leftovers import shell_damage
from pvchat.cli.streams import Output
from pvchat.core.reply import Reply
from pvchat.dialogue.conversation import Dialogue

_LONGEST_ECHO = 500


def answer_once(question: str, options: Set[str], out: Output, err: Output) -> int:
    reply = shell_damage(question) or Dialogue().send(question)
    _print(reply, options, out, err)
    return 0 if reply.status in ("answer", "info") else 1


def converse(messages: Iterable[str], options: Set[str], out: Output, err: Output) -> int:
    dialogue = Dialogue()
    for number, message in enumerate(messages):
        if not options:
            _echo(message, out, first=not number)
        _print(dialogue.send(message), options, out, err)
        if message.lower().split()[:1] == ["/quit"]:
            break
    return 0


def _echo(message: str, out: Output, *, first: bool) -> None:
    from pvchat.render.lines import BLANK, Piece, paragraph

    shown = message[:_LONGEST_ECHO] + "…" * (len(message) > _LONGEST_ECHO)
    out.show([BLANK] * (not first) + paragraph(shown, out.width, "typed", Piece("> ", "quiet")))


def _print(reply: Reply, options: Set[str], out: Output, err: Output) -> None:
    if "--json" in options:
        import json

        out.write(json.dumps(reply.to_dict()))
        return
    from pvchat.render.text import answer_lines, remark_lines, reply_lines

    if "--brief" not in options:
        out.show(reply_lines(reply, out.width))
    elif reply.status == "answer":
        out.show(answer_lines(reply))
        err.show(remark_lines(reply, err.width))
    else:
        err.show(reply_lines(reply, err.width))
