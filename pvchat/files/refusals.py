"""Why the system would not read or write a file, in words for the user."""

from pathlib import Path
from typing import Literal

from pvchat.core.problems import Unsolvable


def refusal(path: Path, action: Literal["read", "written"], error: OSError | ValueError) -> Unsolvable:
    if isinstance(error, OSError):
        return Unsolvable(f"“{path}” cannot be {action}: {(error.strerror or 'the system refused').lower()}.")
    return Unsolvable(f"“{path}” has a character that this system does not allow in a file's name.")
