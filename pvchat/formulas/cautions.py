"""The warnings for a formula or keys. They are looked for whether or not there is an answer."""

from pvchat.core.figures import Style
from pvchat.core.reply import Caution
from pvchat.formulas.request import Formula, Keys


def cautions(request: Formula | Keys, style: Style) -> tuple[Caution, ...]:
    # Each kind loads only its own solver.
    if isinstance(request, Formula):
        from pvchat.formulas.formula_cautions import formula_cautions

        return formula_cautions(request, style)
    from pvchat.formulas.keys_cautions import keys_cautions

    return keys_cautions(request, style)
