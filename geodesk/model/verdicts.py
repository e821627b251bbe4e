"""Checks and notices, and the one rule that makes a verdict of them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import Enum

from geodesk.model.quantities import RATIO, Amount, Point, Points, Quantity
from geodesk.model.text import Text, Words


class Verdict(Enum):
    """Each value is the verdict's name in the JSON."""

    PASSES = "passes"
    FAILS = "fails"
    NOT_PROVED = "not_proved"

    @property
    def word(self) -> Text:
        return _WORDS[self]


_WORDS = {
    Verdict.PASSES: Text("Passes"),
    Verdict.FAILS: Text("Fails"),
    Verdict.NOT_PROVED: Text("Not proved"),
}


class Scope(Enum):
    """What the engineer asked about, where that is less than every way of failing."""

    WHOLE = "whole"
    ONE_SURFACE = "one_surface"
    CIRCLES = "circles"
    SEARCH_LIMITS = "search_limits"
    NOT_CROSS_CHECKED = "not_cross_checked"

    def qualified(self, verdict: Verdict) -> Text:
        if self is Scope.CIRCLES:
            return Text("{outcome}, circles only", outcome=verdict.word)
        return _QUALIFIED_PASSES.get(self, verdict.word) if verdict is Verdict.PASSES else verdict.word


_QUALIFIED_PASSES = {
    Scope.ONE_SURFACE: Text("Passes on this surface"),
    Scope.SEARCH_LIMITS: Text("Passes within the search limits"),
    Scope.NOT_CROSS_CHECKED: Text("Passes, with no cross-check"),
}


@dataclass(frozen=True)
class Mark:
    """What the drawing shows of a warning: a line, or a ring round a single point."""

    points: Points
    caption: Words


@dataclass(frozen=True)
class Notice:
    """A warning explains a verdict and never contradicts one, so each says which is the best it allows."""

    message: Words
    place: Point | None = None
    allows: Verdict = Verdict.PASSES
    mark: Mark | None = None

    def reworded(self, message: Words) -> "Notice":
        return replace(self, message=message)


def not_proved(reason: Words, place: Point | None = None) -> Notice:
    """Another check fails, something that could matter was left out, or the method does not hold."""
    return Notice(reason, place, Verdict.NOT_PROVED)


def breakdown(reason: Words, place: Point | None = None) -> Notice:
    """The thing fails before it can be checked, as an overtopped dam does."""
    return Notice(reason, place, Verdict.FAILS)


@dataclass(frozen=True)
class Check:
    """Passes when the capacity is at least the demand."""

    label: Words
    demand: float
    capacity: float
    quantity: Quantity
    clause: Words = ""
    is_factor: bool = False  # the capacity is a factor of safety, and the demand the one required

    @property
    def passes(self) -> bool:
        return self.capacity >= self.demand

    @property
    def utilisation(self) -> float | None:
        return self.demand / self.capacity if self.capacity > 0 else None

    @property
    def outcome(self) -> Text:
        return (Verdict.PASSES if self.passes else Verdict.FAILS).word

    @property
    def required(self) -> Amount:
        """With more digits where the usual ones would let a failure read as a pass."""
        usual = Amount(self.demand, self.quantity)
        if self.passes or float(self.provided.number) < float(usual.number):
            return usual
        return replace(usual, decimals=self.provided.decimals)

    @property
    def provided(self) -> Amount:
        """With more digits where rounding would hide a shortfall: 1.4996 must not read as 1.500."""
        for decimals in range(self.quantity.decimals, self.quantity.decimals + 7):
            shown = Amount(self.capacity, self.quantity, decimals)
            if self.passes or float(shown.number) < float(self.quantity.rounded(self.demand, decimals)):
                break
        return shown

    @property
    def percentage(self) -> str:
        """The utilisation, rounded up so that a failure never reads as 100 %."""
        if (used := self.utilisation) is None:
            return "–"
        return f"{math.ceil(100 * used - (1e-9 if self.passes else 0))}\u00a0%"

    @property
    def words(self) -> Text:
        label, found, required = self.label, self.provided, self.required
        if self.is_capacity:
            return Text(
                "{label}: {found} against a demand of {required}", label=label, found=found, required=required
            )
        return Text("{label}: {found}; {required} required", label=label, found=found, required=required)

    @property
    def is_capacity(self) -> bool:
        """Whether it sets a capacity against a demand. A bare ratio is a factor against the one required."""
        return not self.is_factor and (self.quantity is not RATIO or bool(self.clause))


def factor_check(label: Words, required: float, found: float, clause: Words = "") -> Check:
    return Check(label, required, found, RATIO, clause, is_factor=True)


def verdict_of(checks: Sequence[Check], notices: Sequence[Notice]) -> Verdict | None:
    allowed = {notice.allows for notice in notices}
    if Verdict.FAILS in allowed or not all(check.passes for check in checks):
        return Verdict.FAILS
    if not checks:
        return None
    return Verdict.NOT_PROVED if Verdict.NOT_PROVED in allowed else Verdict.PASSES
