"""Answers the time-value keys as a BA II Plus does."""

from decimal import Decimal, DecimalException, localcontext

from pvchat.core.expressions import Expr, number, percentage
from pvchat.core.figures import Style, plain
from pvchat.core.limits import TERM_YEARS
from pvchat.core.problems import Unsolvable
from pvchat.core.quantities import ZERO
from pvchat.core.solution import Solution, Working
from pvchat.formulas import annuity_functions, bounds
from pvchat.formulas.portable import with_guess
from pvchat.formulas.readings import unknown_key
from pvchat.formulas.request import Keys

OTHER_RATE = "another I/Y that fits"

# For each amount: its label, its function, and the two other amounts in the order that the function takes them.
_AMOUNTS = {
    "pv": ("present value", annuity_functions.present_value, ("pmt", "fv")),
    "fv": ("future value", annuity_functions.future_value, ("pmt", "pv")),
    "pmt": ("payment", annuity_functions.payment, ("pv", "fv")),
}


def solve(keys: Keys, style: Style) -> Solution:
    work = Working(style)
    try:
        with localcontext(prec=bounds.PRECISION):
            spreadsheet = _Calculator(keys, work).compute()
    except (DecimalException, OverflowError) as error:
        raise bounds.too_large() from error
    truncated = keys.iy is None and keys.n and keys.n % 1  # Gnumeric's RATE drops a part of a period
    return work.solution(None if truncated else f"={spreadsheet}")


class _Calculator:
    def __init__(self, keys: Keys, work: Working) -> None:
        self.keys, self.work = keys, work
        self.n = bounds.checked_periods(number(keys.n or ZERO))
        # With P/Y left at 1, the periods are often months or days, and only the limit on periods can apply.
        if keys.py > 1 and self.n.value > TERM_YEARS * keys.py:
            raise Unsolvable(f"N is past the limit of {TERM_YEARS:,} years.")
        if self.n.value < 0:
            raise Unsolvable("N is a number of payments, and cannot be negative.")
        self.amounts = {key: bounds.checked_amount(number(getattr(keys, key) or ZERO)) for key in ("pmt", "pv", "fv")}
        self.due = number(int(keys.begin))

    def compute(self) -> str:
        """Records the answer, and gives the spreadsheet formula for it."""
        unknown, work = unknown_key(self.keys), self.work
        if unknown == "iy":
            return self._compute_rate()
        i, rate = self._periodic_rate()
        if unknown == "n":
            count = annuity_functions.periods(work, i, *self._in_order, self.due)
            work.answer("number of payments", _final(count), "payments")
            if self.keys.py > 1:
                work.detail("term", _final(count / self.keys.py), "years")
            return f"NPER({','.join([rate, *self._arguments(*self.amounts)])})"
        label, function, others = _AMOUNTS[unknown]
        amount = function(work, i, self.n, self.amounts[others[0]], self.amounts[others[1]], self.due)
        work.answer(label, _final(amount), "money")
        if amount.value < 0:
            work.assumptions.append("Signs are the calculator's: a negative amount is money paid out.")
        return f"{unknown.upper()}({','.join([rate, plain(self.n.value), *self._arguments(*others)])})"

    @property
    def _in_order(self) -> tuple[Expr, Expr, Expr]:
        return self.amounts["pmt"], self.amounts["pv"], self.amounts["fv"]

    def _periodic_rate(self) -> tuple[Expr, str]:
        """The rate for one payment period, as a number and as a spreadsheet writes it."""
        py, cy = self.keys.py, self.keys.cy
        yearly = percentage((self.keys.iy or ZERO) / 100)
        i, text = yearly, f"{plain(yearly.value * 100)}%"
        if self.keys.is_continuous:
            why = "So large a C/Y is continuous compounding, which is converted to a rate for each payment."
            i = self.work.step("Rate per payment", "i = e^((I/Y) / (P/Y)) − 1", (yearly / py).exp() - 1, "rate", why)
            return bounds.checked_rate(number(i.value)), f"EXP({text}/{py})-1"
        if cy > 1:
            i, text = yearly / cy, f"{text}/{cy}"
        bounds.checked_rate(i)
        if py != cy:
            why = "Interest compounds at another frequency than the payments, so the rate is converted to theirs."
            formula = "i = (1 + (I/Y) / (C/Y))^((C/Y) / (P/Y)) − 1"
            i = self.work.step("Rate per payment", formula, (1 + i) ** (number(cy) / py) - 1, "rate", why)
            text = f"(1+{text})^({cy}/{py})-1"
        elif py > 1:
            why = "I/Y is a yearly rate, and is shared among the payments in a year."
            i = self.work.step("Rate per payment", "i = (I/Y) / (P/Y)", i, "rate", why)
        return bounds.checked_rate(number(i.value)), text

    def _compute_rate(self) -> str:
        py, cy, work = self.keys.py, self.keys.cy, self.work
        roots = annuity_functions.rates(work, self.n, *self._in_order, self.due)
        i = annuity_functions.likeliest(roots)
        arguments = [plain(self.n.value), *self._arguments(*self.amounts)]
        text = f"RATE({','.join(with_guess(arguments, 5, i.value, len(roots) == 1))})"
        yearly = self._yearly(i)
        if self.keys.is_continuous:
            work.step(
                "Yearly rate", "I/Y = ln(1 + i) × (P/Y)", yearly, "rate", "So large a C/Y compounds continuously."
            )
            text = f"LN(1+{text})*{py}"
        elif (py, cy) != (1, 1):
            formula = "I/Y = i × (P/Y)" if py == cy else "I/Y = ((1 + i)^((P/Y) / (C/Y)) − 1) × (C/Y)"
            work.step("Yearly rate", formula, yearly, "rate", "I/Y is a nominal yearly rate, compounded C/Y times.")
            text = f"{text}*{py}" if py == cy else f"((1+{text})^({py}/{cy})-1)*{cy}"
        work.answer("interest rate (I/Y)", _final(yearly), "rate")
        for other in roots:
            if other is not i:
                work.detail(OTHER_RATE, _final(self._yearly(other)), "rate")
        return text

    def _yearly(self, i: Expr) -> Expr:
        py, cy = self.keys.py, self.keys.cy
        if self.keys.is_continuous:
            return (1 + i).ln() * py
        return i * py if py == cy else ((1 + i) ** (number(py) / cy) - 1) * cy

    def _arguments(self, *keys: str) -> list[str]:
        """Those amounts and the timing, without the zeros that a spreadsheet takes for granted at the end."""
        arguments = [plain(self.amounts[key].value) for key in keys]
        if self.keys.begin:
            return [*arguments, "1"]
        return arguments[:-1] if arguments[-1] == "0" else arguments


def _final(result: Expr) -> Decimal:
    return Decimal(plain(bounds.checked_result(result).value, 28))
