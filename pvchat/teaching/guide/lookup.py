"""Answers a request for help or for a definition, in any everyday wording."""

import re

from pvchat.core.reply import Reply

_LONGEST_QUESTION = 300
_FIGURE = re.compile(r"\d")
_FIGURES_IN_NAMES = re.compile(r"rule of 72|72 rule|eli5|like i['’]?m 5", re.IGNORECASE)


def consult(text: str, *, after_answer: bool = False) -> Reply | None:
    """None for anything else, and at once for a message with a figure in it.

    `after_answer` says that there is an answer to follow up on, so that “what is the IRR?” asks for a figure.
    """
    if len(text) > _LONGEST_QUESTION or _FIGURE.search(_FIGURES_IN_NAMES.sub("", text)):
        return None
    from pvchat.teaching.guide.definitions import definition, entries_asked_for
    from pvchat.teaching.guide.help import help_on
    from pvchat.teaching.guide.phrasing import has, plain_words

    words = plain_words(text)
    wants_help = has(words, "helping") or words == ("glossary",) or text.strip() == "?"
    if wants_help and (page := help_on(words)):
        return page
    entries = entries_asked_for(words, after_answer)
    return definition(entries) if entries else None
