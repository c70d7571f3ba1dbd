from pvchat.families import slots
from pvchat.families.slots import Form, Measure, Placing, SlotType, flag

FORM = Form(
    asks=("pv", "fv", "pay", "get", "put", "rate", "term", "count", "interest", "total", "real", "inflation"),
    slots=(
        *(slots.PV, slots.FV, *slots.QUOTING, *slots.CLOCK, *slots.STREAMS, *slots.ONE_OFFS, slots.INTEREST, slots.TAX),
        SlotType("multiple", Measure.NUMBER, "the multiple"),
        SlotType("idle", Measure.TIME, "the time that it is then left alone"),
        SlotType("settle", Measure.TIME, "the time of the payment", "When is the payment made?", Placing.LISTED),
        flag("todays", "in today's money"),
        # Where only the interest or the total is asked for, these say what is solved for on the way.
        *(flag(f"finds:{name}", "by way of another figure") for name in ("pv", "fv", "pay", "get", "rate")),
    ),
    example="PV of $10,000 in 5 years at 6%",
    staged=True,
    solves={"real": "fv", "count": "term", "interest": "", "total": ""},
    rivals=(("fv", "multiple", "interest"),),
    restating={"total": ("pay",), "interest": ("pv", "fv")},
    goes_with={"inflation": ("todays", "indexed"), "grow": ("growper",)},
    title="sums and savings",
    ask_labels={"put": "one-off payment", "real": "value in today's money"},
    usual=("pv", "pay", "get", "freq", "fv", "rate", "comp", "term", "due"),
)
