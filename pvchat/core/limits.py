"""The sizes past which a message is refused, so that no input can exhaust time or memory."""

from decimal import Decimal

MESSAGE_CHARACTERS = 20_000
BRACKET_DEPTH = 50
AMOUNT = Decimal(10) ** 18
TERM_YEARS = 1_000
FLOWS = 100_000
FILE_BYTES = 20_000_000
TABLE_ROWS = 100_000
SCENARIOS = 12
