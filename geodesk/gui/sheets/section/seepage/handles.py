"""What can be dragged of the water levels, the boundaries, the cut-offs and the readings."""

from collections.abc import Iterator, Mapping

import shapely
from msgspec.structs import replace

from geodesk.geometry.editing.vertices import SharedVertices
from geodesk.geometry.regions.outline_paths import lies_on, outline_between
from geodesk.geometry.water.reservoirs import level_lines
from geodesk.gui.document.kind import Line
from geodesk.model.paths import Address, replaced
from geodesk.model.project import Section
from geodesk.model.quantities import Point, Points
from geodesk.model.section.water import Boundary, Drain, HeadBoundary, SeepageWater
from geodesk.model.seepage.analyses import Seepage

_LEVELS = ("upstream_level", "downstream_level")


def lines(section: Section, analysis: int) -> Iterator[Line]:
    if isinstance(water := section.water, SeepageWater):
        for name, line in level_lines(section.regions, water).items():
            yield Line(("water", name), line, has_handles=False)
        for index, boundary in enumerate(water.boundaries):
            if _follows_outline(section, boundary):
                yield Line(("water", "boundaries", index), boundary.line, has_handles=False)
            else:
                yield Line(("water", "boundaries", index, "line"), boundary.line)
        for index, wall in enumerate(water.cut_offs):
            yield Line(("water", "cut_offs", index, "line"), wall.line)
    if shown := _shown(section, analysis):
        for name in ("flow_sections", "uplift_lines"):
            for index, each in enumerate(getattr(shown, name)):
                yield Line(("analyses", analysis, name, index, "line"), each.line)


def handles(section: Section, analysis: int) -> Iterator[tuple[Address, Point]]:
    if isinstance(water := section.water, SeepageWater):
        for name, line in level_lines(section.regions, water).items():
            yield ("water", name), line[0]
        for index, boundary in enumerate(water.boundaries):
            at = "water", "boundaries", index
            if _follows_outline(section, boundary):
                yield (*at, "start"), boundary.start
                yield (*at, "end"), boundary.end
            if isinstance(boundary, HeadBoundary):
                yield (*at, "head"), ((boundary.start[0] + boundary.end[0]) / 2, boundary.head)
    if shown := _shown(section, analysis):
        yield from ((("analyses", analysis, "probes", at), point) for at, point in enumerate(shown.probes))


def slides(address: Address) -> bool:
    """Whether the handle cannot go just anywhere: it sets a level, or slides along the outline."""
    return address[0] == "water" and isinstance(address[-1], str)


def moved(section: Section, places: Mapping[Address, Point], with_soil: bool) -> Section:
    """For the handles that slide. Where the soil moves too, it has carried the boundaries' ends along."""
    if not places or not isinstance(water := section.water, SeepageWater):
        return section
    water = replace(water, **_levels(water, places))
    for index, boundary in enumerate(water.boundaries):
        own = {at[-1]: point for at, point in places.items() if at[1:3] == ("boundaries", index)}
        if "head" in own and (with_soil or len(own) == 1):
            boundary = replace(boundary, head=round(own["head"][1], 6))
        elif own and not with_soil:
            start, end = own.get("start", boundary.start), own.get("end", boundary.end)
            x, y = shapely.LineString(boundary.line).interpolate(0.5, normalized=True).coords[0]
            line = outline_between(section.regions, start, end, (x, y))
            boundary = replace(boundary, line=line or boundary.line)
        water = replaced(water, ("boundaries", index), boundary)
    return replace(section, water=water)


def with_boundaries_carried(section: Section, shared: SharedVertices, ends: Points) -> Section:
    """Along with the corners of the regions that they lie on."""
    if not isinstance(water := section.water, SeepageWater):
        return section
    boundaries = tuple(replace(each, line=shared.carried(each.line, ends)) for each in water.boundaries)
    return replace(section, water=replace(water, boundaries=boundaries))


def _levels(water: SeepageWater, places: Mapping[Address, Point]) -> dict[str, float]:
    """One that is dragged alone stops at the other."""
    levels = {name: round(places["water", name][1], 6) for name in _LEVELS if ("water", name) in places}
    if len(levels) != 1 or water.upstream_level is None or water.downstream_level is None:
        return levels
    if "upstream_level" in levels:
        return {"upstream_level": max(levels["upstream_level"], water.downstream_level)}
    return {"downstream_level": min(levels["downstream_level"], water.upstream_level)}


def _follows_outline(section: Section, boundary: Boundary) -> bool:
    return not isinstance(boundary, Drain) or lies_on(boundary.line, section.regions)


def _shown(section: Section, analysis: int) -> Seepage | None:
    shown = section.analyses[analysis] if section.analyses else None
    return shown if isinstance(shown, Seepage) else None
