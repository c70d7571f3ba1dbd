"""Where pvchat keeps its files. `PVCHAT_HOME` overrides the platform's folders."""

import os
import sys
from pathlib import Path

_NO_HOME = "There is no home folder. Set PVCHAT_HOME to a folder for pvchat's files"


def data_folder() -> Path:
    """Conversations, history, settings and the log. Raises `OSError` where the user has no home."""
    if home := os.environ.get("PVCHAT_HOME"):
        return Path(home)
    from platformdirs import user_data_path

    try:
        return user_data_path("pvchat", appauthor=False)
    except RuntimeError:
        raise OSError(_NO_HOME) from None


def cache_folder() -> Path:
    """The folder that platformdirs would name. Every start needs it, and importing that takes a fifth of a start."""
    if home := os.environ.get("PVCHAT_HOME"):
        return Path(home, "cache")
    if sys.platform == "win32":
        folder = Path(os.environ.get("LOCALAPPDATA", ""), "pvchat", "Cache")
    elif os.path.isabs(chosen := os.environ.get("XDG_CACHE_HOME", "")):
        folder = Path(chosen, "pvchat")
    else:
        folder = Path(os.path.expanduser("~/Library/Caches" if sys.platform == "darwin" else "~/.cache"), "pvchat")
    if not folder.is_absolute():
        raise OSError(_NO_HOME)
    return folder
