"""The models of calculator keys, and of any one formula: its figures are lifted out into labelled cells."""

import re
from dataclasses import dataclass
from decimal import Decimal

from pvchat.core.quantities import ZERO, Basis
from pvchat.core.solution import Solution
from pvchat.families.shared.spreadsheet import literal
from pvchat.families.shared.workbook.quantities import rate_range
from pvchat.families.shared.workbook.sheet import Format, NoModel, Sheet
from pvchat.formulas.readings import unknown_key
from pvchat.formulas.request import Keys
from pvchat.formulas.signatures import FINANCIAL

_NUMBER = r"(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_TOKEN = re.compile(rf"(?P<array>\{{.*?\}})|(?P<opening>[A-Z]*\()|(?P<number>(?:(?<=[(,])-)?{_NUMBER}%?)|.")
_SCALING = re.compile(rf"([*/])({_NUMBER})(?=[,)])")
_PARAMETERS: dict[str, tuple[str, Format]] = {
    "nper": ("Number of periods", "number"),
    "pv": ("Present value", "money"),
    "fv": ("Future value", "money"),
    "pmt": ("Payment", "money"),
    "per": ("Payment number", "whole"),
    "start_period": ("First payment number", "whole"),
    "end_period": ("Last payment number", "whole"),
    "npery": ("Periods a year", "whole"),
    "principal": ("Principal", "money"),
    "values": ("Cash flow", "money"),
    "dates": ("Serial day", "whole"),
    "schedule": ("Rate", "rate"),
    "rate": ("Rate", "rate"),
    "finance_rate": ("Finance rate", "rate"),
    "reinvest_rate": ("Reinvestment rate", "rate"),
    "nominal_rate": ("Nominal rate", "rate"),
    "effect_rate": ("Effective rate", "rate"),
}


@dataclass
class _Bracket:
    function: str
    argument: int = 0
    lifted: bool = False  # whether this argument has had its figure

    @property
    def parameter(self) -> str | None:
        if self.function not in FINANCIAL:
            return None
        names = FINANCIAL[self.function].names
        return names[min(self.argument, len(names) - 1)]


def build_formula(sheet: Sheet, request: object, solution: Solution) -> list[str]:
    if not solution.spreadsheet:
        raise NoModel
    formula = _lifted(sheet, solution.spreadsheet[1:])
    if len(solution.answers) > 1 and not formula.startswith(("IRR(", "XIRR(")):
        raise NoModel
    # A spreadsheet finds each further rate of return from a guess beside it.
    others = [f"{formula.rpartition(',')[0]},{literal(round(answer.value, 6))})" for answer in solution.answers[1:]]
    return [formula, *others]


def build_keys(sheet: Sheet, keys: Keys, solution: Solution) -> list[str]:
    unknown = unknown_key(keys)
    labels: dict[str, tuple[str, Format]] = {"n": ("N", "number"), "iy": ("I/Y", "rate")}
    labels |= {key: (key.upper(), "money") for key in ("pv", "pmt", "fv")}
    n, iy, pv, pmt, fv = (
        "" if key == unknown else sheet.given(label, (getattr(keys, key) or ZERO) / (100 if key == "iy" else 1), format)
        for key, (label, format) in labels.items()
    )
    py = sheet.given("P/Y", keys.py, "whole")
    cy = "" if keys.is_continuous else sheet.given("C/Y", keys.cy, "whole")
    begin = sheet.given("BGN (1 for payments in advance)", int(keys.begin), "whole")
    if unknown == "iy":
        guess = (1 + solution.answers[0].value / keys.cy) ** (Decimal(keys.cy) / keys.py) - 1
        found = f"RATE({n},{pmt},{pv},{fv},{begin},{round(guess, 5) or '1E-4'})"
        if keys.n and keys.n % 1:  # Gnumeric's RATE drops a fraction of a period
            tried = rate_range(guess, Basis(), keys.n)
            found = sheet.search(lambda i: f"PV({i},{n},{pmt},{fv},{begin})-{pv}", *tried, "rate")
        i = sheet.working("Rate per payment", found, "rate")
        return [f"LN(1+{i})*{py}" if keys.is_continuous else f"((1+{i})^({py}/{cy})-1)*{cy}"]
    per_payment = f"EXP({iy}/{py})-1" if keys.is_continuous else f"(1+{iy}/{cy})^({cy}/{py})-1"
    i = sheet.working("Rate per payment", per_payment, "rate")
    arguments = ",".join(cell for cell in (i, n, pmt, pv, fv, begin) if cell)
    return [f"{'NPER' if unknown == 'n' else unknown.upper()}({arguments})"]


def _lifted(sheet: Sheet, formula: str) -> str:
    brackets, pieces = [_Bracket("")], []
    shared: dict[str, str] = {}  # a rate that the formula repeats is one input
    for token in _TOKEN.finditer(formula):
        text = token[0]
        call = next((bracket for bracket in reversed(brackets) if bracket.parameter), None)
        label, format = _PARAMETERS.get((call.parameter if call else None) or "", ("Figure", "number"))
        if token["opening"]:
            brackets.append(_Bracket(text[:-1]))
        elif text == ")":
            brackets.pop()
        elif text == ",":
            brackets[-1] = _Bracket(brackets[-1].function, brackets[-1].argument + 1)
        elif token["array"]:
            cells = [_given(sheet, label, item, format) for item in text[1:-1].split(",")]
            text = f"{cells[0]}:{cells[-1]}"
        elif token["number"] and _is_input(text, call):
            if call and (scaling := _SCALING.match(formula, token.end())):
                label += f" (before {'×' if scaling[1] == '*' else '÷'} {scaling[2]})"
            if text.endswith("%"):
                text = shared[text] = shared.get(text) or _given(
                    sheet, label if format == "rate" else "Rate", text, "rate"
                )
            else:
                text = _given(sheet, label, text, format)
            if call:
                call.lifted = True
        pieces.append(text)
    return "".join(pieces)


def _is_input(number: str, call: _Bracket | None) -> bool:
    """In `6%/12` the 6% is an input and the 12 is not; nor is the 1 of `1+r`, a timing switch or a guess."""
    if call and call.parameter not in _PARAMETERS:
        return False
    is_flow = call is not None and call.parameter == "values"
    return number.endswith("%") or (not (call and call.lifted) and (is_flow or number not in ("0", "1", "-1")))


def _given(sheet: Sheet, label: str, number: str, format: Format) -> str:
    count = 1 + sum(entry.label.rstrip("0123456789 ") == label for entry in sheet.entries)
    value = Decimal(number.removesuffix("%")) / (100 if number.endswith("%") else 1)
    return sheet.given(f"{label} {count}" if count > 1 or label in ("Cash flow", "Figure") else label, value, format)
