"""What the warnings need to know of a share."""

from pvchat.families.hooks.checks import Checks
from pvchat.families.share.request import Stock


class StockChecks(Checks[Stock]):
    def is_discounted(self) -> bool:
        return True
