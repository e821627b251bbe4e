"""Design values after SNiP 2.03.01-84, under the user's own. The tables are in MPa and mm."""

import math
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from geodesk.model.errors import NoAnswer
from geodesk.model.fields import fields_of
from geodesk.model.quantities import STRENGTH, Amount
from geodesk.model.text import Text
from geodesk.model.truss.materials import BAR_DIAMETER, STEEL_GRADES, AnchorageRule, Concrete, SteelValues
from geodesk.model.truss.sheet import TrussNode

MPA = 1e3
_CLASSES = (15, 20, 25, 30, 35, 40, 45, 50, 55, 60)
_DESIGN_COMPRESSION = (8.5, 11.5, 14.5, 17, 19.5, 22, 25, 27.5, 30, 33)
_SERVICE_COMPRESSION = (11, 15, 18.5, 22, 25.5, 29, 32, 36, 39.5, 43)
_SERVICE_TENSION = (1.15, 1.40, 1.60, 1.80, 1.95, 2.10, 2.20, 2.30, 2.40, 2.50)
_MODULUS = (23e3, 27e3, 30e3, 32.5e3, 34.5e3, 36e3, 37.5e3, 39e3, 39.5e3, 40e3)
_HEAT_CURED_MODULUS = (20.5e3, 24e3, 27e3, 29e3, 31e3, 32.5e3, 34e3, 35e3, 35.5e3, 36e3)

_BARS = {  # Rs, Rsw, Es
    "A-I": (225, 175, 210e3),
    "A-II": (280, 225, 210e3),
    "A-III": (365, 290, 200e3),
    "A-IIIv": (490, 390, 180e3),
    "A-IIIv-elongation": (450, 360, 180e3),
    "A-IV": (510, 405, 190e3),
    "A-V": (680, 545, 190e3),
    "A-VI": (815, 650, 190e3),
    "Vr-I": (410, 290, 170e3),
}
_THIN_A_III = (355, 285, 200e3)
_WIRE_AND_STRAND = {"Vr-II": (200e3, 5), "K-7": (180e3, 10)}  # Es, r
_TENDON_STRENGTH = {  # 1984, amended
    ("Vr-II", 5): (1045, 1170),
    ("K-7", 15): (1080, 1180),
    ("K-7", 12): (1110, 1250),
    ("K-7", 9): (1145, 1250),
    ("K-7", 6): (1210, 1250),
}
_STRAND_AREA = {15: 141.5, 12: 90.6, 9: 51.0, 6: 22.7}
_TRANSFER = {  # ωp, λp
    ("K-7", 15): (1.00, 25),
    ("K-7", 12): (1.10, 25),
    ("K-7", 9): (1.25, 30),
    ("K-7", 6): (1.40, 40),
    ("Vr-II", 5): (1.40, 40),
    ("Vr-II", 4): (1.40, 50),
    ("Vr-II", 3): (1.40, 60),
}
_RIBBED_TRANSFER = (0.25, 10)
_RIBBED_ANCHORAGE = ((0.7, 11, 20, 250), (0.5, 8, 12, 200))  # in tensioned concrete, in compressed
_PLAIN_ANCHORAGE = ((1.2, 11, 20, 250), (0.8, 8, 15, 200))
ANCHOR_DIAMETERS = {"short_bar": 3, "two_short_bars": 5, "loop": 3, "upset_head": 2, "cross_bars": 1}
BAR_SIZES = tuple(size / 1e3 for size in (6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40))


class ServiceConcrete(NamedTuple):
    grade: float  # B, as a stress
    compression: float
    tension: float
    modulus: float


def class_of(concrete: Concrete) -> float:
    return int(concrete.grade[1:]) * MPA


def design_compression(concrete: Concrete) -> float:
    return concrete.design_compression or _by_class(_DESIGN_COMPRESSION, class_of(concrete))


def service_concrete(concrete: Concrete, at_transfer: bool) -> ServiceConcrete:
    if at_transfer:
        grade = concrete.transfer_strength
        given = (concrete.transfer_compression, concrete.transfer_tension, concrete.transfer_modulus)
    else:
        grade = class_of(concrete)
        given = (concrete.service_compression, concrete.service_tension, concrete.modulus)
    tables = (
        _SERVICE_COMPRESSION,
        _SERVICE_TENSION,
        _HEAT_CURED_MODULUS if concrete.heat_cured else _MODULUS,
    )
    values = (value or _by_class(table, grade) for value, table in zip(given, tables, strict=True))
    return ServiceConcrete(grade, *values)


