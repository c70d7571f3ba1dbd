"""Where pvchat keeps its files. `PVCHAT_HOME` overrides the platform's folders."""

import os
from collections.abc import Callable
from pathlib import Path

_NO_HOME = "There is no home folder. Set PVCHAT_HOME to a folder for pvchat's files"


def data_folder() -> Path:
    """Conversations, history, settings and the log. Raises `OSError` where the user has no home."""
    if home := os.environ.get("PVCHAT_HOME"):
        return Path(home)
    from platformdirs import user_data_path

    return _located(user_data_path)


def cache_folder() -> Path:
    """The compiled grammars. Raises `OSError` where the user has no home."""
    if home := os.environ.get("PVCHAT_HOME"):
        return Path(home, "cache")
    from platformdirs import user_cache_path

    return _located(user_cache_path)


def _located(find: Callable[..., Path]) -> Path:
    try:
        folder = find("pvchat", appauthor=False)
    except RuntimeError:
        raise OSError(_NO_HOME) from None
    if not folder.is_absolute():  # some versions of platformdirs leave the `~` in
        raise OSError(_NO_HOME)
    return folder
