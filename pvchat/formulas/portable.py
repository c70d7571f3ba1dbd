"""Rewrites a formula so that Excel, LibreOffice, Google Sheets and Gnumeric all give the same figure for it."""

from decimal import Decimal

from pvchat.core.expressions import number
from pvchat.core.figures import plain
from pvchat.families.rates.factors import factor_spreadsheet
from pvchat.formulas.evaluation import Call, Evaluation
from pvchat.formulas.numerals import CURRENCIES
from pvchat.formulas.signatures import SIGNATURES
from pvchat.formulas.tree import Node, fold, spell

_LONGEST_FORMULA = 8_192  # Excel's limit
_NEARLY_ZERO = Decimal("0.001")  # Gnumeric's RATE refuses a guess of 0
_EASILY_FOUND = (Decimal(0), Decimal("0.12"))


def portable_formula(evaluation: Evaluation) -> str | None:
    calls = {call.node.text: call for call in evaluation.calls}

    def rewritten(node: Node, pieces: list[str | None]) -> str | None:
        parts = [piece for piece in pieces if piece is not None]
        if len(parts) < len(pieces):
            return None
        if node.kind in ("number", "skipped"):
            return node.name.lstrip(CURRENCIES) or "0"
        if node.kind == "factor":
            return factor_spreadsheet(node.name, _enclosed(node, parts), calls[node.text].values)
        if node.kind == "call" and node.text in calls:
            return _function(calls[node.text], parts, whole=node is evaluation.root)
        if node.name.startswith("ROUND") and len(parts) == 1:
            parts.append("0")
        return spell(node.kind, node.name, parts)

    text = fold(evaluation.root, rewritten)
    return f"={text}" if text and len(text) < _LONGEST_FORMULA else None


def with_guess(arguments: list[str], position: int, root: Decimal, only_root: bool) -> list[str]:
    """A spreadsheet's search starts at 10%, and needs a better start for a far rate or for one of several."""
    if only_root and _EASILY_FOUND[0] <= root < _EASILY_FOUND[1]:
        return arguments[:position]
    return [*(arguments + ["0"] * position)[:position], plain(root or _NEARLY_ZERO, 6)]


def _function(call: Call, parts: list[str], whole: bool) -> str | None:
    name = call.node.name
    for position, part in enumerate(call.node.parts):
        if part.kind == "array" and not all(item.is_literal and "%" not in item.text for item in part.parts):
            if name == "NPV":
                parts[position] = parts[position][1:-1]
            else:  # braces hold nothing but plain numbers
                items = call.dates if call.dates and SIGNATURES[name].names[position] == "dates" else call.values
                parts[position] = spell("array", "", [plain(item.value, 15) for item in items])
    if call.arguments.get("type", number(0)).value:
        parts[SIGNATURES[name].names.index("type")] = "1"
    match name:
        case "RATE" if call.arguments["nper"].value % 1:
            return None  # Gnumeric drops a part of a period
        case "RATE" | "IRR" | "XIRR":
            root = call.results[0] if whole and name != "RATE" and call.guess is None else call.result
            parts = with_guess(parts, SIGNATURES[name].names.index("guess"), root.value, len(call.results) == 1)
        case "PDURATION":
            rate, present, future = _enclosed(call.node, parts)
            return f"(LN({future}/{present})/LN(1+{rate}))"
        case "CUMIPMT" | "CUMPRINC":
            parts = [*parts, "0"][:6]
        case "IPMT" | "PPMT" if call.arguments["type"].value and call.arguments["per"].value == 1:
            return None  # Gnumeric charges interest on a payment made on the first day
    return spell("call", name, parts)


def _enclosed(node: Node, parts: list[str]) -> list[str]:
    kinds = [part.kind for part in node.parts]
    return [f"({text})" if kind in ("chain", "negative") else text for kind, text in zip(kinds, parts, strict=True)]
