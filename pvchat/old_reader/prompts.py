"""What pvchat says when it cannot answer yet: what it understood, and what it needs."""

from pvchat.core.problems import Unclear
from pvchat.old_reader.search import Attempt
from pvchat.old_reader.sheet import Entry

# For each role: what to call it, and how to ask for it.
_ROLES = {
    "opening": ("the starting amount", "What is the starting amount?"),
    "closing": ("the final amount", "What is the final amount?"),
    "payment": ("the payment", "How much is each payment?"),
    "flow": ("a cash flow", ""),
    "flows": ("the cash flows", "What are the cash flows? For example: -1000, 400, 500, 600."),
    "rate": ("the rate", "At what rate? For example: 6%."),
    "term": ("the term", "Over how long? For example: 10 years."),
    "elapsed": ("the time gone by", "After how long, or how many payments?"),
    "first_at": ("the time of the first payment", ""),
    "deferred": ("the wait", ""),
    "down": ("the down payment", ""),
    "deposit": ("the down payment", ""),
    "extra": ("an extra payment", "How much extra is paid?"),
    "gradient": ("the yearly change", ""),
    "profit": ("the interest earned", "How much is the future sum?"),
    "inflation": ("inflation", "What rate of inflation? For example: 3%."),
    "real": ("the real rate", "What is the real rate?"),
    "growth": ("the growth rate", "At what rate does it grow?"),
    "tax": ("the tax rate", "What is the tax rate?"),
    "face": ("the face value", ""),
    "price": ("the price", "What is the price?"),
    "coupon": ("the coupon rate", "What is the coupon rate?"),
    "call": ("the time to the call", "When can it be called?"),
    "call_price": ("the call price", "At what price can it be called?"),
    "exit_cap": ("the exit cap rate", ""),
    "shares": ("the number of shares", "How many shares are there?"),
    "risk_free": ("the risk-free rate", "What is the risk-free rate?"),
    "premium": ("the market risk premium", "What is the market risk premium, or the market's return?"),
    "market": ("the market's return", ""),
    "equity_cost": ("the cost of equity", "What is the cost of equity?"),
    "debt_cost": ("the cost of debt", "What is the cost of debt?"),
    "preferred_cost": ("the cost of preferred stock", "What is the cost of preferred stock?"),
    "pays": ("how often payments fall", ""),
    "compounds": ("the compounding", "How often does it compound? For example: monthly."),
    "timing": ("the timing", "Do the payments fall at the start of each period, or at the end?"),
    "rate_period": ("the rate's period", ""),
    "age": ("an age", ""),
    "calendar": ("a calendar year", ""),
    "aside": ("no part of the sum", ""),
    "claimed": ("your own figure", ""),
}
_EXAMPLES = {
    "loan": "monthly payment on a $200,000 loan at 6% for 30 years",
    "project": "NPV of -1000, 400, 500, 600 at 10%",
    "bond": "price of a 10-year $1,000 bond with a 5% coupon at a 6% yield",
    "stock": "price of a share that just paid a dividend of $2, growing 4% forever, at 9%",
    "conversion": "effective annual rate of 6% compounded monthly",
    "choice": "which is better, $50,000 now or $7,000 a year for 10 years, at 6%",
}
_USUAL_EXAMPLE = "PV of $10,000 in 5 years at 6%"
_MOST_QUOTED = 8


def role_name(role: str) -> str:
    return _ROLES[role][0] if role in _ROLES else "the " + role.replace("_", " ")


def prompt_for(role: str) -> str:
    return _ROLES.get(role, ("", ""))[1] or f"What is {role_name(role)}?"


def shortfall(attempt: Attempt) -> Unclear:
    """The question to ask about an attempt that lacks a fact, or has one too many."""
    if attempt.missing:
        missing = attempt.missing
        understood = "" if missing.spans else _understood([e for e in attempt.entries if e[0] not in attempt.unused])
        return Unclear(
            f"{missing.prompt or prompt_for(missing.role)} {understood}".strip(),
            spans=missing.spans,
            choices=missing.choices,
        )
    unused = [fact for fact in attempt.unused if not fact.owner or fact.owner not in attempt.unused]
    quoted = " or ".join(f"“{_short(fact.text)}”" for fact in unused[:3])
    understood = _understood([entry for entry in attempt.entries if entry[0] not in attempt.unused])
    return Unclear(
        f"I cannot tell what part {quoted} plays, and it may change the answer. {understood} "
        "Say what it is, or ask again without it.",
        spans=tuple(fact.span for fact in unused),
    )


def not_understood(family: str | None = None) -> str:
    example = _EXAMPLES.get(family or "", _USUAL_EXAMPLE)
    return f"Try something like “{example}”, or type help to see what you can ask."


def _understood(entries: list[Entry]) -> str:
    figures = [(fact, role) for fact, role in entries if fact.kind in ("amount", "number", "list", "rate", "time")]
    said = [f"{_quoted(fact.text)} as {role_name(role)}" for fact, role in figures[:_MOST_QUOTED] if role != "aside"]
    return f"So far I have {', '.join(said)}." if said else ""


def _quoted(text: str) -> str:
    return text if text.startswith("the last") else f"“{_short(text)}”"


def _short(text: str) -> str:
    return text if len(text) <= 60 else text[:59] + "…"
