"""Checks an inverse answer on the wall as it would be drawn, and corrects one that does not stand."""

import dataclasses
import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

from geodesk.geometry.walls import Wall, wall_of
from geodesk.geometry.welding import Array
from geodesk.model.amounts import ratio
from geodesk.model.errors import NoAnswer
from geodesk.model.project import Section
from geodesk.model.quantities import Amount
from geodesk.model.result import Effort, Value
from geodesk.model.text import Text
from geodesk.model.verdicts import Notice
from geodesk.pit.families import Found, Search, worst
from geodesk.pit.limits import REACH, USUAL_SLOPE, close_in, rounded_down
from geodesk.pit.redrawing import redrawn
from geodesk.pit.site import Site
from geodesk.pit.weighting import Layers, Weighted

_AGREEMENT = 0.95  # the source changes a slope whose factor is over 5 % from the required one
_NEAR = 0.75  # of the answer: where F hardly changes with height, 5 % of it is no small matter
_PRECISION = 0.004
_LEAST_SHARE = 0.05  # of the answer, down to which a correction is sought


class Checked(NamedTuple):
    search: Search
    weighted: Weighted
    found: Found


class Verified(NamedTuple):
    """The values are heights, or angles in degrees."""

    sized: float  # by the scheme; infinite if it sets no limit, and yet a wall fails
    factor: float  # of that wall
    passing: float  # the greatest that has the required factor; 0 if none has
    required: float
    tried: dict[float, Checked]
    reach: float = 0.0  # where no limit applies: the greatest height that was checked

    @property
    def agrees(self) -> bool:
        return self.factor >= _AGREEMENT * self.required and self.passing >= _NEAR * self.sized

    @property
    def answer(self) -> float:
        return self.sized if self.agrees else self.passing

    @property
    def to_draw(self) -> float:
        return self.passing or self.answer

    @property
    def drawn(self) -> Checked:
        return self.tried[self.passing or max(self.tried)]

    @property
    def history(self) -> dict[float, float]:
        return {value: each.found.factor for value, each in self.tried.items()}

    def values(self, amount: Callable[[float], Amount], sought: str) -> Iterator[Value]:
        if not self.tried:
            return
        if self.agrees and self.passing < rounded_down(self.sized):
            yield Value(Text("Would be drawn at"), amount(self.passing), f"verified_{sought}")
        if (factor := self.drawn.found.factor) < math.inf:
            yield Value(Text("Factor of the wall as it would be drawn"), ratio(factor), "verified_factor")

    def shortfall(self, amount: Callable[[float], Amount]) -> Text:
        if self.sized == math.inf:
            return Text(
                "The scheme sets no limit, but a wall of {value} checks at only F = {factor} "
                "against {required}.",
                value=amount(max(self.tried)),
                factor=ratio(self.factor),
                required=ratio(self.required),
            )
        return Text(
            "The scheme gives {value}, but that wall checks at only F = {factor} against {required}.",
            value=amount(self.sized),
            factor=ratio(self.factor),
            required=ratio(self.required),
        )

    def refusal(self, amount: Callable[[float], Amount]) -> Text:
        return Text("{reason} No correction makes it stand.", reason=self.shortfall(amount))

    def notices(self, amount: Callable[[float], Amount]) -> list[Notice]:
        if not self.tried:
            return [Notice(Text("The wall of {value} could not be checked.", value=amount(self.sized)))]
        if self.reach:
            return [
                Notice(Text("This is verified only up to a height of {value}.", value=amount(self.reach)))
            ]
        if self.agrees and self.factor >= 0.99 * self.required:
            return []
        reason, value = self.shortfall(amount), amount(self.passing)
        if not self.passing:
            return [Notice(self.refusal(amount))]
        if self.agrees:
            return [
                Notice(
                    Text("{reason} That is within 5 %; it is drawn at {value}.", reason=reason, value=value)
                )
            ]
        return [Notice(Text("{reason} It is corrected to {value}.", reason=reason, value=value))]


