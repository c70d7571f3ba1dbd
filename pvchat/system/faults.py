"""A bug inside one turn: its details go to a log file that only the user can read."""

import traceback
from datetime import datetime

from pvchat.system import disk
from pvchat.system.home import data_folder

_MOST_LOGGED = 2000


def report_fault(fault: Exception, text: str) -> str:
    """Logs the fault, and gives the message for the user."""
    apology = "Something went wrong inside pvchat, so there is no answer to that. The conversation can go on."
    details = "".join(traceback.format_exception(fault))
    entry = f"{datetime.now():%Y-%m-%d %H:%M:%S} {text[:_MOST_LOGGED]!a}\n{details}\n"
    try:
        path = data_folder() / "errors.log"
        disk.append(path, entry.encode(errors="replace"))
    except OSError:
        return f"{apology} ({type(fault).__name__})"
    return f"{apology} The details are in {path}."
