"""Builds the wheel from the sdist, installs it in a clean environment outside the checkout, and uses it there."""

import os
import shutil
import subprocess
import sys
import tempfile
import tomllib
import venv
import zipfile
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[1]
SHIPPED = {"pvchat": "pvchat", "grammar": "pvchat/grammar"}  # each folder, and its place in the wheel

# Between them these read the word lists, the grammars, the model and the help. 10000 / 1.005^60 = 7,413.72.
QUESTION = "PV of $10,000 in 5 years at 6% monthly"
TRANSCRIPT = f"""\
> {QUESTION}
= 7,413.72
> /chart
i
> /new
> my aunt will give me $10,000 in 5 years. at 6% compounded monthly, what is that worth today?
= 7,413.72
> =PV(0.5%,60,0,-10000)
= 7,413.72
> N=60 I/Y=6 P/Y=12 FV=-10000 CPT PV
= 7,413.72
> /help
i
> what is an annuity due?
i
"""
OPEN_THE_CHAT = """
import asyncio
from pvchat.tui.chat_app import ChatApp

async def start():
    async with ChatApp().run_test() as pilot:
        await pilot.pause()

asyncio.run(start())
"""


def main():
    with tempfile.TemporaryDirectory(prefix="pvchat-wheel-") as name:
        folder = Path(name)
        wheel = build(folder)
        check_contents(wheel)
        use(wheel, folder / "newest")
        use(wheel, folder / "lowest", *lowest_dependencies())
    print(f"{wheel.name} holds every file, answers, replays, exports and opens the chat.")
    print("It does so with the newest dependencies, and with the lowest that it declares.")


def build(folder):
    """From a copy, as a file list left in the checkout by an earlier build could hide a fault."""
    leftovers = shutil.ignore_patterns(".*", "*.egg-info", "build", "dist", "__pycache__")
    shutil.copytree(CHECKOUT, folder / "source", ignore=leftovers)
    run(folder, sys.executable, "-m", "build", "--outdir", "dist", "source")
    shutil.rmtree(folder / "source")
    (wheel,) = folder.glob("dist/*.whl")
    return wheel


def check_contents(wheel):
    expected = {"pvchat/py.typed"} | {
        f"{place}/{path.relative_to(CHECKOUT / source).as_posix()}"
        for source, place in SHIPPED.items()
        for path in (CHECKOUT / source).rglob("[!.]*")
        if path.is_file() and "__pycache__" not in path.parts and path.suffix != ".pt"
    }
    with zipfile.ZipFile(wheel) as archive:
        shipped = {name for name in archive.namelist() if ".dist-info/" not in name}
    if shipped != expected:
        sys.exit(f"The wheel lacks {sorted(expected - shipped)}, and should not hold {sorted(shipped - expected)}.")


def lowest_dependencies():
    project = tomllib.loads((CHECKOUT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    return [requirement.replace(">=", "==") for requirement in project["dependencies"]]


def use(wheel, folder, *pins):
    venv.create(folder / "env", with_pip=True)
    python, pvchat = folder / "env/bin/python", folder / "env/bin/pvchat"
    run(folder, python, "-m", "pip", "install", "-q", wheel, *pins)
    if "$7,413.72" not in (reply := run(folder, pvchat, QUESTION)):
        sys.exit(f"The installed wheel replied:\n{reply}")
    (folder / "chat.txt").write_text(TRANSCRIPT, encoding="utf-8")
    run(folder, pvchat, "replay", "chat.txt")
    reply = run(folder, pvchat, given=f"{QUESTION}\n/chart\n/export model.xlsx\n")
    if not zipfile.is_zipfile(folder / "model.xlsx"):
        sys.exit(f"The installed wheel exported no workbook:\n{reply}")
    run(folder, python, "-c", OPEN_THE_CHAT)


def run(folder, *command, given=""):
    environment = os.environ | {"PVCHAT_HOME": str(folder / "home"), "PYTHONPATH": "", "PYTHONUTF8": "1"}
    done = subprocess.run(command, cwd=folder, env=environment, input=given, capture_output=True, encoding="utf-8")
    if done.returncode:
        sys.exit(f"{' '.join(map(str, command))} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


if __name__ == "__main__":
    main()
