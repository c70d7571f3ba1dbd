"""Reads the command line. Not with argparse, which is slow to load and takes `-1000, 400 irr` for an option."""

from collections.abc import Sequence
from typing import NamedTuple

HELP = """\
pvchat answers questions about the time value of money, asked in English.

Usage:
  pvchat                      open the chat
  pvchat --continue           open the chat on the last conversation
  pvchat 'QUESTION'           print one reply and exit
  pvchat < questions.txt      hold one conversation, a message a line
  pvchat replay PATH...       check transcripts: files, or folders of *.txt

Options:
  --brief      print only the answers; all else goes to standard error
  --json       print one JSON object for each message
  --update     replay: rewrite the transcripts with today's replies
  --strict     replay: compare all of the text, not only the figures
  --junit FILE replay: also write the results as JUnit XML
  --version    print the version
  -h, --help   print this help

Examples (in single quotes, or the shell takes $1 for a variable):
  pvchat 'PV of $10,000 in 5 years at 6% monthly'
  pvchat --brief 'payment on a $300,000 mortgage at 6.5% over 30 years'
  pvchat --json 'IRR of -1000, 400, 400, 400'
  pvchat /help

Exit status: 0 when all went well, 1 when a question got no answer or a replay
differs, 2 for a wrong call or an unreadable transcript."""

_ASKING = frozenset({"--brief", "--json", "--continue"})
_REPLAYING = frozenset({"--update", "--strict", "--junit"})
_ANYWHERE = frozenset({"--help", "--version"})
_SHORT = {"-h": "--help", "-?": "--help", "-V": "--version"}


class WrongCall(Exception):
    """The arguments make no sense together."""


class Call(NamedTuple):
    options: frozenset[str]
    words: tuple[str, ...]  # the question, or the paths to replay
    replay: bool = False
    report: str = ""  # the file named after --junit


def read_call(arguments: Sequence[str]) -> Call:
    options: set[str] = set()
    words: list[str] = []
    report = ""
    remaining = iter(arguments)
    for argument in remaining:
        if argument == "--":
            words += remaining
        elif argument.partition("=")[0] == "--junit":
            options.add("--junit")
            report = argument.partition("=")[2] or next(remaining, "")
        elif _is_option(argument):
            options.add(_SHORT.get(argument, argument))
        else:
            words.append(argument)
    replay = words[:1] == ["replay"]
    call = Call(frozenset(options), tuple(words[replay:]), replay, report)
    if not options & _ANYWHERE:
        _check(call)
    return call


def _is_option(argument: str) -> bool:
    """`-1000`, `-$500`, `-PV(5%,10,100)` and a lone dash are words of a question."""
    if argument.startswith("--"):
        return argument[2:3].isalpha() and " " not in argument
    return argument in _SHORT or (argument.startswith("-") and argument[1:].isalpha())


def _check(call: Call) -> None:
    for option in sorted(call.options - (_REPLAYING if call.replay else _ASKING)):
        if option in _ASKING | _REPLAYING:
            raise WrongCall(f"{option} {'does not go' if call.replay else 'goes only'} with “pvchat replay”.")
        from difflib import get_close_matches

        near = get_close_matches(option, sorted(_ASKING | _REPLAYING | _ANYWHERE), 1)
        raise WrongCall(f"There is no option {option}." + "".join(f" Did you mean {name}?" for name in near))
    if "--junit" in call.options and (
        not call.report or _is_option(call.report) or call.report.lower().endswith(".txt")
    ):
        raise WrongCall("--junit needs the name of its report, which is no transcript: --junit report.xml")
    if call.replay and not call.words:
        raise WrongCall("Name a transcript, or a folder of them: pvchat replay chat.txt")
    if {"--brief", "--json"} <= call.options:
        raise WrongCall("Choose one of --brief and --json.")
    if "--continue" in call.options and (call.words or len(call.options) > 1):
        raise WrongCall("--continue opens the chat, and takes no question and no other option.")
