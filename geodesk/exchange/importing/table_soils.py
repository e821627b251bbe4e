"""The properties of soils in a table. What a row leaves blank stays not given."""

import re
from collections.abc import Iterator

from geodesk.exchange.importing.blocks import Block
from geodesk.exchange.importing.choices import Choices, Question
from geodesk.exchange.importing.grids import Row
from geodesk.model.errors import InputError
from geodesk.model.fields import fields_of
from geodesk.model.materials import Material, NotGiven, Undrained
from geodesk.model.seepage import Permeability
from geodesk.model.text import Text
from geodesk.model.units import FOOT, POUND, TONNE, System
from geodesk.model.validation import check_record

PROPERTIES = {
    "unit_weight": "weight",
    "saturated": "weight",
    "cohesion": "stress",
    "su": "stress",
    "friction_angle": "angle",
    "ru": "",
    "k": "speed",
}
_SIZES = {
    System.SI: {},
    System.TONNE: {"weight": TONNE, "stress": TONNE},
    System.US: {"weight": POUND / FOOT**3, "stress": POUND / FOOT**2, "speed": FOOT},
}
_UNIT_IN_BRACKETS = re.compile(r"\w.*[(\[](?!gamma|phi|[sc]u\b)[^)\]]*[a-zа-я]{2}", re.IGNORECASE)
_USUAL_WEIGHTS = (5, 40)  # kN/m³


def holds_soils(block: Block) -> bool:
    return bool(block.columns("soil", "description") and block.columns(*PROPERTIES))


def name_column(block: Block) -> int | None:
    """Of a number and a name, as in "ИГЭ" and "Наименование", the name."""
    columns = block.columns("soil", "description")
    numeric = block.numeric_columns if len(columns) > 1 else []
    return min(columns, key=lambda at: at in numeric, default=None)


def soils_of(block: Block, choices: Choices) -> Iterator[tuple[Row, Material]]:
    system = choices.soil_units or (System.US if choices.units in ("ft", "in") else None)
    sizes, names = _sizes(block, system), name_column(block)
    for row in block.rows:
        given = {
            meaning: float(f"{value * sizes[meaning]:.12g}")
            for meaning in PROPERTIES
            if (value := block.optional(row, block.column(meaning))) is not None
        }
        if name := block.text(row, names):
            yield row, _checked(_soil(name, given), block, row)
        elif given:
            raise InputError(block.grid.place(row, names), Text("a value is missing"))


def _sizes(block: Block, system: System | None) -> dict[str, float]:
    sizes = {}
    for meaning, kind in PROPERTIES.items():
        column = block.column(meaning)
        stated = (
            block.headings[column].size
            if column is not None and block.headings[column].unit_kind == kind
            else None
        )
        sizes[meaning] = stated or _SIZES[system or System.SI].get(kind, 1.0)
        if (
            system is None
            and not stated
            and column is not None
            and kind in ("weight", "stress")
            and _UNIT_IN_BRACKETS.search(heading := block.headings[column].text)
        ):
            raise Question(
                block.grid.name, Text("the unit of “{name}” is not known", name=heading), "soil_units"
            )
        if system is None and not stated and column is not None and meaning == "unit_weight":
            weights = [weight for row in block.rows if (weight := block.optional(row, column))]
            if weights and not any(_USUAL_WEIGHTS[0] <= weight <= _USUAL_WEIGHTS[1] for weight in weights):
                cause = Text(
                    "a unit weight of {value} has no unit, and does not look like SI", value=f"{weights[0]:g}"
                )
                raise Question(block.grid.name, cause, "soil_units")
    return sizes


def _soil(name: str, given: dict[str, float]) -> Material:
    drained = NotGiven(cohesion=given.get("cohesion"), friction_angle=given.get("friction_angle")).completed()
    is_undrained = "su" in given and (
        isinstance(drained, NotGiven) or not (drained.cohesion or drained.friction_angle)
    )
    return Material(
        name=name,
        unit_weight=given.get("unit_weight", 0.0),
        weight_missing="unit_weight" not in given,
        strength=Undrained(cohesion=given["su"]) if is_undrained else drained,
        saturated_unit_weight=given.get("saturated"),
        ru=given.get("ru") or None,
        permeability=Permeability(kx=given["k"]) if given.get("k") else None,
    )


def _checked(soil: Material, block: Block, row: Row) -> Material:
    try:
        check_record(soil)
    except InputError as error:
        field = (fields_of(Material) | fields_of(NotGiven) | fields_of(Permeability))[
            error.place.rpartition(".")[2]
        ]
        cause = Text("{what}: {cause}", what=field.spec.label, cause=error.cause)
        raise InputError(block.grid.place(row), cause) from None
    return soil
