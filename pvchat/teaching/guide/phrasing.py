"""Finding known phrases among a message's words."""

from collections.abc import Collection, Iterator

from pvchat.teaching.guide.library import Words, phrases, words_of

_LONGEST_PHRASE = 6


def chunks(words: Words, known: Collection[Words]) -> Iterator[Words]:
    """The words in order, with the longest known phrase at each place kept together."""
    at = 0
    while at < len(words):
        size = next((n for n in range(_LONGEST_PHRASE, 1, -1) if words[at : at + n] in known), 1)
        yield words[at : at + size]
        at += size


def without(words: Words, *kinds: str) -> Words:
    known = frozenset().union(*map(phrases, kinds))
    return tuple(word for chunk in chunks(words, known) if chunk not in known for word in chunk)


def has(words: Words, kind: str) -> bool:
    return len(without(words, kind)) < len(words)


def plain_words(text: str) -> Words:
    return without(words_of(text), "courtesies")
