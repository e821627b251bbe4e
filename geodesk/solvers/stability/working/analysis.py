"""The result of a stability analysis: the working of its surface, with every warning and its scope."""

import dataclasses
from collections.abc import Iterator

from geodesk.model.errors import NoAnswer
from geodesk.model.project import Section
from geodesk.model.result import Result
from geodesk.model.stability.analyses import Stability
from geodesk.model.stability.surfaces import Search
from geodesk.model.text import Text
from geodesk.model.verdicts import Notice
from geodesk.solvers.stability.search.analysis import Analysed
from geodesk.solvers.stability.surfaces.comparison import compared
from geodesk.solvers.stability.surfaces.forces import Forces, forces_of
from geodesk.solvers.stability.surfaces.solution import method_of
from geodesk.solvers.stability.working.cross_check import scope_of, with_further
from geodesk.solvers.stability.working.force_warnings import about_forces
from geodesk.solvers.stability.working.input_warnings import about_inputs
from geodesk.solvers.stability.working.result import Findings, written_out
from geodesk.solvers.stability.working.search_warnings import about_search
from geodesk.solvers.stability.working.weaker_mass_warnings import beyond_the_exit


def stability_result(section: Section, analysis: Stability, found: Analysed, briefly: bool) -> Result:
    mass, forces = found.mass, forces_of(found.mass)
    kh = None if isinstance(found.yield_coefficient, NoAnswer) else found.yield_coefficient
    warnings = tuple(_warnings(section, analysis, found, forces))
    findings = Findings(mass, forces, () if briefly else compared(mass, analysis), kh, warnings)
    result = dataclasses.replace(
        written_out(section, analysis, findings, briefly),
        scope=scope_of(analysis, found.has_cross_checks),
        is_pending=found.is_pending,
    )
    return with_further(result, analysis, mass, found.further)


def _warnings(section: Section, analysis: Stability, found: Analysed, forces: Forces) -> Iterator[Notice]:
    mass, surface, required = found.mass, analysis.surface, analysis.required_factor
    if isinstance(surface, Search):
        yield from about_search(mass, surface, required, found.further)
    else:
        yield from beyond_the_exit(mass, surface, method_of(analysis), required)
    yield from about_forces(mass, forces, required)
    yield from about_inputs(section, mass)
    if isinstance(found.yield_coefficient, NoAnswer):
        yield Notice(Text("There is no yield coefficient. {reason}", reason=found.yield_coefficient.reason))
