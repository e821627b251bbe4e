"""The design of a layout of geogrids, and the closed-form analysis of a circle."""

from collections.abc import Iterator
from typing import Annotated, Literal

from geodesk.model.fields import Name, Record, Spec
from geodesk.model.geogrid.circles import AnyCircle, CircleChoice, ThroughToe
from geodesk.model.paths import Address
from geodesk.model.quantities import COUNT, LENGTH
from geodesk.model.section.reinforcement import FhwaPullout, GridPullout
from geodesk.model.stability.surfaces import METHODS, CircleSearch, MethodName
from geodesk.model.text import Text

RequiredFactor = Annotated[float, Spec(Text("Required factor"), above=0, at_most=100)]


class IntegralCircle(Record, frozen=True, kw_only=True, tag_field="kind", tag="integral"):
    label = Text("Closed-form circle")
    name: Name
    required_factor: RequiredFactor = 1.5
    circle: Annotated[CircleChoice, Spec(Text("Circle"))] = AnyCircle()


class LeastMaterial(Record, frozen=True, kw_only=True, tag_field="kind", tag="least_material"):
    """Layers are added and lengthened until every surface has the required factor."""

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


def _places_layers(design: "GeogridDesign") -> bool:
    return not isinstance(design.layout, AsDrawn)


class GeogridDesign(Record, frozen=True, kw_only=True, tag_field="kind", tag="geogrid"):
    label = Text("Geogrid design")
    name: Name
    geogrid: Annotated[str | None, Spec(Text("Geogrid"), unset=Text("none"))] = None
    required_factor: RequiredFactor = 1.5
    method: Annotated[MethodName, Spec(Text("Method"), choices=METHODS)] = "bishop"
    spacing: Annotated[float, Spec(Text("Least spacing"), LENGTH, at_least=0.05, applies=_places_layers)] = (
        1.0
    )
    cover: Annotated[float, Spec(Text("Least cover"), LENGTH, at_least=0.05, applies=_places_layers)] = 1.0
    force: Annotated[
        Literal["horizontal", "tangential"],
        Spec(
            Text("Force acts"),
            choices={"horizontal": Text("Horizontally"), "tangential": Text("Along the surface")},
            applies=_places_layers,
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
        float, Spec(Text("Laying allowance"), LENGTH, at_least=0, applies=_places_layers)
    ] = 0.5
    layout: Annotated[LeastMaterial | OneCircle | AsDrawn, Spec(Text("Layout"))] = LeastMaterial()
    pullout: Annotated[GridPullout, Spec(Text("Pullout"), applies=_places_layers)] = FhwaPullout()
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
