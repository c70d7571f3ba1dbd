"""The spreadsheet functions that can be pasted, and the arguments that each one takes."""

from typing import NamedTuple

from pvchat.core.figures import Unit


class Signature(NamedTuple):
    """`parameters` are as Excel names them: [optional], {a list}, and any number... at the end."""

    parameters: str
    label: str = "result"
    unit: Unit | None = None  # None where the result is in the unit of the first argument

    @property
    def names(self) -> list[str]:
        return [parameter.strip("[]{}.") for parameter in self.parameters.split(", ")]

    @property
    def least(self) -> int:
        return len(self.names) - self.parameters.count("[")

    @property
    def open_ended(self) -> bool:
        return self.parameters.endswith("...")

    def takes_list(self, name: str) -> bool:
        return f"{{{name}}}" in self.parameters or f"{name}..." in self.parameters


FINANCIAL = {
    "PV": Signature("rate, nper, pmt, [fv], [type]", "present value", "money"),
    "FV": Signature("rate, nper, pmt, [pv], [type]", "future value", "money"),
    "PMT": Signature("rate, nper, pv, [fv], [type]", "payment", "money"),
    "RATE": Signature("nper, pmt, pv, [fv], [type], [guess]", "rate per period", "rate"),
    "NPER": Signature("rate, pmt, pv, [fv], [type]", "number of periods", "payments"),
    "IPMT": Signature("rate, per, nper, pv, [fv], [type]", "interest in the payment", "money"),
    "PPMT": Signature("rate, per, nper, pv, [fv], [type]", "principal in the payment", "money"),
    "CUMIPMT": Signature("rate, nper, pv, start_period, end_period, [type]", "interest paid", "money"),
    "CUMPRINC": Signature("rate, nper, pv, start_period, end_period, [type]", "principal repaid", "money"),
    "NPV": Signature("rate, values...", "net present value", "money"),
    "IRR": Signature("{values}, [guess]", "internal rate of return", "rate"),
    "MIRR": Signature("{values}, finance_rate, reinvest_rate", "modified internal rate of return", "rate"),
    "XNPV": Signature("rate, {values}, {dates}", "net present value", "money"),
    "XIRR": Signature("{values}, {dates}, [guess]", "internal rate of return", "rate"),
    "EFFECT": Signature("nominal_rate, npery", "effective annual rate", "rate"),
    "NOMINAL": Signature("effect_rate, npery", "nominal annual rate", "rate"),
    "RRI": Signature("nper, pv, fv", "rate per period", "rate"),
    "PDURATION": Signature("rate, pv, fv", "number of periods", "payments"),
    "FVSCHEDULE": Signature("principal, {schedule}", "future value", "money"),
}
MATHEMATICAL = {
    "EXP": Signature("number", unit="number"),
    "LN": Signature("number", unit="number"),
    "LOG": Signature("number, [base]", unit="number"),
    "SQRT": Signature("number", unit="number"),
    "POWER": Signature("number, power", unit="number"),
    "ROUND": Signature("number, [digits]"),
    "ROUNDUP": Signature("number, [digits]"),
    "ROUNDDOWN": Signature("number, [digits]"),
    "DATE": Signature("year, month, day", unit="number"),
    "ABS": Signature("number"),
    "SUM": Signature("values..."),
}
SIGNATURES = FINANCIAL | MATHEMATICAL

RATE_PARAMETERS = frozenset({"rate", "finance_rate", "reinvest_rate", "nominal_rate", "effect_rate"})


def usage(name: str) -> str:
    return f"{name}({SIGNATURES[name].parameters})"
