"""A section that holds one of everything that the editor can draw."""

from msgspec.structs import replace

from geodesk import Material
from geodesk.model.section.actions import LineLoad, Pressure, Seismic, TensionCrack
from geodesk.model.section.materials import Envelope
from geodesk.model.section.reinforcement import Nail, Reinforcement
from tests.support.slopes import project_of, uniform


def loaded_section():
    section = uniform(water=((20, 23), (70, 28)))
    rockfill = Material(
        name="Rockfill", unit_weight=21, strength=Envelope(points=((0, 0), (100, 80), (400, 250)))
    )
    nail = Nail(bond_stress=100, diameter=0.1, spacing=1.5)
    section = replace(
        section,
        materials=(*section.materials, rockfill),
        loads=(Pressure(from_x=52, to_x=60, pressure=30, end_pressure=10), LineLoad(x=51, force=40)),
        seismic=Seismic(kh=0.05),
        tension_crack=TensionCrack(depth=1),
        reinforcement=(Reinforcement(start=(40, 30), end=(55, 27), tension=80, pullout=nail),),
    )
    return project_of(section).sheets[0]
