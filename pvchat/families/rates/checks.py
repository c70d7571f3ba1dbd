"""What the warnings need to know of a question about rates."""

from dataclasses import replace
from decimal import Decimal

from pvchat.core.request import Request
from pvchat.families.hooks.checks import Checks
from pvchat.families.rates.request import Conversion, Fisher


class ConversionChecks(Checks[Conversion]):
    def taxed(self, tax: Decimal) -> Request:
        return self.request if self.request.tax else replace(self.request, tax=tax)


class FisherChecks(Checks[Fisher]):
    def taxed(self, tax: Decimal) -> Request:
        return self.request if self.request.tax else replace(self.request, tax=tax)

    def has_inflation(self) -> bool:
        return True
