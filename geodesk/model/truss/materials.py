"""Concrete and steel by class, and the values that replace the code's."""

from dataclasses import replace
from typing import Annotated, Literal

from geodesk.model.fields import Record, Spec
from geodesk.model.quantities import RATIO, SIZE, STEEL_AREA, STRENGTH, Quantity
from geodesk.model.text import Text
from geodesk.model.units import Unit

ConcreteGrade = Literal["B15", "B20", "B25", "B30", "B35", "B40", "B45", "B50", "B55", "B60"]
SteelGrade = Literal[
    "A-I", "A-II", "A-III", "A-IIIv", "A-IIIv-elongation", "A-IV", "A-V", "A-VI", "Vr-I", "Vr-II", "K-7"
]
CONCRETE_GRADES = {
    "B15": Text("B15"),
    "B20": Text("B20"),
    "B25": Text("B25"),
    "B30": Text("B30"),
    "B35": Text("B35"),
    "B40": Text("B40"),
    "B45": Text("B45"),
    "B50": Text("B50"),
    "B55": Text("B55"),
    "B60": Text("B60"),
}
STEEL_GRADES = {
    "A-I": Text("A-I"),
    "A-II": Text("A-II"),
    "A-III": Text("A-III"),
    "A-IIIv": Text("A-IIIv"),
    "A-IIIv-elongation": Text("A-IIIv, elongation control only"),
    "A-IV": Text("A-IV"),
    "A-V": Text("A-V"),
    "A-VI": Text("A-VI"),
    "Vr-I": Text("Vr-I"),
    "Vr-II": Text("Vr-II"),
    "K-7": Text("K-7"),
}
Grade = Annotated[SteelGrade, Spec(Text("Steel"), choices=STEEL_GRADES)]
# Bars are named in mm also where other sizes are in cm. The tables' sizes can be typed in mm among inches.
BAR_DIAMETER = replace(SIZE, tonne=None, typed=(Unit(SIZE.si, SIZE.size),))
Diameter = Annotated[float, Spec(Text("Diameter"), BAR_DIAMETER, "d", at_least=0.003, at_most=0.08)]


def _override(label: Text, symbol: str, quantity: Quantity = STRENGTH, least: float = 100) -> Spec:
    return Spec(label, quantity, symbol, at_least=least, unset=Text("as the code"))


class Concrete(Record, frozen=True, kw_only=True):
    label = Text("Concrete")
    grade: Annotated[ConcreteGrade, Spec(Text("Class"), choices=CONCRETE_GRADES)]
    transfer_strength: Annotated[
        float, Spec(Text("Strength at transfer"), STRENGTH, "Rbp", at_least=5e3, at_most=1e5)
    ]
    heat_cured: Annotated[bool, Spec(Text("Heat-cured"))] = False
    design_compression: Annotated[float | None, _override(Text("Design compression"), "Rb")] = None
    service_compression: Annotated[float | None, _override(Text("Service compression"), "Rb,ser")] = None
    service_tension: Annotated[float | None, _override(Text("Service tension"), "Rbt,ser")] = None
    modulus: Annotated[float | None, _override(Text("Modulus"), "Eb", least=1e6)] = None
    transfer_compression: Annotated[float | None, _override(Text("Compression at transfer"), "Rbp,ser")] = (
        None
    )
    transfer_tension: Annotated[float | None, _override(Text("Tension at transfer"), "Rbtp,ser")] = None
    transfer_modulus: Annotated[float | None, _override(Text("Modulus at transfer"), "Ebp", least=1e6)] = None


class AnchorageRule(Record, frozen=True, kw_only=True):
    """lan = max((ωan·Rs/Rb + Δλ)·d, λan·d, lmin)"""

    label = Text("Anchorage rule")
    factor: Annotated[float, Spec(Text("Stress factor"), symbol="ωan", above=0)]
    added_diameters: Annotated[float, Spec(Text("Added diameters"), symbol="Δλ", at_least=0)]
    least_diameters: Annotated[float, Spec(Text("Least diameters"), symbol="λan", at_least=0)]
    least_length: Annotated[float, Spec(Text("Least length"), SIZE, "lmin", at_least=0)]


class SteelValues(Record, frozen=True, kw_only=True):
    """Replaces the code's values for one class of steel. Where two records apply, the later one wins."""

    label = Text("Steel values")
    grade: Grade
    diameter: Annotated[
        float | None, Spec(Text("Diameter"), BAR_DIAMETER, "d", above=0, unset=Text("any"))
    ] = None
    strength: Annotated[float | None, _override(Text("Design strength"), "Rs", least=1e4)] = None
    stirrup_strength: Annotated[float | None, _override(Text("Strength as stirrup"), "Rsw", least=1e4)] = None
    modulus: Annotated[float | None, _override(Text("Modulus"), "Es", least=1e6)] = None
    area: Annotated[float | None, _override(Text("Area of one"), "As", STEEL_AREA, 1e-6)] = None
    transfer_factor: Annotated[float | None, _override(Text("Transfer factor"), "ωp", RATIO, 0.01)] = None
    transfer_diameters: Annotated[float | None, _override(Text("Transfer diameters"), "λp", RATIO, 0)] = None
    bond_peak: Annotated[float | None, _override(Text("Bond peak divisor"), "r", RATIO, 1.1)] = None
    tension_anchorage: Annotated[
        AnchorageRule | None, Spec(Text("Anchorage in tensioned concrete"), unset=Text("as the code"))
    ] = None
    compression_anchorage: Annotated[
        AnchorageRule | None, Spec(Text("Anchorage in compressed concrete"), unset=Text("as the code"))
    ] = None


# What a new node starts with.
CONCRETE = Concrete(grade="B40", transfer_strength=28e3, heat_cured=True)