def _by_class(table: tuple[float, ...], grade: float) -> float:
    if not _CLASSES[0] <= grade / MPA <= _CLASSES[-1]:
        raise NoAnswer(
            Text(
                "The tables have no concrete of strength {strength}. Give its compression, tension and "
                "modulus at transfer.",
                strength=Amount(grade, STRENGTH),
            )
        )
    return float(np.interp(grade / MPA, _CLASSES, table)) * MPA


def nominal(diameter: float) -> float:
    """To a tenth of a millimetre, so that a size typed in inches is one that the tables name."""
    return round(diameter, 4)


def round_area(diameter: float) -> float:
    return math.pi * diameter**2 / 4


@dataclass(frozen=True)
class Steel:
    """One class and diameter. A value that neither the tables nor the user give stops whatever needs it."""

    grade: str
    diameter: float
    values: dict[str, Any]  # by the field names of SteelValues
    given: frozenset[str]  # those that the user set

    def __getitem__(self, name: str) -> float:
        if name not in self.values:
            raise NoAnswer(
                Text(
                    "The tables have no {symbol} for {grade} of diameter {diameter}. Give it under steel "
                    "values.",
                    symbol=fields_of(SteelValues)[name].spec.symbol,
                    grade=STEEL_GRADES[self.grade],
                    diameter=Amount(self.diameter, BAR_DIAMETER),
                )
            )
        return float(self.values[name])

    @property
    def is_bar(self) -> bool:
        return self.grade not in _WIRE_AND_STRAND

    def anchorage_rule(self, compressed: bool) -> AnchorageRule:
        if rule := self.values.get("compression_anchorage" if compressed else "tension_anchorage"):
            assert isinstance(rule, AnchorageRule)
            return rule
        if not self.is_bar:
            raise NoAnswer(
                Text(
                    "The tables have no anchorage length for {grade} without prestress. Draw it as a tendon "
                    "row, or give its anchorage under steel values.",
                    grade=STEEL_GRADES[self.grade],
                )
            )
        return code_anchorage_rule(self.grade, compressed)


def code_anchorage_rule(grade: str, compressed: bool) -> AnchorageRule:
    factor, added, least, length = (_PLAIN_ANCHORAGE if grade == "A-I" else _RIBBED_ANCHORAGE)[compressed]
    return AnchorageRule(
        factor=factor, added_diameters=added, least_diameters=least, least_length=length / 1e3
    )


def steel_of(sheet: TrussNode, grade: str, diameter: float) -> Steel:
    given = {
        name: value
        for record in sheet.steels
        if record.grade == grade and nominal(record.diameter or diameter) == nominal(diameter)
        for name in record.__struct_fields__
        if (value := getattr(record, name)) is not None
    }
    return Steel(
        grade, diameter, _tabulated(grade, diameter, sheet.amended_strengths) | given, frozenset(given)
    )


def _tabulated(grade: str, diameter: float, amended: bool) -> dict[str, Any]:
    size: Any = round(nominal(diameter) * 1e3, 1)
    values = {"area": round_area(diameter)}
    transfer = _TRANSFER.get((grade, size))
    if grade in _BARS:
        row = _THIN_A_III if grade == "A-III" and size < 10 else _BARS[grade]
        values |= {"strength": row[0] * MPA, "stirrup_strength": row[1] * MPA, "modulus": row[2] * MPA}
        transfer = None if grade in ("A-I", "Vr-I") else _RIBBED_TRANSFER
    else:
        modulus, values["bond_peak"] = _WIRE_AND_STRAND[grade]
        values["modulus"] = modulus * MPA
        if strengths := _TENDON_STRENGTH.get((grade, size)):
            values["strength"] = strengths[amended] * MPA
        if grade == "K-7":
            del values["area"]
            values |= {"area": _STRAND_AREA[size] / 1e6} if size in _STRAND_AREA else {}
    if transfer:
        values["transfer_factor"], values["transfer_diameters"] = transfer
    return values
