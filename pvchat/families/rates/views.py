"""What varies in a question about rates."""

from pvchat.families.hooks.views import Varied, Views
from pvchat.families.rates.request import Conversion, Fisher


class ConversionViews(Views[Conversion]):
    answers_with_its_rate = True


class FisherViews(Views[Fisher]):
    def varied(self) -> tuple[Varied, ...]:
        return (Varied("inflation", "inflation", "rate"), Varied("real", "real rate", "rate"))
