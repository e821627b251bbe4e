"""What the comparison finds. The figures read it without loading the finite elements."""

from typing import NamedTuple

from geodesk.design.dam.seepage.dupuit import HandFlow
from geodesk.geometry.welding import Array
from geodesk.model.verdicts import Notice


class ComparedFlows(NamedTuple):
    hand: HandFlow
    step: float  # the length before the drain over which the exit gradient is taken
    critical_gradient: float
    element_discharge: float | None = None
    free_surfaces: tuple[Array, ...] = ()  # by finite elements
    leaks: bool = False  # it loses so much more than by hand that the hand method does not hold
    failure: Notice | None = None  # why finite elements have no answer

    @property
    def exit_gradient(self) -> float:
        return self.hand.parabola.exit_gradient(self.step)

    @property
    def agree(self) -> bool:
        discharge = self.element_discharge
        return discharge is not None and abs(discharge / self.hand.parabola.discharge - 1) < 0.1
