"""Short ways to write the lines and the checks of the working."""

from geodesk.model.quantities import LENGTH, Amount, Quantity
from geodesk.model.result import Step
from geodesk.model.text import Text, Words
from geodesk.model.verdicts import Check
from geodesk.solvers.stability.surfaces.mass import SlidingMass


def step(label: Words, formula: str, substitution: str, *amounts: Amount) -> Step:
    """The last amount is the outcome."""
    return Step(label, formula, substitution, amounts[:-1], amounts[-1])


def empirical_step(label: Words, formula: str, substitution: str, *amounts: Amount) -> Step:
    """A step whose constants hold in SI only."""
    return Step(label, formula, substitution, amounts[:-1], amounts[-1], empirical=True)


def at_least(label: Words, found: float, least: float, clause: Words = "", of: Quantity = LENGTH) -> Check:
    """A size within a millimetre of the least counts as equal: a drawing is read no more closely."""
    return Check(label, float(least), float(least if abs(found - least) < 1e-3 else found), of, clause)


def surface_data(mass: SlidingMass) -> dict[str, object]:
    """Its points run from the upper end down."""
    if not mass.is_circular:
        return {"points": mass.side.frame.drawn(*mass.corners.T).tolist()}
    return {"centre": list(mass.centre), "radius": mass.surface.radius, "points": mass.base.tolist()}


def labelled(label: Words, cause: Words) -> Text:
    return Text("{place}: {cause}", place=label, cause=cause)
