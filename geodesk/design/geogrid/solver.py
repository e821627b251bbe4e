"""Each analysis of a geogrid slope from start to end: its calculation, and then its write-up."""

from functools import partial
from typing import assert_never

from msgspec.structs import replace

from geodesk.design.geogrid.check.analysis import drawn_check
from geodesk.design.geogrid.closed_form.analysis import closed_form_blocks, cross_check_of
from geodesk.design.geogrid.layout.analysis import designed_layout
from geodesk.design.geogrid.layout.design_loop import Unattainable
from geodesk.design.geogrid.layout.obstacles import obstacle_of
from geodesk.design.geogrid.problem.layers import geogrid_named, without_geogrids
from geodesk.design.geogrid.problem.partial_factors import factored
from geodesk.design.geogrid.problem.tasks import CheckTask, DesignTask
from geodesk.design.geogrid.working.check import drawn_result
from geodesk.design.geogrid.working.closed_form import closed_form_result
from geodesk.design.geogrid.working.layout import layout_result
from geodesk.design.geogrid.working.partial_factors import with_factors_stated
from geodesk.design.geogrid.working.refusals import refusal
from geodesk.geometry.pore_water import PoreWater
from geodesk.model.errors import NoAnswer
from geodesk.model.geogrid.analyses import AsDrawn, GeogridDesign, IntegralCircle
from geodesk.model.project import Section
from geodesk.model.result import Effort, Result
from geodesk.solvers.stability import solver as stability


def solve(
    section: Section, analysis: GeogridDesign | IntegralCircle, effort: Effort, water: PoreWater | None = None
) -> Result:
    """The closed form is for dry soil, and takes no pore water."""
    match analysis:
        case GeogridDesign(layout=AsDrawn()):
            return _solve_drawn(section, analysis, effort, water)
        case GeogridDesign():
            return _solve_design(section, analysis, effort, water)
        case IntegralCircle():
            blocks = closed_form_blocks(section, analysis, effort)
            cross_check = cross_check_of(section, analysis, effort)
            return closed_form_result(section, analysis, blocks, cross_check, effort.quick)
        case _:
            assert_never(analysis)


def _solve_drawn(section: Section, design: GeogridDesign, effort: Effort, water: PoreWater | None) -> Result:
    task = CheckTask(factored(section, design.partial_factors), design, effort, water)
    return with_factors_stated(drawn_result(section, task, drawn_check(task)), design.partial_factors)


def _solve_design(section: Section, design: GeogridDesign, effort: Effort, water: PoreWater | None) -> Result:
    kept = factored(without_geogrids(section, design.surface.direction), design.partial_factors)
    task = DesignTask(kept, design, effort, water, geogrid_named(section, design.geogrid))
    try:
        found = designed_layout(task)
    except Unattainable as failed:
        return refusal(design, failed.mass, obstacle_of(task, failed))
    result = layout_result(section, task, found, partial(_passes_as_drawn, section, design, effort, water))
    return with_factors_stated(result, design.partial_factors)


def _passes_as_drawn(
    section: Section, design: GeogridDesign, effort: Effort, water: PoreWater | None
) -> bool:
    try:
        return _solve_drawn(section, replace(design, layout=AsDrawn()), effort, water).passes
    except NoAnswer:
        return False


def prepare() -> None:
    stability.prepare()
