"""A geogrid as its maker states it, and the reduction from its rupture load to its working load."""

from typing import Annotated

from geodesk.model.fields import Name, Record, Spec
from geodesk.model.quantities import FORCE
from geodesk.model.text import Text


class WorkingShare(Record, frozen=True, kw_only=True, tag_field="kind", tag="share"):
    label = Text("Share of the rupture load")
    share: Annotated[float, Spec(Text("Share"), above=0, at_most=1)] = 0.75


class ReductionFactors(Record, frozen=True, kw_only=True, tag_field="kind", tag="factors"):
    label = Text("Reduction factors")
    creep: Annotated[float, Spec(Text("Creep"), symbol="RFcr", at_least=1)] = 1.6
    installation: Annotated[float, Spec(Text("Installation"), symbol="RFid", at_least=1)] = 1.2
    durability: Annotated[float, Spec(Text("Durability"), symbol="RFd", at_least=1)] = 1.15
    other: Annotated[float, Spec(Text("Other"), symbol="RFo", at_least=1)] = 1.0


class Geogrid(Record, frozen=True, kw_only=True):
    label = Text("Geogrid")
    name: Name
    rupture_load: Annotated[float, Spec(Text("Rupture load"), FORCE, "P", above=0)]
    reduction: Annotated[ReductionFactors | WorkingShare, Spec(Text("Working load by"))] = ReductionFactors()

    @property
    def working_load(self) -> float:
        by = self.reduction
        if isinstance(by, WorkingShare):
            return self.rupture_load * by.share
        return self.rupture_load / (by.creep * by.installation * by.durability * by.other)
