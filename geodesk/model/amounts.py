"""Short ways to write the amounts that every working has."""

from typing import SupportsFloat

from geodesk.model.quantities import LENGTH, RATIO, Amount


def metres(value: SupportsFloat, decimals: int | None = None) -> Amount:
    return Amount(float(value), LENGTH, decimals)


def ratio(value: SupportsFloat, decimals: int | None = None) -> Amount:
    return Amount(float(value), RATIO, decimals)