class Verifier(NamedTuple):
    section: Section
    wall: Wall
    required: float
    effort: Effort
    counts: Callable[[Found, Site], bool] = lambda _found, _site: True

    def checked(self, face: Array) -> Checked | None:
        """As a wall check finds it. None if the wall is too low to be read, or has no surface."""
        section = redrawn(self.section, self.wall, face)
        try:
            wall = wall_of(section, self.wall.direction)
            weighted = Layers(section, wall).weighted(wall.height, math.radians(wall.angle), self.required)
        except NoAnswer:
            return None
        search = Search(Site(section, wall), weighted.rock.reduced(self.required), self.effort)
        found = [each for each in search.whole_wall() if each.factor < math.inf]
        if not found:
            return None
        counted = [each for each in found if self.counts(each, search.site)]
        if len(counted) < len(found):  # those that do not count may have hidden a deeper one
            deep = (each for each in search.under_toe() if each.factor < math.inf)
            counted += [each for each in deep if self.counts(each, search.site)]
        return Checked(search, weighted, worst(counted or [found[0]._replace(factor=math.inf)]))

    def verified(self, sized: float, face: Callable[[float], Array]) -> Verified:
        """`face` gives the wall of a height or an angle."""
        walls = _Walls(self, face)
        if walls.margin(rounded_down(sized)) < 0:
            if not walls.tried:
                return Verified(sized, math.inf, rounded_down(sized), self.required, {})
            close_in(walls.margin, sized, (_LEAST_SHARE * sized, sized), _PRECISION)
        factor = walls.tried[rounded_down(sized)].found.factor
        return Verified(sized, factor, walls.passing, self.required, walls.tried)

    def unlimited(self, face: Callable[[float], Array]) -> Verified:
        """Where a scheme sets no limit to the height. It knows the ground only under the drawn wall.

        A higher one reaches deeper layers, and the flatter part of an envelope.
        """
        walls = _Walls(self, face)
        drawn, far = rounded_down(self.wall.height), rounded_down(REACH * self.wall.height)
        for low, high in ((_LEAST_SHARE * drawn, drawn), (drawn, far)):
            if walls.margin(high) < 0 and high in walls.tried:
                close_in(walls.margin, high, (low, high), _PRECISION)
                factor = walls.tried[high].found.factor
                return Verified(math.inf, factor, walls.passing, self.required, walls.tried)
        if drawn not in walls.tried:
            return Verified(drawn, math.inf, drawn, self.required, {})
        own = walls.tried[drawn]
        return Verified(drawn, own.found.factor, drawn, self.required, {drawn: own}, walls.passing)

    def limit(
        self, start: float, span: tuple[float, float], face: Callable[[float], Array]
    ) -> tuple[Verified, dict[float, float]]:
        """Where no scheme sizes the wall. Quick searches find the way, and full ones the answer.

        Also gives F of the walls that were passed on the way.
        """
        walls = rough = _Walls(self._replace(effort=dataclasses.replace(self.effort, quick=True)), face)
        slope = close_in(rough.margin, start, span, 2 * _PRECISION)
        if not self.effort.quick:
            walls = _Walls(self, face)
            close_in(walls.margin, rough.passing or start, span, _PRECISION, min(slope, USUAL_SLOPE / 10))
        value = walls.passing
        factor = walls.tried[value].found.factor if value else 0.0
        far = {at: each.found.factor for at, each in rough.tried.items() if abs(at - value) > 0.03 * value}
        return Verified(value, factor, value, self.required, walls.tried), far


@dataclasses.dataclass
class _Walls:
    """Those that have been tried, by their height or angle."""

    verifier: Verifier
    face: Callable[[float], Array]
    tried: dict[float, Checked] = dataclasses.field(default_factory=dict)

    def margin(self, value: float) -> float:
        if value not in self.tried and (checked := self.verifier.checked(self.face(value))):
            self.tried[value] = checked
        factor = self.tried[value].found.factor if value in self.tried else 0.0
        return math.log(min(max(factor / self.verifier.required, 1e-3), 1e3))

    @property
    def passing(self) -> float:
        required = self.verifier.required
        return max(
            (value for value, each in self.tried.items() if each.found.factor >= required), default=0.0
        )
