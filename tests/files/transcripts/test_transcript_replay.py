import json
from decimal import Decimal
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pvchat.cli import main
from pvchat.core.figures import Style
from pvchat.core.problems import Unsolvable
from pvchat.core.reply import Caution, Figure, Reply
from pvchat.files.decoding import decode
from pvchat.files.transcripts.format import exchange_text, parse_transcript
from pvchat.files.transcripts.replay import mismatches
from pvchat.files.transcripts.updating import updated_text

PAYMENT = "> =PMT(6%/12,360,-200000)\n"  # 200000 × 0.005 / (1 − 1.005^−360) = 1,199.101050
ALL_PASSED = "Transcripts: 1 passed. Checks: 3 passed, 0 failed.\n"
GOOD = f"# A loan\n{PAYMENT}= payment: £1,199.10\n! no rate-scale\n    = 5\n\n> =PMT(6%\n? Any words.\n"


@pytest.fixture
def replay(tmp_path, capsys):
    def replay(content, *options):
        if content is not None:
            (tmp_path / "t.txt").write_bytes(content if isinstance(content, bytes) else content.encode())
        return main(["replay", *options, str(tmp_path / "t.txt")]), "".join(capsys.readouterr())

    return replay


def differences(lines, **fields):
    (exchange,) = parse_transcript(f"> q\n{lines}")
    return mismatches(exchange, Reply("q", "answer", **fields))


def figure(value, unit="money"):
    return Figure("label", Decimal(value), unit, "")


def test_a_right_transcript_passes_with_a_count(replay):
    assert replay(GOOD) == (0, ALL_PASSED)


def test_a_wrong_figure_shows_where_and_what(replay):
    status, out = replay(f"\n{PAYMENT}= 1,199.11\n")
    assert status == 1
    assert [line.split()[-1].rpartition("t.txt")[2] for line in out.splitlines()[:4]] == [
        ":3",
        "=PMT(6%/12,360,-200000)",
        "1,199.11",
        "1,199.10",
    ]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (f"{PAYMENT}= 1,199.10\n! rate-scale\n", "the warning rate-scale"),
        (f"{PAYMENT}    = 1,199.10\n", "Nothing is checked"),
        ("# only a comment\n", "Nothing is checked"),
        (f"{PAYMENT}? a question\n", "an answer: payment"),
        (f"{PAYMENT}= 1,199.10\n= 5\n", "no further answer"),
        ("> =IRR({-100,230,-132})\n= 10%\n", "no further answer"),
        ("> =PMT(6%\n= 5\n", "a question: "),
    ],
)
def test_what_must_fail(replay, text, cause):
    status, out = replay(text)
    assert status == 1
    assert cause in out


def test_a_warning_that_must_not_appear():
    assert differences("! no rate-scale", warnings=(Caution("rate-scale", "Small."),))
    assert not differences("! rate-scale", warnings=(Caution("rate-scale", "Small."),))


@pytest.mark.parametrize(
    ("written", "value", "unit", "agrees"),
    [
        ("7,414", "7413.72", "money", True),
        ("7,413", "7413.72", "money", False),
        ("7413.720", "7413.7219", "money", False),
        ("value at 4% (case 2): Rs. 1,25,000.50", "125000.5", "money", True),
        ("€7.413,72", "7413.72", "money", True),
        ("€7.414", "7413.72", "money", True),
        ("$7.414", "7413.72", "money", False),
        ("R450 000.00", "450000", "money", True),
        ("−$202.85", "-202.85", "money", True),
        ("(202.85)", "-202.85", "money", True),
        ("$202.85", "-202.85", "money", False),
        ("6.17%", "0.061678", "rate", True),
        ("0.0617", "0.061678", "rate", True),
        ("6.17", "0.061678", "rate", False),
        ("6%", "0.06", "money", False),
        ("47.3 months (48 payments: 4 years)", "47.31", "months", True),
        ("12 years", "12", "months", False),
    ],
)
def test_a_figure_is_compared_as_precisely_as_it_is_written(written, value, unit, agrees):
    assert (not differences(f"= {written}", answers=(figure(value, unit),))) is agrees


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("= 5\n", "t.txt:1: The first line"),
        (f"{PAYMENT}payment 5\n", "t.txt:2: A line must start"),
        (f"{PAYMENT}= much\n", "t.txt:2: An = line"),
        (f"{PAYMENT}! no\n", "t.txt:2: A ! line"),
        (f"{PAYMENT}! no rate-scael\n", "t.txt:2: There is no warning “rate-scael”. Did you mean rate-scale?"),
        (f"{PAYMENT}= 5\n| more\n", "t.txt:3: A | line"),
        ('>\\ "torn\n', "t.txt:1: After a backslash"),
        (bytes(range(32)) * 9, "not a text file"),
        (None, "There is no file"),
    ],
)
def test_an_unreadable_transcript(replay, text, cause):
    status, out = replay(text)
    assert status == 2
    assert cause in out


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r", " \t\n", "\n ", "\n\n"])
def test_every_way_of_saving_replays_alike(replay, encoding, line_end):
    assert replay(GOOD.replace("\n", line_end).encode(encoding)) == (0, ALL_PASSED)


