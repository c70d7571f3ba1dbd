import pytest

from pvchat.teaching.explore.wordings import command_for

WORDINGS = {
    "/sensitivity": [
        "how sensitive is that?",
        "sensitivity",
        "run a sensitivity analysis",
        "how sensitive is it to the discount rate",
        "show it at different rates",
        "what if the rate changes?",
        "show the NPV profile",
    ],
    "/compounding": [
        "compare compounding",
        "show different compounding frequencies",
        "what if it compounded more often?",
    ],
    "/schedule": ["show the amortization schedule", "what is the schedule?", "break it down", "can I see a table"],
    "/schedule by year": ["year by year", "by year", "show me the balance each year", "yearly breakdown"],
    "/schedule by payment": ["by payment", "month by month", "show every payment", "full amortisation table"],
    "/chart": ["plot it", "can you graph that?", "chart the balance over time"],
    "/chart timeline": ["draw the cash flow diagram", "show a timeline"],
    "/chart npv": ["plot NPV against the rate"],
    "/explain": ["explain", "explain that", "how did you get that?", "show your work", "why?", "step by step"],
    "/explain 2": [
        "explain step 2",
        "why is step two there?",
        "I don't understand the 2nd step",
        "what does step 2 do",
    ],
    "/explain 2 3": ["explain steps 2 and 3"],
    "/explain last": ["explain the last step"],
}
RANGES = [
    "from 4% to 10%",
    "4%-10%",
    "what about 4 to 10 percent",
    "try rates between 4% and 10%",
    "from 4% to 10% in steps of 0.5%",
    "from 10 to 30 years",
    "sensitivity from 4 to 10",
]
NOT_COMMANDS = [
    "what about 8%?",
    "at 4%, 6% and 8%",
    "4% and 8%",
    "show me 15, 20 and 30 years",
    "change the rate from 4% to 10%",
    "what if the rate goes from 4% to 5%",
    "from 100 to 200",
    "per year",
    "each month",
    "daily?",
    "what about monthly compounding",
    "at the start of each month",
    "and the future value?",
    "what is an amortization schedule?",
    "what is compounding",
    "explain present value",
    "compare simple and compound interest",
    "why does PV fall when the rate rises?",
    "amortization schedule for a $200,000 loan at 6% for 30 years",
    "PV of 1000 in 5 years at 4% to 10%",
    "draw a cat",
    "",
]


def variants(text):
    return (text, text.upper(), f"Hi, quick question: {text} Thanks in advance!")


@pytest.mark.parametrize(
    ("command", "text"), [(command, text) for command, texts in WORDINGS.items() for text in texts]
)
def test_a_follow_up_becomes_its_command(command, text):
    assert [command_for(variant) for variant in variants(text)] == [command] * 3


@pytest.mark.parametrize("text", RANGES)
def test_a_range_is_passed_on_to_sensitivity(text):
    for variant in variants(text):
        assert command_for(variant) == f"/sensitivity {variant.lower()}"


@pytest.mark.parametrize("text", NOT_COMMANDS)
def test_edits_questions_and_definitions_are_left_alone(text):
    assert [command_for(variant) for variant in variants(text)] == [None] * 3
