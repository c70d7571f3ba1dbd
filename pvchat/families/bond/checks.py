"""What the warnings need to know of a bond."""

from pvchat.families.bond.request import Bond
from pvchat.families.hooks.checks import Checks


class BondChecks(Checks[Bond]):
    takes_amounts_after_tax = True
    may_be_paid_in_advance = False
