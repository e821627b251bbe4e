"""The sizes that were typed for a dam, against those of a drawing that was edited by hand."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from geodesk.design.dam.measurement.foundation import cut_off_shape
from geodesk.design.dam.measurement.survey import Survey
from geodesk.geometry.welding import WELD
from geodesk.model.dam.parts import Barrier, Blanket, Dam, Protection, SheetPiles, Trench
from geodesk.model.errors import NoAnswer
from geodesk.model.fields import Field, Shape, leaves
from geodesk.model.paths import Address, replaced, value_at
from geodesk.model.project import Section
from geodesk.model.quantities import Exact
from geodesk.model.section.water import SeepageWater
from geodesk.model.text import Text

# The checks take these as they are typed. Every other number of a dam only serves to draw it.
_NO_SIZES = {("margin",), ("frost_depth",)} | {
    ("protection", name) for name in ("unit_weight", "kr", "kp", "length", "roughness")
}
_TOLERANCE = 0.02


class Size(NamedTuple):
    address: Address  # in the dam
    label: Text
    typed: Exact


def is_a_size(address: Address, field: Field) -> bool:
    return field.shape in (Shape.NUMBER, Shape.INTEGER) and address not in _NO_SIZES


def _sizes(dam: Dam | None) -> dict[Address, tuple[Field, float | None]]:
    return {at: (field, value) for at, field, value in (leaves(dam) if dam else ()) if is_a_size(at, field)}


def has_any(dam: Dam | None) -> bool:
    return any(_typed(dam))


def newly_typed(before: Section, after: Section) -> Text | None:
    """The label of a size that the edit has set. Clearing one, or choosing another part, sets none."""
    old, new = _sizes(before.dam), _sizes(after.dam)
    changed = (f for at, (f, value) in new.items() if at in old and value not in (None, old[at][1]))
    return next((field.spec.label for field in changed), None) if old.keys() == new.keys() else None


def _cut_off_depth(survey: Survey) -> float:
    cut_off, water = survey.dam.cut_off, survey.section.water
    if cut_off is None or isinstance(cut_off, SheetPiles):
        walls = water.cut_offs if isinstance(water, SeepageWater) else ()
        return survey.bed - min((y for wall in walls for _, y in wall.line), default=survey.bed)
    return float(survey.bed - survey.built_of(cut_off.material).bounds[1])


def _blanket_length(survey: Survey) -> float:
    buried = cut_off_shape(survey)
    return float(buried.bounds[2] - buried.bounds[0])


def _protection_thickness(survey: Survey) -> float:
    """The mean of a thin layer."""
    shape = survey.built_of(survey.dam.protection.material)
    return float(2 * shape.area / shape.length) if shape.length else 0.0


# Each is read from two drawings and compared, so it need only grow and shrink as its size does.
_READINGS: dict[Address, Callable[[Survey], float]] = {
    ("crest_level",): lambda survey: survey.crest_level,
    ("crest_width",): lambda survey: survey.crest_width,
    ("upstream_slope",): lambda survey: survey.submerged_slope,
    ("downstream_slope",): lambda survey: survey.downstream_slope,
    ("berms",): lambda survey: len(survey.downstream.berms(survey.slope_foot + WELD)),
    ("barrier", "top_level"): lambda survey: survey.barrier.top_level if survey.barrier else 0.0,
    ("barrier", "top_thickness"): lambda survey: survey.barrier.thicknesses[-2] if survey.barrier else 0.0,
    ("barrier", "base_thickness"): lambda survey: survey.barrier.thicknesses[0] if survey.barrier else 0.0,
    ("cut_off", "depth"): _cut_off_depth,
    ("cut_off", "thickness"): _cut_off_depth,
    ("cut_off", "length"): _blanket_length,
    ("cut_off", "cover"): lambda survey: survey.blanket_top,
    ("protection", "thickness"): _protection_thickness,
    ("protection", "bottom_level"): lambda survey: survey.built_of(survey.dam.protection.material).bounds[1],
}


def _typed(dam: Dam | None) -> Iterator[Size]:
    """Those that can be read from a drawing."""
    for address, (field, value) in _sizes(dam).items():
        if value is not None and address in _READINGS:
            yield Size(address, field.spec.label, Exact(value, field.spec.quantity))


def _differs(size: Size, one: Survey, other: Survey, tolerance: float) -> bool:
    read = _READINGS[size.address]
    return not abs(read(one) - read(other)) <= tolerance


def differences(one: Survey, other: Survey) -> list[Size]:
    """The typed sizes in which two drawings of one dam differ."""
    return [size for size in _typed(one.dam) if _differs(size, one, other, _TOLERANCE)]


def cleared(addresses: list[Address], section: Section) -> Section:
    for address in addresses:
        section = replaced(section, ("dam", *address), None)
    return section


def without_those_moved(before: Section, after: Section) -> Section:
    """A drag takes the place of each typed size that it changes."""
    touched = [size for size in _typed(after.dam) if _part(before, size) != _part(after, size)]
    if not touched:
        return after
    try:
        old, new = Survey(before), Survey(after)
    except NoAnswer:
        return after
    return cleared([size.address for size in touched if _differs(size, old, new, WELD)], after)


def _part(section: Section, size: Size) -> object:
    """What is drawn of the part that has this size."""
    part = value_at(section.dam, size.address[:1])
    if isinstance(part, SheetPiles):
        return section.water
    if isinstance(part, Barrier | Trench | Blanket | Protection):
        return [each for each in section.regions if each.material == part.material]
    return list(section.regions)
