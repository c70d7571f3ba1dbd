"""Files and pasted cells, from the question to the figure, and writing over a file."""

from datetime import date

import pytest
from openpyxl import Workbook
from talking import about, figures, npv, root, talk

from pvchat.dialogue.conversation import Dialogue

FLOWS = [-1000, 400, 500, 600]
DAYS = [date(2025, 1, 15), date(2025, 6, 30), date(2026, 2, 1), date(2027, 3, 20)]
NPV, IRR = npv(0.08, FLOWS), root(lambda rate: npv(rate, FLOWS))
YEARLY = "Year,Cash flow\n0,-1000\n1,400\n2,500\n3,600\n"
QUESTION = "PV of $10,000 in 5 years at 5%"


def xnpv(rate, days=DAYS):
    return sum(flow / (1 + rate) ** ((day - days[0]).days / 365) for day, flow in zip(days, FLOWS, strict=True))


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "flows.csv").write_text(YEARLY)
    return tmp_path


@pytest.mark.parametrize(
    ("question", "expected"),
    [
        ("NPV of flows.csv at 8%", [NPV]),
        ("At a discount rate of 8%, what's the net present value of the cash flows in flows.csv?", [NPV]),
        ("IRR of ./flows.csv", [IRR]),
        ("payback period for flows.csv", [2 + 100 / 600]),
        ("discounted payback of flows.csv at 8%", [2 - npv(0.08, FLOWS[:3]) / (600 / 1.08**3)]),
        ("profitability index of flows.csv at 8%", [1 + NPV / 1000]),
        ("MIRR of flows.csv at 8%", [((NPV + 1000) * 1.08**3 / 1000) ** (1 / 3) - 1]),
    ],
)
def test_each_cash_flow_question_takes_a_file(question, expected):
    reply = talk(question)
    assert figures(reply) == figures(talk(reply.reading)) == about(*expected)


@pytest.mark.parametrize(
    "content",
    [
        b"-1000\n400\n500\n600",
        YEARLY.replace("\n", "\r\n").encode("utf-8-sig"),
        YEARLY.replace(",", "\t").encode("utf-16"),
        "sep=;\nJahr;Betrag\n0;-1.000,00 €\n1;400,00 €\n2;500,00 €\n3;600,00 €\n".encode("cp1252"),
        b'Project X\n\nAMOUNT,YEAR\n"($1,000)",2026\n$400,2027\n$500,2028\n$600,2029\n\n$500,Total\n',
        b"Year,0,1,2,3\nCash flow,1000-,400,500,600\n",
        b"Year,Inflow,Outflow\n0,0,1000\n1,450,50\n2,500,0\n3,700,100\n",
    ],
    ids=["bare", "byte-order mark", "UTF-16", "German", "title and total", "across", "two columns"],
)
def test_a_file_as_people_save_it(folder, content):
    (folder / "saved.csv").write_bytes(content)
    assert figures(talk("NPV of saved.csv at 8%")) == about(NPV)


def test_a_dated_workbook_whose_path_has_spaces_and_a_number(folder):
    workbook = Workbook()
    for row in [("Date", "Amount"), *zip(DAYS, FLOWS, strict=True)]:
        workbook.active.append(row)
    (folder / "Мои файлы").mkdir()
    workbook.save(folder / "Мои файлы" / "flows 2026.xlsx")
    assert figures(talk('NPV of "Мои файлы/flows 2026.xlsx" at 8%')) == about(xnpv(0.08))
    assert figures(talk("IRR of “Мои файлы/flows 2026.xlsx”")) == about(root(xnpv))


def test_a_file_at_several_rates():
    assert figures(talk("NPV of flows.csv at 8% and 12%")) == about(NPV, npv(0.12, FLOWS))


def test_periods_may_have_gaps(folder):
    (folder / "gaps.csv").write_text("Year,Amount\n0,-1000\n2,500\n5,900\n")
    assert figures(talk("NPV of gaps.csv at 8%")) == about(npv(0.08, [-1000, 0, 500, 0, 0, 900]))


def test_the_reply_says_what_it_used_and_left_out(folder):
    (folder / "notes.csv").write_text("Year,Net,Remark\n0,-1000,buy\n1,400,ok\n2,500,ok\n3,600,sell\n")
    notes = " ".join(talk("NPV of notes.csv at 8%").assumptions)
    assert all(part in notes for part in ("4 ", "Net", "Year", "Remark")), notes


