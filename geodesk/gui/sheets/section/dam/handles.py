"""The handles of a dam's trial circle."""

from geodesk.gui.sheets.section.common.handles import circle_handles
from geodesk.model.dam.analyses import BuoyantSlope
from geodesk.model.paths import Address
from geodesk.model.project import Section
from geodesk.model.quantities import Point


def handles(section: Section, index: int) -> dict[Address, Point]:
    analysis = section.analyses[index] if section.analyses else None
    if not (isinstance(analysis, BuoyantSlope) and analysis.centre and analysis.radius):
        return {}
    return circle_handles(("analyses", index), analysis.centre, analysis.radius)
