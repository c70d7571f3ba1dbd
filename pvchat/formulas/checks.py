"""A formula or keys have warnings of their own, in place of the general ones."""

from pvchat.core.figures import Style
from pvchat.core.reply import Caution
from pvchat.families.hooks.checks import Checks
from pvchat.formulas.cautions import cautions
from pvchat.formulas.request import Formula, Keys


class PastedChecks(Checks[Formula | Keys]):
    takes_general_checks = False

    def cautions(self, style: Style) -> tuple[Caution, ...]:
        return cautions(self.request, style)
