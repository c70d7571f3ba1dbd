"""What a workbook's number format says of a cell: that it is a date, a percentage, or money shown in thousands."""

import re
from functools import lru_cache

from pvchat.files.cashflows.grid import Format
from pvchat.files.cashflows.headings import currency_in

# The formats that a workbook names by number alone. Those from 27 up are East Asian and Thai.
BUILT_IN = {
    **dict.fromkeys((*range(14, 18), 22, *range(27, 32), *range(34, 37), *range(50, 59), *range(71, 75), 77, 81), "d"),
    **dict.fromkeys((*range(18, 22), 32, 33, *range(45, 48)), "h:mm"),
    **dict.fromkeys((9, 10), "0%"),
}
_LITERAL = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].')


@lru_cache(maxsize=256)
def read_format(code: str) -> Format:
    pattern = _LITERAL.sub("", code).split(";")[0].lower()
    is_number = bool(re.search(r"(?<!s\.)(?<!0)[0#?]|general", pattern))
    commas = re.search(r"[0#](,+)(?![0#?,])", pattern)
    return Format(
        currency=currency_in(re.sub(r'\[\$|_.|["\\]', " ", code)),  # in [$€-407] the first sign only opens the bracket
        power=3 * len(commas[1]) if commas else 0,
        is_date=not is_number and bool(re.search("[dye]|mmm|^m+$", pattern)),
        is_clock=not is_number and "h" in pattern,
        is_percentage="%" in pattern,
    )
