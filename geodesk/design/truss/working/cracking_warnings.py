"""What a cracking result assumes, and where its formulas may not hold."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from geodesk.design.truss.amounts import force, size, stress
from geodesk.design.truss.cracking.analysis import Cracking
from geodesk.design.truss.cracking.field import StressField
from geodesk.design.truss.cracking.validity import Cause, HiddenTension
from geodesk.design.truss.node.frame import Node
from geodesk.design.truss.node.plane import TOLERANCE
from geodesk.design.truss.records import WorstPoint
from geodesk.design.truss.working.builder import ResultBuilder
from geodesk.model.quantities import Points
from geodesk.model.text import Text
from geodesk.model.truss.analyses import NodeCracking
from geodesk.model.verdicts import Notice, not_proved


def write_assumptions(node: Node, analysis: NodeCracking, result: ResultBuilder) -> None:
    given = node.sheet.concrete
    result.assumptions.insert(
        0,
        Text(
            "No cracks are allowed. Sections are elastic and uncracked; ordinary bars are left out of them."
        ),
    )
    result.unconfirmed.append(Text("The factor γb4 (SNiP equation 142)"))
    if analysis.stage == "service":
        result.assumptions.append(
            Text("Points within a twentieth of the depth from the bearing are skipped.")
        )
        result.unconfirmed.append(
            Text("The local stresses over the bearing, which are derived from elasticity")
        )
        if given.service_tension is None and given.grade != "B40":
            result.unconfirmed.append(Text("Rbt,ser of class {grade}", grade=given.grade))
        if given.service_compression is None and given.grade == "B55":
            result.unconfirmed.append(Text("Rb,ser of class {grade}", grade=given.grade))
        if given.modulus is None and given.grade == "B60":
            result.unconfirmed.append(Text("Eb of class {grade}", grade=given.grade))
    elif None in (given.transfer_tension, given.transfer_compression, given.transfer_modulus):
        result.unconfirmed.append(
            Text("The concrete's values at transfer, interpolated at a class equal to Rbp")
        )


def warn_of_shape(field: StressField, result: ResultBuilder) -> None:
    node = field.node
    if max(np.ptp(field.y[:, 0]), np.ptp(field.y[:, -1])) > TOLERANCE:
        message = Text(
            "The node's faces are not level, and the formulas are untested for such a shape. A pass must "
            "also hold with the tension beside a face at θ divided by cos²θ."
        )
        result.warn(message, node.drawn((field.x[0, 0], field.y[0, -1])))
    if (last := field.x.max()) < node.polygon.bounds[2] - 0.01:
        message = Text(
            "The stresses are checked only as far as this section, where members begin to leave the node."
        )
        result.warn(message, node.drawn((last, field.y[-1].mean())))


def warn_of_measured_bond(field: StressField, analysis: NodeCracking, result: ResultBuilder) -> None:
    if points := analysis.measured_bond:
        message = Text(
            "Measured bond is used from {first} to {last} from the tendons' ends, and the triangle "
            "elsewhere.",
            first=size(points[0].distance),
            last=size(points[-1].distance),
        )
        covers_all = points[0].distance == 0 and points[-1].distance >= np.ptp(field.x) - TOLERANCE
        if covers_all:
            result.assumptions.append(message)
        else:
            result.warn(message)


def warn_of_worst_points(worst: Sequence[WorstPoint], approximate: Points, result: ResultBuilder) -> None:
    result.assumptions.append(
        Text(
            "Within half the depth of the end face the stresses are approximate, and tension may be "
            "understated."
        )
    )
    if shapely.dwithin(shapely.Polygon(approximate), shapely.points(worst[0].point), 1e-9):
        message = Text("The worst point lies near the end face, where the stresses are approximate.")
        result.warn(message, worst[0].point)
    for each in worst:
        if not each.check.passes:
            message = Text(
                "{zone}: the principal tension of {tension} exceeds {strength}.",
                zone=each.name,
                tension=each.check.required,
                strength=each.check.provided,
            )
            result.warn(message, each.point)


def unchecked_combination_warnings(node: Node, cracking: float) -> Iterator[Notice]:
    """Those without a service reaction, if they are heavier than any that has one and could crack it."""
    checked = (each.reaction or 0.0 for each in node.combinations if each.service_reaction is not None)
    covered = max(cracking, *checked)
    for each in node.combinations:
        if each.service_reaction is None and (each.reaction or 0.0) > covered:
            message = Text(
                "Combination “{name}” may crack the node, but has no service reaction. Give it one.",
                name=each.name,
            )
            yield not_proved(message)


def hidden_tension_warning(cracking: Cracking, hidden: HiddenTension) -> Notice:
    reasons: dict[Cause, Text] = {
        "unloaded": Text(
            "The node is whole under a reaction of {reaction}, but cracks before it is loaded.",
            reaction=force(min(state.reaction or 0.0 for state in cracking.states)),
        ),
        "sloping_face": Text("The stress formulas do not cover a sloping face."),
        "end_face": Text("Near the end face the formulas understate what bars and inclined tendons cause."),
        "short_outline": Text(
            "The outline ends before the tendons have transferred their force; draw it longer."
        ),
    }
    message = Text(
        "{reason} The tension may reach {tension}, against a strength of {strength}.",
        reason=reasons[hidden.cause],
        tension=stress(hidden.tension),
        strength=stress(hidden.strength),
    )
    return not_proved(message, hidden.point)
