"""What varies in the cost of capital."""

from pvchat.families.capital.request import Capm, Wacc
from pvchat.families.hooks.views import Varied, Views


class CapmViews(Views[Capm]):
    def varied(self) -> tuple[Varied, ...]:
        return (
            Varied("beta", "beta", "number"),
            Varied("premium", "risk premium", "rate"),
            Varied("market", "market return", "rate"),
        )


class WaccViews(Views[Wacc]):
    def varied(self) -> tuple[Varied, ...]:
        return (Varied("tax", "tax rate", "rate"),)
