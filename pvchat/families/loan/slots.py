from pvchat.families import slots
from pvchat.families.slots import Form, Measure, SlotType, flag

FORM = Form(
    asks=(
        *("pay", "pv", "price", "down", "rate", "apr", "term", "count", "interest", "total", "balance", "principal"),
        *("saved", "sooner", "extra", "last"),
    ),
    slots=(
        slots.PV._replace(title="the amount borrowed", prompt="How much is borrowed?"),
        *(slots.PRICE, slots.DOWN, slots.PAY, slots.FREQ, slots.QUOTED, *slots.QUOTING, *slots.CLOCK, *slots.TIMING),
        *(slots.FEE, slots.POINTS, slots.PUT, slots.WHEN, slots.AFTER, slots.NEW_PAY, slots.NEW_RATE),
        *(slots.TOTAL, slots.INTEREST),
        SlotType("balloon", Measure.MONEY, "the balloon"),
        SlotType("extra", Measure.MONEY, "the extra payment", "How much extra is paid?"),
        SlotType("extrafreq", Measure.PERIOD, "how often the extra is paid"),
        SlotType("extrafrom", Measure.TIME, "the time after which the extra is paid"),
        SlotType("target", Measure.TIME, "the time to finish in", "In how long should it be paid off?"),
        SlotType("io", Measure.TIME, "the interest-only time"),
        SlotType("reset", Measure.TIME, "the time of the new rate", "After how long does the new rate apply?"),
        SlotType("during", Measure.TIME, "the period asked about"),
        SlotType("from", Measure.TIME, "the first period asked about"),
        flag("rolled", "fees added to the loan"),
        flag("interestonly", "interest-only"),
    ),
    example="monthly payment on a $200,000 loan at 6% for 30 years",
    solves={"price": "pv", "down": "down", "apr": "rate", "count": "term", "interest": "", "total": ""},
    rivals=(("pv", "price"), ("extra", "newpay"), ("after", "during"), ("io", "interestonly")),
    restating={"total": ("pay",), "interest": ("pay",), "pv": ("price", "down")},
    goes_with={"extra": ("extrafreq", "extrafrom", "newpay"), "fee": ("rolled",), "newrate": ("reset",)},
    renames={"down": ("pv", "price")},
    ask_labels={
        "apr": "APR",
        "principal": "principal repaid",
        "saved": "interest saved",
        "sooner": "time saved",
        "last": "last payment",
    },
    usual=("pv", "price", "down", "pay", "freq", "rate", "comp", "term", "extra", "after", "fee", "due"),
)
