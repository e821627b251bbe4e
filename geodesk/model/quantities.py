"""Kinds of number, and the one place where a number becomes text and text a number."""

import math
import re
from dataclasses import KW_ONLY, dataclass, replace
from typing import Literal

from geodesk.model.text import Text, Words, _
from geodesk.model.units import FOOT, INCH, POUND, TONNE, System, Unit, shown_system

Point = tuple[float, float]
Direction = Literal["left", "right"]
Points = tuple[Point, ...]


@dataclass(frozen=True)
class Quantity:
    """Its methods take and give stored values. A system that names no unit of its own uses the SI one."""

    si: Words
    decimals: int  # in SI; another unit gets as many as keep the precision
    size: float = 1.0  # of the SI unit, in stored units: 1e-3 for mm
    _named: KW_ONLY
    tonne: Unit | None = None
    us: Unit | None = None
    typed: tuple[Unit, ...] = ()  # further units that may follow a typed number
    scientific: bool = False  # then `decimals` are those of the mantissa

    @property
    def shown_unit(self) -> Unit:
        system = shown_system()
        own = self.tonne if system is System.TONNE else self.us if system is System.US else None
        return own or Unit(self.si, self.size)

    @property
    def unit(self) -> Words:
        return self.shown_unit.name

    @property
    def in_si(self) -> "Quantity":
        """The same quantity, whatever system is shown."""
        return Quantity(self.si, self.decimals, self.size, scientific=self.scientific)

    def shown(self, value: float) -> float:
        return value / self.shown_unit.size

    def stored(self, number: float) -> float:
        return _tidy(number, self.shown_unit)

    def places(self, decimals: int | None = None) -> int:
        """The decimals in the shown unit that are worth `decimals` in SI."""
        shift = 0 if self.scientific else math.ceil(math.log10(self.shown_unit.size / self.size) - 1e-9)
        return max((self.decimals if decimals is None else decimals) + shift, 0)

    def rounded(self, value: float, decimals: int | None = None) -> str:
        """A computed value, without its unit."""
        return format(self.shown(value), f"z.{self.places(decimals)}{'e' if self.scientific else 'f'}")

    def exact(self, value: float) -> str:
        """An input value with all the digits that were typed. One typed in other units is rounded."""
        number = self.shown(value)
        text = f"{number:z.12g}"
        is_as_stored = self.shown_unit.size == self.size and not self.typed
        if is_as_stored or float(text) == float(f"{number:.7g}"):
            return text
        digits = max(5, math.floor(math.log10(abs(number))) + 1 + self.places())
        return f"{number:z.{5 if self.scientific else min(digits, 12)}g}"

    def parse(self, text: str) -> float:
        digits, unit = text.strip(), self.shown_unit
        for other in self.typed:
            names = {str(other.name), getattr(other.name, "template", str(other.name))}
            if name := next((name for name in names if digits.endswith(name)), None):
                rest = digits.removesuffix(name)
                if not rest[-1:].isalpha():  # "cm/s" also ends in "m/s"
                    digits, unit = rest, other
                    break
        if shown_system() is System.US and re.fullmatch(r"[-+−]?[1-9]\d{0,2},\d{3}", digits.strip()):
            raise ValueError(_("“{text}” may be read in two ways; type it without the comma", text=text))
        try:
            value = _tidy(float(digits.replace(",", ".").replace("−", "-")), unit)
        except ValueError:
            value = math.nan
        if not math.isfinite(value):
            raise ValueError(_("“{text}” is not a number", text=text))
        return value

    def with_unit(self, number: str) -> str:
        unit = str(self.unit)
        return f"{number}\u00a0{unit}" if unit not in ("", "°") else number + unit


def _tidy(number: float, unit: Unit) -> float:
    """Keeps the binary noise of a conversion out of the saved file."""
    return number if unit.size == 1 else float(f"{number * unit.size:.15g}")


def _force_over(power: int, si: Text, tonne: Text, us: Text, decimals: int = 2) -> Quantity:
    """A force divided by a power of length."""
    return Quantity(si, decimals, tonne=Unit(tonne, TONNE), us=Unit(us, POUND / FOOT**power))


