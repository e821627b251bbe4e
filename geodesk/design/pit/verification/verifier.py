"""Checks an inverse answer on the wall as it would be drawn, and corrects one that does not stand."""

import dataclasses
import math
from collections.abc import Callable
from typing import NamedTuple

from geodesk.design.pit.equilibrium.inverse import HEIGHT_RANGE, USUAL_SLOPE, rounded_down, secant_search
from geodesk.design.pit.search.checker import Checker
from geodesk.design.pit.search.families import sides_reached
from geodesk.design.pit.search.parts import Part
from geodesk.design.pit.verification.redrawn_section import redrawn, with_check
from geodesk.geometry.regions.walls import Wall, wall_of
from geodesk.geometry.welding import Array
from geodesk.model.errors import NoAnswer
from geodesk.model.pit.analyses import PitCheck
from geodesk.model.project import Section
from geodesk.model.quantities import Point
from geodesk.model.result import Effort

_PRECISION = 0.004
_LEAST_SHARE = 0.05  # of the answer, down to which a correction is sought
_MOST_WIDENINGS = 3
_AGREEMENT = 0.998  # of the required factor: a search is no more exact, and a plane is a band 4 cm thick
_FAR = 0.04  # of F: from further off, quick searches find the way


class CheckedWall(NamedTuple):
    face: Array
    wider: Point  # the ground added in front and behind, so that no side cuts the surface short
    checker: Checker
    whole: Part

    def applied_to(self, wall: Wall, section: Section) -> Section:
        return with_check(redrawn(section, wall, self.face, self.wider), self.checker.check)


class Verification(NamedTuple):
    """The values are heights, or angles in degrees."""

    sized: float  # by the scheme; infinite if it sets no limit, and yet a wall fails
    passing: float  # the greatest that has the required factor; 0 if none has
    tried: dict[float, CheckedWall]
    first: Part | None = None  # of the scheme's wall
    highest_checked: float = 0.0  # where no limit applies

    @property
    def agrees(self) -> bool:
        """Whether the scheme's figure stands. Its wall may still be drawn a digit lower."""
        if not self.first:
            return self.sized < math.inf
        return self.first.reserve >= _AGREEMENT and 0.99 * self.sized - 0.1 <= self.passing <= self.sized

    @property
    def answer(self) -> float:
        return self.sized if self.agrees else self.passing

    @property
    def drawn(self) -> CheckedWall:
        return self.tried[self.passing]

    @property
    def history(self) -> dict[float, float]:
        return {value: each.whole.surface.factor for value, each in self.tried.items()}


