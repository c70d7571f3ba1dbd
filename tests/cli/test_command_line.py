import io
import json
import os
import signal
import subprocess
import sys

import pytest

import pvchat
from pvchat.cli import main
from pvchat.cli.leftovers import shell_damage

PAYMENT = "=PMT(6%/12,360,-200000)"  # 200000 × 0.005 / (1 − 1.005^−360) = 1,199.10
COMMAND = [sys.executable, "-m", "pvchat"]
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs signals and pseudo-terminals")


@pytest.fixture
def run(capsys, monkeypatch):
    def run(*arguments, piped=b""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BufferedReader(io.BytesIO(piped))))
        status = main(arguments)
        return status, *capsys.readouterr()

    return run


def objects(output):
    return [json.loads(line) for line in output.splitlines()]


def test_the_answer_comes_first_and_without_colour(run):
    status, out, err = run(PAYMENT)
    assert (status, out.splitlines()[0], err) == (0, "Payment: 1,199.10", "")
    assert "\x1b" not in out


def test_brief_prints_the_answer_alone(run):
    assert run("--brief", PAYMENT)[:2] == (0, "Payment: 1,199.10\n")


def test_brief_sends_a_question_back_on_standard_error(run):
    status, out, err = run("--brief", "=PMT(6%")
    assert (status, out) == (1, "")
    assert "bracket" in err


def test_json_is_the_reply_of_the_python_interface(run):
    assert objects(run(PAYMENT, "--json")[1]) == [pvchat.ask(PAYMENT).to_dict()]


@pytest.mark.parametrize("words", [["-1000,", "400,", "700", "irr"], ["-PV(5%,10,100)"], ["-$5", "-", "-.5"]])
def test_a_question_may_start_with_a_dash(run, words):
    assert objects(run("--json", *words)[1])[0]["input"] == " ".join(words)


def test_all_after_two_dashes_is_the_question(run):
    assert objects(run("--json", "--", "--help")[1])[0]["input"] == "--help"


def test_help_and_version(run):
    assert run("--version") == (0, f"pvchat {pvchat.__version__}\n", "")
    status, out, _ = run("replay", "-h")
    assert status == 0
    assert all(option in out for option in ("--brief", "--json", "--continue", "--update", "--strict"))


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--jsno", PAYMENT], "Did you mean --json?"),
        (["--json", "--brief", PAYMENT], "Choose one"),
        (["--strict", PAYMENT], "goes only with"),
        (["replay"], "Name a transcript"),
        (["replay", "--json", "a.txt"], "does not go with"),
        (["--continue", PAYMENT], "takes no question"),
        (["--continue"], "needs a terminal"),
    ],
)
def test_a_wrong_call_names_its_cause(run, arguments, cause):
    status, out, err = run(*arguments)
    assert (status, out) == (2, "")
    assert cause in err


def test_piped_json_has_an_object_for_each_line_that_is_not_blank(run):
    status, out, _ = run("--json", piped=f"{PAYMENT}\n\n  \n/new\n=PMT(\n/quit\n{PAYMENT}\n".encode())
    assert status == 0
    assert [reply["status"] for reply in objects(out)] == ["answer", "info", "question", "info"]


