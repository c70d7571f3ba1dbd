import os
import subprocess
import sys

import platformdirs
import pvchat.grammar
import pytest

import pvchat
from pvchat.formulas import compiling
from pvchat.formulas.lalr import Grammar
from pvchat.system import grammar_cache, home

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX permissions")


class Cache:
    """The cache of a small grammar, in folders of its own."""

    def __init__(self, tmp_path, monkeypatch):
        self.folder, self.grammar = tmp_path / "home" / "cache", tmp_path / "tiny.lark"
        self.grammar.write_text('start: "a" "b"\n')
        self.compilations = 0
        self._compile = compiling.compile_tables
        monkeypatch.setenv("PVCHAT_HOME", str(self.folder.parent))
        monkeypatch.setattr(pvchat.grammar, "__path__", [str(tmp_path)])
        monkeypatch.setattr(compiling, "compile_tables", self._counted)

    def _counted(self, sources):
        self.compilations += 1
        return self._compile(sources)

    def used(self):
        """Whether the tables came from the cache. Either way, they must be those of today's grammar."""
        before = self.compilations
        tables = grammar_cache.compiled("tiny", ["tiny.lark"], "formulas.compiling")
        parser, sentence = Grammar(**tables), "".join(self.grammar.read_text().split('"')[1::2])
        assert parser.parse(parser.scan(sentence), lambda rule, _: rule) == "start"
        return self.compilations == before

    @property
    def file(self):
        (only,) = self.folder.iterdir()
        return only


@pytest.fixture
def cache(tmp_path, monkeypatch):
    return Cache(tmp_path, monkeypatch)


@pytest.fixture
def warm(cache):
    assert [cache.used(), cache.used()] == [False, True]
    return cache


def test_a_changed_grammar_replaces_its_cache(warm):
    old = warm.file
    warm.grammar.write_text('start: "a" "c"\n')
    assert [warm.used(), warm.used()] == [False, True]
    assert warm.file != old


def test_another_release_of_lark_is_not_given_the_cache(warm, tmp_path, monkeypatch):
    (tmp_path / "lark").mkdir()
    (tmp_path / "lark" / "__init__.py").write_text('__version__ = "99"')
    monkeypatch.syspath_prepend(tmp_path)
    assert not warm.used()


@pytest.mark.parametrize(
    "damage",
    [lambda _: b"", lambda _: bytes(4), lambda data: data[:-9], lambda data: data.replace(b"<A>", b"<Z>")],
    ids=["empty", "zeros", "cut short", "altered"],
)
def test_a_damaged_cache_is_replaced(warm, damage):
    warm.file.write_bytes(damage(warm.file.read_bytes()))
    assert [warm.used(), warm.used()] == [False, True]


def test_a_folder_that_cannot_be_made_costs_only_time(cache):
    cache.folder.parent.write_text("a file")
    assert [cache.used(), cache.used()] == [False, False]


def test_a_failed_write_leaves_nothing_behind(cache, monkeypatch):
    def refuse(*_):
        raise PermissionError

    monkeypatch.setattr(type(cache.folder), "replace", refuse)
    assert not cache.used()
    assert not list(cache.folder.iterdir())


@posix_only
@pytest.mark.parametrize("mode", [0o770, 0o707, 0o1777])
def test_a_folder_that_others_can_write_to_is_neither_read_nor_written(warm, mode):
    warm.folder.chmod(mode)
    assert not warm.used()
    warm.file.unlink()
    assert not warm.used()
    assert not list(warm.folder.iterdir())


@posix_only
def test_a_file_that_others_can_write_to_is_not_read(warm):
    warm.file.chmod(0o666)
    assert not warm.used()


@posix_only
def test_the_cache_of_another_user_is_not_read(warm, monkeypatch):
    owner = os.getuid()
    monkeypatch.setattr(os, "getuid", lambda: owner + 1)
    assert not warm.used()


@posix_only
def test_a_user_with_no_home_needs_no_cache(cache, monkeypatch, tmp_path):
    for name in ("PVCHAT_HOME", "XDG_CACHE_HOME"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setattr(os.path, "expanduser", lambda path: path)
    monkeypatch.chdir(tmp_path)
    assert not cache.used()
    assert list(tmp_path.iterdir()) == [cache.grammar]


@pytest.mark.parametrize("chosen", [False, True])
def test_the_cache_is_where_the_platform_keeps_caches(chosen, monkeypatch, tmp_path):
    for name in ("PVCHAT_HOME", "XDG_CACHE_HOME"):
        monkeypatch.delenv(name, raising=False)
    if chosen and sys.platform == "linux":
        monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    assert home.cache_folder() == platformdirs.user_cache_path("pvchat", appauthor=False)


def test_a_second_start_gives_the_same_replies_without_lark(tmp_path):
    questions = ["PV of $10,000 in 5 years at 6%", "=PV(6%,5,0,-10000)", "N=5 I/Y=6 FV=-10000 CPT PV"]
    script = (
        f"import sys, pvchat; print(*(pvchat.ask(q).answers[0].display for q in {questions}), 'lark' in sys.modules)"
    )
    environment = os.environ | {"PVCHAT_HOME": str(tmp_path)}
    starts = [subprocess.check_output([sys.executable, "-c", script], env=environment, text=True) for _ in range(2)]
    figures = "$7,472.58 7,472.58 7,472.58"  # 10000 / 1.06^5
    assert starts == [f"{figures} True\n", f"{figures} False\n"]
