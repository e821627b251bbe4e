"""Design values of a section under partial factors, in the manner of BS 8006-1."""

import math

from msgspec.structs import replace

from geodesk.model.errors import NoAnswer
from geodesk.model.geogrid.analyses import PartialFactors
from geodesk.model.project import Section
from geodesk.model.section.actions import LineLoad, Pressure
from geodesk.model.section.jointing import JointedRock
from geodesk.model.section.materials import Envelope, Material, MohrCoulomb, Undrained
from geodesk.model.section.reinforcement import Grouted, Reinforcement, SoyuzdorniiPullout
from geodesk.model.section.weak_planes import Bedding, Contact
from geodesk.model.text import Text


def factored(section: Section, by: PartialFactors | None) -> Section:
    """Water takes the soil's factor, or the heavier soil would gain friction that it does not have."""
    if by is None:
        return section
    machines = (
        replace(
            each,
            weight=each.weight * by.live_load,
            digging_force=each.digging_force and each.digging_force * by.live_load,
        )
        for each in section.equipment
    )
    return replace(
        section,
        water_unit_weight=section.water_unit_weight * by.weight,
        materials=tuple(_soil(each, by) for each in section.materials),
        contacts=tuple(_plane(each, by) for each in section.contacts),
        loads=tuple(_load(each, by.live_load) for each in section.loads),
        equipment=tuple(machines),
        reinforcement=tuple(factored_line(each, by) for each in section.reinforcement),
    )


def factored_line(line: Reinforcement, by: PartialFactors | None) -> Reinforcement:
    if by is None:
        return line
    if isinstance(pullout := line.pullout, SoyuzdorniiPullout):
        raise NoAnswer(Text("Partial factors need FHWA's pullout, which leaves out the live load."))
    if pullout:
        # The factor on weight must not add to the overburden that holds a layer.
        gained = 1.0 if isinstance(pullout, Grouted) else by.weight
        pullout = replace(pullout, factor=pullout.factor * by.pullout * by.consequence * gained)
    return replace(line, tension=line.tension / by.consequence, pullout=pullout)


def _angle(degrees: float, by: PartialFactors) -> float:
    return math.degrees(math.atan(math.tan(math.radians(degrees)) / by.friction))


def _plane(plane: Contact | Bedding, by: PartialFactors) -> Contact | Bedding:
    angle = _angle(plane.friction_angle, by)
    return replace(plane, cohesion=plane.cohesion / by.cohesion, friction_angle=angle)


def _soil(soil: Material, by: PartialFactors) -> Material:
    strength, jointing = soil.strength, soil.jointing
    match strength:
        case MohrCoulomb(cohesion=cohesion, friction_angle=angle):
            strength = MohrCoulomb(cohesion=cohesion / by.cohesion, friction_angle=_angle(angle, by))
        case Undrained(cohesion=cohesion, gradient=gradient):
            strength = replace(strength, cohesion=cohesion / by.cohesion, gradient=gradient / by.cohesion)
        case Envelope(points=points):  # its cohesion and friction cannot be told apart
            larger = max(by.cohesion, by.friction)
            strength = Envelope(points=tuple((stress, shear / larger) for stress, shear in points))
    if isinstance(jointing, JointedRock):
        jointing = replace(jointing, joint_cohesion=jointing.joint_cohesion / by.cohesion)
    return replace(
        soil,
        unit_weight=soil.unit_weight * by.weight,
        saturated_unit_weight=soil.saturated_unit_weight and soil.saturated_unit_weight * by.weight,
        strength=strength,
        jointing=jointing,
    )


def _load(load: Pressure | LineLoad, factor: float) -> Pressure | LineLoad:
    if isinstance(load, LineLoad):
        return replace(load, force=load.force * factor)
    end = load.end_pressure and load.end_pressure * factor
    return replace(load, pressure=load.pressure * factor, end_pressure=end)