def test_piped_text_repeats_each_message(run):
    assert run(piped=PAYMENT.encode())[1].splitlines()[:2] == [f"> {PAYMENT}", "Payment: 1,199.10"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_piped_input_may_be_saved_in_any_way(run, encoding, line_end):
    out = run("--json", piped=f"=£100*2{line_end}=3*4{line_end}".encode(encoding))[1]
    assert [reply["input"] for reply in objects(out)] == ["=£100*2", "=3*4"]


@pytest.mark.parametrize("line", [b"\x81\xff what", b"a\x00\x07\x1b[2J\x9b", b"word " * 200_000, b"x" * 2**22], ids=len)
def test_the_message_after_a_bad_one_is_answered(run, line):
    status, out, _ = run(piped=line + b"\n" + PAYMENT.encode())
    assert status == 0
    assert "Payment: 1,199.10" in out
    assert out.replace("\n", "").isprintable()
    assert len(out) < 5_000


@pytest.mark.parametrize(
    ("question", "leftover"),
    [
        ("PV of 0,000 in 5 years at 6%", "0,000"),
        ("save 00 a month for 10 years", "00"),
        ("PV of ,000 in 5 years", ",000"),
        ("payment on a 00,000 mortgage", "00,000"),
        ("FV of 000 in 3 years", "000"),
        ("invest 0k at 5%", "0"),
        ("save 0 a month at 5%", "0"),
        ("a dividend of .50 growing 3%", ".50"),
        ("a dividend of bash.50 growing 3%", "bash.50"),
        ("irr of -,000, 450, 750", "-,000"),
        ("PV of  in 5 years", "of  "),
        ("PV of  million in 5 years", "of  million"),
    ],
)
def test_what_a_shell_leaves_of_an_amount_is_pointed_at(question, leftover):
    assert [question[slice(*span)] for span in shell_damage(question).unread] == [leftover]


@pytest.mark.parametrize(
    "question",
    [
        "payment on R450 000 at 11% over 20 years",
        "PV of 1 050 000 at 0.5% a month",
        "PV of 1000 at 0,125% or .5% or at .05 or 05%",
        "PV of $10,000, or 000",
        "irr of -1000, 0, 0, 1500",
        "irr of -1000,0,400,900",
        "irr of -100 ,200 ,300",
        "=PV(0,120,-100)",
        "npv of -100 on 01/02/2026, 50 on 05 Jan 2027, 70 on March 03, 2028 and 9 on 01.02.2029",
        "npv of flows 01.csv at 8%",
        "a loan with 0 down at 0% for 5 years",
    ],
)
def test_ordinary_zeros_raise_no_alarm(question):
    assert shell_damage(question) is None


def test_an_eaten_amount_gets_no_figure(run):
    status, out, _ = run("PV of 0,000 in 5 years at 6%")
    assert status == 1
    assert "single quotes" in out


def test_an_ascii_terminal_gets_the_signs_spelt_out():
    done = subprocess.run(
        [*COMMAND, "=₹100*1.05^2"], capture_output=True, env={**os.environ, "PYTHONIOENCODING": "ascii"}
    )
    assert (done.returncode, done.stderr) == (0, b"")
    assert "Rs 110.25" in done.stdout.decode("ascii")


def test_one_question_loads_no_heavy_library():
    script = f"import sys, pvchat.cli; pvchat.cli.main([{PAYMENT!r}]); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()
    assert "pvchat.dialogue.conversation" in loaded
    assert not {"argparse", "rich", "textual", "plotext", "openpyxl"} & set(loaded)


@posix_only
@pytest.mark.parametrize("ending", ["interrupt", "closed pipe"])
def test_a_run_that_is_cut_short_ends_quietly(ending):
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    usual_interrupt = lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)  # noqa: E731
    with subprocess.Popen([*COMMAND, "--json"], bufsize=0, preexec_fn=usual_interrupt, **pipes) as process:
        process.stdin.write(b"=1+1\n")
        assert json.loads(process.stdout.readline())["status"] == "answer"  # so each reply is flushed at once
        if ending == "interrupt":
            process.send_signal(signal.SIGINT)
        else:
            process.stdout.close()
            process.stdin.write(b"=1+2\n")
        assert (process.stderr.read(), process.wait()) == (b"", 130 if ending == "interrupt" else 141)


@pytest.mark.parametrize(("no_color", "coloured"), [("", True), ("1", False)])
def test_a_terminal_gets_colour_unless_it_declines(run, monkeypatch, no_color, coloured):
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setenv("NO_COLOR", no_color)
    assert ("\x1b[" in run(PAYMENT)[1]) is coloured


@pytest.mark.parametrize("arguments", [[], ["--continue"]])
def test_a_terminal_with_no_question_gets_the_chat(capsys, monkeypatch, arguments):
    monkeypatch.setattr(sys, "stdin", sys.stdout)
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    monkeypatch.setattr("pvchat.tui.app.run", lambda resume: 7 + resume)
    assert main(arguments) == 7 + len(arguments)


@pytest.mark.parametrize("words", [["'=FV(10%,2,0,-100)'"], ["'what's", "the", "FV of $100 in 2 years at 10%'"]])
def test_single_quotes_that_cmd_passes_on_are_dropped(words, capsys):
    assert main(["--json", *words]) == 0
    reply = json.loads(capsys.readouterr().out)
    assert (reply["input"], float(reply["answers"][0]["value"])) == (" ".join(words)[1:-1], 121)
