"""A conversation as Markdown notes. Text is escaped, and arithmetic goes in code blocks, where `*` is only `*`."""

import re
from collections.abc import Iterable, Iterator

from pvchat.core.figures import capitalised
from pvchat.core.reply import Reply, Table
from pvchat.render.lines import plain_text
from pvchat.render.safety import safe_line, safe_text
from pvchat.render.steps import step_lines
from pvchat.render.tables import figure_columns

_WIDTH = 100
_LONGEST_HEADING = 120
_MARKUP = re.compile(r"[\\`*_\[\]<>|~$&#]|^[-+=](?!\d)")
_LIST_NUMBER = re.compile(r"^(\d+)([.)])(?= |$)")


def conversation_markdown(replies: Iterable[Reply]) -> str:
    blocks = [block for reply in replies for block in _reply_blocks(reply) if block]
    return "\n\n".join(["# Conversation with pvchat", *blocks]) + "\n"


def _reply_blocks(reply: Reply) -> Iterator[str]:
    opening = reply.input.strip().partition("\n")[0]
    is_whole = opening == reply.input.strip() and len(opening) <= _LONGEST_HEADING
    yield f"## {_escaped(opening[:_LONGEST_HEADING])}{'…' * (not is_whole)}"
    yield "" if is_whole else _fenced(reply.input)
    for answer in reply.answers:
        yield f"**{_escaped(capitalised(answer.label))}: {_escaped(answer.display)}**"
    for passage in reply.message.split("\n\n"):
        yield "\\\n".join(_escaped(line) for line in passage.split("\n") if line.strip())
    for caution in reply.warnings:
        suggestion = f" Try: {_escaped(caution.suggestion)}" if caution.suggestion else ""
        yield f"> **{'Note' if caution.mild else 'Warning'}:** {_escaped(caution.message)}{suggestion}"
    yield "\n".join(f"{number}. {_escaped(choice)}" for number, choice in enumerate(reply.choices, 1))
    yield reply.reading and f"Read as: {_escaped(reply.reading)}"
    yield "\n".join(f"- {_escaped(f'{capitalised(detail.label)}: {detail.display}')}" for detail in reply.details)
    for table in reply.tables:
        yield table.title and f"### {_escaped(capitalised(table.title))}"
        yield _table(table)
    yield _fenced(plain_text(step_lines(reply.steps, _WIDTH))) if reply.steps else ""
    if reply.assumptions:
        yield "Assumed:"
        yield "\n".join(f"- {_escaped(assumption)}" for assumption in reply.assumptions)
    if reply.spreadsheet:
        yield "In a spreadsheet:"
        yield _fenced(reply.spreadsheet)


def _table(table: Table) -> str:
    rows = [
        [_escaped(capitalised(heading)) for heading in table.columns],
        ["---:" if is_figures else "---" for is_figures in figure_columns(table)],
        *([_escaped(cell) for cell in table.shown(row)] for row in table.rows),
    ]
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)


def _escaped(text: str) -> str:
    return _LIST_NUMBER.sub(r"\1\\\2", _MARKUP.sub(r"\\\g<0>", safe_line(text).strip()))


def _fenced(text: str) -> str:
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", text))])
    lines = ("\t".join(map(safe_text, line.split("\t"))) for line in text.split("\n"))
    return "\n".join((f"{fence}text", *lines, fence))
