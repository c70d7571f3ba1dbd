"""Each family is whole, loads alone, and needs no more than a request, a solver and a wording."""

import subprocess
import sys
from dataclasses import dataclass
from decimal import Decimal
from importlib import import_module
from pathlib import Path
from types import ModuleType

import pytest

from pvchat.core.context import Context
from pvchat.core.expressions import number
from pvchat.core.problems import Unclear
from pvchat.core.question import Question
from pvchat.core.request import Request
from pvchat.core.solution import Working
from pvchat.dialogue.answering import answer
from pvchat.families import registry
from pvchat.families.family import Family, Kind
from pvchat.families.shared.spreadsheet import arithmetic
from pvchat.families.shared.wording import Wording
from pvchat.files.workbooks.drawing import draw
from pvchat.teaching.explore import views

PACKAGES = [*(f"pvchat.families.{name}" for name in registry.NAMES), "pvchat.formulas"]
A_LOAN = """
import sys
from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.quantities import Rate, Term
from pvchat.core.question import Question
from pvchat.families import registry
from pvchat.families.loan.request import Loan
from pvchat.teaching.checks.cautions import cautions

loan = Loan(Ask.PAYMENT, Decimal(1000), Rate(Decimal("0.06")), Term(Decimal(2)))
registry.reading(loan), cautions(Question(loan), registry.solve(loan))
print(*sys.modules)
"""


def test_every_folder_with_a_record_is_listed():
    folders = {path.parent.name for path in Path(registry.__file__).parent.glob("*/family.py")}
    assert sorted(registry.NAMES) == sorted(folders)


@pytest.mark.parametrize("package", PACKAGES)
def test_every_request_has_its_parts_and_each_exists(package):
    requests = import_module(f"{package}.request")
    defined = {kind for kind in Request.__subclasses__() if kind.__module__ == requests.__name__}
    kinds = import_module(f"{package}.family").FAMILY.kinds
    assert {kind.request for kind in kinds} == defined
    for kind in kinds:
        assert kind.wording or kind.reading
        for path in filter(None, kind[1:]):
            module, name = path.split(":")
            assert callable(getattr(import_module(f"{package}.{module}"), name))


def test_a_question_loads_no_other_family_and_no_part_that_it_does_not_use():
    loaded = subprocess.check_output([sys.executable, "-c", A_LOAN], text=True).split()
    assert [name for name in registry.NAMES if f"pvchat.families.{name}" in loaded] == ["loan"]
    assert not [name for name in loaded if name.endswith((".slips", ".views", ".workbook"))]


@pytest.fixture
def doubling(monkeypatch):
    """A request of a family that has no hooks."""

    @dataclass(frozen=True)
    class Doubling(Request):
        amount: Decimal

    def solve(request, style):
        work, twice = Working(style), 2 * number(request.amount)
        work.answer("double", work.step("Double", "2 × x", twice, "money", "Two of it.").value, "money")
        return work.solution(arithmetic(twice))

    module = ModuleType("pvchat.families.doubling.family")
    module.solve, module.words = solve, lambda request, style: Wording("double", f"of {style.given(request.amount)}")
    module.FAMILY = Family((Kind(Doubling, solve="family:solve", wording="family:words"),))
    Doubling.__module__ = "pvchat.families.doubling.request"
    monkeypatch.setitem(sys.modules, module.__name__, module)
    return Doubling(Decimal(400))


def test_a_family_that_is_not_listed_is_not_served(doubling):
    with pytest.raises(LookupError, match="NAMES"):
        registry.solve(doubling)


def test_the_hooks_have_defaults(doubling, monkeypatch):
    monkeypatch.setattr(registry, "NAMES", (*registry.NAMES, "doubling"))
    reply, answered = answer(Question(doubling, claimed=Decimal(123)))
    assert [figure.value for figure in reply.answers] == [800]
    assert "none of the usual mistakes" in reply.message
    assert len(draw(doubling, answered.solution, answered.question.style)) == 1
    for view in (views.sensitivity, views.compounding, views.schedule, views.chart):
        with pytest.raises(Unclear):
            view("", Context(answered))
