"""Typical soils for the parts of a dam, for the engineer to type over."""

from collections.abc import Iterator

from geodesk.design.dam.guide import DAY, buoyant_weight
from geodesk.design.dam.measurement.soils import soil_named
from geodesk.model.dam.parts import Dam, Slabs
from geodesk.model.fields import leaves
from geodesk.model.paths import Address, appended, replaced
from geodesk.model.project import Section
from geodesk.model.section.materials import Material, MohrCoulomb
from geodesk.model.section.permeability import Permeability
from geodesk.model.text import Text, Words

# Porosity, particle weight, natural weight, φ, c, and k in m/day.
_SOILS = {
    "fine_sand": (0.38, 26.5, 18.0, 32, 2, 2),
    "medium_sand": (0.36, 26.5, 18.5, 35, 1, 8),
    "coarse_sand": (0.35, 26.5, 19.0, 38, 0, 25),
    "sandy_loam": (0.24, 24.8, 18.9, 30, 2.5, 0.82),
    "loam": (0.32, 24.7, 17.7, 27, 4.3, 0.05),
    "clay": (0.42, 27.2, 19.0, 18, 20, 0.001),
    "deep_sand": (0.32, 26.4, 16.6, 38, 3.8, 0.3),
    "stone": (0.35, 25.0, 16.5, 45, 0, 100),
    "slabs": (0.0, 24.0, 24.0, 35, 0, 1),
}


def soil_fields(dam: Dam) -> Iterator[tuple[Address, str | None]]:
    """Where the dam names a soil, as addresses in the sheet."""
    return ((at, name) for at, field, name in leaves(dam, ("dam",)) if field.name == "material")


def with_soils(section: Section, dam: Dam) -> Section:
    """Each part that names none of the sheet's soils gets a typical one."""
    for address, name in soil_fields(dam):
        if soil_named(section, name) is None:
            soil = _typical(*_role(dam, address), section.water_unit_weight)
            if soil_named(section, soil.name) is None:
                section = appended(section, ("materials",), soil)
            section = replaced(section, address, soil.name)
    return section


def with_fill_of_its_kind(section: Section, dam: Dam, former_kind: str) -> Section:
    """The fill takes the typical values of a new kind, unless they have been typed over."""
    name, water = dam.material or "", section.water_unit_weight
    old, new = (_typical(name, kind, water) for kind in (former_kind, dam.fill_kind))
    return replaced(
        section, ("materials",), tuple(new if soil == old else soil for soil in section.materials)
    )


def _role(dam: Dam, address: Address) -> tuple[Text, str]:
    match address[1:-1]:
        case ("barrier" | "cut_off",):
            return Text("Barrier loam"), "loam"
        case ("drain",):
            return Text("Drain stone"), "stone"
        case ("protection",):
            kind = "slabs" if isinstance(dam.protection, Slabs) else "stone"
            return dam.protection.label, kind
        case ("protection", "filter"):
            return dam.protection.filter.label, "coarse_sand"
        case ("upper_layer",):
            return Text("Sandy loam"), "sandy_loam"
        case ("middle_layer",):
            return Text("Loam"), "loam"
        case ("lower_layer",):
            return Text("Sand"), "deep_sand"
    return Text("Fill"), dam.fill_kind


def _typical(name: Words, kind: str, water_weight: float) -> Material:
    porosity, particles, natural, friction, cohesion, k = _SOILS[kind]
    return Material(
        name=str(name),
        unit_weight=natural,
        saturated_unit_weight=round(buoyant_weight(porosity, particles, water_weight) + water_weight, 2),
        strength=MohrCoulomb(cohesion=float(cohesion), friction_angle=float(friction)),
        permeability=Permeability(kx=float(f"{k / DAY:.4g}")),
    )