@pytest.mark.parametrize(
    ("messages", "expected"),
    [
        (["NPV of flows.csv at 5%", "what about 8%?"], NPV),
        (["NPV of flows.csv at 8%", "and the IRR?"], IRR),
        (["NPV of flows.csv", "8"], NPV),
        (["IRR of flows.csv", "NPV at 8%?"], NPV),
    ],
)
def test_a_file_is_followed_up(messages, expected):
    assert figures(talk(*messages)) == about(expected)


def test_two_columns_of_amounts_are_two_projects(folder):
    (folder / "two.csv").write_text("Year,Alpha,Beta\n0,-1000,-2000\n1,400,800\n2,500,1000\n3,600,1200\n")
    assert figures(talk("NPV of two.csv at 8%")) == about(NPV, 2 * NPV)


def test_dates_that_read_two_ways_are_offered(folder):
    (folder / "dated.csv").write_text("Date,Amount\n01/02/2025,-1000\n03/04/2025,400\n05/09/2026,500\n02/11/2027,600\n")
    parts = [(2025, 1, 2), (2025, 3, 4), (2026, 5, 9), (2027, 2, 11)]
    day_first, month_first = [date(y, b, a) for y, a, b in parts], [date(*part) for part in parts]
    question = "NPV of dated.csv at 8%"
    assert talk(question).status == "question"
    assert figures(talk(question, "1")) == figures(talk(f"{question}, day first")) == about(xnpv(0.08, day_first))
    assert figures(talk(question, "2")) == figures(talk(f"{question}, month first")) == about(xnpv(0.08, month_first))


def test_a_bad_cell_and_a_missing_file_are_named(folder):
    (folder / "bad.csv").write_text(YEARLY.replace("500", "5oo"))
    for name, words in {"bad.csv": ("row 4", "column b"), "absent.csv": ("absent.csv",)}.items():
        reply = talk(f"NPV of {name} at 8%")
        assert reply.status == "error"
        assert all(word in reply.message.lower() for word in words), reply.message


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (YEARLY.replace(",", "\t"), NPV),
        (YEARLY, NPV),
        ("-1,000\n400\n500\n600\n", NPV),
        ("Year\t0\t1\t2\t3\r\nFlow\t($1,000)\t$400\t$500\t$600\r\n", NPV),
        ("".join(f"{day}\t{flow}\n" for day, flow in zip(DAYS, FLOWS, strict=True)), xnpv(0.08)),
    ],
    ids=["tabs", "commas", "one column", "across", "dated"],
)
def test_pasted_cells_with_the_question_before_or_after(cells, expected):
    for message in (f"NPV at 8% of these:\n{cells}", f"{cells}What is the NPV at 8%?"):
        reply = talk(message)
        assert figures(reply) == figures(talk(reply.reading)) == about(expected)


def test_a_preview_neither_reads_nor_writes_a_file(folder):
    dialogue = Dialogue()
    dialogue.send(QUESTION)
    assert dialogue.preview("NPV of flows.csv at 8%").reply is None
    assert dialogue.preview("/save chat.txt").reply is None
    assert dialogue.send("/export flows.csv").status == "question"
    dialogue.preview("yes")
    assert {path.name: path.read_text() for path in folder.iterdir()} == {"flows.csv": YEARLY}


@pytest.mark.parametrize("command", ["/save old.txt", "/export old.md", "/export old.csv"])
@pytest.mark.parametrize("consent", ["yes", "1", "Y", "ok"])
def test_a_file_is_replaced_once_the_user_agrees(folder, command, consent):
    path = folder / command.split()[1]
    path.write_text("precious")
    assert talk(QUESTION, command).status == "question"
    assert path.read_text() == "precious"
    assert talk(QUESTION, command, consent).status == "info"
    assert f"{10_000 / 1.05**5:.2f}" in path.read_text(encoding="utf-8-sig").replace(",", "")


@pytest.mark.parametrize(
    "messages",
    [["no"], ["2"], [""], ["thanks"], ["yes, but not that"], ["no", "yes"], [QUESTION, "yes"], ["/new", "1"]],
)
def test_anything_else_leaves_the_file_alone(folder, messages):
    (folder / "old.txt").write_text("precious")
    talk(QUESTION, "/save old.txt", *messages)
    assert (folder / "old.txt").read_text() == "precious"


@pytest.mark.parametrize("answer", ["it is worth 1,210 on 2025-01-01", "$1,210 on 1 January 2025"])
def test_the_value_of_an_open_holding_may_follow_the_question(folder, answer):
    (folder / "fund.csv").write_text("Date,Type,Amount\n2023-01-02,Buy,600\n2023-01-02,Buy,400\n")
    assert figures(talk("XIRR of fund.csv", answer)) == about(0.1)
    assert figures(talk("XIRR of fund.csv", answer, "sorry, it's worth 1,440 on 2025-01-01")) == about(0.2)
