"""Edits that must keep a section's references whole."""

import itertools
from collections.abc import Iterable

from msgspec.structs import replace

from geodesk.model.edits.names import first_unused, free_name, numbered_name
from geodesk.model.paths import Address, appended, removed, replaced
from geodesk.model.project import Project, Section, Sheet
from geodesk.model.section.materials import Material, MohrCoulomb, NotGiven
from geodesk.model.seepage.analyses import Seepage
from geodesk.model.stability.analyses import Stability
from geodesk.model.stability.surfaces import AnySearch, Polyline, PolylineSearch
from geodesk.model.text import Text


def empty_project() -> Project:
    return Project(sheets=(empty_section(),))


def empty_section(taken: Iterable[str] = ()) -> Section:
    names = (Text("Section {number}", number=number) for number in itertools.count(1))
    return with_new_analysis(Section(name=first_unused(names, taken)))


def with_sheet(project: Project, sheet: Sheet, position: int) -> Project:
    sheet = replace(sheet, name=free_name(sheet.name, (other.name for other in project.sheets)))
    return replace(project, sheets=(*project.sheets[:position], sheet, *project.sheets[position:]))


def with_new_analysis(section: Section) -> Section:
    names = (Text("Stability {number}", number=number) for number in itertools.count(1))
    name = first_unused(names, {analysis.name for analysis in section.analyses})
    return appended(section, ("analyses",), Stability(name=name, surface=AnySearch()))


def with_new_seepage(section: Section) -> Section:
    taken = (analysis.name for analysis in section.analyses)
    name = numbered_name(lambda number: Text("Seepage {number}", number=number), taken)
    return appended(section, ("analyses",), Seepage(name=name))


def new_strength() -> MohrCoulomb:
    """Starting values for the engineer to type over."""
    return MohrCoulomb(cohesion=5.0, friction_angle=25.0)


def with_new_material(section: Section) -> Section:
    names = (Text("Soil {number}", number=number) for number in itertools.count(1))
    name = first_unused(names, {material.name for material in section.materials})
    return with_material(section, Material(name=name, unit_weight=19.0, strength=new_strength()))


def with_material(section: Section, material: Material) -> Section:
    name = free_name(material.name, (other.name for other in section.materials))
    return appended(section, ("materials",), replace(material, name=name))


def with_value(section: Section, address: Address, value: object) -> Section:
    """Sets one field. Regions follow a soil that is renamed, and a polyline gets a method that suits it."""
    match address:
        case ("materials", int(index), "name") if isinstance(value, str):
            section = _reassigned(section, section.materials[index].name, value)
        case ("materials", int(index), "unit_weight"):
            section = replaced(section, ("materials", index, "weight_missing"), False)
        case ("materials", int(index), "strength", str(name)):
            if isinstance(strength := section.materials[index].strength, NotGiven):
                return replaced(section, address[:-1], replaced(strength, (name,), value).completed())
        case ("analyses", int(index), "surface") if isinstance(value, Polyline | PolylineSearch):
            if getattr(section.analyses[index], "method", None) == "bishop":  # it needs a circle
                section = replaced(section, ("analyses", index, "method"), "spencer")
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
