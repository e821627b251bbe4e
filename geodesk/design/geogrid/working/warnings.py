"""The warnings of a layout, of its check, and of the closed form."""

from collections.abc import Iterator

from geodesk.design.geogrid.check.analysis import LayoutCheck
from geodesk.design.geogrid.check.critical_surfaces import CriticalSurfaces
from geodesk.design.geogrid.closed_form.analysis import CrossCheck
from geodesk.design.geogrid.closed_form.circles import closed_form_section
from geodesk.design.geogrid.layout.analysis import DesignedLayout
from geodesk.design.geogrid.problem.tasks import CheckTask
from geodesk.design.geogrid.records import UNCRACKED_KEY, OtherSurface
from geodesk.model.project import Section
from geodesk.model.result import Result
from geodesk.model.stability.surfaces import AnySearch
from geodesk.model.text import Text
from geodesk.model.verdicts import Notice, Verdict, not_proved
from geodesk.solvers.stability.search.cross_check import Variant
from geodesk.solvers.stability.surfaces.forces import forces_of
from geodesk.solvers.stability.surfaces.mass import SlidingMass
from geodesk.solvers.stability.working import force_warnings, input_warnings, search_warnings
from geodesk.solvers.stability.working.weaker_mass_warnings import about_further, shown_factor


def about_layout(found: DesignedLayout, result: Result, drawn_passes: bool | None) -> Iterator[Notice]:
    """`drawn_passes` is None unless other geogrids than the layout's are drawn."""
    mass = found.check.critical.circle
    middle = mass.base_middle(len(mass.slices) // 2)
    if drawn_passes is False:
        yield not_proved(Text("The strips that are drawn differ from this layout, and do not pass."))
    elif drawn_passes:
        yield Notice(
            Text("This verdict is for the design's own layout. The strips that are drawn differ from it.")
        )
    if not found.layers and result.outcome is Verdict.PASSES:
        yield Notice(Text("The slope needs no geogrid."))
    if found.one_circle and not all(check.passes for check in result.checks):
        message = Text(
            "This layout balances one circle, and others are weaker. Choose the layout of least material."
        )
        yield Notice(message, middle)
    for face in found.faces:
        if face.side.frame.direction == mass.side.frame.direction and face.is_undercut_by(mass):
            yield Notice(Text("The critical circle passes through the foundation."), middle)


def about_check(task: CheckTask, check: LayoutCheck, tabulated: SlidingMass) -> Iterator[Notice]:
    """Those of a stability analysis."""
    lowest, required = check.critical.circle_or_polyline, task.design.required_factor
    yield from search_warnings.about_search(lowest, task.any_search, required, check.further)
    yield from _about_forces(task, check.critical, tabulated)
    yield from input_warnings.about_inputs(check.section, tabulated)


def _about_forces(task: CheckTask, found: CriticalSurfaces, tabulated: SlidingMass) -> Iterator[Notice]:
    """Of the surface whose slices are not shown, only what denies a pass."""
    for mass in filter(None, (found.circle, found.polyline)):
        notices = force_warnings.about_forces(mass, forces_of(mass), task.design.required_factor)
        yield from (notice for notice in notices if mass is tabulated or notice.allows is not Verdict.PASSES)
    if not (found.polyline or task.effort.quick):
        yield not_proved(Text("The non-circular search has no answer."))


def about_other_surfaces(required: float, others: tuple[OtherSurface, ...]) -> Iterator[Notice]:
    """Of a layout that holds on all that it was asked to."""
    lowest = required
    for other in others:
        if other.mass.factor < lowest:
            shown = shown_factor(other.mass.factor, required)
            reason = Text("A non-circular surface has only {factor}.", factor=shown)
            if other.key == UNCRACKED_KEY:
                reason = Text("Without the tension crack a mass has only {factor}.", factor=shown)
            yield not_proved(reason, other.mass.base_middle(len(other.mass.slices) // 2))
            lowest = other.mass.factor


def about_closed_form(
    section: Section, mass: SlidingMass, cross_check: CrossCheck | None, required: float
) -> Iterator[Notice]:
    yield from input_warnings.about_inputs(closed_form_section(section), mass)
    if section.reinforcement:
        yield Notice(Text("The closed form leaves the reinforcement out."))
    if cross_check:
        yield from about_further({Variant.OTHER_SHAPE: cross_check.mass}, mass, required)
        yield from search_warnings.about_search(cross_check.mass, AnySearch(), required, cross_check.further)
