"""The lengths over which steel takes up its force (SNiP 2.03.01-84, equations 11 and 186)."""

from geodesk.design.truss.node.frame import Node
from geodesk.design.truss.node.materials import Steel, design_compression, nominal
from geodesk.design.truss.node.plane import TOLERANCE
from geodesk.design.truss.node.rows import Row
from geodesk.design.truss.working.builder import Findings, bar_size, size, stress
from geodesk.model.amounts import ratio
from geodesk.model.text import Text
from geodesk.model.truss.materials import STEEL_GRADES
from geodesk.model.truss.parts import END_ANCHORS, BarRow, TendonRow

_SUDDEN_FACTOR, _SUDDEN_DELAY = 1.25, 0.25
_LEAST_BAR_DIAMETERS = 15


def transfer_zone(node: Node, row: Row, found: Findings, for_strength: bool) -> tuple[float, float]:
    """How far from its end a tendon's bond begins, and the transfer length lp from there."""
    part, steel = row.part, row.steel
    assert isinstance(part, TendonRow)
    sudden = node.sheet.release == "sudden"
    if sudden:
        found.unconfirmed.append(Text("The allowance for a sudden release of the tendons"))
    if node.sheet.is_end and row.set_back > TOLERANCE:
        message = Text(
            "{what} begins {length} inside the concrete, and is taken to have no bond before that.",
            what=row.label,
            length=size(row.set_back),
        )
        found.warn(message, node.drawn(row.origin))
    if (length := part.transfer_length) is None:
        tension = max(steel["strength"], part.prestress) if for_strength else part.prestress
        raised = _SUDDEN_FACTOR if sudden and steel.is_bar else 1.0
        factor, added = raised * steel["transfer_factor"], raised * steel["transfer_diameters"]
        concrete, diameter = node.sheet.concrete.transfer_strength, part.diameter
        length = (factor * tension / concrete + added) * diameter
        formula, filled = "(ωp·σ/Rbp + λp)·d", "({} × {} / {} + {}) × {}"
        numbers = [ratio(factor), stress(tension), stress(concrete), ratio(added), bar_size(diameter, 1)]
        if steel.is_bar:
            length = max(length, _LEAST_BAR_DIAMETERS * diameter)
            formula, filled = f"max({formula}, 15·d)", f"max({filled}, 15 × {{}})"
            numbers.append(bar_size(diameter, 1))
        found.step(Text("Transfer length"), f"lp = {formula}", filled, *numbers, size(length))
        if (steel.grade, nominal(diameter)) != ("K-7", 0.015):
            note_recalled(found, steel, transfer_factor="ωp", transfer_diameters="λp", strength="Rs")
    return _SUDDEN_DELAY * length if sudden and not steel.is_bar else 0.0, length


def anchorage_length(node: Node, steel: Steel, compressed: bool, found: Findings) -> float:
    rule, diameter = steel.anchorage_rule(compressed), steel.diameter
    strength, concrete = steel["strength"], design_compression(node.sheet.concrete)
    by_stress = (rule.factor * strength / concrete + rule.added_diameters) * diameter
    length = max(by_stress, rule.least_diameters * diameter, rule.least_length)
    found.step(
        Text("Anchorage length in compressed concrete")
        if compressed
        else Text("Anchorage length in tensioned concrete"),
        "lan = max((ωan·Rs/Rb + Δλ)·d, λan·d, lmin)",
        "max(({} × {} / {} + {}) × {}, {} × {}, {})",
        *(
            ratio(rule.factor),
            stress(strength),
            stress(concrete),
            ratio(rule.added_diameters),
            bar_size(diameter, 1),
        ),
        *(ratio(rule.least_diameters), bar_size(diameter, 1), size(rule.least_length), size(length)),
    )
    if steel.grade == "A-I":
        note_recalled(found, steel, tension_anchorage="lan", compression_anchorage="lan")
    if steel.grade.startswith("A-IIIv"):
        note_recalled(found, steel, strength="Rs")
    return length


def inner_anchorage(node: Node, row: Row, compressed: bool, found: Findings) -> float:
    """lan at the end of a bar that lies in the node. The user's word on the concrete there prevails."""
    part = row.part
    assert isinstance(part, BarRow)
    if part.anchor in ("two_short_bars", "loop", "upset_head") and part.anchor_length is None:
        found.unconfirmed.append(
            Text("The length that this anchor adds: {kind}", kind=END_ANCHORS[part.anchor])
        )
    is_compressed = compressed if part.concrete is None else part.concrete == "compressed"
    return anchorage_length(node, row.steel, is_compressed, found)


def note_recalled(found: Findings, steel: Steel, **symbols: str) -> None:
    """Lists those of the named values that came from the tables, not from the user."""
    if recalled := dict.fromkeys(symbol for name, symbol in symbols.items() if name not in steel.given):
        found.unconfirmed.append(
            Text(
                "{symbols} of {grade}, diameter {diameter}",
                symbols=", ".join(recalled),
                grade=STEEL_GRADES[steel.grade],
                diameter=bar_size(steel.diameter),
            )
        )
