from pvchat.families import slots
from pvchat.families.slots import Form, Measure, Placing, SlotType

FORM = Form(
    asks=("convert", "nominal", "real", "inflation", "aftertax", "average", "pf", "fp", "pa", "fa", "ap", "af"),
    slots=(
        *(*slots.QUOTING, slots.INFLATION, slots.TAX, slots.TERM, slots.COUNT, slots.FREQ),
        SlotType("real", Measure.RATE, "the real rate"),
        SlotType("return", Measure.RATE, "a year's return", "What was each year's return?", Placing.LISTED),
    ),
    example="effective annual rate of 6% compounded monthly",
    rivals=(("as", "asper"),),
    title="rates alone",
    ask_labels={
        "convert": "equivalent rate",
        "nominal": "nominal rate",
        "aftertax": "after-tax rate",
        "average": "average return",
        "pf": "P/F",
        "fp": "F/P",
        "pa": "P/A",
        "fa": "F/A",
        "ap": "A/P",
        "af": "A/F",
    },
    usual=("rate", "comp", "per", "as", "inflation", "real", "tax"),
)
