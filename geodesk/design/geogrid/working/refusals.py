"""Says why no layout reaches the required factor."""

from collections.abc import Iterator
from functools import partial
from typing import assert_never

from msgspec.structs import replace

from geodesk.design.geogrid.layout.obstacles import Obstacle, skin_depth
from geodesk.model.edits.geogrid import with_design_changed
from geodesk.model.geogrid.analyses import GeogridDesign
from geodesk.model.quantities import LENGTH, RATIO, Amount
from geodesk.model.result import Offer, Result
from geodesk.model.text import Text
from geodesk.model.verdicts import Notice
from geodesk.solvers.stability.surfaces.mass import SlidingMass


def refusal(design: GeogridDesign, mass: SlidingMass, obstacle: Obstacle) -> Result:
    notice = Notice(_reason(mass, obstacle), mass.base_middle(len(mass.slices) // 2))
    return Result(design.name, failure=notice, offers=tuple(_offers(design, obstacle)))


def _reason(mass: SlidingMass, obstacle: Obstacle) -> Text:
    factor = Amount(mass.factor, RATIO)
    match obstacle:
        case Obstacle.OTHER_SLOPE:
            return Text(
                "A slide away from the face has only {factor}. "
                "Strips are laid only in the highest slope that faces each way.",
                factor=factor,
            )
        case Obstacle.FACE_BETWEEN_LAYERS:
            return Text(
                "The face fails between the horizons: a mass {depth} thick has only {factor}. "
                "Use a closer spacing, or protect the face and set a least depth.",
                depth=Amount(mass.thickness, LENGTH),
                factor=factor,
            )
        case Obstacle.FOUNDATION:
            return Text(
                "The foundation governs, and no layout can help: with the longest strips allowed, "
                "a surface below the toe has only {factor}. Treat the foundation first.",
                factor=factor,
            )
        case Obstacle.PULLOUT_AT_FACE:
            return Text("The face pulls off the strips, with a factor of {factor}. Wrap it.", factor=factor)
        case Obstacle.TOO_LITTLE_GEOGRID:
            return Text(
                "No layout reaches the required factor: the most is {factor}. "
                "Choose a stronger geogrid, or allow closer, longer or more strips.",
                factor=factor,
            )
        case _:
            assert_never(obstacle)


def _offers(design: GeogridDesign, obstacle: Obstacle) -> Iterator[Offer]:
    wrapped = replace(design, pullout=replace(design.pullout, wrapped=True))
    if obstacle is Obstacle.FACE_BETWEEN_LAYERS:
        faced = replace(wrapped, surface=replace(design.surface, min_depth=skin_depth(design)))
        yield Offer(Text("Wrap the face, set a least depth"), partial(with_design_changed, design, faced))
    elif obstacle is Obstacle.PULLOUT_AT_FACE:
        yield Offer(Text("Wrap the face"), partial(with_design_changed, design, wrapped))
