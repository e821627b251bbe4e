"""What a cracking result assumes, and where it should be doubted."""

from collections.abc import Sequence

import numpy as np
import shapely

from geodesk.design.truss.cracking.field import Field
from geodesk.design.truss.node.materials import ServiceConcrete
from geodesk.design.truss.node.plane import TOLERANCE
from geodesk.design.truss.node.rows import Row
from geodesk.design.truss.records import Spot
from geodesk.design.truss.working.builder import Findings, area, force, size, stress
from geodesk.model.amounts import ratio
from geodesk.model.quantities import Points
from geodesk.model.result import Value
from geodesk.model.text import Text
from geodesk.model.truss.analyses import NodeCracking


def add_notes(
    field: Field, analysis: NodeCracking, tendons: Sequence[Row], concrete: ServiceConcrete, found: Findings
) -> None:
    node, given = field.node, field.node.sheet.concrete
    found.assumptions.insert(
        0,
        Text(
            "No cracks are allowed. Sections are elastic and uncracked; ordinary bars are left out of them."
        ),
    )
    found.unconfirmed.append(Text("The factor γb4 (SNiP equation 142)"))
    if analysis.stage == "service":
        found.assumptions.append(Text("Points within a twentieth of the depth from the bearing are skipped."))
        found.unconfirmed.append(
            Text("The local stresses over the bearing, which are derived from elasticity")
        )
        if given.service_tension is None and given.grade != "B40":
            found.unconfirmed.append(Text("Rbt,ser of class {grade}", grade=given.grade))
        if given.service_compression is None and given.grade == "B55":
            found.unconfirmed.append(Text("Rb,ser of class {grade}", grade=given.grade))
        if given.modulus is None and given.grade == "B60":
            found.unconfirmed.append(Text("Eb of class {grade}", grade=given.grade))
        _warn_of_cracked_chord(field, tendons, concrete, analysis, found)
    elif None in (given.transfer_tension, given.transfer_compression, given.transfer_modulus):
        found.unconfirmed.append(
            Text("The concrete's values at transfer, interpolated at a class equal to Rbp")
        )
    if max(np.ptp(field.y[:, 0]), np.ptp(field.y[:, -1])) > TOLERANCE:
        message = Text(
            "The node's faces are not level, and the formulas are untested for such a shape. A pass must "
            "also hold with the tension beside a face at θ divided by cos²θ."
        )
        found.warn(message, node.drawn((field.x[0, 0], field.y[0, -1])))
    if (last := field.x.max()) < node.polygon.bounds[2] - 0.01:
        message = Text(
            "The stresses are checked only as far as this section, where members begin to leave the node."
        )
        found.warn(message, node.drawn((last, field.y[-1].mean())))
    if points := analysis.measured_bond:
        message = Text(
            "Measured bond is used from {first} to {last} from the tendons' ends, and the triangle "
            "elsewhere.",
            first=size(points[0].distance),
            last=size(points[-1].distance),
        )
        covers_all = points[0].distance == 0 and points[-1].distance >= np.ptp(field.x) - TOLERANCE
        if covers_all:
            found.assumptions.append(message)
        else:
            found.warn(message)


def warn_of_spots(worst: Sequence[Spot], approximate: Points, found: Findings) -> None:
    found.assumptions.append(
        Text(
            "Within half the depth of the end face the stresses are approximate, and tension may be "
            "understated."
        )
    )
    if shapely.dwithin(shapely.Polygon(approximate), shapely.points(worst[0].point), 1e-9):
        message = Text("The worst point lies near the end face, where the stresses are approximate.")
        found.warn(message, worst[0].point)
    for spot in worst:
        if not spot.check.passes:
            message = Text(
                "{zone}: the principal tension of {tension} exceeds {strength}.",
                zone=spot.name,
                tension=spot.check.required,
                strength=spot.check.provided,
            )
            found.warn(message, spot.point)


def _warn_of_cracked_chord(
    field: Field, tendons: Sequence[Row], concrete: ServiceConcrete, analysis: NodeCracking, found: Findings
) -> None:
    node = field.node
    if not (chords := node.arms_in("lower_chord")):
        return
    chord = chords[0].member
    forces = [given for each in node.combinations if (given := each.force_in(chord)) is not None]
    if not forces:  # as in a beam, which is no tie
        return
    section, steel = node.sheet.width * chord.depth, sum(row.area for row in tendons)
    stiff, prestress = sum(row.stiff_area for row in field.rows), sum(row.force for row in field.rows)
    cracking = concrete.tension * (section + 2 * stiff) + prestress
    found.step(
        Text("Cracking force of the lower chord"),
        "Ncrc = Rbt,ser·(Ac + 2·ν·ΣAs) + P",
        "{} × ({} + 2 × {} × {}) + {}",
        *(
            stress(concrete.tension),
            area(section),
            ratio(stiff / steel),
            area(steel),
            force(prestress),
            force(cracking),
        ),
    )
    found.values.append(Value(Text("Cracking force of the chord"), force(cracking), "chord_cracking_force"))
    tension = max(forces)
    if tension > cracking:
        found.values.append(
            Value(Text("Tendon stress at a crack"), stress(tension / steel), "cracked_tendon_stress")
        )
    if tension > cracking and not analysis.measured_bond:
        message = Text(
            "The lower chord cracks: {tension} exceeds {cracking}. The triangle then understates the bond; "
            "give measured values.",
            tension=force(tension),
            cracking=force(cracking),
        )
        found.doubt(message, node.drawn(chords[0].tip))
