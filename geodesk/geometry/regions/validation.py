"""Checks that a project's outlines are simple polygons."""

import re

import shapely

from geodesk.model.errors import InputError
from geodesk.model.project import Project, Section
from geodesk.model.quantities import Points, Position
from geodesk.model.text import Text
from geodesk.model.truss.sheet import TrussNode
from geodesk.model.validation import check_record


def check_project(project: Project) -> None:
    """Raises InputError for the first value or shape that cannot be used."""
    check_record(project)
    for sheet_index, sheet in enumerate(project.sheets):
        if isinstance(sheet, TrussNode) and (fault := outline_fault(sheet.outline)):
            raise InputError(("sheets", sheet_index, "outline"), fault)
        for index, region in enumerate(sheet.regions if isinstance(sheet, Section) else ()):
            if fault := outline_fault(region.outline):
                raise InputError(("sheets", sheet_index, "regions", index, "outline"), fault)


def outline_fault(outline: Points) -> Text | None:
    if len(set(outline)) < 3 or shapely.convex_hull(polygon := shapely.Polygon(outline)).area == 0:
        return Text("encloses no area")
    if polygon.is_valid:
        return None
    # GEOS words it as "Self-intersection[5 2.5]".
    x, y = re.findall(r"[^\[\] ]+", shapely.is_valid_reason(polygon))[-2:]
    return Text("crosses itself at {point}", point=Position((float(x), float(y))))
