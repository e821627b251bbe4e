"""Stresses and forces along the slip surface."""

from collections.abc import Iterator

from geodesk.model.quantities import FORCE, LENGTH, STRESS
from geodesk.model.result import Column, Curve, Plot
from geodesk.model.text import Text
from geodesk.solvers.stability.surfaces.forces import Forces
from geodesk.solvers.stability.surfaces.mass import SlidingMass


def plots_of(mass: SlidingMass, forces: Forces) -> Iterator[Plot]:
    s, along = mass.slices, Column("x", LENGTH)
    x, strength = mass.side.frame.drawn(s["x"], s["y"])[:, 0], s["strength"] / s["length"]
    stresses = (
        Curve(Text("Effective normal stress"), x, s["normal"] / s["length"]),
        Curve(Text("Shear strength"), x, strength),
        Curve(Text("Shear stress"), x, strength / max(forces.factor, 1e-7)),
    )
    yield Plot(Text("Stress on the base"), along, Column(Text("Stress"), STRESS), stresses)
    if s["pore"].any():
        pore = Curve(Text("Pore pressure"), x, s["pore"])
        yield Plot(Text("Pore pressure on the base"), along, Column("u", STRESS), (pore,))
    if forces.thrust is not None and forces.shear is not None:
        borders = mass.base[:, 0]
        curves = (
            Curve(Text("Thrust E"), borders, forces.thrust),
            Curve(Text("Shear X"), borders, forces.shear),
        )
        yield Plot(
            Text("Forces between slices"),
            along,
            Column(Text("Force"), FORCE),
            curves[: 1 + forces.is_rigorous],
        )
