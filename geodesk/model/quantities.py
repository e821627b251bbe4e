"""Kinds of number, and the one place where a number becomes text and text a number."""

import math
from dataclasses import dataclass

from geodesk.model.text import Text, Words, _

Point = tuple[float, float]
Points = tuple[Point, ...]


@dataclass(frozen=True)
class Quantity:
    unit: Words
    decimals: int

    def rounded(self, value: float, decimals: int | None = None) -> str:
        """A computed value, without its unit."""
        return f"{value:z.{self.decimals if decimals is None else decimals}f}"

    def exact(self, value: float) -> str:
        """An input value with all the digits that were typed."""
        return f"{value:z.12g}"

    def parse(self, text: str) -> float:
        try:
            value = float(text.strip().replace(",", ".").replace("−", "-"))
        except ValueError:
            value = math.nan
        if not math.isfinite(value):
            raise ValueError(_("“{text}” is not a number", text=text))
        return value

    def with_unit(self, number: str) -> str:
        unit = str(self.unit)
        return f"{number}\u00a0{unit}" if unit not in ("", "°") else number + unit


COUNT = Quantity("", 0)
RATIO = Quantity("", 3)
ANGLE = Quantity("°", 1)
LENGTH = Quantity(Text("m"), 3)
STRESS = Quantity(Text("kPa"), 2)
STRESS_GRADIENT = Quantity(Text("kPa/m"), 2)
UNIT_WEIGHT = Quantity(Text("kN/m³"), 2)
FORCE = Quantity(Text("kN/m"), 2)
MOMENT = Quantity(Text("kN·m/m"), 1)
VELOCITY = Quantity(Text("m/s"), 9)
FRACTION = Quantity("", 4)
TIME = Quantity(Text("s"), 3)
ACCELERATION = Quantity(Text("m/s²"), 3)
LOAD = Quantity(Text("kN"), 1)
STIFFNESS = Quantity(Text("kN/m"), 1)
ENERGY = Quantity(Text("kN·m"), 2)


@dataclass(frozen=True)
class Amount:
    """A number that knows what it measures."""

    value: float
    quantity: Quantity
    decimals: int | None = None

    @property
    def number(self) -> str:
        return self.quantity.rounded(self.value, self.decimals)

    def __str__(self) -> str:
        return self.quantity.with_unit(self.number)


@dataclass(frozen=True)
class Position:
    """A point inside a sentence."""

    point: Point

    def __str__(self) -> str:
        x, y = (LENGTH.exact(round(value, 3)) for value in self.point)
        return f"({x}, {y})"
