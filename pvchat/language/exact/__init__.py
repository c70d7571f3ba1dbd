"""Reads the sentences of grammar/sentences.lark: plain questions, and every reading."""

from pvchat.language.exact.frames import read_exactly

__all__ = ["read_exactly"]
