import pytest

from pvchat.core.context import Context
from pvchat.core.problems import Unclear
from pvchat.teaching.guide.commands import COMMANDS
from pvchat.teaching.guide.help import show_help
from pvchat.teaching.guide.library import glossary, synonyms, topics
from pvchat.teaching.guide.lookup import consult

WORDINGS = {
    "pv": [
        "what is present value?",
        "What's PV",
        "define present value",
        "what does PV stand for",
        "can you explain present value in simple terms",
        "I don't understand present value",
        "how do I calculate the present value?",
        "what is the formula for present value",
        "help me understand present value",
    ],
    "npv": ["npv meaning", "tell me about net present value", "what does the NPV mean?", "why is NPV important"],
    "irr": ["explain IRR like I'm five", "how is the IRR calculated", "what exactly is an internal rate of return"],
    "tvm": ["what is the time value of money", "why is a dollar today worth more than a dollar tomorrow?"],
    "pv_or_fv": ["Whats the difference between present value and future value?"],
    "discounting": ["why do we discount future cash flows"],
    "risk_and_tax": ["how do taxes affect present value", "how does risk affect the discount rate"],
    "keys": ["what does I/Y mean"],
    "due": ["what's an annuity due", "ordinary annuity vs annuity due", "whats an anuity due"],
    "annuity": ["what are annuities", "formula for the present value of an annuity"],
    "perpetuity": ["what is a perpetuity", "how do perpetuities work?"],
    "pv_or_npv": ["difference between PV and NPV", "pv vs npv", "is NPV the same as present value?"],
    "npv_or_irr": ["NPV or IRR, which is better?", "should I use NPV or IRR"],
    "apr_or_ear": ["APR vs APY", "what's the difference between nominal and effective rates"],
    "simple_or_compound": ["difference between simple and compound interest", "simple vs compound interest"],
    "choosing_rate": [
        "what discount rate should I use?",
        "how do I pick a discount rate",
        "what's a good discount rate",
        "which interest rate should I assume for my retirement",
    ],
    "signs": ["can present value be negative?", "what does a negative NPV mean", "why is PMT negative in Excel?"],
    "inflation": ["how does inflation affect present value", "what is purchasing power"],
    "real": ["real vs nominal", "what is a real interest rate"],
    "rate_and_pv": [
        "why does PV fall when the rate rises?",
        "why do higher interest rates reduce present value",
        "what happens to present value when the discount rate goes up",
        "why is present value less than future value",
    ],
    "bond": ["why do bond prices fall when interest rates rise?", "what is a coupon"],
    "multiple_irr": ["can a project have more than one IRR?", "why are there multiple IRRs"],
    "frequency": ["does it matter how often interest compounds?", "what does compounded monthly mean"],
    "amortization": ["what is amortisation", "how does a mortgage work"],
    "doubling": ["what is the rule of 72?"],
    "spreadsheet_npv": ["why is Excel's NPV different"],
    "accuracy": [
        "how accurate is this?",
        "can I trust these numbers?",
        "is this financial advice?",
        "is this accurate",
    ],
}
NOT_FOR_THE_GUIDE = [
    "and the future value?",
    "what is the total interest?",
    "daily?",
    "per month",
    "yes",
    "thanks",
    "how long until my money doubles?",
    "with simple interest instead?",
    "what about inflation?",
    "what if it is an annuity due",
    "what is my mortgage payment",
    "what is the monthly payment?",
    "calculate the present value",
    "what is the present value of my pension?",
    "how much should I save for retirement",
    "present value of $500 in 2 years",
    "what is an interest rate swap",
    "what is the current inflation rate",
    "what is the meaning of life",
    "should I pay off my mortgage",
    "what are interest rates today",
    "tell me about James Bond",
    "help me write a poem",
    "what's the weather like",
    "",
]


def polite(text):
    return f"Hi, quick question: {text} Thanks in advance!"


