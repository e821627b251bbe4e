"""The prestress and the reaction at which an end block just cracks."""

from geodesk.design.truss.cracking.criterion import load_ratio, passing_reactions
from geodesk.design.truss.cracking.field import Field, Mask
from geodesk.design.truss.cracking.stresses import Stresses
from geodesk.design.truss.node.frame import Node
from geodesk.design.truss.node.materials import ServiceConcrete
from geodesk.design.truss.node.plane import HAIR
from geodesk.design.truss.working.builder import Findings, force
from geodesk.model.amounts import ratio
from geodesk.model.result import Value
from geodesk.model.text import Text
from geodesk.model.verdicts import Notice


def find_prestress(field: Field, concrete: ServiceConcrete, found: Findings) -> None:
    total, excess = sum(row.force for row in field.rows), float(load_ratio(field.prestress, concrete).max())
    if excess <= 0:
        return
    found.values.append(Value(Text("Cracking prestress Pcrc"), force(total / excess), "cracking_prestress"))
    found.step(
        Text("Cracking prestress"),
        "Pcrc = k·P",
        "{} × {}",
        ratio(1 / excess),
        force(total),
        force(total / excess),
    )
    found.assumptions.append(Text("k scales every row, with lp held, until the worst point just meets (8)."))
    if excess > 1:
        message = Text(
            "The node cracks at transfer. It would pass with a prestress of {force} in place of {present}; a "
            "stronger concrete at transfer, a wider node or tendons nearer the centroid would also help.",
            force=force(total / excess),
            present=force(total),
        )
        found.remedies.append(Notice(message))


def find_reaction(field: Field, counted: Mask, concrete: ServiceConcrete, found: Findings) -> None:
    node = field.node
    beyond = counted & (field.x >= node.seat.front - HAIR / 2)
    if not beyond.any():
        return
    prestress, unit = (
        Stresses(*(part[beyond] for part in each)) for each in (field.prestress, field.unit_reaction)
    )
    crushing = concrete.compression * node.sheet.width * float(field.block.depth.max())
    if (passing := passing_reactions(prestress, unit, concrete, crushing)) is None:
        found.warn(Text("There is no cracking reaction: the node cracks under every reaction."))
        return
    least, most = passing
    at = int(load_ratio(prestress.plus(unit, most), concrete).argmax())
    place = node.drawn((field.x[beyond][at], field.y[beyond][at]))
    found.values.append(Value(Text("Cracking reaction Qcrc"), force(most), "cracking_reaction"))
    found.values.append(Value(Text("Least reaction without cracks"), force(least), "least_reaction"))
    found.data["cracking_point"] = list(place)
    _doubt_combinations_left_out(node, most, found)
    found.assumptions.append(
        Text("Qcrc is the greatest reaction at which every point beyond the bearing meets (8).")
    )
    if not all(check.passes for check in found.checks):
        message = Text(
            "The node cracks in service. Beyond the bearing it stays whole under a reaction from {least} "
            "to {most}.",
            least=force(least),
            most=force(most),
        )
        found.remedies.append(Notice(message, place))


def _doubt_combinations_left_out(node: Node, cracking: float, found: Findings) -> None:
    """Those without a service reaction, if they are heavier than any that has one and could crack it."""
    checked = (each.reaction or 0.0 for each in node.combinations if each.service_reaction is not None)
    covered = max(cracking, *checked)
    for each in node.combinations:
        if each.service_reaction is None and (each.reaction or 0.0) > covered:
            message = Text(
                "Combination “{name}” may crack the node, but has no service reaction. Give it one.",
                name=each.name,
            )
            found.doubt(message)
