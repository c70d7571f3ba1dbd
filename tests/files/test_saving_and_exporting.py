import csv
import os
from decimal import Decimal

import pytest
from openpyxl import load_workbook

from pvchat.cli.replaying import replay_file
from pvchat.core.asks import Ask
from pvchat.core.context import Answered, Context
from pvchat.core.quantities import Basis, Quote, Rate, Term
from pvchat.core.question import Question
from pvchat.core.reply import Reply, Table
from pvchat.dialogue.conversation import Dialogue
from pvchat.families import registry
from pvchat.families.loan.request import Loan
from pvchat.files.exporting import export
from pvchat.files.transcripts.format import read_transcript
from pvchat.files.transcripts.saving import save

PAYMENT = "=PMT(6%/12,360,-200000)"
LOAN = Loan(Ask.PAYMENT, Decimal(200_000), Rate(Decimal("0.06"), Basis(Quote.NOMINAL, 12)), Term(Decimal(30)))


@pytest.fixture
def chat(tmp_path):
    dialogue = Dialogue(tmp_path)
    dialogue.send(PAYMENT)
    return dialogue


def after_a_loan(folder, *later):
    solution = registry.solve(LOAN)
    asked = Reply("=a loan", "answer", reading="+the payment", answers=solution.answers)
    return Context(Answered(Question(LOAN), solution), [asked, *later], folder)


def rows_of(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


def test_a_saved_conversation_replays_even_strictly(chat, tmp_path):
    for message in ("=PMT(6%\n\t", "/save first", "/save first", "=IRR({-100,230,-132})", '/save "my chat.txt"'):
        chat.send(message)
    assert replay_file(tmp_path / "my chat.txt", strict=True).verdict == "passed"
    assert len(read_transcript(tmp_path / "my chat.txt")) == 5


@pytest.mark.parametrize("command", ["/save a b.txt", "/export a b.md", "/export a b.csv", "/export 'a b.xlsx'"])
def test_an_existing_file_is_replaced_only_on_request(chat, tmp_path, command):
    path = tmp_path / command.split(" ", 1)[1].strip("'")
    path.write_text("precious")
    path.chmod(0o600)
    mode = path.stat().st_mode
    reply = chat.send(command)
    assert (reply.status, path.read_text()) == ("question", "precious")
    (choice,) = reply.choices
    assert chat.send(choice).status == "info"
    assert b"precious" not in path.read_bytes()
    assert (os.listdir(tmp_path), path.stat().st_mode) == ([path.name], mode)


def test_a_failed_write_leaves_the_old_file_and_no_other(chat, tmp_path, monkeypatch):
    def full(descriptor):
        raise OSError(28, "No space left on device")

    (tmp_path / "a.txt").write_text("precious")
    monkeypatch.setattr(os, "fsync", full)
    assert "no space left" in chat.send("/save a.txt overwrite").message
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("a.txt", "precious")]


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("/save nowhere/a.txt", "There is no folder"),
        ("/save .", "is a folder"),
        ("/save", "Name a file"),
        ("/save a.xlsx", "writes a transcript"),
        ("/save a\0b", "control character"),
        (f"/save {'a' * 300}", "cannot be written"),
        ("/export", "Which kind of file"),
        ("/export a.pdf", "Which kind of file"),
    ],
    ids=lambda text: text[:20].replace("\0", ""),
)
def test_a_bad_name_is_explained(chat, tmp_path, command, cause):
    assert cause in chat.send(command).message
    assert not os.listdir(tmp_path)


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs named pipes")
def test_a_pipe_is_never_replaced(chat, tmp_path):
    os.mkfifo(tmp_path / "pipe")
    assert "not a file" in chat.send("/save pipe overwrite").message


@pytest.mark.parametrize("command", ["/save a.txt", "/export a.xlsx", "/export a.md"])
def test_an_empty_conversation_has_nothing_to_write(tmp_path, command):
    assert "Ask a question first" in Dialogue(tmp_path).send(command).message


def test_saved_paths_lead_from_the_transcript(tmp_path):
    (tmp_path / "out").mkdir()
    (tmp_path / "my flows.csv").write_text("-100\n110\n")
    messages = ["IRR of my flows.csv please", "IRR of missing.csv", f'IRR of "{tmp_path / "my flows.csv"}"']
    save("out/chat", Context(None, [Reply(message, "info") for message in messages], tmp_path))
    saved = [exchange.message for exchange in read_transcript(tmp_path / "out" / "chat.txt")]
    assert saved == ['IRR of "../my flows.csv" please', *messages[1:]]


def test_a_loan_as_csv_has_every_payment(tmp_path):
    export("loan.csv", after_a_loan(tmp_path))
    payments = [row for row in rows_of(tmp_path / "loan.csv") if row[0].isdigit()]
    assert len(payments) == 360
    assert {"1199.10", "1000.00", "199.10", "199800.90"} <= set(payments[0])


def test_the_table_that_was_cut_short_is_exported_with_its_text_as_text(tmp_path):
    table = Table("", ("=head", "€"), (("@cell", Decimal(-5)),) * 50, ("number", "money"))
    export("t.csv", after_a_loan(tmp_path, Reply("/sensitivity", "info", tables=(table,))))
    assert rows_of(tmp_path / "t.csv") == [["'=head", "€"], *[["'@cell", "-5.00"]] * 50]


def test_text_stays_text_in_a_workbook(tmp_path):
    context = after_a_loan(tmp_path)
    reply = context.history[0]
    export("a.xlsx", context._replace(history=[Reply("\x01\uffff", "answer", "", "=1+1", reply.answers)]))
    title = load_workbook(tmp_path / "a.xlsx").active["A1"]
    assert (title.value, title.data_type) == ("=1+1", "s")


def test_notes_hold_the_working(chat, tmp_path):
    chat.send("/export notes.md")
    notes = (tmp_path / "notes.md").read_text(encoding="utf-8")
    assert all(part in notes for part in (f"## \\{PAYMENT}", "**Payment: 1,199.10**", "i = 6% / 12 = 0.5%"))