class Verifier(NamedTuple):
    """Each `face` gives the wall of a height or an angle."""

    section: Section
    wall: Wall
    check: PitCheck
    effort: Effort

    def checked(self, face: Array) -> CheckedWall | None:
        """As a wall check finds it. None if the wall is too low to be read, or has no surface."""
        wider = (0.0, 0.0)
        for left in range(_MOST_WIDENINGS, -1, -1):
            section = redrawn(self.section, self.wall, face, wider)
            try:
                checker = Checker.of(section, wall_of(section, self.wall.direction), self.check, self.effort)
                front, back = sides_reached(checker.whole.surface)
            except NoAnswer:
                return None
            if self.effort.quick or not left or not (front or back) or not checker.whole.check.passes:
                break
            step = math.ceil(max(face[-1]))
            wider = wider[0] + front * step, wider[1] + back * step
        return CheckedWall(face, wider, checker, checker.whole)

    def verified(self, sized: float, face: Callable[[float], Array], most: float = 0.0) -> Verification:
        """A scheme that is known to be too cautious is also corrected upwards, as far as `most`."""
        walls, start = _TriedWalls(self, face), rounded_down(sized)
        walls.margin(start)
        if start not in walls.tried:
            return Verification(sized, 0.0, {})
        walls.correct(start, (_LEAST_SHARE * sized, max(sized, most)))
        return Verification(sized, walls.passing, walls.tried, walls.tried[start].whole)

    def unlimited(self, face: Callable[[float], Array]) -> Verification:
        """Where a scheme sets no limit to the height. It knows the ground only under the drawn wall.

        A higher one reaches deeper layers, and the flatter part of an envelope.
        """
        walls = _TriedWalls(self, face)
        drawn, far = rounded_down(self.wall.height), rounded_down(HEIGHT_RANGE * self.wall.height)
        for low, high in ((_LEAST_SHARE * drawn, drawn), (drawn, far)):
            if walls.margin(high) < 0 and high in walls.tried:
                walls.correct(high, (low, high))
                return Verification(math.inf, walls.passing, walls.tried, walls.tried[high].whole)
        if drawn not in walls.tried:
            return Verification(drawn, 0.0, {})
        return Verification(drawn, drawn, {drawn: walls.tried[drawn]}, highest_checked=walls.passing)

    def limit(
        self, start: float, span: tuple[float, float], face: Callable[[float], Array]
    ) -> tuple[Verification, dict[float, float]]:
        """Where no scheme sizes the wall. Quick searches find the way, and full ones the answer.

        Also gives F of the walls that were passed on the way.
        """
        walls = rough = _TriedWalls(self, face).roughly()
        slope = secant_search(rough.margin, start, span, 2 * _PRECISION)
        if not self.effort.quick:
            walls = _TriedWalls(self, face)
            walls.secant_search(rough.passing or start, span, min(slope, USUAL_SLOPE / 10))
        value = walls.passing
        far = {at: c.whole.surface.factor for at, c in rough.tried.items() if abs(at - value) > 0.03 * value}
        return Verification(value, value, walls.tried), far


@dataclasses.dataclass
class _TriedWalls:
    """Those that have been tried, by their height or angle."""

    verifier: Verifier
    face: Callable[[float], Array]
    tried: dict[float, CheckedWall] = dataclasses.field(default_factory=dict)
    with_parts: bool = False

    def margin(self, value: float) -> float:
        if value not in self.tried and (checked := self.verifier.checked(self.face(value))):
            self.tried[value] = checked
        if not (checked := self.tried.get(value)):
            return math.log(1e-3)
        if self.with_parts and checked.whole.check.passes:
            checked = self.tried[value] = checked._replace(whole=checked.checker.parts[0])
        return math.log(min(max(checked.whole.reserve, 1e-3), 1e3))

    def roughly(self) -> "_TriedWalls":
        effort = dataclasses.replace(self.verifier.effort, quick=True)
        return _TriedWalls(self.verifier._replace(effort=effort), self.face)

    def correct(self, start: float, span: tuple[float, float]) -> None:
        """From a wall that has been tried."""
        margin, slope = self.margin(start), USUAL_SLOPE
        if margin < -_FAR or (margin > _FAR and rounded_down(span[1]) > start):
            rough = self.roughly()
            slope = min(secant_search(rough.margin, start, span, 2 * _PRECISION), USUAL_SLOPE / 10)
            start = rough.passing or span[0]
        self.secant_search(start, span, slope)

    def secant_search(self, start: float, span: tuple[float, float], slope: float) -> None:
        """Benches and groups are costly to search, and seldom find what that of the whole wall missed."""
        secant_search(self.margin, start, span, _PRECISION, slope)
        self.with_parts = True
        while (value := self.passing) and self.margin(value) < 0:
            secant_search(self.margin, value, (span[0], value), _PRECISION, slope)

    @property
    def passing(self) -> float:
        return max((value for value, each in self.tried.items() if each.whole.check.passes), default=0.0)


def last_answer(effort: Effort, sought: str) -> float | None:
    """During a drag: the one found a moment ago."""
    values = effort.previous.values if effort.quick and effort.previous else ()
    return next((value.amount.value for value in values if value.key == f"max_{sought}"), None)
