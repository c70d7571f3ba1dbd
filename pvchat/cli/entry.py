"""Chooses what a call does, and ends quietly however it is cut short."""

import atexit
import gc
import os
import sys
from collections.abc import Sequence
from contextlib import suppress

from pvchat import __version__
from pvchat.cli.arguments import HELP, Call, WrongCall, read_call
from pvchat.cli.streams import Output, input_lines, mended
from pvchat.render.safety import safe_line

# As a shell reports a program that SIGINT or SIGPIPE ended.
_INTERRUPTED, _PIPE_CLOSED = 130, 141


def main(arguments: Sequence[str] | None = None) -> int:
    out, err = Output(sys.stdout), Output(sys.stderr)
    try:
        return _run(read_call(sys.argv[1:] if arguments is None else arguments), out, err)
    except WrongCall as problem:
        err.write(f"pvchat: {safe_line(str(problem))}\nSee pvchat --help.")
        return 2
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BrokenPipeError:
        _discard_output()
        return _PIPE_CLOSED
    except OSError as error:
        with suppress(OSError):
            err.write(f"pvchat: {error.strerror or error}.")
        _discard_output()
        return 2


def _run(call: Call, out: Output, err: Output) -> int:
    if call.options & {"--help", "--version"}:
        out.write(HELP if "--help" in call.options else f"pvchat {__version__}")
        return 0
    if call.replay:
        from pvchat.cli.replaying import replay_paths

        return replay_paths(call, out, err)
    at_terminal = out.is_terminal and sys.stdin is not None and sys.stdin.isatty()
    if at_terminal and not call.words and call.options <= {"--continue"}:
        from pvchat.tui.app import run

        return run(resume="--continue" in call.options)
    if "--continue" in call.options:
        raise WrongCall("--continue opens the chat, which needs a terminal.")
    _collect_rarely()
    from pvchat.cli.asking import answer_once, converse
    from pvchat.cli.leftovers import without_quotes

    if call.words:
        return answer_once(without_quotes(mended(" ".join(call.words))), call.options, out, err)
    return converse(input_lines(), call.options, out, err)


def _collect_rarely() -> None:
    """Replies leave few cycles, so the usual search for them, and the last one at exit, cost more than they free."""
    gc.set_threshold(50_000)
    atexit.register(gc.freeze)


def _discard_output() -> None:
    """Python flushes both streams at exit, and would report the same failure again."""
    nowhere = os.open(os.devnull, os.O_WRONLY)
    for descriptor in (1, 2):
        os.dup2(nowhere, descriptor)