def test_an_indented_transcript_is_still_checked(replay):
    assert replay(f"    {PAYMENT}    = 1,199.11\n")[0] == 1
    assert replay(f"    {PAYMENT}    = 1,199.10\n")[0] == 0


def test_update_keeps_what_a_person_wrote_and_then_strict_passes(replay, tmp_path):
    assert replay(GOOD, "--strict")[0] == 1
    status, out = replay(GOOD.replace("1,199.10", "9.99"), "--update")
    assert (status, "9.99" in out) == (0, True)
    updated = (tmp_path / "t.txt").read_text(encoding="utf-8")
    assert updated.startswith(f"# A loan\n{PAYMENT}= payment: 1,199.10\n! no rate-scale\n    ")
    assert replay(None, "--strict")[0] == 0
    assert "1 passed" in replay(None, "--update")[1]
    reworded = updated.replace("Rate per", "Rote per")
    assert (replay(reworded)[0], replay(reworded, "--strict")[0]) == (0, 1)


COMMENTED = (
    f"# above\n{PAYMENT}  # indented\n= 9.99  # source: a calculator\n\t# between\n! no rate-scale # fine\n"
    "! multiple-irr # gone\n    Read as: =PMT(6%/12,360,-200000)  # as typed\n    Old words  # kept\n# the end\n"
)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_update_keeps_every_comment_and_the_line_ends(replay, tmp_path, encoding, line_end):
    before = COMMENTED.replace("\n", line_end).encode(encoding)
    assert replay(before, "--update")[0] == 0
    after = (tmp_path / "t.txt").read_bytes()
    lines = after.decode(encoding).split(line_end)
    assert after[:4] == before[:4]
    assert not any("\r" in line or "\n" in line for line in lines)
    assert [line for line in lines if "#" in line] == [
        "# above", "  # indented", "= payment: 1,199.10  # source: a calculator", "\t# between",
        "! no rate-scale # fine", "    # gone", "    Read as: =PMT(6%/12,360,-200000)  # as typed", "    # kept",
        "# the end",
    ]  # fmt: skip
    assert (replay(None, "--strict")[0], replay(None, "--update")[0]) == (0, 0)
    assert (tmp_path / "t.txt").read_bytes() == after


def test_a_detail_is_found_by_its_label(replay, tmp_path):
    keys = "> I/Y=0 P/Y=12 PV=1800 PMT=-100 CPT N\n"  # 18 payments
    assert replay(f"{keys}+ Term: 1.5 years\n")[0] == 0
    assert "no “length”" in replay(f"{keys}+ length: 1.5 years\n")[1]
    assert replay(f"{keys}+ 1.5 years\n")[0] == 2
    assert replay(f"{keys}+ term: 1.6 years\n")[0] == 1
    assert (replay(None, "--update")[0], replay(None, "--strict")[0]) == (0, 0)
    assert "\n+ term: 1.5" in (tmp_path / "t.txt").read_text(encoding="utf-8")


