"""How jointing lowers the cohesion of a specimen to that of the mass."""

import math
from typing import Annotated

from geodesk.model.fields import Record, Spec
from geodesk.model.quantities import LENGTH, STRESS
from geodesk.model.text import Text


class JointedRock(Record, frozen=True, kw_only=True, tag_field="kind", tag="rock"):
    label = Text("Jointed rock")
    block_size: Annotated[float, Spec(Text("Block size"), LENGTH, above=0)] = 0.5
    coefficient: Annotated[
        float,
        Spec(
            Text("Rock coefficient"),
            symbol="A",
            at_least=0,
            hint=Text("0.5 for weathered rock, 2 to 3 for compact clay, 3 to 10 for strong rock"),
        ),
    ] = 3.0
    joint_cohesion: Annotated[float, Spec(Text("Joint cohesion"), STRESS, "cj", at_least=0)] = 0.0

    def mass_cohesion(self, specimen: float, height: float) -> float:
        """A slope lower than one block has the cohesion of the specimen."""
        least = min(self.joint_cohesion, specimen)
        blocks = max(height / self.block_size, 1.0)
        return least + (specimen - least) / (1 + self.coefficient * math.log(blocks))


class JointedSoil(Record, frozen=True, kw_only=True, tag_field="kind", tag="soil"):
    label = Text("Jointed soil")
    share: Annotated[float, Spec(Text("Share of cohesion"), symbol="λ", above=0, at_most=1)] = 0.5

    def mass_cohesion(self, specimen: float, height: float) -> float:
        return self.share * specimen
