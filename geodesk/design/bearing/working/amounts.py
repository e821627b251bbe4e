"""The numbers and the axes that the write-ups share."""

from geodesk.model.amounts import metres
from geodesk.model.quantities import ACCELERATION, FRACTION, LENGTH, MEMBER_FORCE, TIME, Amount
from geodesk.model.result import Column
from geodesk.model.text import Text
from geodesk.model.units import GRAVITY

G = Amount(GRAVITY, ACCELERATION)
TIME_AXIS = Column(Text("Time"), TIME)
ACCELERATION_AXIS = Column(Text("Acceleration"), ACCELERATION)
DISPLACEMENT_AXIS = Column(Text("Displacement"), LENGTH)
FORCE_AXIS = Column(Text("Force"), MEMBER_FORCE)


def length(value: float) -> Amount:
    """With the digit that a checker needs to reach the same result."""
    return metres(value, 4)


def fraction(value: float, decimals: int | None = None) -> Amount:
    return Amount(value, FRACTION, decimals)


def acceleration(value: float) -> Amount:
    return Amount(value, ACCELERATION, 4)
