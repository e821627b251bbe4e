"""The warnings that several of the analyses share. Most keep a wall that has its factor from being proved."""

import math
from collections.abc import Iterator, Sequence

from geodesk.design.pit.amounts import degrees, metres
from geodesk.design.pit.ground.layers import WeightedStrength
from geodesk.design.pit.search.checker import Checker
from geodesk.design.pit.search.families import ANY_SHAPE, sides_reached
from geodesk.design.pit.search.parts import Part
from geodesk.design.pit.search.undercut_bedding import undercut_benches
from geodesk.geometry.regions.walls import Wall, wall_opposite
from geodesk.model.pit.analyses import PitAnalysis
from geodesk.model.project import Section
from geodesk.model.quantities import Point
from geodesk.model.text import Text
from geodesk.model.verdicts import Notice, not_proved
from geodesk.solvers.stability.working import input_warnings as stability_warnings

_AMPLE = 1.15  # a reserve that more ground at a side will not use up


def cut_short_warnings(part: Part) -> Iterator[Notice]:
    front, back = sides_reached(part.surface)
    if front or back:
        x, y = part.stretch.wall.drawn(part.surface.nodes[-1 if front else 0]).tolist()
        message = Text("The surface reaches the side of the drawing. Draw more ground there.")
        yield (not_proved if part.reserve < _AMPLE else Notice)(message, (x, y))


def input_warnings(checker: Checker) -> Iterator[Notice]:
    """What the general search says of the section. The method's own crack is dry, so it is left out."""
    masses = [each.mass for each in checker.surfaces if each.mass and each.family is ANY_SHAPE]
    if checker.effort.quick:
        return
    if not masses:
        yield not_proved(Text("The general search found no surface with a factor of safety."))
        return
    yield from stability_warnings.about_inputs(checker.site.section, masses[-1])
    wall, gap = checker.site.wall, checker.site.side.columns.widest_gap()
    if gap and wall.ground[0, 0] + 0.01 < wall.local(gap)[0] < wall.ground[-1, 0] - 0.01:
        yield not_proved(Text("There is a gap or an overhang. No surface through it was checked."), gap)


def undercut_warnings(checker: Checker, parts: Sequence[Part]) -> Iterator[Notice]:
    for bench, bedding, height in undercut_benches(checker, parts):
        message = Text(
            "{bench} undercuts “{name}”. "
            "With a plane through its toe, scheme III allows a height of only {height}.",
            bench=bench.name,
            name=bedding.name,
            height=metres(height),
        )
        yield not_proved(message)


def search_warnings(searched: Part | None) -> Iterator[Notice]:
    """For a surface that the program constructs, and that so stands for the wall."""
    if searched and not (check := searched.check).passes:
        message = Text("A search of this wall finds only F = {factor}. Choose Search.", factor=check.provided)
        yield not_proved(message)


def other_side_warnings(section: Section, analysis: PitAnalysis, wall: Wall) -> Iterator[Notice]:
    if not analysis.direction and (other := wall_opposite(section, wall)):
        message = Text(
            "The slope that faces the other way, {height} high at {angle}, is not analysed. "
            "Choose it under “Slope faces”.",
            height=metres(other.height),
            angle=degrees(math.radians(other.angle)),
        )
        yield Notice(message, middle_of(other))


def middle_of(wall: Wall) -> Point:
    x, y = wall.drawn((wall.run / 2, wall.height / 2)).tolist()
    return x, y


def first_estimate_warning(surcharge: float) -> Notice:
    return Notice(
        Text(
            "As a first estimate, the loads count as {height} more rock. Verify with a wall check.",
            height=metres(surcharge),
        )
    )


def jointing_warnings(weighted: WeightedStrength) -> Iterator[Notice]:
    if any(share.soil.jointing for share in weighted.shares):
        yield Notice(Text("The formula for the cohesion of a jointed mass is uncertain in the source."))
