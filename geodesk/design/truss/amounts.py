"""Short ways to write the amounts of a node, each with its quantity."""

from typing import SupportsFloat

from geodesk.model.quantities import COUNT, MEMBER_FORCE, MEMBER_MOMENT, SIZE, STEEL_AREA, STRENGTH, Amount
from geodesk.model.truss.materials import BAR_DIAMETER


def size(value: SupportsFloat) -> Amount:
    return Amount(float(value), SIZE, 1)


def bar_size(value: float, decimals: int | None = None) -> Amount:
    return Amount(value, BAR_DIAMETER, decimals)


def area(value: SupportsFloat) -> Amount:
    return Amount(float(value), STEEL_AREA, 3)


def stress(value: SupportsFloat) -> Amount:
    return Amount(float(value), STRENGTH)


def force(value: SupportsFloat) -> Amount:
    return Amount(float(value), MEMBER_FORCE)


def moment(value: SupportsFloat) -> Amount:
    return Amount(float(value), MEMBER_MOMENT)


def count(value: SupportsFloat) -> Amount:
    return Amount(float(value), COUNT)
