"""The lengths over which steel takes up its force (SNiP 2.03.01-84, equations 11 and 186)."""

from typing import NamedTuple

from geodesk.design.truss.node.frame import Node
from geodesk.design.truss.node.materials import Steel, design_compression
from geodesk.design.truss.node.rows import Row
from geodesk.model.truss.parts import BarRow, TendonRow

_SUDDEN_FACTOR, _SUDDEN_DELAY = 1.25, 0.25
_LEAST_BAR_DIAMETERS = 15


class TransferTerms(NamedTuple):
    factor: float  # ωp
    stress: float  # σ
    added_diameters: float  # λp


class TransferZone(NamedTuple):
    row: Row
    delay: float  # from the tendon's end to where its bond begins
    length: float  # lp, from there
    terms: TransferTerms | None  # None where the length is typed

    @property
    def total(self) -> float:
        return self.delay + self.length


class AnchorageLength(NamedTuple):
    steel: Steel
    is_compressed: bool  # the concrete round it
    length: float  # lan
    anchored: BarRow | None = None  # the bars, if this is at their end in the node


DevelopmentLength = TransferZone | AnchorageLength


def transfer_zone(node: Node, row: Row, for_strength: bool) -> TransferZone:
    part, steel, terms = row.part, row.steel, None
    assert isinstance(part, TendonRow)
    sudden = node.sheet.release == "sudden"
    if (length := part.transfer_length) is None:
        tension = max(steel["strength"], part.prestress) if for_strength else part.prestress
        raised = _SUDDEN_FACTOR if sudden and steel.is_bar else 1.0
        factor, added = raised * steel["transfer_factor"], raised * steel["transfer_diameters"]
        length = (factor * tension / node.sheet.concrete.transfer_strength + added) * part.diameter
        if steel.is_bar:
            length = max(length, _LEAST_BAR_DIAMETERS * part.diameter)
        terms = TransferTerms(factor, tension, added)
    return TransferZone(row, _SUDDEN_DELAY * length if sudden and not steel.is_bar else 0.0, length, terms)


def anchorage_length(node: Node, steel: Steel, compressed: bool) -> AnchorageLength:
    rule, diameter = steel.anchorage_rule(compressed), steel.diameter
    strength, concrete = steel["strength"], design_compression(node.sheet.concrete)
    by_stress = (rule.factor * strength / concrete + rule.added_diameters) * diameter
    return AnchorageLength(
        steel, compressed, max(by_stress, rule.least_diameters * diameter, rule.least_length)
    )


def inner_anchorage(node: Node, row: Row, compressed: bool) -> AnchorageLength:
    """lan at the end of a bar that lies in the node. The user's word on the concrete there prevails."""
    part = row.part
    assert isinstance(part, BarRow)
    is_compressed = compressed if part.concrete is None else part.concrete == "compressed"
    return anchorage_length(node, row.steel, is_compressed)._replace(anchored=part)
