"""The /commands as a user sees them. Help and tab completion are built from this table."""

from typing import NamedTuple


class Command(NamedTuple):
    name: str
    usage: str
    summary: str


COMMANDS = (
    Command("help", "[topic]", "what you can ask, with examples"),
    Command("why", "", "how the last message was read"),
    Command("set", "[NAME VALUE]", "change a fact of the last question, or list them"),
    Command("explain", "[step]", "why a step of the working is there"),
    Command("fix", "", "send the suggested question"),
    Command("sensitivity", "[from 4% to 10%]", "the answer at other rates and terms"),
    Command("scenarios", "[4%, 6% and 8%]", "several rates or terms side by side"),
    Command("compounding", "", "the answer from annual to continuous compounding"),
    Command("schedule", "[by year | by payment]", "the balance or the flows, year by year"),
    Command("chart", "[timeline | payments | npv]", "a picture of the last answer"),
    Command("keystrokes", "", "the keys for it on a BA II Plus"),
    Command("answers", "[number or name]", "list the answers so far, or go back to one"),
    Command("name", "NAME", "name the last answer"),
    Command("compare", "[1 3]", "two or more answers side by side"),
    Command("save", "FILE.txt", "write the conversation as a transcript"),
    Command("export", "FILE.xlsx | .csv | .md", "write a workbook, a table or notes"),
    Command("undo", "", "take back the last message"),
    Command("new", "", "start a fresh conversation"),
    Command("quit", "", "leave"),
)
