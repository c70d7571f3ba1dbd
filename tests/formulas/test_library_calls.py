"""Calls pasted from programs, and the corners in which formulas follow the spreadsheets."""

import numpy_financial as npf
import pytest
from audit import assert_formulas_hold, needs_gnumeric, recalculate
from pasting import solution_of, value_of
from talking import about, annuity, figures, npv, root, talk

PAYMENT = -42_000 / annuity(0.004, 72)
FLOWS = [-900, 400, 350, 500]
DATED = {
    "rate": root(lambda r: -900 + 400 / (1 + r) ** (200 / 365) + 700 / (1 + r) ** (565 / 365)),
    "value": -900 + 400 / 1.07 ** (200 / 365) + 700 / 1.07 ** (565 / 365),
}


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        ("PMT(rate = 0.004, nper = 72, pv = 42000, fv = 0, type = 0)", PAYMENT),
        ("PMT (0.004, 72, 42000, type=FALSE)", PAYMENT),
        ("pmt(pv=42_000, n=72, r=(0.048/12))", PAYMENT),
        ("PMT(0.004, 72, 42_000)", PAYMENT),
        ("=PMT(0.004,72,42_000)", PAYMENT),
        ("payment <- tidyquant::PMT(0.004, 72, 42000)", PAYMENT),
        (">>> print(npf.pmt(0.048/12, 6*12, 42_000, when='end'))", PAYMENT),
        ("const due = formulajs.PMT(0.004, 72, 42000);", PAYMENT),
        ("Application.WorksheetFunction.Pmt(Rate:=0.004, NPer:=72, PV:=42000)", PAYMENT),
        ("pmt({rate: 0.004, nper: 72, pv: 42000})", PAYMENT),
        ("Financial.Pmt(0.004d, 72, 42000m, 0, DueDate.BegOfPeriod)", PAYMENT / 1.004),
        ("pmt(0.004, 72, 42000, 0, 'begin')", PAYMENT / 1.004),
        ("round(-np.pmt(Decimal('0.004'), 72, 42000), 2)", round(-PAYMENT, 2)),
        ("npf.fv(0.05, 3, pv=-100)", 100 * 1.05**3),
        ("npf.rate(2, 230, -100, -362, guess=0.3, tol=1e-6)", 0.2),
        ("=_xlfn.RRI(2, 100, 144)", 0.2),
        ("numpy_financial.irr(np.array([-900, 400, 350, 500]))", npf.irr(FLOWS)),
        ("IRR(cashflow = c(-900, 400, 350, 500))", npf.irr(FLOWS)),
        ("formulajs.IRR([[-900, 400], [350, 500]])", npf.irr(FLOWS)),
        ("npf.npv(0.07, [-900, 400, 350, 500])", npv(0.07, FLOWS)),
        ("formulajs.NPV(0.07, -900, 400, 350, 500)", npv(0.07, FLOWS) / 1.07),
        ("npf.mirr([-900, 400, 350, 500], finance_rate=0.05, reinvest_rate=0.08)", npf.mirr(FLOWS, 0.05, 0.08)),
        ('=XIRR({-900,400,700},{"2021-01-01","2021-07-20","2022-07-20"})', DATED["rate"]),
        ("pyxirr.xirr([date(2021,1,1), date(2021,7,20), date(2022,7,20)], [-900, 400, 700])", DATED["rate"]),
        ("=XNPV(7%,{-900;400;700},{DATE(2021,1,1);DATE(2021,7,20);DATE(2022,7,20)})", DATED["value"]),
    ],
)
def test_calls(call, expected):
    assert figures(talk(call)) == about(expected)
    assert value_of(call) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        ("PMT(0.004, 72, 42000, balloon=5)", "no argument “balloon”"),
        ("PMT(0.004, pv=1, pv=2)", "twice"),
        ("npf.pmt(nper=72, pv=42000)", "needs its rate"),
        ("PMT(monthly_rate, 72, 42000)", "numbers only"),
        ("npf.irr([-900] + [400] * 3)", "numbers only"),
        ("loanPayment(0.004, 72, 42000)", "don't know the function loanPayment"),
        ("what is RMZ(0,004;72;42000)", "don't know the function RMZ"),
        ("lib.amortize(0.004, 72, 42000)", "don't know the function amortize"),
        ("mylib.npv(0.07, [-900, 400, 700])", "Libraries differ"),
    ],
)
def test_a_call_that_cannot_be_read_is_not_taken_for_prose(call, cause):
    reply = talk(call)
    assert (reply.status, cause in reply.message) == ("question", True), reply.message


AS_IN_GNUMERIC = [
    "=IRR({-100,230,-132},0.22)", "=IRR({-100,230,-132},5%)", "=RATE(2,230,-100,-362,0,0.3)*12",
    "=IRR({-900,400;350,500})", "=NPV(7%,{10,20,30;40,50,60})", "=MIRR({-900,400;350,500},5%,8%)",
    "=PMT(1%,12,1000,0,2)", "=FV(1%,12,-100,0,-1)", "=PV(1%,12,-100,0,0.5)", "=NPER(1%,-100,1000,0,3)",
    "=XIRR({-900,400,700},{44197,44397,44762})", "=XNPV(0.07,{-900,400,700},{44197,44397,44762})",
]  # fmt: skip


@needs_gnumeric
def test_guesses_arrays_and_types_follow_gnumeric(tmp_path):
    for formula, cell in zip(AS_IN_GNUMERIC, recalculate(AS_IN_GNUMERIC, tmp_path), strict=True):
        assert figures(talk(formula)) == about(float(cell)), formula
    assert_formulas_hold([solution_of(formula) for formula in AS_IN_GNUMERIC], tmp_path)


@pytest.mark.parametrize(
    ("formula", "flows"),
    [
        ("=NPV(7%;{400,350,500})", [400, 350, 500]),
        ("=NPV(0,07;{400,350,500})", [400, 350, 500]),
        ("=NPV(0.07;{400,35;50,60})", [400, 35, 50, 60]),
        ("=NPV(7%;{40,35,5|50,60,7})", [40, 35, 5, 50, 60, 7]),
        ("=NPV(0,07;{400,5;350,25})", [400.5, 350.25]),
        ("=NPV(7%;{400,5\\350})", [400.5, 350]),
        ("=NPV(7%,{1,000;350;500})", [1000, 350, 500]),
    ],
)
def test_commas_in_an_array_among_semicolons(formula, flows):
    assert value_of(formula) == pytest.approx(npv(0.07, [0, *flows]))


@pytest.mark.parametrize(
    ("formula", "cause"),
    [
        ("=CUMIPMT(1%,12,1000,1,2,2)", "type is 0"),
        ("=XIRR({-9,4,7},{44197,44397})", "needs one date"),
        ("=XNPV(7%,{-9,12},{44397,44197})", "earliest"),
    ],
)
def test_what_a_spreadsheet_refuses_is_an_error(formula, cause):
    reply = talk(formula)
    assert (reply.status, cause in reply.message) == ("error", True)
