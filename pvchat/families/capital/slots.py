from pvchat.families import slots
from pvchat.families.slots import Form, Measure, SlotType

FORM = Form(
    asks=("rate", "beta", "riskfree", "market", "premium", "wacc"),
    slots=(
        slots.RATE._replace(title="the cost of equity", prompt="What is the cost of equity, or the return required?"),
        *(*slots.CAPM, slots.DEBT, slots.TAX),
        SlotType("equity", Measure.MONEY, "the equity"),
        SlotType("preferred", Measure.MONEY, "the preferred stock"),
        SlotType("leverage", Measure.NUMBER, "the ratio of debt to equity"),
        SlotType("debtcost", Measure.RATE, "the cost of debt"),
        SlotType("prefcost", Measure.RATE, "the cost of preferred stock"),
    ),
    example="cost of equity with beta 1.3, risk-free rate 3.5%, market return 9.5%",
    rivals=(("market", "premium"),),
    title="cost of capital",
    ask_labels={"wacc": "WACC"},
    usual=("beta", "riskfree", "market", "premium", "rate", "equity", "debt", "debtcost", "tax"),
)
