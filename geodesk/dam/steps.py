"""Short ways to write amounts and lines of the working."""

from geodesk.model.quantities import LENGTH, RATIO, Amount, Quantity
from geodesk.model.result import Check, Step
from geodesk.model.text import Words


def metres(value: float, decimals: int | None = None) -> Amount:
    return Amount(value, LENGTH, decimals)


def ratio(value: float, decimals: int | None = None) -> Amount:
    return Amount(value, RATIO, decimals)


def step(label: Words, formula: str, substitution: str, *amounts: Amount) -> Step:
    """The last amount is the outcome."""
    return Step(label, formula, substitution, amounts[:-1], amounts[-1])


def fitted(label: Words, formula: str, substitution: str, *amounts: Amount) -> Step:
    """A step whose constants hold in SI only."""
    return Step(label, formula, substitution, amounts[:-1], amounts[-1], empirical=True)


def at_least(label: Words, found: float, least: float, clause: Words = "", of: Quantity = LENGTH) -> Check:
    """To the millimetre, which is as closely as a drawing is read."""
    return Check(label, round(float(least), 3), round(float(found), 3), of, clause)
