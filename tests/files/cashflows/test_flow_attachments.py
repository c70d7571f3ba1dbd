"""Paths and pasted cells in a message, and the files behind the paths."""

import os

import pytest

from pvchat.core import limits
from pvchat.core.problems import Unclear, Unsolvable
from pvchat.files.cashflows.attachments import find_attachment, path_spans
from pvchat.files.decoding import read_bytes, read_text


@pytest.mark.parametrize(
    ("written", "path"),
    [
        ("flows.csv", "flows.csv"),
        ("FLOWS.XLSX", "FLOWS.XLSX"),
        ('"My files/flows 2026.xlsx"', "My files/flows 2026.xlsx"),
        ("'Ann's flows.tsv'", "Ann's flows.tsv"),
        ("“données/現金.csv”", "données/現金.csv"),
        ("‘a b.csv’", "a b.csv"),
        ("~/flows.csv", "~/flows.csv"),
        (r"C:\Users\Ann\flows.csv", r"C:\Users\Ann\flows.csv"),
        (r"My\ files/flows.csv", "My files/flows.csv"),
        ("/dev/zero", "/dev/zero"),
        ("./data", "./data"),
        ("data/", "data/"),
    ],
)
def test_paths(written, path):
    assert path_spans(f"what's the IRR of {written}?") == [(18, 18 + len(written), path)]


@pytest.mark.parametrize(
    "message",
    [
        "N=60 I/Y=6 P/Y=12 PV=-1000 CPT FV",
        "FV of 200/mo, or $200 /month, for 4 1/2 years",
        '1000("P/A", 5%, 10) / (1+r)',
        "XIRR of -100 on 1/2/2024 and 120 on 1/2/2025",
        "/new",
        "see https://example.com/flows.csv",
        "I borrow $10,000 at 5%.\nI repay it over 3 years, monthly.\nWhat is the payment?",
        "NPV at 8%\nYear 0: -$1,000\nYear 1: $500\nYear 2: $1,600",
        "Price: $250,000\nDown: $50,000\nRate: 5%",
        "Principal\t10000\nRate\t5%\nYears\t10",
        "Cost\t1000\nAnnual saving\t300\nYears\t5\nNPV at 8%",
        "IRR of -100, 50, 60,\n70, 80, 90",
        "NPV of\n-1,000, 500, 600\nat 8%",
        "PV of\t1000 in 5 years at 6%",
        "PV of\n1000\nin 5 years at 6%",
        "NPV at 8% of\n- 500\n- 600\n- 700",
        "loan of 200,000, 30 years, 6%\nloan of 150,000, 15 years, 5%",
        "What is the PV of $1,000 in 5 years at 6%?\na) $747.26\nb) $750.00\nc) $800.00",
    ],
)
def test_ordinary_messages_have_no_attachment(message):
    assert find_attachment(message, None) is None


@pytest.mark.parametrize(
    ("message", "rest", "periods"),
    [
        ("NPV at 8%\nYear\tCash flow\n0\t-1,000\n1\t500\n2\t700", "NPV at 8%", (0, 1, 2)),
        ("Year;Amount\r\n0;-1000\r\n1;500\r\n2;700\r\nTotal;200\r\nWhat is the IRR?", "What is the IRR?", (0, 1, 2)),
        ("NPV at 8% of Year\tAmount\n0\t-1000\n1\t500\n2\t700", "NPV at 8% of", (0, 1, 2)),
        ("Year,Amount,PV\n0,-1000,-1000\n1,500,463\n2,700,600\nIRR?", "IRR?", (0, 1, 2)),
        ("IRR, please\n0,-1000\n1,500\n2,700", "IRR, please", (0, 1, 2)),
        ("IRR\nYear,Note,Amount\n0,Phase 1,-1000\n1,rent,500\n2,Phase 2,700", "IRR", (0, 1, 2)),
        ("IRR\nYear Cash flow\n0 -1000\n1 500\n2 700", "IRR", (0, 1, 2)),
        ("IRR\nYear    Cash flow\n0    -1000\n1    500\n2    700", "IRR", (0, 1, 2)),
        ("IRR\nYear 0\t-1000\nYear 1\t500\nYear 2\t700", "IRR", (0, 1, 2)),
        ("IRR\nYear\t0\t1\t2\nCash flow\t-1000\t500\t700", "IRR", (0, 1, 2)),
        ("IRR\n| Year | Flow |\n|---|---|\n| 0 | -1000 |\n| 1 | 500 |\n| 2 | 700 |", "IRR", (0, 1, 2)),
        ("IRR of these:\nCash flow\n(1,000)\n500\n700\n", "IRR of these:", None),
        ("IRR\n```\n-1000\n500\n700\n```", "IRR", None),
        ("NPV of -1000\n500\n700 at 8%", "NPV of at 8%", None),
        ("NPV of -1000\t500\t700 at 8%", "NPV of at 8%", None),
        ("-1000\t500\t700\nNPV at 8%", "NPV at 8%", None),
        ("IRR\nBuy\t-1000\nRent, see lease.pdf\t500\nSell\t700", "IRR", None),
    ],
)
def test_pasted_blocks(message, rest, periods):
    found = find_attachment(message, None, read_files=False)
    assert (found.amounts, found.periods, found.source) == ((-1000, 500, 700), periods, None)
    assert " ".join(found.rest.split()) == rest
    assert len(found.rest) == len(message)