@pytest.mark.parametrize(("key", "text"), [(key, text) for key, texts in WORDINGS.items() for text in texts])
def test_a_wording_reaches_its_entry(key, text):
    entry = glossary()[key]
    for variant in (text, text.upper(), polite(text)):
        for after_answer in (False, True):
            reply = consult(variant, after_answer=after_answer)
            assert reply.status == "info"
            assert entry.text in reply.message
            assert reply.choices == (entry.example,)


def test_every_name_reaches_its_entry():
    for entry in glossary().values():
        for name in entry.names:
            assert entry.text in consult(f"what does {name} mean?").message, name


def test_every_common_question_can_be_reached():
    for key, entry in glossary().items():
        assert entry.names or entry.asked, key
        for line in entry.asked:
            words = [glossary()[word].names[0] if word in glossary() else word for word in line.split()]
            assert entry.text in consult(f"explain {' and '.join(words)}").message, line
            assert not set(line.split()) & set(synonyms()), f"{line} should use the head word"


def test_two_terms_with_no_entry_in_common_are_both_defined():
    message = consult("difference between an annuity and a perpetuity").message
    assert glossary()["annuity"].text in message
    assert glossary()["perpetuity"].text in message


@pytest.mark.parametrize("text", NOT_FOR_THE_GUIDE)
def test_follow_ups_sums_and_other_subjects_are_left_alone(text):
    for variant in (text, polite(text)):
        assert consult(variant) is None
        assert consult(variant, after_answer=True) is None


@pytest.mark.parametrize(
    "text", ["what is the future value?", "what's its IRR", "NPV?", "simple interest", "what is the NPV and the IRR"]
)
def test_a_figure_is_defined_only_where_there_is_no_answer_to_ask_it_of(text):
    assert consult(text).status == "info"
    assert consult(text, after_answer=True) is None


@pytest.mark.parametrize(
    "text",
    ["help", "HELP!", "?", polite("help"), "can you help me?", "what can you do", "how do I use this", "commands"],
)
def test_the_overview_lists_every_topic_and_command(text):
    families, commands = consult(text).tables
    assert [row[0] for row in families.rows] == [f"help {key}" for key in topics()]
    assert [row[0].split()[0] for row in commands.rows] == [f"/{command.name}" for command in COMMANDS]


@pytest.mark.parametrize(
    ("text", "key"),
    [(f"help {name}", key) for key, topic in topics().items() for name in (key, *topic.names)]
    + [("can you help me with mortgages?", "loans"), ("show me some bond examples", "bonds")],
)
def test_help_on_a_topic_offers_its_examples(text, key):
    assert consult(text).choices == tuple(topics()[key].examples)


def test_the_help_command_also_knows_commands_and_terms():
    assert "/export FILE" in show_help("/export", Context()).message
    assert glossary()["due"].text in show_help("annuity due", Context()).message
    with pytest.raises(Unclear) as problem:
        show_help("knitting", Context())
    assert "help loans" in problem.value.choices


@pytest.mark.parametrize("text", ["can you use simple interest?", "what is that in today's dollars?"])
def test_a_polite_edit_is_a_follow_up(text):
    assert consult(text, after_answer=True) is None


def test_the_glossary_lists_every_term_once_under_a_few_headings():
    [table] = show_help("glossary", Context()).tables
    groups = {heading: terms.split(" · ") for heading, terms in table.rows}
    assert "Perpetuity" in groups["Annuities"]
    assert max(map(len, groups.values())) <= 12
    assert sorted(term for terms in groups.values() for term in terms) == sorted(e.title for e in glossary().values())


@pytest.mark.parametrize(
    ("question", "words"),
    [
        ("what does PMT mean", "PMT is the regular payment"),
        ("what does n mean", "n the number of periods"),
        ("what does i stand for?", "i the rate for one period"),
        ("what is m", "m the periods in a year"),
        ("what do the letters mean", "g is growth"),
    ],
)
def test_a_letter_in_the_steps_is_explained(question, words):
    assert words in consult(question, after_answer=True).message
