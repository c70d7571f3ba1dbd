"""A formula or keys as one line that reads back as the same request."""

from pvchat.core.figures import Style, plain
from pvchat.formulas.request import Formula, Keys

KEY_NAMES = {"n": "N", "iy": "I/Y", "pv": "PV", "pmt": "PMT", "fv": "FV"}  # by the field of `Keys`


def reading(request: Formula | Keys) -> str:
    if isinstance(request, Formula):
        return request.text
    values = {name: getattr(request, field) for field, name in KEY_NAMES.items()}
    entries = [f"{name}={plain(value)}" for name, value in values.items() if value is not None]
    if (request.py, request.cy) != (1, 1):
        entries.append(f"P/Y={request.py}")
    if request.cy != request.py:
        entries.append(f"C/Y={request.cy}")
    if request.begin:
        entries.append("BGN")
    return " ".join([*entries, f"CPT {KEY_NAMES[unknown_key(request)]}"])


def line(request: Formula | Keys, _style: Style, _source: str | None) -> str:
    return reading(request)


def unknown_key(keys: Keys) -> str:
    return next(field for field in KEY_NAMES if getattr(keys, field) is None)