@pytest.mark.parametrize(
    "block",
    ["-100\nn/a\n50\n60", "-100\n50\n60\n#REF!", "0\t-100\n1\t50\n2\t", "0\t-100\n1\t50\n2", "0,-100\n1,50\n2,x"],
)
def test_a_bad_pasted_cell_is_not_passed_over(block):
    with pytest.raises(Unsolvable, match=r"row \d, column"):
        find_attachment(f"IRR of\n{block}", None)


def test_a_question_about_a_paste_can_be_answered():
    with pytest.raises(Unclear) as asked:
        find_attachment("IRR\n01/02/2024\t-100\n01/03/2024\t120", None)
    assert [find_attachment(choice, None).dates[1].month for choice in asked.value.choices] == [3, 1]


@pytest.mark.parametrize(
    "written", ['"My files/a b.csv"', "My files/a b.csv", r'"My files\a b.csv"', '"~/My files/a b.csv"']
)
def test_files_are_found_from_the_folder(tmp_path, monkeypatch, written):
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("USERPROFILE", str(tmp_path))
    (tmp_path / "My files").mkdir()
    (tmp_path / "My files" / "a b.csv").write_text("-100\n120")
    found = find_attachment(f"NPV of {written} at 8%", tmp_path)
    assert found.amounts == (-100, 120)
    assert found.rest == f"NPV of {' ' * len(written)} at 8%"
    assert found.source == '"' + written.strip('"') + '"'


def test_the_preview_reads_no_file(tmp_path):
    with pytest.raises(Unclear, match="read when you send this"):
        find_attachment("IRR of missing.csv", tmp_path, read_files=False)


def test_two_files_get_a_question(tmp_path):
    with pytest.raises(Unclear, match="one table"):
        find_attachment("IRR of a.csv and b.csv", tmp_path)


@pytest.mark.parametrize(
    ("name", "words"),
    [("missing.csv", "no file"), ("./folder", "is a folder"), ("old.xls", "Save"), ("noise.csv", "not a text file")],
)
def test_what_cannot_be_read_says_why(tmp_path, name, words):
    (tmp_path / "folder").mkdir()
    (tmp_path / "old.xls").write_bytes(b"\xd0\xcf\x11\xe0")
    (tmp_path / "noise.csv").write_bytes(bytes(range(256)))
    with pytest.raises(Unsolvable, match=words):
        find_attachment(f"IRR of {name}", tmp_path)


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="this system has no named pipes")
def test_a_pipe_is_refused_without_waiting(tmp_path):
    os.mkfifo(tmp_path / "pipe.csv")
    with pytest.raises(Unsolvable, match="device or a pipe"):
        find_attachment("IRR of pipe.csv", tmp_path)


def test_limit_on_file_size(tmp_path):
    path = tmp_path / "large.csv"
    path.write_bytes(b"x" * limits.FILE_BYTES)
    assert len(read_bytes(path)) == limits.FILE_BYTES
    path.write_bytes(b"x" * (limits.FILE_BYTES + 1))
    with pytest.raises(Unsolvable, match="20 MB"):
        read_text(path)


def test_text_edited_in_two_encodings_keeps_both(tmp_path):
    (tmp_path / "mixed.txt").write_bytes("₹5\r\n".encode() + "£6 café\r".encode("cp1252"))
    assert read_text(tmp_path / "mixed.txt") == "₹5\n£6 café\n"
