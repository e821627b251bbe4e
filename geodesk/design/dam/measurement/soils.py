"""The soils by which a dam's parts are found in its drawing."""

from geodesk.model.dam.parts import Blanket, Dam, Trench
from geodesk.model.project import Section
from geodesk.model.section.materials import Material
from geodesk.model.text import Text, Words


def soil_named(section: Section, name: str | None) -> Material | None:
    return next((soil for soil in section.materials if soil.name == name), None)


def soils_of_parts(dam: Dam) -> set[str | None]:
    """Those that the fill holds or bears."""
    parts = dam.barrier, dam.drain, dam.protection, dam.protection.filter
    return {part.material for part in parts if part}


def cut_off_soil(dam: Dam) -> str | None:
    return dam.cut_off.material if isinstance(dam.cut_off, Trench | Blanket) else None


def not_drawn(part: Words) -> Text:
    return Text("“{part}” is not found in the drawing. Give it a soil of its own.", part=part)
