from pvchat.families import slots
from pvchat.families.slots import Form, Measure, SlotType

FORM = Form(
    asks=("breakeven",),
    slots=(
        *(slots.PV, slots.PAY, slots.FREQ, *slots.QUOTING, *slots.CLOCK, slots.NEW_RATE, slots.NEW_PAY, slots.POINTS),
        slots.FEE._replace(prompt="What does the refinance cost?"),
        SlotType("newterm", Measure.TIME, "the new term"),
        SlotType("saving", Measure.MONEY, "the monthly saving"),
    ),
    example="break-even time for a refinance that saves $210 a month, with $4,200 in fees",
    ask_labels={"breakeven": "break-even time"},
    usual=("pv", "rate", "term", "pay", "newrate", "newterm", "newpay", "saving", "fee", "points"),
)
