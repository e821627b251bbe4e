"""What each method assumes, its formulas and its source."""

from collections.abc import Iterator

import numpy as np

from geodesk.model.quantities import LENGTH, Amount, Position
from geodesk.model.stability.analyses import Stability
from geodesk.model.text import Text
from geodesk.solvers.stability.records import (
    AXIAL,
    HALF_SINE,
    JANBU_CORRECTED,
    ORDINARY,
    PROJECTED,
    TANGENTIAL,
)
from geodesk.solvers.stability.surfaces.forces import Forces
from geodesk.solvers.stability.surfaces.mass import SlidingMass

_JANBU = "Janbu (1973), Slope stability computations."
SOURCES = {
    "ordinary": "Fellenius (1936), Calculation of the stability of earth dams.",
    "bishop": "Bishop (1955), The use of the slip circle in the stability analysis of slopes.",
    "janbu": _JANBU,
    "janbu_corrected": _JANBU,
    "spencer": "Spencer (1967), A method of analysis of the stability of embankments assuming parallel "
    "inter-slice forces.",
    "morgenstern_price": "Morgenstern and Price (1965), The analysis of the stability of general "
    "slip surfaces.",
}
_FORCES_ONLY = Text("Forces balance on each slice; moments need not. Forces between slices are horizontal.")
_BALANCE = {
    "ordinary": Text("Moments balance about the centre of the circle. Forces between slices are left out."),
    "bishop": Text(
        "Moments balance about the centre of the circle, and vertical forces on each slice. "
        "Forces between slices are horizontal."
    ),
    "janbu": _FORCES_ONLY,
    "janbu_corrected": _FORCES_ONLY,
    "spencer": Text("Forces and moments balance. Forces between slices are parallel."),
    "morgenstern_price": Text(
        "Forces and moments balance. Forces between slices slant by the interslice function."
    ),
}
_DIRECTIONS = {
    AXIAL: Text("Reinforcement pulls along its line, on the slice whose base it crosses."),
    TANGENTIAL: Text("Reinforcement bends, and pulls with its whole force along the base that it crosses."),
    PROJECTED: Text("Reinforcement pulls along its line, and only the part along the base counts."),
}


def assumptions(analysis: Stability, mass: SlidingMass) -> Iterator[Text]:
    if mass.method == ORDINARY and not mass.is_circular:
        yield Text("Forces are summed along the base. Forces between slices are left out.")
    else:
        yield _BALANCE[analysis.method]
    yield Text("Plane strain, per unit length. Suction adds no strength, and no slice has less than none.")
    if mass.trials:
        yield Text("The surface is the most critical of {count} tried.", count=mass.surfaces_tried)
    entry, exit_ = map(Position, mass.ends)
    yield Text("The mass slides from {entry} towards {exit}.", entry=entry, exit=exit_)
    if height := mass.crack_height:
        yield Text("It starts at a crack {depth} deep, which carries no shear.", depth=Amount(height, LENGTH))
    if mass.side.terrain.strengths["next"][mass.slices["material"]].any():
        yield Text("On a curved envelope, c and φ are those of the piece that holds the slice's own stress.")
    for direction in np.unique(
        mass.side.terrain.reinforcement["direction"][mass.crossings["slice"] >= 0]
    ).tolist():
        yield _DIRECTIONS[direction]


def formulas(mass: SlidingMass, forces: Forces) -> Iterator[str]:
    terrain = mass.side.terrain
    has_top, is_reinforced = is_pressed(mass), (mass.crossings["slice"] >= 0).any()
    down = ["(1 + kv)·W" if terrain.kv else "W", *["Qv"] * has_top, *["Tv"] * int(is_reinforced)]
    across = [*["kh·W"] * bool(terrain.kh), *["Qh"] * has_top, *["Th"] * int(is_reinforced)]
    yield f"V = {' + '.join(down)}"
    yield f"H = {' + '.join(across) or 0}"
    if forces.is_rigorous:
        shape = "sin(π·ξ)·" if mass.method == HALF_SINE else ""
        yield f"X = λ·{shape}(E − Ew)" if mass.slices["still"].any() else f"X = λ·{shape}E"
        yield "N′ = (V − ΔX)·cos α − (H − ΔE)·sin α − u·l"
        yield "S = c·l + N′·tan φ"
        yield "D = (V − ΔX)·sin α + (H − ΔE)·cos α"
        return
    if mass.method == ORDINARY:
        yield "N′ = V·cos α − H·sin α − u·l"
        yield "S = c·l + N′·tan φ"
    else:
        yield "mα = cos α + sin α·tan φ / F"
        yield "S = [c·b + (V − u·b)·tan φ] / mα"
    if forces.sums_across:
        yield "D = V·tan α + H"
    else:
        yield "D = V·sin α + H·cos α + M / R" if mass.is_circular else "D = V·sin α + H·cos α"
    if mass.method == JANBU_CORRECTED:
        yield "f₀ = 1 + b₁·[d/L − 1.4·(d/L)²]"


def is_pressed(mass: SlidingMass) -> bool:
    """Whether water or a load acts on the mass."""
    return bool(max(np.abs(mass.slices[name]).max() for name in ("top_down", "top_across")) > 1e-6)
