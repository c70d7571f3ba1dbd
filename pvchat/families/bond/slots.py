from pvchat.families import slots
from pvchat.families.slots import Form, Measure, SlotType, flag

FORM = Form(
    asks=("price", "ytm", "ytc", "current", "coupon", "term", "duration", "modified"),
    slots=(
        *(slots.FACE, slots.PRICE, slots.COUPON, slots.PAY, slots.FREQ, *slots.QUOTING, *slots.CLOCK, slots.AFTER),
        slots.RATE._replace(title="the yield", prompt="At what yield?"),
        SlotType("redeem", Measure.MONEY, "the redemption value"),
        SlotType("callprice", Measure.MONEY, "the call price", "At what price can it be called?"),
        SlotType("callterm", Measure.TIME, "the time to the call", "When can it be called?"),
        SlotType("current", Measure.RATE, "the current yield"),
        flag("zero", "no coupon"),
        flag("par", "priced at par"),
    ),
    example="price of a 10-year $1,000 bond with a 5% coupon at a 6% yield",
    solves={"ytm": "rate"},
    rivals=(("price", "par"), ("coupon", "pay", "zero")),
    ask_labels={"ytm": "yield", "ytc": "yield to call", "modified": "modified duration"},
    usual=("face", "coupon", "freq", "term", "rate", "price"),
)
