"""The properties of soils in a table. What a row leaves blank stays not given."""

import re
from collections.abc import Iterator

from geodesk.exchange.common.choices import Choices, Question
from geodesk.exchange.common.outcome import Imported
from geodesk.exchange.tables.blocks import Block
from geodesk.exchange.tables.grids import Row
from geodesk.model.errors import InputError
from geodesk.model.fields import fields_of
from geodesk.model.quantities import UNIT_WEIGHT, Amount
from geodesk.model.section.materials import Material, NotGiven, Undrained
from geodesk.model.section.permeability import Permeability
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
_US_SIZES = {POUND / FOOT**3, *(pounds * POUND / FOOT**2 for pounds in (1, 144, 1000, 2000))}
_UNIT_IN_BRACKETS = re.compile(r"\w.*[(\[](?!gamma|phi|[sc]u\b)[^)\]]*[a-zа-я]{2}", re.IGNORECASE)
_USUAL_WEIGHTS = (5, 40)  # kN/m³


def holds_soils(block: Block) -> bool:
    return bool(block.columns("soil", "description") and block.columns(*PROPERTIES))


def name_column(block: Block) -> int | None:
    """Of a number and a name, as in "ИГЭ" and "Наименование", the name."""
    columns = block.columns("soil", "description")
    numeric = block.numeric_columns if len(columns) > 1 else []
    return min(columns, key=lambda at: at in numeric, default=None)


def soils_of(block: Block, choices: Choices, imported: Imported) -> Iterator[tuple[Row, Material]]:
    system = choices.soil_units or (System.US if choices.units in ("ft", "in") else None)
    sizes, names = _sizes(block, system, imported), name_column(block)
    _warn_of_choices(block, imported)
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


def _sizes(block: Block, system: System | None, imported: Imported) -> dict[str, float]:
    headings = {key: block.headings[at] for key in PROPERTIES if (at := block.column(key)) is not None}
    stated = {key: h.size for key, h in headings.items() if h.size and h.unit_kind == PROPERTIES[key]}
    weights = [stated[key] for key in ("unit_weight", "saturated") if key in stated]
    sizes = {}
    for key, heading in headings.items():
        kind = PROPERTIES[key]
        own = stated.get(key) or (weights[0] if kind == "weight" and weights else None)
        sizes[key] = own or _SIZES[system or System.SI].get(kind, 1.0)
        if own or system or kind not in ("weight", "stress", "speed"):
            continue
        others = {size for other, size in stated.items() if PROPERTIES[other] in ("weight", "stress")}
        if heading.size or _UNIT_IN_BRACKETS.search(heading.text) or others & _US_SIZES:
            cause = Text("the unit of “{name}” is not known", name=heading.text)
            raise Question(block.grid.name, cause, "soil_units")
        if key == "unit_weight":
            _refuse_odd_weights(block)
        if others - {1.0}:
            imported.warn(Text("“{name}” names no unit, and is taken in SI.", name=heading.text))
    return sizes


def _refuse_odd_weights(block: Block) -> None:
    weights = [weight for row in block.rows if (weight := block.optional(row, block.column("unit_weight")))]
    if weights and not any(_USUAL_WEIGHTS[0] <= weight <= _USUAL_WEIGHTS[1] for weight in weights):
        cause = Text(
            "a unit weight of {value} has no unit, and does not look like SI", value=f"{weights[0]:g}"
        )
        raise Question(block.grid.name, cause, "soil_units")


def _warn_of_choices(block: Block, imported: Imported) -> None:
    """Tables often give a property twice, for two limit states."""
    for columns in map(block.columns, PROPERTIES):
        if columns[1:]:
            names = [block.headings[at].text for at in columns]
            imported.warn(
                Text("Of the columns {names}, “{name}” is taken.", names=", ".join(names), name=names[0])
            )
    if block.columns("su") and block.columns("friction_angle"):
        imported.warn(Text("Where a soil has both strengths, the drained one is taken."))


def odd_weights(soil: Material) -> Iterator[Text]:
    for weight in (soil.unit_weight, soil.saturated_unit_weight):
        if weight and not _USUAL_WEIGHTS[0] <= weight <= _USUAL_WEIGHTS[1]:
            amount = Amount(weight, UNIT_WEIGHT)
            yield Text("“{name}” has an unusual unit weight: {weight}.", name=soil.name, weight=amount)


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
