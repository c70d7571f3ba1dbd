"""The slip may be in the formula that was pasted, and the other figure the right one."""

from collections.abc import Iterator

from pvchat.core.figures import Style
from pvchat.core.reply import Caution
from pvchat.core.request import Request
from pvchat.families.hooks.slips import Slips
from pvchat.formulas.cautions import cautions
from pvchat.formulas.recognise import recognise
from pvchat.formulas.request import Formula, Keys


class PastedSlips(Slips[Formula | Keys]):
    def corrections(self, style: Style) -> Iterator[tuple[Caution, Request]]:
        for caution in cautions(self.request, style):
            if caution.suggestion and (meant := recognise(caution.suggestion)):
                yield caution, meant.request
