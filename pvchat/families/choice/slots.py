from pvchat.families import slots
from pvchat.families.slots import Form

FORM = Form(
    asks=("better", "cheaper", "fv", "breakeven"),
    slots=(slots.PV, slots.FV, *slots.QUOTING, *slots.CLOCK, *slots.STREAMS, *slots.ONE_OFFS),
    example="which is better, $50,000 now or $7,000 a year for 10 years, at 6%",
    staged=True,
    compares=True,
    solves={"breakeven": "rate", "fv": ""},
    title="choice of offers",
    ask_labels={
        "better": "the better",
        "cheaper": "the cheaper",
        "fv": "future values",
        "breakeven": "break-even rate",
    },
    usual=("rate", "pv", "get", "freq", "fv", "term"),
)
