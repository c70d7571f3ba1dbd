"""A replay's results as JUnit XML, for CI servers: a suite for each transcript, and a case for each message."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from pvchat.render.safety import safe_line

_LONGEST_NAME = 200


class Case(NamedTuple):
    line: int
    name: str
    problems: tuple[str, ...] = ()
    unreadable: bool = False


def junit_report(suites: Mapping[Path, Sequence[Case]]) -> bytes:
    root = Element("testsuites", _counts([case for cases in suites.values() for case in cases]), name="pvchat replay")
    for path, cases in suites.items():
        file = _in_xml(path.as_posix())
        suite = SubElement(root, "testsuite", _counts(cases), name=file)
        for case in cases:
            name = _in_xml(f"line {case.line}: {case.name[:_LONGEST_NAME]}")
            element = SubElement(suite, "testcase", name=name, classname=file, file=file, line=str(case.line))
            if case.problems:
                problem = SubElement(
                    element, "error" if case.unreadable else "failure", message=_in_xml(case.problems[0])
                )
                problem.text = "\n".join(map(_in_xml, case.problems))
    indent(root)
    report: bytes = tostring(root, encoding="utf-8", xml_declaration=True)
    return report + b"\n"


def _counts(cases: Sequence[Case]) -> dict[str, str]:
    errors = sum(case.unreadable for case in cases)
    failures = sum(bool(case.problems) for case in cases) - errors
    return {"tests": str(len(cases)), "failures": str(failures), "errors": str(errors)}


def _in_xml(text: str) -> str:
    return "".join(letter if letter.isprintable() else " " for letter in safe_line(text))
