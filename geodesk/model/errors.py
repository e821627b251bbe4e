"""The ways in which work ends without a result."""

from geodesk.model.paths import Address, spell
from geodesk.model.quantities import Point
from geodesk.model.text import Words, one_line


class InputError(ValueError):
    """Input that cannot be used. Its text is one line: the place, then the cause."""

    def __init__(self, place: Address | Words, cause: Words) -> None:
        super().__init__(place, cause)
        self.place = spell(place) if isinstance(place, tuple) else str(place)
        self.cause = cause

    def __str__(self) -> str:
        return one_line(f"{self.place}: {self.cause}" if self.place else str(self.cause))

    def in_file(self, name: object) -> "InputError":
        return InputError(f"{name}: {self.place}" if self.place else str(name), self.cause)


class NoAnswer(Exception):
    """A valid model for which an analysis has no result."""

    def __init__(self, reason: Words, place: Point | None = None) -> None:
        super().__init__(reason, place)
        self.reason = reason
        self.place = place


class Cancelled(Exception):
    """The caller no longer wants the result."""
