"""Tables as banks and brokers write them: which way each row goes, and which rows are no flows."""

from datetime import date
from decimal import Decimal

import pytest

from pvchat.core.problems import Unclear, Unsolvable

DAYS = ("2022-03-14", "2022-11-02", "2024-06-20")
FLOWS = (-800, 150, 900)


def statement(headings, *rows):
    return "\n".join([f"Date,{headings}", *(f"{day},{row}" for day, row in zip(DAYS, rows, strict=False))]) + "\n"


SIGNED = statement("Details,Amount", "Shares,-800", "Cash,150", "Closed,900")


@pytest.mark.parametrize(
    "words",
    [
        "Buy|Dividend|Sell", "BOUGHT|Qualified Dividend|SOLD", "Market buy|Dividend (Ordinary)|Limit sell",
        "Withdrawal|Deposit|Deposit", "ATM withdrawal|Interest|Deposit", "Contribution|Distribution|Distribution",
        "Contribution|Withdrawal|Withdrawal", "Capital Call|Return of capital|NAV", "Deposit|Withdrawal|Current value",
        "Kauf|Ausschüttung|Verkauf", "Achat|Dividende|Vente", "Compra|Dividendo|Venta", "買付|配当金|売却",
        "D|C|C", "S|H|H", "B|S|S", "Af|Bij|Bij", "-|+|+", "Expense|Tax refund|Income",
        "YOU BOUGHT ACME (Cash)|DIVIDEND RECEIVED ACME|YOU SOLD ACME",
    ],
)  # fmt: skip
@pytest.mark.parametrize("heading", ["Type", "Description"])
@pytest.mark.parametrize("sign", ["", "-"])
def test_words_give_the_signs(read, heading, words, sign):
    rows = (f"{word},{sign}{abs(flow)}" for word, flow in zip(words.split("|"), FLOWS, strict=True))
    assert read(statement(f"{heading},Amount", *rows)).amounts == FLOWS


@pytest.mark.parametrize(
    "table",
    [
        statement("Withdrawal Amt.,Deposit Amt.,Closing Balance", "800,,200", ",150,350", ",900,1250"),
        statement("Paid out,Paid in", "800,", ",150", ",900"),
        statement("Soll,Haben", "800,", ",150", ",900"),
        statement("Contributions,Withdrawals,Value", "800,,800", ",150,700", ",900,0"),
        statement("Capital calls,Distributions", "800,0", "0,150", "0,900"),
        statement("Amount", "800.00 DR", "150.00 CR", "900.00Cr"),
        statement("Side,Shares,Unit price", "BUY,40,20", "SELL,10,15", "SELL,30,30"),
        statement("Side,Qty,Price", "BUY,40,20", "SELL,-10,15", "SELL,-30,30"),
        statement("Quantity,Price", "40,20", "-10,15", "-30,30"),
        statement("Action,Units,NAV,Commission", "Buy,40,19.75,10", "Sell,10,15.5,5", "Sell,30,30,"),
        statement("Action,Quantity,Price,Fees,Amount", "Buy,10,79,10,-800", "Dividend,,,,150", "Sell,10,91,10,900"),
        statement("Action,Quantity,Price,Fees,Amount", "Buy,10,79,10,790", "Dividend,,,,150", "Sell,10,91,10,910"),
        statement("Fee,Net amount", "3,-800", "0,150", "3,900"),
        statement("Type,Amount", "Deposit,-800", "Withdrawal,150", "Withdrawal,900"),
        statement("Payee,Amount", "Best Buy,-800", "Best Buy,150", "Total Energies,900"),
        statement("Amount,Status", "-800,Done", "150,Done", "900,Done") + "2024-06-21,-70,Cancelled",
        statement("Action,Amount", "Buy,-800", "Dividend,150", "Sell,900") + "2023-01-05,Stock Split,",
    ],
)
def test_columns_that_change_the_sum_are_used(read, table):
    assert read(table).amounts == FLOWS


@pytest.mark.parametrize(
    ("table", "outcomes"),
    [
        (statement("Laji,Amount", "Osto,800", "Myynti,150", "Myynti,900"), [FLOWS, (800, -150, -900), (800, 150, 900)]),
        (statement("Type,Amount", "Buy,800", "Bonus,150", "Sell,900"), [FLOWS, (-800, -150, 900), (800, 150, 900)]),
        (statement("Type,Amount", "Buy,800", "Sell,-150", "Sell,-900"), [FLOWS, (800, -150, -900)]),
        (statement("Fee,Amount", "5,-800", "0,150", "5,900"), [FLOWS, (-805, 150, 895)]),
        (statement("Type,Amount", "Deposit,900", "Buy,800", "Sell,950"), [(-800, 950), (-900,), (900, -800, 950)]),
        (statement("Type,Amount", "1,800", "2,150", "2,900"), [FLOWS, (800, -150, -900), (800, 150, 900)]),
        (statement("Shares,Price", "40,20", "10,15"), [(-800, -150), (800, 150)]),
        (SIGNED + "2024-06-30,Balance adjustment,-60", [FLOWS, (*FLOWS, -60)]),
        (statement("Laji,Amount", "Osto,800", "Myynti,900"), [(-800, 900), (800, -900), (800, 900)]),
        (SIGNED + "2024-06-30,TOTAL,-60", [FLOWS, (*FLOWS, -60)]),
    ],
)
def test_what_is_not_known_is_asked(read, table, outcomes):
    with pytest.raises(Unclear) as asked:
        read(table)
    for choice, amounts in zip(asked.value.choices, outcomes, strict=True):
        found = read(table, choice)
        assert (found.amounts, found.rest.split()) == (amounts, ["NPV", "of", "at", "8%"])
        assert read(table, f"NPV of {found.source}").amounts == amounts


