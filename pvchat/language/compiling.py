"""Turns the files in `grammar/` into plain tables. Only a cold start pays for this, and for importing Lark."""

import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from itertools import product
from typing import Any

from lark import Lark
from lark.lexer import Lexer
from lark.parsers.lalr_analysis import Shift

from pvchat.language.spelling import near_forms


class _NoLexer(Lexer):
    """`matching` feeds the parse table itself."""

    def __init__(self, _configuration: object) -> None: ...

    def lex(self, *_: Any) -> Any:
        return iter(())


def compile_tables(sources: dict[str, str]) -> dict[str, Any]:
    starts = re.findall(r"^([a-z]\w*):", sources["phrases.lark"], re.MULTILINE)
    # Lark would name the word "every" EVERY, which is also a declared terminal. A space in front prevents that.
    rules = re.sub(r'"([^"]+)"', r'" \1"', sources["phrases.lark"])
    parser = Lark(rules, parser="lalr", lexer=_NoLexer, start=starts)
    table = parser.parse_interactive("", start=starts[0]).parser_state.parse_conf.parse_table

    words: dict[str, list[tuple[str, str]]] = defaultdict(list)
    literal = {terminal.name: terminal.pattern.value.strip() for terminal in parser.terminals}
    for word in literal.values():
        words[word].append((word, ""))
    for heading, wording in _entries(sources["words.txt"]):
        name, _, value = heading.partition(" ")
        words[wording].append((name, value))

    keywords = sources["keywords.txt"].partition("\n")[2].split()
    tables = {
        "actions": {
            state: {
                str(literal.get(symbol, symbol)): to if action is Shift else (str(to.origin.name), len(to.expansion))
                for symbol, (action, to) in actions.items()
            }
            for state, actions in table.states.items()
        },
        "starts": [(start, table.start_states[start], table.end_states[start]) for start in starts],
        "words": words,
        "openings": set(_openings(words)),
        "near_keywords": {near: word for word in reversed(keywords) for near in near_forms(word)}
        | {word: word for word in keywords},
        "respellings": {spelling: word for word, spelling in _entries(sources["respellings.txt"])},
        "ordinary": set(sources["lookalikes.txt"].partition("\n")[2].split())
        | {word for wording in words for word in wording.split()},
    }
    return {name: _shared(table, {}) for name, table in tables.items()}


def _shared(value: Any, known: dict[Any, Any]) -> Any:
    """`value`, with lists as tuples and one object for parts that are equal. That halves the cache, and its loading."""
    if isinstance(value, dict):
        return {_shared(key, known): _shared(part, known) for key, part in value.items()}
    if isinstance(value, str):
        return sys.intern(str(value))
    if isinstance(value, list | tuple):
        value = tuple(_shared(part, known) for part in value)
    elif isinstance(value, set | frozenset):
        value = frozenset(_shared(part, known) for part in value)
    return known.setdefault((type(value), value), value)


def _rows(source: str) -> list[str]:
    """The lines of a data file without comments, each joined with the indented ones under it."""
    return [row for row in re.sub(r"\n[ ]+", " ", re.sub(r"(?m)^#.*\n", "", source)).splitlines() if row.strip()]


def _entries(source: str) -> Iterator[tuple[str, str]]:
    for row in _rows(source):
        heading, _, wordings = row.partition(": ")
        for wording in wordings.split(", "):
            for choice in product(*map(_alternatives, wording.split())):
                yield heading, " ".join(filter(None, choice))


def _alternatives(pattern: str) -> list[str]:
    if len(pattern) == 1:
        return [pattern]
    forms = [form for word in pattern.removesuffix("?").split("|") for form in _inflected(word)]
    return [*forms, ""] if pattern.endswith("?") else forms


def _inflected(pattern: str) -> list[str]:
    """`save*` is a verb and `bond+` a noun."""
    word, kind = pattern[:-1], pattern[-1]
    if kind not in "*+" or not word:
        return [pattern]
    soft_y = word[-1] == "y" and word[-2] not in "aeiou"
    plural = word[:-1] + "ies" if soft_y else word + ("es" if word.endswith(("s", "sh", "ch", "x", "o")) else "s")
    if kind == "+":
        return [word, plural]
    stem = word + word[-1] if re.fullmatch(r"[^aeiou]*[aeiou][^aeiouwxy]|defer|begin", word) else word.removesuffix("e")
    return [word, plural, stem + "ing", word[:-1] + "ied" if soft_y else stem + "ed"]


def _openings(wordings: dict[str, Any]) -> Iterator[str]:
    for wording in wordings:
        words = wording.split()
        yield from (" ".join(words[:length]) for length in range(1, len(words)))
