"""What the user may settle about an import. Whatever is left as None is read from the file."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from geodesk.model.errors import InputError
from geodesk.model.paths import Address
from geodesk.model.text import Text, Words
from geodesk.model.units import FOOT, INCH, System, Unit

LENGTH_UNITS = {
    "m": Unit(Text("m")),
    "cm": Unit(Text("cm"), 0.01),
    "mm": Unit(Text("mm"), 0.001),
    "ft": Unit(Text("ft"), FOOT),
    "in": Unit(Text("in"), INCH),
}
LAYER_ROLES = {
    "soil": Text("Soil"),
    "ground": Text("Ground line"),
    "boundary": Text("Boundary"),
    "water": Text("Water"),
    "skip": Text("Skip"),
}

Progress = Callable[[float], None]  # is told the share that is done, and may raise Cancelled


def unwatched(_share: float) -> None: ...


class LayerUse(NamedTuple):
    role: str  # a key of LAYER_ROLES
    soil: str = ""


@dataclass(frozen=True)
class Choices:
    units: str | None = None  # a key of LENGTH_UNITS
    base: float | None = None  # the level of the section's bottom, in metres
    encoding: str | None = None
    # Of a drawing:
    scale: float = 1.0
    exaggeration: float | None = None
    tolerance: float | None = None  # in metres
    flatten: bool = False
    layers: Mapping[str, LayerUse] = field(default_factory=dict)
    # Of a table:
    sheets: tuple[str, ...] = ()
    columns: tuple[tuple[str, str], ...] = ()  # a meaning, and the column's letter, number or heading
    decimal: str | None = None  # "point" or "comma"
    soil_units: System | None = None


class Question(InputError):
    """The file can be read in more than one way. `choice` names the field of Choices that settles it."""

    def __init__(self, place: Address | Words, cause: Words, choice: str) -> None:
        super().__init__(place, cause)
        self.choice = choice