@pytest.mark.parametrize("words", ["Osto is an outflow", "the outflows are osto", "outflows 'Osto'"])
def test_outflows_named_in_plain_words(read, words):
    table = statement("Laji,Amount", "Osto,800", "Myynti,150", "Myynti,900")
    assert read(table, f"IRR of flows.csv, {words}").amounts == FLOWS


@pytest.mark.parametrize(
    "row",
    [
        "2022-01-01,Opening Balance,4000", "2022-01-01,Balance brought forward,", "2022-01-01,Anfangssaldo,12",
        "2022-01-01,Beginning balance as of 01/01/2022,75", "2024-06-30,BALANCE C/F,250", ",Ending balance,250",
        "Closing balance on 30 June,,250", "2024-06-30,Total,250", "Account Total,,250", ",Total credits,1050",
        "2024 Total,,900", "Summe,,250", "2024-06-30,Net change,250", "2024-06-30,Total for Fund A,250",
        "2024-06-30,Closing balance - Savings 1234,250",
    ],
)  # fmt: skip
def test_balances_and_totals_are_left_out_and_named(read, row):
    found = read(SIGNED + row)
    assert found.amounts == FLOWS
    assert "Left out row 5" in " ".join(found.notes)


def test_a_summary_above_the_statement_is_left_out(read):
    assert read("Beginning balance,,10\nTotal credits,,1050\nTotal debits,,-800\n\n" + SIGNED).amounts == FLOWS


@pytest.mark.parametrize(
    ("table", "flows"),
    [
        (statement("Type,Amount", "Buy,800", "Buy,200"), (-800, -200)),
        (statement("Amount", "800", "200"), (-800, -200)),
        (statement("Type,Amount", "Buy,-800", "Dividend,20"), (-800, 20)),
        (statement("Type,Amount", "Deposit,800", "Deposit,300", "Withdrawal,100"), (-800, -300, 100)),
        (statement("Deposits,Withdrawals", "800,", "300,", ",100"), (-800, -300, 100)),
        (statement("Action,Shares,Price", "Buy,10,80", "Sell,9,100"), (-800, 900)),
        (statement("Details,Amount", "Opening balance,500", "Contribution,300"), (-500, -300)),
    ],
)
def test_the_return_of_an_open_holding_needs_its_value(read, table, flows):
    with pytest.raises(Unclear, match="What is it worth today"):
        read(table, "XIRR of flows.csv")
    found = read(table, "XIRR of flows.csv, it is worth 1,250 on 2025-02-01")
    assert (found.amounts, found.dates[-1]) == ((*flows, 1250), date(2025, 2, 1))
    assert found.rest.split() == ["XIRR", "of"]
    assert read(table, f"XIRR of {found.source}").amounts == found.amounts


@pytest.mark.parametrize(
    ("words", "value", "day"),
    [
        ("now worth $1.2k", 1200, None),
        ("the portfolio is worth 1250.75 today", Decimal("1250.75"), None),
        ("current value: €1.250 as of 1 Feb 2025", 1250, date(2025, 2, 1)),
        ("valued at 1.5 million on February 1, 2025", 1_500_000, date(2025, 2, 1)),
        ("on 13/02/2025 it was worth 900", 900, date(2025, 2, 13)),
    ],
)
def test_wordings_of_the_value(read, words, value, day):
    found = read(statement("Amount", "-800", "-200"), f"IRR of flows.csv; {words}")
    assert (found.amounts[-1], found.dates[-1], found.rest.split()) == (value, day or date.today(), ["IRR", "of"])


def test_a_closing_balance_is_offered_as_the_value(read):
    table = statement("Details,Amount", "Contribution,800", "Withdrawal,100", "Closing balance,950")
    with pytest.raises(Unclear) as asked:
        read(table, "IRR of flows.csv")
    assert [read(table, choice).amounts for choice in asked.value.choices] == [(-800, 100, 950), (-800, 100)]


def test_a_holding_sold_at_a_loss_is_closed(read):
    assert read(statement("Type,Amount", "Buy,800", "Sell,700"), "IRR of flows.csv").amounts == (-800, 700)


def test_a_value_before_the_last_flow_is_refused(read):
    with pytest.raises(Unsolvable, match="run to 2024-06-20"):
        read(SIGNED, "IRR of flows.csv, worth 500 on 2023-01-01")
