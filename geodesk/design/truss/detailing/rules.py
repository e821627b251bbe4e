"""A detailing rule as it was judged."""

from dataclasses import dataclass
from enum import Enum
from typing import NamedTuple

from geodesk.design.truss.node.lengths import DevelopmentLength
from geodesk.design.truss.node.materials import nominal
from geodesk.model.quantities import SIZE, Point, Quantity
from geodesk.model.text import Text, Words
from geodesk.model.truss.materials import BAR_DIAMETER
from geodesk.model.verdicts import Check

_ROUNDING = 1e-9


class Outcome(Enum):
    FAILURE = Text("Fails")
    WARNING = Text("Warning")
    ENGINEER = Text("For the engineer")
    PASS = Text("Passes")


class LeastBarArea(NamedTuple):
    """As = k·N1/Rs, of the bars along the tendons."""

    share: float
    tension: float
    strength: float

    @property
    def area(self) -> float:
        return self.share * self.tension / self.strength


@dataclass(frozen=True)
class Rule:
    clause: str
    statement: Words
    is_binding: bool  # "must", where the others say "should"
    is_met: bool | None  # None if the drawing cannot settle it
    place: Point | None = None
    check: Check | None = None  # its figures, if it has any
    is_upper_limit: bool = False
    lacks_input: bool = False  # it is open only because something was not drawn or typed
    basis: tuple[DevelopmentLength | LeastBarArea, ...] = ()  # what its limit was worked out from
    unconfirmed: Words = ""  # a reading of the clause that the engineer should check

    @property
    def outcome(self) -> Outcome:
        if self.is_met is None:
            return Outcome.ENGINEER
        return Outcome.PASS if self.is_met else Outcome.FAILURE if self.is_binding else Outcome.WARNING


def clause_words(clause: str) -> Text:
    return Text("Clause {number}", number=clause)


def at_least(
    clause: str,
    what: Words,
    found: float,
    least: float,
    place: Point | None,
    must: bool,
    quantity: Quantity = SIZE,
) -> Rule:
    found = least if abs(found - least) < _ROUNDING else found
    check = Check(what, float(least), float(found), quantity, clause_words(clause))
    return Rule(clause, what, must, check.passes, place, check)


def thick_enough(
    clause: str, what: Words, found: float, least: float, place: Point | None, must: bool
) -> Rule:
    return at_least(clause, what, nominal(found), least, place, must, BAR_DIAMETER)


def at_most(clause: str, what: Words, found: float, most: float, place: Point | None, must: bool) -> Rule:
    found = most if abs(found - most) < _ROUNDING else found
    check = Check(Text("Limit on: {what}", what=what), float(found), most, SIZE, clause_words(clause))
    return Rule(clause, what, must, check.passes, place, check, is_upper_limit=True)


def for_engineer(clause: str, statement: Words, must: bool) -> Rule:
    return Rule(clause, statement, must, None)
