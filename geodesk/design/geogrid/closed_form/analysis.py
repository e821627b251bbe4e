"""The closed form's circle, and its cross-check by slices on surfaces of every shape."""

from typing import NamedTuple

from msgspec.structs import replace

from geodesk.design.geogrid.closed_form.blocks import Blocks
from geodesk.design.geogrid.closed_form.circles import chosen_circle, closed_form_section
from geodesk.model.errors import NoAnswer
from geodesk.model.geogrid.analyses import IntegralCircle
from geodesk.model.project import Section
from geodesk.model.result import Effort
from geodesk.model.stability.analyses import Stability
from geodesk.model.stability.surfaces import AnySearch, Circle
from geodesk.model.text import Text
from geodesk.solvers.stability.search.critical import critical_mass
from geodesk.solvers.stability.search.cross_check import Further, Searched, further_masses
from geodesk.solvers.stability.surfaces.mass import SlidingMass
from geodesk.solvers.stability.surfaces.solution import method_of
from geodesk.solvers.stability.terrain.sides import sides_of


class CrossCheck(NamedTuple):
    analysis: Stability
    mass: SlidingMass
    further: Further


def closed_form_blocks(section: Section, analysis: IntegralCircle, effort: Effort) -> Blocks:
    dry = closed_form_section(section)
    if dry != replace(section, reinforcement=()):
        raise NoAnswer(
            Text("The closed form is for dry soil under vertical pressures. Use a stability analysis.")
        )
    return Blocks(chosen_circle(dry, analysis.circle, effort))


def cross_check_of(section: Section, analysis: IntegralCircle, effort: Effort) -> CrossCheck | None:
    """The closed form knows circles only, and was perhaps asked for only some of them.

    A given circle has none, and a quick solve leaves it for later.
    """
    if isinstance(analysis.circle, Circle) or effort.quick or effort.defers_cross_check:
        return None
    search, sides, required = AnySearch(), sides_of(section), analysis.required_factor
    sliced = Stability(name=analysis.name, method="ordinary", required_factor=required, surface=search)
    mass = critical_mass(sides, sliced, effort)
    further = further_masses(Searched(section, sides, search, method_of(sliced), mass), effort)
    return CrossCheck(sliced, mass, further)
