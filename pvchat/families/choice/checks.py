"""What the warnings need to know of a choice."""

from pvchat.families.choice.request import Choice
from pvchat.families.hooks.checks import Checks


class ChoiceChecks(Checks[Choice]):
    takes_amounts_after_tax = True

    def is_discounted(self) -> bool:
        return True
