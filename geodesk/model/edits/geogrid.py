"""Edits of a section's geogrids, and of the designs that use them."""

from msgspec.structs import replace

from geodesk.model.edits.names import free_name
from geodesk.model.geogrid.analyses import AsDrawn, GeogridDesign, IntegralCircle, LeastMaterial, OneCircle
from geodesk.model.geogrid.products import Geogrid
from geodesk.model.paths import appended, replaced
from geodesk.model.project import Section
from geodesk.model.section.reinforcement import FhwaPullout, Reinforcement
from geodesk.model.text import _

_LEVELS = 40  # a new design of a tall slope starts with about so many


def with_new_geogrid(section: Section) -> Section:
    """Starting values for the engineer to type over."""
    name = free_name(str(Geogrid.label), (other.name for other in section.geogrids))
    return appended(section, ("geogrids",), Geogrid(name=name, rupture_load=110.0))


def with_new_design(section: Section, layout: LeastMaterial | OneCircle) -> Section:
    section = section if section.geogrids else with_new_geogrid(section)
    levels = [y for region in section.regions for _x, y in region.outline] or [0.0]
    spacing = max(0.5, round((max(levels) - min(levels)) / _LEVELS, 1))
    design = GeogridDesign(
        name=free_name(_("Geogrid design"), (other.name for other in section.analyses)),
        geogrid=section.geogrids[-1].name,
        spacing=spacing,
        cover=0.5,
        sliding=0.8,
        non_circular=True,
        layout=layout,
        pullout=FhwaPullout(wrapped=True),
    )
    return appended(section, ("analyses",), design)


def with_new_closed_form(section: Section) -> Section:
    name = free_name(str(IntegralCircle.label), (other.name for other in section.analyses))
    return appended(section, ("analyses",), IntegralCircle(name=name))


def with_references_renamed(section: Section, index: int, name: str | None) -> Section:
    """Before a geogrid is renamed, or deleted: the designs that use it get the new name, or none."""
    old = section.geogrids[index].name

    def renamed(design: GeogridDesign) -> GeogridDesign:
        if isinstance(design.layout, OneCircle) and design.layout.geogrid == old:
            design = replace(design, layout=replace(design.layout, geogrid=name))
        return replace(design, geogrid=name) if design.geogrid == old else design

    analyses = (renamed(each) if isinstance(each, GeogridDesign) else each for each in section.analyses)
    return replace(section, analyses=tuple(analyses))


def with_layout_drawn(section: Section, design: GeogridDesign, lines: tuple[Reinforcement, ...]) -> Section:
    """With these lines, and the design's own checks of them in its place in the list, so they are shown."""
    check = replace(design, name=_("{name}, as drawn", name=design.name[:400]), layout=AsDrawn())
    analyses = [each for each in section.analyses if each.name != check.name]
    analyses.insert(analyses.index(design) if design in analyses else len(analyses), check)
    return replace(section, reinforcement=lines, analyses=tuple(analyses))


def with_design_changed(old: GeogridDesign, new: GeogridDesign, section: Section) -> Section:
    return replaced(section, ("analyses", section.analyses.index(old)), new)
