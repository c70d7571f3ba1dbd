from pvchat.families import slots
from pvchat.families.slots import Form, Measure, SlotType

FORM = Form(
    asks=(
        *("npv", "pv", "fv", "irr", "mirr", "payback", "dpayback", "pi", "cost", "aw", "eac", "capcost", "tv", "ev"),
        *("equity", "share"),
    ),
    slots=(
        slots.PV._replace(title="the outlay"),
        *(*slots.QUOTING, *slots.CLOCK, *slots.STREAMS, *slots.ONE_OFFS, *slots.CAPM, slots.DEBT, slots.FEE, slots.TAX),
        slots.FV,
        SlotType("salvage", Measure.MONEY, "the salvage value"),
        SlotType("working", Measure.MONEY, "the working capital"),
        SlotType("reinvest", Measure.RATE, "the reinvestment rate"),
        SlotType("terminal", Measure.RATE, "the terminal growth"),
        SlotType("cash", Measure.MONEY, "the cash"),
        SlotType("shares", Measure.NUMBER, "the number of shares", "How many shares are there?"),
        SlotType("exitcap", Measure.RATE, "the exit cap rate"),
        SlotType("exitmultiple", Measure.NUMBER, "the exit multiple"),
        SlotType("ebitda", Measure.MONEY, "the EBITDA"),
    ),
    example="NPV of -1000, 400, 500, 600 at 10%",
    staged=True,
    solves={"pv": "", "fv": "", "equity": ""},
    rivals=(("salvage", "fv", "exitmultiple", "exitcap"),),
)
