"""Bearings to start from. SP, EX1 and EX2 are those of Eurasian patent 039098, for a period of 3.5 s."""

from typing import NamedTuple

from geodesk.model.bearing.devices import (
    AdaptivePendulum,
    ArticulatedDouble,
    Device,
    RigidDouble,
    SinglePendulum,
    TriplePendulum,
)
from geodesk.model.text import Text

# The patent fixes radii, frictions and the ring. The capacities suit the synthetic record at 6 m/s².
SP = SinglePendulum(radius=3.044, friction=0.03, capacity=0.4)
EX1 = AdaptivePendulum(
    radius_1=3.044,
    friction_1=0.035,
    capacity_1=0.25,
    radius_2=3.044,
    friction_2=0.0085,
    capacity_2=0.25,
    ring=0.13,
)
EX2 = AdaptivePendulum(
    radius_1=3.044, friction_1=0.03, capacity_1=0.2, radius_2=3.044, friction_2=0.03, capacity_2=0.2
)
RIGID = RigidDouble(
    radius_1=1.522, friction_1=0.03, capacity_1=0.2, radius_2=1.522, friction_2=0.03, capacity_2=0.2
)
ARTICULATED = ArticulatedDouble(
    radius_1=1.522, friction_1=0.05, capacity_1=0.2, radius_2=1.522, friction_2=0.02, capacity_2=0.2
)
TP = TriplePendulum(
    radius_a=1.522,
    friction_a=0.03,
    capacity_a=0.15,
    radius_b=1.522,
    friction_b=0.06,
    capacity_b=0.15,
    radius_inner=0.3,
    friction_inner=0.01,
    capacity_inner=0.04,
)


class Preset(NamedTuple):
    label: Text
    device: Device


PRESETS = {
    "SP": Preset(Text("SP: single pendulum"), SP),
    "rigid": Preset(RigidDouble.label, RIGID),
    "articulated": Preset(ArticulatedDouble.label, ARTICULATED),
    "EX1": Preset(Text("EX1: adaptive with a ring (patented)"), EX1),
    "EX2": Preset(Text("EX2: adaptive, no ring (patented)"), EX2),
    "TP": Preset(Text("TP: triple pendulum"), TP),
}
