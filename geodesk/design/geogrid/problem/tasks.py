"""Horizons of strips, and the ordinary reinforcement that they become."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from msgspec.structs import replace

from geodesk.design.geogrid.problem.face import Face
from geodesk.design.geogrid.problem.partial_factors import factored_line
from geodesk.design.geogrid.records import Horizon
from geodesk.geometry.pore_water import PoreWater
from geodesk.model.errors import NoAnswer
from geodesk.model.geogrid.analyses import AsDrawn, Geogrid, GeogridDesign
from geodesk.model.paths import replaced
from geodesk.model.project import Section
from geodesk.model.quantities import LENGTH, Amount
from geodesk.model.result import Effort
from geodesk.model.section.reinforcement import FhwaPullout, GridPullout, Reinforcement
from geodesk.model.stability.analyses import Stability
from geodesk.model.text import Text, _
from geodesk.solvers.stability.records import Method
from geodesk.solvers.stability.search.circle_search import critical_circle
from geodesk.solvers.stability.search.searcher import Searcher
from geodesk.solvers.stability.surfaces.mass import SlidingMass
from geodesk.solvers.stability.surfaces.solution import method_of
from geodesk.solvers.stability.terrain.frame import Direction
from geodesk.solvers.stability.terrain.sides import Side, sides_of

# The factor steps at every tip, and a search can miss the lowest corner, seldom by more than this share.
_RESERVE = 0.01


def horizon_at(face: Face, depth: float, strips: int, length: float) -> Horizon:
    depth, length = round(depth, 4), round(length, 4)
    level = face.crest[1] - depth
    head = face.head(level)
    (x, y), (end, _y) = (face.side.frame.place(at, level) for at in (head, head - length))
    return Horizon(depth, strips, length, (round(x, 6), round(y, 6)), (round(end, 6), round(y, 6)))


def material_in(horizons: Sequence[Horizon]) -> float:
    return round(sum(horizon.strips * horizon.length for horizon in horizons), 6)


@dataclass(frozen=True)
class Checking:
    """What a layout is checked for."""

    section: Section  # in design values
    design: GeogridDesign
    effort: Effort
    water: PoreWater | None

    @property
    def check(self) -> Stability:
        design = self.design
        return Stability(
            name=design.name,
            method=design.method,
            required_factor=design.required_factor,
            surface=design.surface,
        )

    @property
    def fits_polylines(self) -> bool:
        return self.design.non_circular and not self.effort.quick

    @property
    def method(self) -> Method:
        """For circles. One on which it has no root counts with Bishop's factor."""
        return method_of(self.check)._replace(falls_back=True)

    def searched(self, sides: list[Side]) -> SlidingMass:
        return critical_circle(Searcher(sides, self.design.surface, self.method, self.effort))

    def states(self, sides: list[Side]) -> list[list[Side]]:
        """With the tension crack and without: it may not open, so strips must not rely on it."""
        has_crack = sides[0].terrain.crack_depth > 0 and not self.effort.quick
        return [sides, [side.uncracked() for side in sides]] if has_crack else [sides]


@dataclass(frozen=True)
class Task(Checking):
    """What a layout is wanted for. Its section is without the geogrids that the layout would replace."""

    geogrid: Geogrid

    @property
    def strength(self) -> float:
        return self.strength_of(self.geogrid)

    def strength_of(self, geogrid: Geogrid) -> float:
        """The design value for one strip, per metre run."""
        factors = self.design.partial_factors
        return working_load(geogrid, self.design.pullout) / (factors.consequence if factors else 1.0)

    def geogrids_in(self, horizons: Sequence[Horizon]) -> list[Geogrid]:
        return list(dict.fromkeys(horizon.geogrid or self.geogrid for horizon in horizons))

    @property
    def aim(self) -> float:
        """What a search must find before a layout is taken."""
        return self.design.required_factor * (1 + _RESERVE)

    def lines(self, horizons: Sequence[Horizon]) -> tuple[Reinforcement, ...]:
        """As they are drawn, without partial factors."""
        design = self.design
        # In the ordinary method a horizontal force would add friction, and so count as more than T·cos θ.
        level: Literal["axial", "projected"] = "projected" if design.method == "ordinary" else "axial"
        return tuple(
            Reinforcement(
                start=horizon.head,
                end=horizon.end,
                tension=round(
                    horizon.strips * working_load(horizon.geogrid or self.geogrid, design.pullout), 4
                ),
                mode="passive",
                direction="tangential" if design.force == "tangential" else level,
                pullout=design.pullout,
            )
            for horizon in horizons
        )

    def with_horizons(self, horizons: Sequence[Horizon]) -> Section:
        lines = (factored_line(line, self.design.partial_factors) for line in self.lines(horizons))
        return replace(self.section, reinforcement=(*self.section.reinforcement, *lines))

    def sides(self, horizons: Sequence[Horizon], only: Direction | None = None) -> list[Side]:
        return sides_of(self.with_horizons(horizons), only or self.design.surface.direction, self.water)

    def check_fit(self, face: Face) -> None:
        if max(self.design.spacing, self.design.cover) >= face.height:
            height = Amount(face.height, LENGTH)
            raise NoAnswer(
                Text(
                    "The spacing and the cover must be less than the slope's height, {height}.", height=height
                )
            )


def working_load(geogrid: Geogrid, pullout: GridPullout) -> float:
    """Of one strip, per metre run."""
    return geogrid.working_load * (pullout.coverage if isinstance(pullout, FhwaPullout) else 1.0)


def geogrid_named(section: Section, name: str | None) -> Geogrid:
    named = [each for each in section.geogrids if each.name == name]
    if len(named) != 1:
        raise NoAnswer(Text("Choose a geogrid for this design. Its name must be unlike the others."))
    return named[0]


def no_friction() -> NoAnswer:
    return NoAnswer(Text("The soil has no friction, or too little cover, to anchor a strip."))


def without_geogrids(section: Section, direction: Direction | None) -> Section:
    """A design stands in place of the geogrids that are drawn in the faces it covers."""

    def is_replaced(line: Reinforcement) -> bool:
        holds = "right" if line.start[0] > line.end[0] else "left"
        return isinstance(line.pullout, GridPullout) and direction in (None, holds)

    return replace(section, reinforcement=tuple(r for r in section.reinforcement if not is_replaced(r)))


def drawn(section: Section, design: GeogridDesign, lines: tuple[Reinforcement, ...]) -> Section:
    """With these lines, and the design's own checks of them in its place in the list, so they are shown."""
    check = replace(design, name=_("{name}, as drawn", name=design.name[:400]), layout=AsDrawn())
    analyses = [each for each in section.analyses if each.name != check.name]
    analyses.insert(analyses.index(design) if design in analyses else len(analyses), check)
    return replace(section, reinforcement=lines, analyses=tuple(analyses))


def with_design_changed(old: GeogridDesign, new: GeogridDesign, section: Section) -> Section:
    return replaced(section, ("analyses", section.analyses.index(old)), new)
