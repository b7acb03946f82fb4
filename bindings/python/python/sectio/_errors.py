"""What a mistake raises, and what a doubt warns with."""

import sys
import warnings
from collections.abc import Sequence
from types import FrameType


class Error(Exception):
    """A mistake in a script or its arguments, or a result that the section does not have.

    As a string it is what the command line prints, with the line that it points at.

    Attributes:
        message: The cause, in a sentence.
        code: Its kind, such as "unknown-name". Tell errors apart by this, since the wording may change.
        hints: Ways to mend it, the likeliest first.
        file: The script, imported file, argument or expression that it is in; None if it has no place.
        line: Counted from 1; None if it has no place.
        column: In characters, counted from 1; None if it has no place.
    """

    def __init__(
        self,
        message: str,
        code: str = "usage",
        hints: Sequence[str] = (),
        file: str | None = None,
        line: int | None = None,
        column: int | None = None,
        text: str | None = None,
    ) -> None:
        super().__init__(message, code, hints, file, line, column, text)
        self.message, self.code, self.hints = message, code, list(hints)
        self.file, self.line, self.column = file, line, column
        self._text = text

    def __str__(self) -> str:
        if self.line is None or self._text is None:
            return "; ".join([self.message, *self.hints])
        return self._text.removeprefix("  × error: ")


class MissingAttributeError(Error, AttributeError):
    """So that `hasattr` tells whether a section has a result."""


class MissingKeyError(Error, KeyError):
    """So that a section fails as a mapping does."""


class Warning(UserWarning):
    """There is a result, but it may not be the one that was meant. A failed `expect` is one too.

    Attributes:
        code: Its kind, such as "check-failed".
    """

    code = ""


def warn(text: str, code: str) -> None:
    """Blames the caller's line, and not one of this package."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warning = Warning(text)
    warning.code = code
    warnings.warn(warning, stacklevel=level)
