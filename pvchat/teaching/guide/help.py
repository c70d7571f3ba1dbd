"""`help`, and `help loans`: what can be asked, with examples."""

from pvchat.core.context import Context
from pvchat.core.problems import Unclear
from pvchat.core.reply import Reply, Table
from pvchat.teaching.guide.commands import COMMANDS
from pvchat.teaching.guide.definitions import definition, entries_asked_for
from pvchat.teaching.guide.library import Words, glossary, topics, words_of
from pvchat.teaching.guide.phrasing import plain_words, without

_GLOSSARY = {("glossary",), ("definition",)}


def show_help(argument: str, context: Context) -> Reply:
    if reply := help_on(plain_words(argument)):
        return reply
    raise Unclear("There is no help on that. These are the topics:", choices=tuple(f"help {key}" for key in topics()))


def help_on(words: Words) -> Reply | None:
    """The page that `words` name, once the asking for help is set aside. With no subject, the overview."""
    asked = without(words, "helping", "helping_filler")
    subject = without(asked, "filler", "pointing", "asking", "wondering")
    names = {words_of(name): key for key, topic in topics().items() for name in (key, *topic.names)}
    # Some topics are named by a word that is otherwise filler, as "rates" is.
    for name in (asked, subject, *(() if subject else zip(asked))):
        if name in names:
            return _topic_page(names[name])
    for command in COMMANDS:
        if subject == words_of(command.name):
            return Reply("", "info", f"{f'/{command.name} {command.usage}'.strip()}: {command.summary}.")
    if subject in _GLOSSARY:
        return _glossary_page()
    if not subject:
        return _overview()
    entries = entries_asked_for(("explain", *asked), after_answer=False)
    return definition(entries) if entries else None


def _overview() -> Reply:
    message = (
        "Ask about money over time in your own words. Then change anything (“what about 8%?”), check a figure "
        "(“I got 7472.58”), or ask what a term means (“help glossary” lists them)."
    )
    families = tuple((f"help {key}", topic.summary) for key, topic in topics().items())
    commands = tuple((f"/{command.name} {command.usage}".strip(), command.summary) for command in COMMANDS)
    tables = (
        Table("What you can ask", ("For examples", "About"), families, ("number", "number")),
        Table("Commands", ("Command", "What it does"), commands, ("number", "number")),
    )
    starters = tuple(topics()[key].examples[0] for key in ("sums", "loans", "projects"))
    return Reply("", "info", message, tables=tables, choices=starters)


def _glossary_page() -> Reply:
    groups: list[tuple[str, list[str]]] = []
    for entry in glossary().values():
        groups += [(entry.opens, [])] if entry.opens else []
        groups[-1][1].append(entry.title)
    rows = tuple((heading, " · ".join(titles)) for heading, titles in groups)
    table = Table("", ("Subject", "Terms"), rows, ("number", "number"))
    return Reply("", "info", "Ask about any of these in plain words, as in “what is an annuity due?”", tables=(table,))


def _topic_page(key: str) -> Reply:
    topic = topics()[key]
    follow_ups = ", ".join(f"“{text}”" for text in topic.follow_ups)
    message = f"{key.capitalize()}: {topic.summary}. Try one of these, and after the first, {follow_ups}."
    return Reply("", "info", message, choices=tuple(topic.examples))
