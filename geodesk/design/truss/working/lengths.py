"""Writes out transfer and anchorage lengths, and lists the tabulated values that they rest on."""

from collections.abc import Iterable
from typing import assert_never

from geodesk.design.truss.amounts import bar_size, size, stress
from geodesk.design.truss.node.frame import Node
from geodesk.design.truss.node.lengths import AnchorageLength, DevelopmentLength, TransferZone
from geodesk.design.truss.node.materials import Steel, design_compression, nominal
from geodesk.design.truss.node.plane import TOLERANCE
from geodesk.design.truss.working.builder import ResultBuilder
from geodesk.model.amounts import ratio
from geodesk.model.text import Text
from geodesk.model.truss.materials import STEEL_GRADES
from geodesk.model.truss.parts import END_ANCHORS


def write_lengths(node: Node, lengths: Iterable[DevelopmentLength], result: ResultBuilder) -> None:
    for length in lengths:
        match length:
            case TransferZone():
                _write_transfer(node, length, result)
            case AnchorageLength():
                _write_anchorage(node, length, result)
            case _:
                assert_never(length)


def _write_transfer(node: Node, zone: TransferZone, result: ResultBuilder) -> None:
    row, steel = zone.row, zone.row.steel
    if node.sheet.release == "sudden":
        result.unconfirmed.append(Text("The allowance for a sudden release of the tendons"))
    if node.sheet.is_end and row.set_back > TOLERANCE:
        message = Text(
            "{what} begins {length} inside the concrete, and is taken to have no bond before that.",
            what=row.label,
            length=size(row.set_back),
        )
        result.warn(message, node.drawn(row.origin))
    if zone.terms is None:
        return
    factor, tension, added = zone.terms
    concrete, diameter = node.sheet.concrete.transfer_strength, bar_size(steel.diameter, 1)
    formula, filled = "(ωp·σ/Rbp + λp)·d", "({} × {} / {} + {}) × {}"
    numbers = [ratio(factor), stress(tension), stress(concrete), ratio(added), diameter]
    if steel.is_bar:
        formula, filled = f"max({formula}, 15·d)", f"max({filled}, 15 × {{}})"
        numbers.append(diameter)
    result.step(Text("Transfer length"), f"lp = {formula}", filled, *numbers, size(zone.length))
    if (steel.grade, nominal(steel.diameter)) != ("K-7", 0.015):
        list_unconfirmed(steel, result, transfer_factor="ωp", transfer_diameters="λp", strength="Rs")


def _write_anchorage(node: Node, anchorage: AnchorageLength, result: ResultBuilder) -> None:
    steel, bars = anchorage.steel, anchorage.anchored
    if bars and bars.anchor in ("two_short_bars", "loop", "upset_head") and bars.anchor_length is None:
        result.unconfirmed.append(
            Text("The length that this anchor adds: {kind}", kind=END_ANCHORS[bars.anchor])
        )
    rule, diameter = steel.anchorage_rule(anchorage.is_compressed), bar_size(steel.diameter, 1)
    strengths = stress(steel["strength"]), stress(design_compression(node.sheet.concrete))
    result.step(
        Text("Anchorage length in compressed concrete")
        if anchorage.is_compressed
        else Text("Anchorage length in tensioned concrete"),
        "lan = max((ωan·Rs/Rb + Δλ)·d, λan·d, lmin)",
        "max(({} × {} / {} + {}) × {}, {} × {}, {})",
        *(ratio(rule.factor), *strengths, ratio(rule.added_diameters), diameter),
        *(ratio(rule.least_diameters), diameter, size(rule.least_length), size(anchorage.length)),
    )
    if steel.grade == "A-I":
        list_unconfirmed(steel, result, tension_anchorage="lan", compression_anchorage="lan")
    if steel.grade.startswith("A-IIIv"):
        list_unconfirmed(steel, result, strength="Rs")


def list_unconfirmed(steel: Steel, result: ResultBuilder, **symbols: str) -> None:
    """Lists those of the named values that came from the tables, not from the user."""
    if tabulated := dict.fromkeys(symbol for name, symbol in symbols.items() if name not in steel.given):
        result.unconfirmed.append(
            Text(
                "{symbols} of {grade}, diameter {diameter}",
                symbols=", ".join(tabulated),
                grade=STEEL_GRADES[steel.grade],
                diameter=bar_size(steel.diameter),
            )
        )
