"""What keeps a wall whose factors hold from being proved."""

import dataclasses
import math
from collections.abc import Iterator, Sequence

from geodesk.design.pit.equilibrium.strength import Plane, undercut
from geodesk.design.pit.search.checker import Survey
from geodesk.design.pit.search.families import ANY_SHAPE, Found
from geodesk.design.pit.search.parts import Part, weakest
from geodesk.design.pit.working import steps
from geodesk.design.pit.working.steps import degrees, metres
from geodesk.geometry.regions.walls import wall_opposite
from geodesk.model.amounts import ratio
from geodesk.model.errors import NoAnswer
from geodesk.model.section.weak_planes import Bedding
from geodesk.model.text import Text
from geodesk.model.verdicts import Notice, Verdict, not_proved
from geodesk.solvers.stability.working import input_warnings

_NEAR_SIDE = 0.02  # of the height
_AMPLE = 1.15  # a reserve that more ground at a side will not use up


def sides_reached(found: Found) -> tuple[bool, bool]:
    """In front of the wall, and behind it."""
    wall = found.search.site.wall
    near, (first, last) = _NEAR_SIDE * wall.height, wall.ground[[0, -1], 0]
    return bool(found.nodes[-1, 0] < min(first + near, -near)), bool(found.nodes[0, 0] > last - near)


def cut_short(part: Part) -> Iterator[Notice]:
    front, back = sides_reached(part.found)
    if front or back:
        x, y = part.stretch.wall.drawn(part.found.nodes[-1 if front else 0]).tolist()
        message = Text("The surface reaches the side of the drawing. Draw more ground there.")
        yield (not_proved if part.reserve < _AMPLE else Notice)(message, (x, y))


def about_inputs(survey: Survey) -> Iterator[Notice]:
    """What the general search says of the section. The method's own crack is dry, so it is left out."""
    masses = [each.mass for each in survey.surfaces if each.mass and each.family is ANY_SHAPE]
    if survey.effort.quick:
        return
    if not masses:
        yield not_proved(Text("The general search found no surface with a factor of safety."))
        return
    yield from input_warnings.about_inputs(survey.site.section, masses[-1])
    wall, gap = survey.site.wall, survey.site.side.strips.widest_gap()
    if gap and wall.ground[0, 0] + 0.01 < wall.local(gap)[0] < wall.ground[-1, 0] - 0.01:
        yield not_proved(Text("There is a gap or an overhang. No surface through it was checked."), gap)


def undercut_bedding(survey: Survey, parts: Sequence[Part]) -> Iterator[Notice]:
    """The drawn planes are searched, but one of a set may as well come out at any bench's toe."""
    benches = [part for part in parts if part.stretch.is_bench]
    for bedding in survey.site.section.contacts:
        if not isinstance(bedding, Bedding) or not bedding.spacing:
            continue
        dip = survey.site.wall.sign * math.radians(bedding.dip)
        plane = Plane(bedding.cohesion, math.radians(bedding.friction_angle), dip)
        for stretch, required, found in benches:
            design, weight = plane.reduced(required), found.search.rock.weight
            if dip <= design.friction:
                continue
            cracks = survey.check.cracks and design.crack_depth(weight) <= found.search.rock.crack_depth
            if (most := undercut(design, weight, stretch.angle, cracks)) < stretch.height:
                message = Text(
                    "{bench} undercuts “{name}”. "
                    "With a plane through its toe, scheme III allows a height of only {height}.",
                    bench=stretch.name,
                    name=bedding.name,
                    height=metres(most),
                )
                yield not_proved(message)
                break


def other_side(survey: Survey, with_benches: bool) -> Iterator[Notice]:
    """With no side named, a pass speaks for both."""
    site, check = survey.site, survey.check
    if check.direction or not (other := wall_opposite(site.section, site.wall)):
        return
    if survey.effort.quick:
        yield from steps.other_side_warnings(site.section, check, site.wall)
        return
    try:
        opposite = Survey.of(site.section, other, check, survey.effort, site.water)
        part = weakest(opposite.parts) if with_benches else opposite.whole
    except NoAnswer:
        for notice in steps.other_side_warnings(site.section, check, site.wall):
            yield dataclasses.replace(notice, allows=Verdict.NOT_PROVED)
        return
    message = Text(
        "The slope that faces the other way, {height} high at {angle}, has F = {factor} against {required}. "
        "Choose it under “Slope faces”.",
        height=metres(other.height),
        angle=degrees(math.radians(other.angle)),
        factor=part.check.provided,
        required=ratio(part.required),
    )
    yield (Notice if part.check.passes else not_proved)(message, steps.middle_of(other))


def by_search(survey: Survey) -> Iterator[Notice]:
    """For a surface that the program constructs, and that so stands for the wall."""
    if not survey.effort.quick and not (check := survey.whole.check).passes:
        message = Text("A search of this wall finds only F = {factor}. Choose Search.", factor=check.provided)
        yield not_proved(message)
