"""Each limit on both sides, and input that is meant to hurt."""

import math
import os
import subprocess
import sys
import zipfile

import pytest
from openpyxl import Workbook
from talking import about, annuity, figures, talk

from pvchat import Conversation, ask

QUESTION, ANSWER = "PV of $10,000 in 5 years at 5%", 10_000 / 1.05**5


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


def assert_refused(message, named):
    """The error names its cause, and the conversation goes on."""
    conversation = Conversation()
    reply = conversation.send(message)
    assert reply.status == "error", reply.message
    assert named in reply.message
    assert len(reply.message) < 500
    assert figures(conversation.send(QUESTION)) == about(ANSWER)


def nested(depth):
    return f"={'(' * depth}1+2{')' * depth}"


LIMITS = {
    "characters": (QUESTION.ljust(20_000), ANSWER, QUESTION.ljust(20_001), "20,000"),
    "brackets": (nested(50), 3, nested(51), "50"),
    "amount": (f"PV of ${10**18 - 1:,} in 1 year at 25%", 8e17, f"PV of ${10**18:,} in 1 year at 25%", "10^18"),
    "scaled amount": ("PV of 999999 trillion in 1 year at 25%", 999_999e12 * 0.8, "PV of 1000000 trillion", "10^18"),
    "amount in a list": (f"NPV of -1, 0, {10**18 - 1} at 100%", 25e16, f"NPV of -1, 0, {10**18} at 100%", "10^18"),
    "years": ("FV of $1 in 1000 years at 1%", 1.01**1000, "FV of $1 in 1001 years at 1%", "1,000 years"),
    "grouped years": ("FV of $1 in 1,000 years at 1%", 1.01**1000, "FV of $1 in 1,001 years at 1%", "1,000 years"),
    "months": ("FV of $1 in 12000 months at 1%", 1.01**1000, "FV of $1 in 12001 months at 1%", "1,000 years"),
    "solved term": ("how long to double at 0.07%", math.log(2, 1.0007), "how long to double at 0.069%", "1,000 years"),
    "flows": ("NPV of -$100, $5 x 99999 at 1%", 400, "NPV of -$100, $5 x 100000 at 1%", "100,000"),
}


@pytest.mark.parametrize("limit", LIMITS)
def test_a_limit_on_both_sides(limit):
    within, expected, past, named = LIMITS[limit]
    assert figures(ask(within)) == about(expected)
    assert_refused(past, named)


def test_a_perpetuity_is_exempt_from_the_limit_on_terms():
    assert figures(ask("PV of $100 a year forever at 0.25%")) == about(40_000)


def test_the_limit_on_a_schedule():
    loan = "total interest on a $36,500,000 loan at 0% over {} days, repaid daily"
    assert figures(ask(loan.format(100_000))) == [0]
    assert_refused(loan.format(100_001), "100,000")


def test_the_limit_on_flows_in_a_file(folder):
    (folder / "most.csv").write_text("-100\n" + "5\n" * 99_999)
    (folder / "more.csv").write_text("-100\n" + "5\n" * 100_000)
    assert figures(ask("NPV of most.csv at 1%")) == about(5 * annuity(0.01, 99_999) - 100)
    assert_refused("NPV of more.csv at 1%", "100,000")


def test_the_limit_on_the_size_of_a_file(folder):
    rows = [b"Amount,Remark", b"-100,", *[b"5,"] * 998]
    content = b"".join(row.ljust(19_999, b"x" if row.endswith(b",") else b" ") + b"\n" for row in rows)
    assert len(content) == 20_000_000
    (folder / "most.csv").write_bytes(content)
    (folder / "more.csv").write_bytes(content + b"\n")
    assert figures(ask("NPV of most.csv at 1%")) == about(5 * annuity(0.01, 998) - 100)
    assert_refused("NPV of more.csv at 1%", "20 MB")


HOSTILE = {
    "a megabyte": ("PV of $1 " * 120_000, "20,000"),
    "nested brackets": (nested(5000), "50"),
    "nested brackets with no equals sign": (nested(5000)[1:], "50"),
    "nested brackets in a question": (f"PV of {'(' * 5000}$100{')' * 5000} in 5 years at 6%", "50"),
    "a tower of powers": ("=PV(5%,9^9^9,1)", "limit"),
    "a trillion repeats": ("IRR of -100, 5 x 999999999999", "100,000"),
    "400 digits": (f"PV of ${'9' * 400} in 5 years at 6%", "10^18"),
    "400 digits in a formula": (f"=PV(5%,10,{'9' * 400})", "10^18"),
    "-100% on a sum": ("PV of $100 in 5 years at -100%", "100%"),
    "-100% on a loan": ("payment on a $1,000 loan over 5 years at -100% effective", "100%"),
    "-100% on flows": ("NPV of -100, 60, 60 at -100%", "100%"),
    "-100% in a formula": ("=PV(-100%,5,0,100)", "100%"),
}


@pytest.mark.parametrize("kind", HOSTILE)
def test_a_hostile_message_is_refused(kind):
    assert_refused(*HOSTILE[kind])


def test_a_folder_is_refused(folder):
    (folder / "flows.csv").mkdir()
    assert_refused("NPV of flows.csv at 8%", "folder")


@pytest.mark.skipif(os.name != "posix", reason="needs POSIX devices and pipes")
def test_a_device_and_a_pipe_are_refused(folder):
    (folder / "zero.csv").symlink_to("/dev/zero")
    os.mkfifo(folder / "pipe.csv")
    for path in ("/dev/zero", "zero.csv", "pipe.csv"):
        assert_refused(f"NPV of {path} at 8%", "device")


def test_a_small_workbook_that_unpacks_to_gigabytes_is_refused(folder):
    Workbook().save(folder / "bomb.xlsx")
    with zipfile.ZipFile(folder / "bomb.xlsx", "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings2.xml", " " * 100_000)
        archive.filelist[-1].file_size = 3_000_000_000  # declared, since packing that much would take too long
    assert_refused("NPV of bomb.xlsx at 8%", "unpack")


@pytest.mark.skipif(sys.platform != "linux", reason="needs a cap on address space")
def test_hostile_messages_fit_in_a_gigabyte():
    capped = "import resource; resource.setrlimit(resource.RLIMIT_AS, (10**9,) * 2); import pvchat.__main__"
    messages = "\n".join([*(message for message, _ in HOSTILE.values()), QUESTION])
    done = subprocess.run([sys.executable, "-c", capped], input=messages, capture_output=True, encoding="utf-8")
    assert (done.returncode, done.stderr) == (0, "")
    assert "went wrong" not in done.stdout
    assert f"{ANSWER:,.2f}" in done.stdout


@pytest.mark.parametrize(
    "template", ["__import__('os').mkdir('{}')", "=__import__('os').mkdir('{}')", "NPV of $(mkdir {}).csv at 8%"]
)
def test_a_message_is_never_run(folder, template):
    assert talk(template.format("made")).status != "answer"
    assert not list(folder.iterdir())
