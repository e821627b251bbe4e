"""Checks an inverse answer on the wall as it would be drawn, and corrects one that does not stand."""

import math
from collections.abc import Callable
from typing import NamedTuple

from geodesk.geometry.walls import Wall, wall_of
from geodesk.geometry.welding import Array
from geodesk.model.errors import NoAnswer
from geodesk.model.project import Section
from geodesk.model.quantities import Amount
from geodesk.model.result import Effort, Notice
from geodesk.model.text import Text
from geodesk.pit.families import Found, Search, worst
from geodesk.pit.limits import greatest_height
from geodesk.pit.redrawing import redrawn
from geodesk.pit.site import Site
from geodesk.pit.weighting import Layers, Weighted
from geodesk.pit.working import ratio

VERIFIED = Text("Factor of the wall as it would be drawn")
_AGREEMENT = 0.95  # the source changes a slope whose factor is over 5 % from the required one
_LEAST_SHARE = 0.05  # of the answer, down to which a correction is sought


class Checked(NamedTuple):
    search: Search
    weighted: Weighted
    found: Found


class Verified(NamedTuple):
    """The values are heights, or angles in degrees."""

    sized: float  # by the scheme
    factor: float  # of that wall
    passing: float  # the greatest that has the required factor; 0 if none has
    required: float
    tried: dict[float, Checked]

    @property
    def agrees(self) -> bool:
        return self.factor >= _AGREEMENT * self.required

    @property
    def answer(self) -> float:
        return self.sized if self.agrees else self.passing

    @property
    def to_draw(self) -> float:
        return self.passing or self.answer

    @property
    def drawn(self) -> Checked:
        return self.tried[self.passing or max(self.tried)]

    def shortfall(self, amount: Callable[[float], Amount]) -> Text:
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
        if self.factor >= 0.99 * self.required:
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
    counts: Callable[[Found, Wall], bool] = lambda _found, _wall: True

    def checked(self, face: Array) -> Checked | None:
        """As a wall check finds it. None if the wall is too flat to be read, or has no surface."""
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
        counted = [each for each in found if self.counts(each, wall)]
        return Checked(search, weighted, worst(counted or [found[0]._replace(factor=math.inf)]))

    def verified(self, sized: float, face: Callable[[float], Array]) -> Verified:
        """`face` gives the wall of a height or an angle."""
        tried: dict[float, Checked] = {}

        def margin(value: float) -> float:
            value = rounded_down(value)
            if value not in tried and (checked := self.checked(face(value))):
                tried[value] = checked
            factor = tried[value].found.factor if value in tried else 0.0
            return math.log(min(max(factor / self.required, 1e-3), 1e3))

        is_short = margin(sized) < 0
        if not tried:
            return Verified(sized, math.inf, rounded_down(sized), self.required, tried)
        factor = tried[rounded_down(sized)].found.factor
        if is_short:
            step = min(1.002 * (self.required / max(factor, 1e-3)) ** 1.5, 2.0)
            greatest_height(margin, sized, 0.004, sized, _LEAST_SHARE * sized, max(step, 1.01))
        passing = max((value for value in tried if tried[value].found.factor >= self.required), default=0.0)
        return Verified(sized, factor, passing, self.required, tried)


def rounded_down(value: float) -> float:
    scale = 10 if value >= 10 else 100
    return math.floor(scale * value + 1e-6) / scale or value
