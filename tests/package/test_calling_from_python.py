"""pvchat inside someone else's program: its threads, its decimal context, its mistakes and its full disk."""

import os
import subprocess
import sys

import pytest
from talking import annuity

import pvchat

QUESTION = "payment on a $320,000 mortgage at 7.25% over 30 years"
PAYMENT = f"${320_000 / annuity(0.0725 / 12, 360):,.2f}"


def run(script, home):
    """What a fresh process with a cold cache prints."""
    environment = os.environ | {"PVCHAT_HOME": str(home)}
    done = subprocess.run(
        [sys.executable, "-B", "-c", script], capture_output=True, text=True, env=environment, cwd=home
    )
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


def test_threads_on_a_cold_cache(tmp_path):
    script = f"""
from concurrent.futures import ThreadPoolExecutor
import pvchat
for reply in ThreadPoolExecutor(4).map(pvchat.ask, [{QUESTION!r}] * 8):
    print(reply.to_dict()["answers"][0]["display"])
"""
    assert run(script, tmp_path).split() == [PAYMENT] * 8


def test_the_callers_decimal_context_changes_nothing_and_is_not_changed(tmp_path):
    script = f"""
import decimal
for context in (decimal.DefaultContext, decimal.getcontext()):
    context.prec, context.rounding = 4, decimal.ROUND_DOWN
    context.traps[decimal.Inexact] = context.traps[decimal.Rounded] = context.traps[decimal.FloatOperation] = True
import pvchat
before = repr(decimal.getcontext())
print(pvchat.ask({QUESTION!r}).to_dict())
assert repr(decimal.getcontext()) == before
"""
    reply = pvchat.ask(QUESTION).to_dict()
    assert (run(script, tmp_path).strip(), reply["answers"][0]["display"]) == (str(reply), PAYMENT)


@pytest.mark.parametrize("message", [None, b"PV of 100", 5])
def test_a_message_that_is_no_string_is_a_type_error(message):
    with pytest.raises(TypeError, match="must be a str"):
        pvchat.ask(message)


@pytest.mark.skipif(os.name != "posix", reason="needs POSIX limits")
def test_a_workbook_on_a_full_disk_is_a_plain_error(tmp_path):
    script = f"""
import resource, pvchat
conversation = pvchat.Conversation()
conversation.send({QUESTION!r})
resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))
print(conversation.send("/export loan.xlsx").message)
"""
    assert "“loan.xlsx” cannot be written" in run(script, tmp_path)
    assert not list(tmp_path.glob("*.xlsx"))