def test_a_junit_report_has_a_case_for_each_message(tmp_path):
    (tmp_path / "a.txt").write_text(f'{GOOD}>\\ "=1+1 <&\\u001b"\n= 3\n', encoding="utf-8")
    (tmp_path / "b.txt").write_text("no transcript")
    assert main(["replay", "--junit", str(tmp_path / "report.xml"), str(tmp_path)]) == 2
    report = ElementTree.parse(tmp_path / "report.xml").getroot()
    assert [report.get(count) for count in ("tests", "failures", "errors")] == ["4", "1", "1"]
    assert [[child.tag for child in case] for case in report.iter("testcase")] == [[], [], ["failure"], ["error"]]
    assert main(["replay", f"--junit={tmp_path}/none/report.xml", str(tmp_path / "a.txt")]) == 2
    assert main(["replay", "--junit", str(tmp_path / "a.txt"), str(tmp_path / "b.txt")]) == 2
    assert (tmp_path / "a.txt").read_text(encoding="utf-8").startswith(GOOD)


def test_a_conversation_that_the_chat_saved_finds_its_file(replay, tmp_path):
    (work := tmp_path / "work").mkdir()
    (work / "flows.csv").write_text("-100\n125\n")
    saved = f"# folder: {json.dumps(str(work))}\n> IRR of flows.csv\n= 25%\n"
    assert replay(saved)[0] == 0
    (work / "flows.csv").rename(tmp_path / "flows.csv")
    assert replay(saved)[0] == 0


def test_a_folder_is_searched_and_an_empty_one_does_not_pass(tmp_path, capsys):
    assert main(["replay", str(tmp_path)]) == 2
    (tmp_path / "deep").mkdir()
    (tmp_path / "deep" / "a.txt").write_text(GOOD, encoding="utf-8")
    (tmp_path / "b.txt").write_text(f"{PAYMENT}= 1\n")
    assert main(["replay", str(tmp_path)]) == 1
    assert capsys.readouterr().out.endswith("Transcripts: 1 passed, 1 failed. Checks: 3 passed, 1 failed.\n")


def test_a_replay_writes_no_file(replay, tmp_path):
    commands = "".join(f"> {command}\ni\n" for command in ("/save a.txt", "/export a.xlsx", "/save t.txt overwrite"))
    assert replay(PAYMENT + commands)[0] == 0
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("t.txt", PAYMENT + commands)]


awkward = st.lists(st.sampled_from([*'>|=!?xi#\\" \t\n\r\0\x1a\x1b\ufeff\u2028\xa0\udc80é', "\n> ", "1"])).map("".join)


@settings(max_examples=150)
@given(st.one_of(awkward, st.text()), awkward)
def test_any_message_survives_the_round_trip(message, words):
    reply = Reply(message, "question", words, choices=(words,))
    (exchange,) = parse_transcript(decode(exchange_text(reply).encode(), "t.txt"))
    assert exchange.message == message
    assert not mismatches(exchange, reply, strict=True)


@settings(max_examples=150)
@given(
    st.decimals(-(10**9), 10**9, places=5),
    st.sampled_from(["money", "rate", "years", "payments", "number"]),
    st.builds(
        Style,
        st.sampled_from(["", "$", "€", "Rs. ", "R"]),
        st.sampled_from(["western", "indian", "european", "spaced"]),
        st.sampled_from([None, 0, 3]),
    ),
)
def test_a_written_answer_checks_its_value(value, unit, style):
    answer = Figure("value in 5 years: at 4%", value, unit, style.show(value, unit))
    lines = exchange_text(Reply("q", "answer", answers=(answer,))).removeprefix("> q\n")
    assert not differences(lines, answers=(answer,))
    assert differences(lines, answers=(answer._replace(value=value + 2),))


pieces = st.sampled_from([*">|=!?xi# \t\n(-.,%€:", "\n> ", "\n= ", "\n! ", '\\ "', "no ", "a-b", "1", "000", "e99999"])


@settings(max_examples=150)
@given(st.lists(pieces).map("".join))
def test_any_text_is_refused_or_can_be_compared_and_updated(text):
    try:
        exchanges = parse_transcript(text := f"> q\n{text}")
    except Unsolvable as problem:
        assert problem.message.startswith("transcript:")  # noqa: PT017
        return
    replies = [Reply(exchange.message, "answer", answers=(figure(7),)) for exchange in exchanges]
    assert all(found.line > 0 for pair in zip(exchanges, replies, strict=True) for found in mismatches(*pair))
    updated = parse_transcript(updated_text(text, exchanges, replies))
    assert [exchange.message for exchange in updated] == [exchange.message for exchange in exchanges]
    assert not any(mismatches(*pair, strict=True) for pair in zip(updated, replies, strict=True))
