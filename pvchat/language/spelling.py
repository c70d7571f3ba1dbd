"""Corrects misspelt finance words, and leaves ordinary English alone."""

_SHORTEST, _LONGEST = 5, 16
_LONG = 9  # from this length, any vowels may be mixed up
_VOWELS = str.maketrans("aeiou", "*****")


def near_forms(word: str) -> list[str]:
    """Two words share a form when one slip, a letter dropped, added, changed or moved, lies between them."""
    deletions = [word[:index] + word[index + 1 :] for index in range(len(word))]
    return [word, *deletions, *[word.translate(_VOWELS)] * (len(word) >= _LONG)]


def nearest_keyword(word: str, near_keywords: dict[str, str]) -> str | None:
    """The first letter must hold."""
    if not _SHORTEST <= len(word) <= _LONGEST:
        return None
    for form in near_forms(word):
        keyword = near_keywords.get(form)
        if keyword and keyword[0] == word[0]:
            return keyword
    return None
