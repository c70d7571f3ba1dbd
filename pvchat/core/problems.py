"""The two ways in which a message fails to get a figure. Each carries a message for the user."""

Span = tuple[int, int]


class Unclear(Exception):
    """Something is missing, ambiguous or not understood: the reply is a question."""

    def __init__(self, message: str, *, spans: tuple[Span, ...] = (), choices: tuple[str, ...] = ()) -> None:
        super().__init__(message)
        self.message = message
        self.spans = spans
        self.choices = choices


class Unsolvable(Exception):
    """The question is understood, and has no solution or is past a limit: the reply is an error."""

    def __init__(self, message: str) -> None:
        super().__init__(message)
        self.message = message


class Never(Unsolvable):
    """The time that is asked for never comes, which still settles a yes-or-no question about it."""
