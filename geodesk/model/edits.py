"""Edits that must keep a section's references whole."""

import itertools
from collections.abc import Iterable

from msgspec.structs import replace

from geodesk.model.analyses import CircleSearch, Stability
from geodesk.model.materials import Material, MohrCoulomb
from geodesk.model.paths import Address, appended, removed, replaced
from geodesk.model.project import Project, Section
from geodesk.model.text import Text, _


def empty_project() -> Project:
    return Project(sheets=(with_new_analysis(Section(name=_("Section 1"))),))


def with_new_analysis(section: Section) -> Section:
    names = (Text("Stability {number}", number=number) for number in itertools.count(1))
    name = _first_unused(names, {analysis.name for analysis in section.analyses})
    return appended(section, ("analyses",), Stability(name=name, method="bishop", surface=CircleSearch()))


def new_strength() -> MohrCoulomb:
    """Starting values for the engineer to type over."""
    return MohrCoulomb(cohesion=5.0, friction_angle=25.0)


def with_new_material(section: Section) -> Section:
    names = (Text("Soil {number}", number=number) for number in itertools.count(1))
    name = _first_unused(names, {material.name for material in section.materials})
    soil = Material(name=name, unit_weight=19.0, strength=new_strength())
    return appended(section, ("materials",), soil)


def with_value(section: Section, address: Address, value: object) -> Section:
    """Sets one field. Regions follow a material that is renamed."""
    match address:
        case ("materials", int(index), "name") if isinstance(value, str):
            section = _reassigned(section, section.materials[index].name, value)
    return replaced(section, address, value)


def without(section: Section, address: Address) -> Section:
    """Deletes one object. The regions of a deleted material are left with none."""
    match address:
        case ("materials", int(index)):
            section = _reassigned(section, section.materials[index].name, None)
    return removed(section, address)


def _reassigned(section: Section, old: str, new: str | None) -> Section:
    regions = tuple(replace(r, material=new) if r.material == old else r for r in section.regions)
    return replace(section, regions=regions)


def _first_unused(names: Iterable[Text], taken: set[str]) -> str:
    return next(name for name in map(str, names) if name not in taken)
