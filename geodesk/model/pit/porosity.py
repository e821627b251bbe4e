"""The saturated unit weight of a soil, from its porosity."""

from typing import Annotated

from geodesk.model.fields import Record, Spec
from geodesk.model.quantities import UNIT_WEIGHT
from geodesk.model.text import Text


class Pores(Record, frozen=True, kw_only=True):
    label = Text("Saturated weight from porosity")
    solids: Annotated[float, Spec(Text("Unit weight of solids"), UNIT_WEIGHT, "γs", above=0)] = 26.0
    porosity: Annotated[float, Spec(Text("Porosity"), symbol="p", at_least=0, below=1)] = 0.35

    def saturated_weight(self, water: float) -> float:
        return self.solids * (1 - self.porosity) + water * self.porosity
