"""What a layout is checked or designed for, and the ordinary reinforcement that its layers become."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from msgspec.structs import asdict, replace

from geodesk.design.geogrid.problem.face import Face
from geodesk.design.geogrid.problem.layers import working_load
from geodesk.design.geogrid.problem.partial_factors import factored_line
from geodesk.design.geogrid.records import Layer
from geodesk.geometry.pore_water import PoreWater
from geodesk.model.errors import NoAnswer
from geodesk.model.geogrid.analyses import GeogridDesign
from geodesk.model.geogrid.products import Geogrid
from geodesk.model.project import Section
from geodesk.model.quantities import LENGTH, Amount, Direction
from geodesk.model.result import Effort
from geodesk.model.section.reinforcement import Reinforcement
from geodesk.model.stability.analyses import Stability
from geodesk.model.stability.surfaces import AnySearch, PolylineSearch
from geodesk.model.text import Text
from geodesk.solvers.stability.records import Method
from geodesk.solvers.stability.search.circle_search import critical_circle
from geodesk.solvers.stability.search.searcher import Searcher
from geodesk.solvers.stability.surfaces.mass import SlidingMass
from geodesk.solvers.stability.surfaces.solution import method_of
from geodesk.solvers.stability.terrain.sides import Side, sides_of

# The factor steps at each layer's end. A search can miss the lowest corner, seldom by more than this share.
_RESERVE = 0.01


@dataclass(frozen=True)
class CheckTask:
    """What a layout is checked for."""

    section: Section  # in design values
    design: GeogridDesign
    effort: Effort
    water: PoreWater | None

    @property
    def circle_analysis(self) -> Stability:
        design = self.design
        return Stability(
            name=design.name,
            method=design.method,
            required_factor=design.required_factor,
            surface=design.surface,
        )

    @property
    def polyline_analysis(self) -> Stability:
        """As in a search of every shape, Spencer's method stands in for the two that need a circle."""
        method = "spencer" if self.design.method in ("ordinary", "bishop") else self.design.method
        return replace(
            self.circle_analysis, method=method, surface=PolylineSearch(**asdict(self.design.surface))
        )

    @property
    def any_search(self) -> AnySearch:
        """The searches of circles and of polylines, taken together."""
        return AnySearch(**asdict(self.design.surface))

    @property
    def designs_for_polylines(self) -> bool:
        return self.design.non_circular and not self.effort.quick

    @property
    def circle_method(self) -> Method:
        """A circle on which it has no root counts with Bishop's factor."""
        return method_of(self.circle_analysis)._replace(falls_back=True)

    def critical_circle(self, sides: list[Side]) -> SlidingMass:
        return critical_circle(Searcher(sides, self.design.surface, self.circle_method, self.effort))

    def crack_cases(self, sides: list[Side]) -> list[list[Side]]:
        """With the tension crack and without: it may not open, so the layers must not rely on it."""
        has_crack = sides[0].terrain.crack_depth > 0 and not self.effort.quick
        return [sides, [side.uncracked() for side in sides]] if has_crack else [sides]


@dataclass(frozen=True)
class DesignTask(CheckTask):
    """What a layout is wanted for. Its section is without the geogrids that the layout would replace."""

    geogrid: Geogrid

    @property
    def strip_strength(self) -> float:
        return self.strip_strength_of(self.geogrid)

    def strip_strength_of(self, geogrid: Geogrid) -> float:
        """The design value for one strip, per metre run."""
        factors = self.design.partial_factors
        return working_load(geogrid, self.design.pullout) / (factors.consequence if factors else 1.0)

    def geogrids_in(self, layers: Sequence[Layer]) -> list[Geogrid]:
        return list(dict.fromkeys(layer.geogrid or self.geogrid for layer in layers))

    @property
    def target_factor(self) -> float:
        """What a search must find before a layout is taken."""
        return self.design.required_factor * (1 + _RESERVE)

    def as_reinforcement(self, layers: Sequence[Layer]) -> tuple[Reinforcement, ...]:
        """As they are drawn, without partial factors."""
        design = self.design
        # In the ordinary method a horizontal force would add friction, and so count as more than T·cos θ.
        horizontal: Literal["axial", "projected"] = "projected" if design.method == "ordinary" else "axial"
        return tuple(
            Reinforcement(
                start=layer.start,
                end=layer.end,
                tension=round(layer.strips * working_load(layer.geogrid or self.geogrid, design.pullout), 4),
                mode="passive",
                direction="tangential" if design.force == "tangential" else horizontal,
                pullout=design.pullout,
            )
            for layer in layers
        )

    def with_layers(self, layers: Sequence[Layer]) -> Section:
        lines = (factored_line(line, self.design.partial_factors) for line in self.as_reinforcement(layers))
        return replace(self.section, reinforcement=(*self.section.reinforcement, *lines))

    def sides(self, layers: Sequence[Layer], only: Direction | None = None) -> list[Side]:
        return sides_of(self.with_layers(layers), only or self.design.surface.direction, self.water)

    def check_fit(self, face: Face) -> None:
        if max(self.design.spacing, self.design.cover) >= face.height:
            height = Amount(face.height, LENGTH)
            raise NoAnswer(
                Text(
                    "The spacing and the cover must be less than the slope's height, {height}.", height=height
                )
            )