_DAY = 86_400
_SPEEDS = (
    Unit(Text("m/s")),
    Unit(Text("cm/s"), 0.01),
    Unit(Text("m/day"), 1 / _DAY),
    Unit(Text("ft/s"), FOOT),
    Unit(Text("ft/day"), FOOT / _DAY),
)

COUNT = Quantity("", 0)
RATIO = Quantity("", 3)
ANGLE = Quantity("°", 1)
LENGTH = Quantity(Text("m"), 3, us=Unit(Text("ft"), FOOT))
STRESS = _force_over(2, Text("kPa"), Text("t/m²"), Text("psf"))
STRESS_GRADIENT = _force_over(3, Text("kPa/m"), Text("t/m²/m"), Text("psf/ft"))
UNIT_WEIGHT = _force_over(3, Text("kN/m³"), Text("t/m³"), Text("pcf"))
FORCE = _force_over(1, Text("kN/m"), Text("t/m"), Text("lb/ft"))
MOMENT = _force_over(0, Text("kN·m/m"), Text("t·m/m"), Text("lb·ft/ft"), 1)
VELOCITY = Quantity(Text("m/s"), 3, us=Unit(Text("ft/s"), FOOT), typed=_SPEEDS, scientific=True)
DISCHARGE = Quantity(Text("m³/s/m"), 3, us=Unit(Text("ft³/s/ft"), FOOT**2), scientific=True)
PER_LENGTH = Quantity(Text("1/m"), 3, us=Unit(Text("1/ft"), 1 / FOOT))
PERCENT = Quantity("%", 3)
SIZE = Quantity(Text("mm"), 0, 1e-3, tonne=Unit(Text("cm"), 1e-2), us=Unit(Text("in"), INCH))
STEEL_AREA = Quantity(Text("cm²"), 2, 1e-4, us=Unit(Text("in²"), INCH**2))
SECOND_MOMENT = Quantity(Text("cm⁴"), 0, 1e-8, us=Unit(Text("in⁴"), INCH**4))
STRENGTH = Quantity(
    Text("MPa"), 2, 1e3, tonne=Unit(Text("kgf/cm²"), 10 * TONNE), us=Unit(Text("psi"), POUND / INCH**2)
)
MEMBER_FORCE = _force_over(0, Text("kN"), Text("t"), Text("lb"), 1)
MEMBER_MOMENT = _force_over(-1, Text("kN·m"), Text("t·m"), Text("lb·ft"), 1)
FORCE_ALONG_BAR = _force_over(1, Text("kN/m"), Text("t/m"), Text("lb/ft"), 1)
BOND_GRADIENT = _force_over(2, Text("kN/m²"), Text("t/m²"), Text("lb/ft²"), 0)
FRACTION = Quantity("", 4)
TIME = Quantity(Text("s"), 3)
STIFFNESS, ENERGY = FORCE_ALONG_BAR, replace(MEMBER_MOMENT, decimals=2)
ACCELERATION = Quantity(Text("m/s²"), 3, us=Unit(Text("ft/s²"), FOOT))
AREA = Quantity(Text("m²"), 2, us=Unit(Text("ft²"), FOOT**2))
VOLUME = Quantity(Text("m³"), 0, us=Unit(Text("ft³"), FOOT**3))
MASS = Quantity(Text("kg"), 1, us=Unit(Text("lb"), 1000 * POUND / TONNE))
WIND_SPEED = Quantity(Text("m/s"), 1, us=Unit(Text("ft/s"), FOOT))


@dataclass(frozen=True)
class Amount:
    """A number that knows what it measures."""

    value: float
    quantity: Quantity
    decimals: int | None = None

    @property
    def number(self) -> str:
        return self.quantity.rounded(self.value, self.decimals)

    @property
    def in_si(self) -> "Amount":
        return Amount(self.value, self.quantity.in_si, self.decimals)

    def __str__(self) -> str:
        return self.quantity.with_unit(self.number)


@dataclass(frozen=True)
class Exact:
    """An input inside a sentence: its typed digits and its unit."""

    value: float
    quantity: Quantity

    def __str__(self) -> str:
        return self.quantity.with_unit(self.quantity.exact(self.value))


@dataclass(frozen=True)
class Position:
    """A point inside a sentence."""

    point: Point

    def __str__(self) -> str:
        x, y = (f"{round(LENGTH.shown(value), 3):z.12g}" for value in self.point)
        return f"({x}, {y})"
