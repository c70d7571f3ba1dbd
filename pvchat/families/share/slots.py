from pvchat.families import slots
from pvchat.families.slots import Form, Measure, SlotType, flag

FORM = Form(
    asks=("price", "rate", "grow", "dividend"),
    slots=(
        slots.RATE._replace(title="the required return", prompt="What return is required?"),
        *(slots.COMP, slots.GROW, slots.FOR, slots.UNTIL, slots.PRICE, slots.FEE, slots.AFTER, slots.FREQ),
        *(slots.FACE, slots.COUPON, *slots.CAPM),
        SlotType("paid", Measure.MONEY, "the dividend just paid"),
        SlotType("next", Measure.MONEY, "the next dividend", "What is the dividend?"),
        flag("forever", "for ever"),
    ),
    example="price of a share that just paid a dividend of $2, growing 4% forever, at 9%",
    staged=True,
    solves={"dividend": "next"},
    rivals=(("paid", "next"), ("market", "premium")),
    usual=("paid", "next", "grow", "rate", "price"),
)
