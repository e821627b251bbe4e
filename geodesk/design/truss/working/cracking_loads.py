"""Writes out the loads at which a node just cracks."""

from geodesk.design.truss.amounts import area, force, stress
from geodesk.design.truss.cracking.analysis import Cracking
from geodesk.design.truss.cracking.loads import (
    beyond_bearing,
    chord_cracking,
    cracking_reactions,
    prestress_ratio,
)
from geodesk.design.truss.working.builder import ResultBuilder
from geodesk.design.truss.working.cracking_warnings import unchecked_combination_warnings
from geodesk.model.amounts import ratio
from geodesk.model.result import Value
from geodesk.model.text import Text
from geodesk.model.truss.analyses import NodeCracking
from geodesk.model.verdicts import Notice


def write_cracking_prestress(cracking: Cracking, result: ResultBuilder) -> None:
    total, excess = sum(row.force for row in cracking.field.rows), prestress_ratio(cracking)
    if excess <= 0:
        return
    result.values.append(Value(Text("Cracking prestress Pcrc"), force(total / excess), "cracking_prestress"))
    result.step(
        Text("Cracking prestress"),
        "Pcrc = k·P",
        "{} × {}",
        ratio(1 / excess),
        force(total),
        force(total / excess),
    )
    result.assumptions.append(Text("k scales every row, with lp held, until the worst point just meets (8)."))
    if excess > 1:
        message = Text(
            "The node cracks at transfer. It would pass with a prestress of {force} in place of {present}; a "
            "stronger concrete at transfer, a wider node or tendons nearer the centroid would also help.",
            force=force(total / excess),
            present=force(total),
        )
        result.remedies.append(Notice(message))


def write_cracking_reaction(cracking: Cracking, result: ResultBuilder) -> None:
    if not (beyond := beyond_bearing(cracking)).any():
        return
    if (reactions := cracking_reactions(cracking, beyond)) is None:
        result.warn(Text("There is no cracking reaction: the node cracks under every reaction."))
        return
    least, most, place = reactions
    result.values.append(Value(Text("Cracking reaction Qcrc"), force(most), "cracking_reaction"))
    result.values.append(Value(Text("Least reaction without cracks"), force(least), "least_reaction"))
    result.data["cracking_point"] = list(place)
    result.warnings += unchecked_combination_warnings(cracking.field.node, most)
    result.assumptions.append(
        Text("Qcrc is the greatest reaction at which every point beyond the bearing meets (8).")
    )
    if not cracking.passes:
        message = Text(
            "The node cracks in service. Beyond the bearing it stays whole under a reaction from {least} "
            "to {most}.",
            least=force(least),
            most=force(most),
        )
        result.remedies.append(Notice(message, place))


def write_chord_cracking(cracking: Cracking, analysis: NodeCracking, result: ResultBuilder) -> None:
    if (chord := chord_cracking(cracking)) is None:
        return
    result.step(
        Text("Cracking force of the lower chord"),
        "Ncrc = Rbt,ser·(Ac + 2·ν·ΣAs) + P",
        "{} × ({} + 2 × {} × {}) + {}",
        *(
            stress(cracking.concrete.tension),
            area(chord.concrete_area),
            ratio(chord.stiff_area / chord.steel_area),
        ),
        *(area(chord.steel_area), force(chord.prestress), force(chord.force)),
    )
    result.values.append(
        Value(Text("Cracking force of the chord"), force(chord.force), "chord_cracking_force")
    )
    if chord.cracks:
        at_crack = stress(chord.tension / chord.steel_area)
        result.values.append(Value(Text("Tendon stress at a crack"), at_crack, "cracked_tendon_stress"))
    if chord.cracks and not analysis.measured_bond:
        message = Text(
            "The lower chord cracks: {tension} exceeds {cracking}. The triangle then understates the bond; "
            "give measured values.",
            tension=force(chord.tension),
            cracking=force(chord.force),
        )
        result.not_proved(message, cracking.field.node.drawn(chord.chord.tip))
