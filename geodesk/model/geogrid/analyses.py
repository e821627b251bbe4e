"""Geogrids, the design of their layout, and the closed-form analysis of a circle that it starts from."""

from collections.abc import Iterator
from typing import Annotated, Literal

from geodesk.model.fields import Name, Record, Spec
from geodesk.model.paths import Address
from geodesk.model.quantities import COUNT, FORCE, LENGTH
from geodesk.model.section.reinforcement import FhwaPullout, GridPullout
from geodesk.model.stability.surfaces import METHODS, Circle, CircleSearch, MethodName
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


class AnyCircle(Record, frozen=True, kw_only=True, tag_field="kind", tag="free"):
    label = Text("Any circle")


class AboveFoundation(Record, frozen=True, kw_only=True, tag_field="kind", tag="above_foundation"):
    label = Text("Above the foundation")


class ThroughToe(Record, frozen=True, kw_only=True, tag_field="kind", tag="toe"):
    label = Text("Through the toe")


class ThroughPoint(Record, frozen=True, kw_only=True, tag_field="kind", tag="one_point"):
    label = Text("Through one point")
    x: Annotated[float, Spec(Text("x"), LENGTH)]


class ThroughPoints(Record, frozen=True, kw_only=True, tag_field="kind", tag="two_points"):
    label = Text("Through two points")
    from_x: Annotated[float, Spec(Text("From x"), LENGTH)]
    to_x: Annotated[float, Spec(Text("To x"), LENGTH)]


CircleChoice = AnyCircle | AboveFoundation | ThroughToe | ThroughPoint | ThroughPoints | Circle
RequiredFactor = Annotated[float, Spec(Text("Required factor"), above=0, at_most=100)]


class IntegralCircle(Record, frozen=True, kw_only=True, tag_field="kind", tag="integral"):
    label = Text("Closed-form circle")
    name: Name
    required_factor: RequiredFactor = 1.5
    circle: Annotated[CircleChoice, Spec(Text("Circle"))] = AnyCircle()


class LeastMaterial(Record, frozen=True, kw_only=True, tag_field="kind", tag="least_material"):
    """Strips are added and lengthened until every surface has the required factor."""

    label = Text("Least material")
    max_spacing: Annotated[
        float | None, Spec(Text("Greatest spacing"), LENGTH, above=0, unset=Text("any"))
    ] = None
    min_length: Annotated[float, Spec(Text("Least length"), LENGTH, at_least=0.1)] = 2.0
    max_length: Annotated[
        float | None, Spec(Text("Greatest length"), LENGTH, at_least=0.1, unset=Text("4 × the height"))
    ] = None
    length_step: Annotated[float, Spec(Text("Round lengths to"), LENGTH, at_least=0.01, at_most=10)] = 0.1
    max_strips: Annotated[int, Spec(Text("Most strips in a horizon"), COUNT, at_least=1, at_most=20)] = 4

    def faults(self) -> Iterator[tuple[Address, Text]]:
        if self.max_length is not None and self.max_length < self.min_length:
            yield ("max_length",), Text("must not be less than the least length")


class OneCircle(Record, frozen=True, kw_only=True, tag_field="kind", tag="one_circle"):
    """Soyuzdornii's layout. It balances one circle, so it is a proposal that the check usually fails."""

    label = Text("Soyuzdornii, one circle")
    circle: Annotated[CircleChoice, Spec(Text("Circle"))] = ThroughToe()
    upper_slope: Annotated[bool, Spec(Text("Reinforce the upper slope"))] = True
    geogrid: Annotated[
        str | None,
        Spec(Text("Upper geogrid"), unset=Text("the same"), applies=lambda layout: layout.upper_slope),
    ] = None
    cover_deficit: Annotated[bool, Spec(Text("Cover the deficit left"))] = False


class AsDrawn(Record, frozen=True, kw_only=True, tag_field="kind", tag="as_drawn"):
    """Nothing is placed: the drawn lines get all the checks of a design."""

    label = Text("As drawn")


class PartialFactors(Record, frozen=True, kw_only=True):
    """They start at values that are typical of BS 8006-1 for slopes."""

    label = Text("Partial factors")
    weight: Annotated[float, Spec(Text("Unit weight"), symbol="ffs", at_least=1, at_most=10)] = 1.5
    live_load: Annotated[float, Spec(Text("Loads"), symbol="fq", at_least=1, at_most=10)] = 1.3
    friction: Annotated[float, Spec(Text("Friction"), symbol="fφ", at_least=1, at_most=10)] = 1.0
    cohesion: Annotated[float, Spec(Text("Cohesion"), symbol="fc", at_least=1, at_most=10)] = 1.6
    pullout: Annotated[float, Spec(Text("Pullout, sliding"), symbol="fp", at_least=1, at_most=10)] = 1.3
    consequence: Annotated[float, Spec(Text("Consequence"), symbol="fn", at_least=1, at_most=10)] = 1.1


def _places_strips(design: "GeogridDesign") -> bool:
    return not isinstance(design.layout, AsDrawn)


class GeogridDesign(Record, frozen=True, kw_only=True, tag_field="kind", tag="geogrid"):
    label = Text("Geogrid design")
    name: Name
    geogrid: Annotated[str | None, Spec(Text("Geogrid"), unset=Text("none"))] = None
    required_factor: RequiredFactor = 1.5
    method: Annotated[MethodName, Spec(Text("Method"), choices=METHODS)] = "bishop"
    spacing: Annotated[float, Spec(Text("Least spacing"), LENGTH, at_least=0.05, applies=_places_strips)] = (
        1.0
    )
    cover: Annotated[float, Spec(Text("Least cover"), LENGTH, at_least=0.05, applies=_places_strips)] = 1.0
    force: Annotated[
        Literal["horizontal", "tangential"],
        Spec(
            Text("Force acts"),
            choices={"horizontal": Text("Horizontally"), "tangential": Text("Along the surface")},
            applies=_places_strips,
        ),
    ] = "horizontal"
    sliding: Annotated[
        float | None,
        Spec(
            Text("Sliding coefficient"),
            above=0,
            at_most=1,
            unset=Text("Not checked"),
            hint=Text("The share of the soil's strength that is left along a strip"),
        ),
    ] = None
    non_circular: Annotated[
        bool,
        Spec(
            Text("Non-circular too"),
            hint=Text("Ask the required factor of surfaces that are no circles"),
        ),
    ] = False
    allowance: Annotated[
        float, Spec(Text("Laying allowance"), LENGTH, at_least=0, applies=_places_strips)
    ] = 0.5
    layout: Annotated[LeastMaterial | OneCircle | AsDrawn, Spec(Text("Layout"))] = LeastMaterial()
    pullout: Annotated[GridPullout, Spec(Text("Pullout"), applies=_places_strips)] = FhwaPullout()
    partial_factors: Annotated[
        PartialFactors | None,
        Spec(
            PartialFactors.label,
            unset=Text("none"),
            hint=Text(
                "Typical of BS 8006-1; confirm them. The required factor and the pullout factor "
                "apply on top, and are then usually 1"
            ),
        ),
    ] = None
    surface: Annotated[CircleSearch, Spec(Text("Surface"))] = CircleSearch()

    def faults(self) -> Iterator[tuple[Address, Text]]:
        if (
            isinstance(self.layout, LeastMaterial)
            and (self.layout.max_spacing or self.spacing) < self.spacing
        ):
            yield ("layout", "max_spacing"), Text("must not be less than the least spacing")
