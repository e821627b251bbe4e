"""Slip surfaces, given or searched for, and the methods that solve them."""

from collections.abc import Iterator
from typing import Annotated, Literal

from geodesk.model.fields import Record, Spec
from geodesk.model.paths import Address
from geodesk.model.quantities import LENGTH, Direction, Point, Points
from geodesk.model.section.lines import crossing_faults
from geodesk.model.text import Text

METHODS = {
    "ordinary": Text("Ordinary (Fellenius)"),
    "bishop": Text("Bishop simplified"),
    "janbu": Text("Janbu simplified"),
    "janbu_corrected": Text("Janbu corrected"),
    "spencer": Text("Spencer"),
    "morgenstern_price": Text("Morgenstern-Price"),
}
MethodName = Literal["ordinary", "bishop", "janbu", "janbu_corrected", "spencer", "morgenstern_price"]
_RANGE = (Text("from"), Text("to"))


class Circle(Record, frozen=True, kw_only=True, tag_field="kind", tag="circle"):
    label = Text("Given circle")
    centre: Annotated[Point, Spec(Text("Centre"), LENGTH)]
    radius: Annotated[float, Spec(Text("Radius"), LENGTH, "R", above=0, at_most=1e6)]


class Polyline(Record, frozen=True, kw_only=True, tag_field="kind", tag="polyline"):
    label = Text("Given polyline")
    points: Annotated[Points, Spec(Text("Points"), LENGTH, fewest=2)]

    def faults(self) -> Iterator[tuple[Address, Text]]:
        return ((("points",), fault) for fault in crossing_faults(self.points))


class Search(Record, frozen=True, kw_only=True, tag_field="kind"):
    direction: Annotated[
        Direction | None,
        Spec(
            Text("Mass moves"),
            choices={"left": Text("To the left"), "right": Text("To the right")},
            unset=Text("Either way"),
        ),
    ] = None
    entry: Annotated[
        Point | None,
        Spec(
            Text("Entry x"), LENGTH, pair=_RANGE, unset=Text("any"), hint=Text("Where the upper end may lie")
        ),
    ] = None
    exit: Annotated[
        Point | None,
        Spec(
            Text("Exit x"), LENGTH, pair=_RANGE, unset=Text("any"), hint=Text("Where the lower end may lie")
        ),
    ] = None
    min_depth: Annotated[
        float | None,
        Spec(
            Text("Least depth"),
            LENGTH,
            at_least=0,
            unset=Text("any"),
            hint=Text("Skip masses whose greatest vertical thickness is less than this"),
        ),
    ] = None

    @property
    def is_limited(self) -> bool:
        return any((self.direction, self.entry, self.exit, self.min_depth))

    def faults(self) -> Iterator[tuple[Address, Text]]:
        for name, limits in (("entry", self.entry), ("exit", self.exit)):
            if limits and limits[0] > limits[1]:
                yield (name,), Text("must give the smaller x first")


class AnySearch(Search, frozen=True, tag="any_search"):
    label = Text("Search of every shape")


class CircleSearch(Search, frozen=True, tag="circle_search"):
    label = Text("Circle search")


class PolylineSearch(Search, frozen=True, tag="polyline_search"):
    label = Text("Non-circular search")
