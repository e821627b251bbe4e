"""The choices of an import that are made in a form. Their fields are named as those of Choices."""

from typing import Annotated

from geodesk.exchange.common.choices import LENGTH_UNITS
from geodesk.model.fields import Record, Spec
from geodesk.model.quantities import LENGTH
from geodesk.model.text import Text
from geodesk.model.units import SYSTEM_NAMES

_AUTOMATIC = Text("automatic")
_UNITS = {key: unit.name for key, unit in LENGTH_UNITS.items() if isinstance(unit.name, Text)}
_ENCODINGS = {
    "utf-8": Text("UTF-8"),
    "cp1251": Text("Windows-1251"),
    "cp1252": Text("Windows-1252"),
    "cp1250": Text("Windows-1250"),
}


class ImportOptions(Record, frozen=True, kw_only=True):
    label = Text("How to read the file")
    units: Annotated[str | None, Spec(Text("Lengths in"), choices=_UNITS, unset=_AUTOMATIC)] = None
    base: Annotated[float | None, Spec(Text("Base level"), LENGTH, unset=_AUTOMATIC)] = None


class DrawingOptions(ImportOptions, frozen=True, kw_only=True):
    scale: Annotated[float, Spec(Text("Scale"), above=0, hint=Text("multiplies every length"))] = 1.0
    exaggeration: Annotated[
        float | None,
        Spec(Text("Vertical exaggeration"), above=0, unset=Text("none"), hint=Text("divides every level")),
    ] = None
    tolerance: Annotated[
        float | None, Spec(Text("Close gaps up to"), LENGTH, at_least=0, unset=_AUTOMATIC)
    ] = None
    flatten: Annotated[bool, Spec(Text("Ignore z"))] = False


class TableOptions(ImportOptions, frozen=True, kw_only=True):
    decimal: Annotated[
        str | None,
        Spec(
            Text("Decimal mark"), choices={"point": Text("Point"), "comma": Text("Comma")}, unset=_AUTOMATIC
        ),
    ] = None
    soil_units: Annotated[
        str | None,
        Spec(
            Text("Soil properties in"),
            choices={key.value: name for key, name in SYSTEM_NAMES.items()},
            unset=_AUTOMATIC,
        ),
    ] = None


class TextOptions(TableOptions, frozen=True, kw_only=True):
    encoding: Annotated[str | None, Spec(Text("Encoding"), choices=_ENCODINGS, unset=_AUTOMATIC)] = None
