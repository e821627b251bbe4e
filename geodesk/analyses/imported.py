"""What an import leaves behind for an analysis: incomplete soils, and the other program's answer."""

import dataclasses

from geodesk.geometry.regions.polygons import inner_points
from geodesk.model.errors import NoAnswer
from geodesk.model.project import Section
from geodesk.model.quantities import RATIO, Amount
from geodesk.model.result import Result, Value
from geodesk.model.seepage.analyses import Seepage
from geodesk.model.stability.analyses import Stability
from geodesk.model.text import Text
from geodesk.model.verdicts import not_proved


def require_complete_soils(sheet: object, analysis: object) -> None:
    """Every analysis of a section but seepage needs the weight and strength of each soil that is drawn."""
    if not isinstance(sheet, Section) or isinstance(analysis, Seepage):
        return
    shortfalls = {soil.name: soil.shortfall for soil in sheet.materials}
    for index, region in enumerate(sheet.regions):
        if shortfall := shortfalls.get(region.material or ""):
            raise NoAnswer(shortfall, inner_points(sheet.regions)[index])


def with_import_findings(result: Result, analysis: object) -> Result:
    if not isinstance(analysis, Stability):
        return result
    if analysis.imported_factor is not None:
        amount = Amount(analysis.imported_factor, RATIO)
        stored = Value(Text("Factor in the imported file"), amount, "imported_factor")
        result = dataclasses.replace(result, values=(*result.values[:1], stored, *result.values[1:]))
    if analysis.not_imported:
        warning = not_proved(Text("Not imported: {what}", what=analysis.not_imported))
        result = dataclasses.replace(result, warnings=(warning, *result.warnings))
    return result
