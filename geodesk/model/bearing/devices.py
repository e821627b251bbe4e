"""The types of bearing. Radii and capacities are effective ones, measured at the slider's pivot."""

import math
from collections.abc import Iterator
from typing import Annotated, NamedTuple

from geodesk.model.fields import Record, Spec
from geodesk.model.paths import Address
from geodesk.model.quantities import FRACTION, LENGTH
from geodesk.model.text import Text

SMALLEST_RADIUS, LARGEST_RADIUS = 0.01, 100.0
SMALLEST_CAPACITY = 1e-4
SMALLEST_SLIDER, LARGEST_SLIDER = 0.01, 5.0
PATENT_NOTICE = Text(
    "The adaptive arrangement and its sizing method are patented (Eurasian patent 039098, Maurer)."
)


def _radius(label: Text, symbol: str) -> Spec:
    hint = Text("The radius of the surface, less its distance from the slider's pivot")
    return Spec(label, LENGTH, symbol, at_least=SMALLEST_RADIUS, at_most=LARGEST_RADIUS, hint=hint)


def _friction(label: Text, symbol: str) -> Spec:
    return Spec(label, FRACTION, symbol, at_least=0, at_most=0.5, hint=Text("A fraction: 0.03 is 3 %"))


def _capacity(label: Text, symbol: str) -> Spec:
    hint = Text("How far the pivot can move on this surface, to either side of the centre")
    return Spec(label, LENGTH, symbol, at_least=SMALLEST_CAPACITY, unset=Text("unlimited"), hint=hint)


def _slider(label: Text) -> Spec:
    hint = Text("It sets the drawing and the size of the plates, and has no effect on the response")
    return Spec(label, LENGTH, at_least=SMALLEST_SLIDER, at_most=LARGEST_SLIDER, hint=hint)


SliderDiameter = Annotated[float, _slider(Text("Slider diameter"))]
SliderHeight = Annotated[float, _slider(Text("Slider height"))]


class Surface(NamedTuple):
    """One concave surface of any type of bearing."""

    suffix: str  # of its fields' names
    radius: float
    friction: float
    capacity: float  # to its rim; infinite if there is none


def _surface(suffix: str, radius: float, friction: float, capacity: float | None) -> Surface:
    return Surface(suffix, radius, friction, math.inf if capacity is None else capacity)


class Pendulum(Record, frozen=True, kw_only=True, tag_field="kind"):
    @property
    def surfaces(self) -> tuple[Surface, ...]:
        raise NotImplementedError

    def faults(self) -> Iterator[tuple[Address, Text]]:
        for surface in self.surfaces:
            if surface.radius <= surface.capacity < math.inf:
                yield ("capacity" + surface.suffix,), Text("must be less than the radius of its surface")


class SinglePendulum(Pendulum, frozen=True, kw_only=True, tag="single"):
    label = Text("Single pendulum")
    radius: Annotated[float, _radius(Text("Radius"), "R")]
    friction: Annotated[float, _friction(Text("Friction"), "μ")]
    capacity: Annotated[float | None, _capacity(Text("Displacement capacity"), "D")] = None
    slider_diameter: SliderDiameter = 0.3
    slider_height: SliderHeight = 0.2

    @property
    def surfaces(self) -> tuple[Surface, ...]:
        return (_surface("", self.radius, self.friction, self.capacity),)


class DoublePendulum(Pendulum, frozen=True, kw_only=True):
    """Surface 1 is the lower one."""

    radius_1: Annotated[float, _radius(Text("Radius 1, lower"), "R1")]
    friction_1: Annotated[float, _friction(Text("Friction 1"), "μ1")]
    capacity_1: Annotated[float | None, _capacity(Text("Capacity 1"), "D1")] = None
    radius_2: Annotated[float, _radius(Text("Radius 2, upper"), "R2")]
    friction_2: Annotated[float, _friction(Text("Friction 2"), "μ2")]
    capacity_2: Annotated[float | None, _capacity(Text("Capacity 2"), "D2")] = None
    slider_diameter: SliderDiameter = 0.3
    slider_height: SliderHeight = 0.2

    @property
    def surfaces(self) -> tuple[Surface, ...]:
        return (
            _surface("_1", self.radius_1, self.friction_1, self.capacity_1),
            _surface("_2", self.radius_2, self.friction_2, self.capacity_2),
        )


class RigidDouble(DoublePendulum, frozen=True, tag="double_rigid"):
    label = Text("Double, rigid slider")


class ArticulatedDouble(DoublePendulum, frozen=True, tag="double_articulated"):
    label = Text("Double, articulated slider")


class AdaptivePendulum(DoublePendulum, frozen=True, kw_only=True, tag="adaptive"):
    label = Text("Adaptive (patented)")
    ring: Annotated[
        float | None,
        Spec(
            Text("Travel to the ring"),
            LENGTH,
            "Dr",
            at_least=SMALLEST_CAPACITY,
            unset=Text("no ring"),
            hint=Text("A restrainer ring stops surface 2 here, and surface 1 slides on"),
        ),
    ] = None

    def faults(self) -> Iterator[tuple[Address, Text]]:
        yield from super().faults()
        if self.friction_2 > self.friction_1:
            yield ("friction_2",), Text("must not exceed the friction of surface 1")
        if self.ring is not None and self.ring > self.surfaces[1].capacity:
            yield ("ring",), Text("must not exceed the capacity of surface 2")
        if self.ring is not None and self.ring >= self.radius_2:
            yield ("ring",), Text("must be less than the radius of its surface")


class TriplePendulum(Pendulum, frozen=True, kw_only=True, tag="triple"):
    """Outer surface a is the lower one. The two inner surfaces are equal."""

    label = Text("Triple pendulum")
    radius_a: Annotated[float, _radius(Text("Radius a, lower"), "Ra")]
    friction_a: Annotated[float, _friction(Text("Friction a"), "μa")]
    capacity_a: Annotated[float, _capacity(Text("Capacity a"), "Da")]
    radius_b: Annotated[float, _radius(Text("Radius b, upper"), "Rb")]
    friction_b: Annotated[float, _friction(Text("Friction b"), "μb")]
    capacity_b: Annotated[float, _capacity(Text("Capacity b"), "Db")]
    radius_inner: Annotated[float, _radius(Text("Inner radius"), "Rn")]
    friction_inner: Annotated[float, _friction(Text("Inner friction"), "μn")]
    capacity_inner: Annotated[float, _capacity(Text("Inner capacity"), "Dn")]
    slider_diameter: SliderDiameter = 0.15
    slider_height: SliderHeight = 0.2

    @property
    def surfaces(self) -> tuple[Surface, ...]:
        return (
            _surface("_a", self.radius_a, self.friction_a, self.capacity_a),
            _surface("_b", self.radius_b, self.friction_b, self.capacity_b),
            _surface("_inner", self.radius_inner, self.friction_inner, self.capacity_inner),
        )

    def faults(self) -> Iterator[tuple[Address, Text]]:
        yield from super().faults()
        a, b, inner = self.surfaces
        for outer in (a, b):
            if outer.radius <= inner.radius:
                yield ("radius" + outer.suffix,), Text("must exceed the inner radius")
        if inner.friction > a.friction:
            yield ("friction_inner",), Text("must not exceed the friction of surface a")
        if a.friction > b.friction:
            yield ("friction_a",), Text("must not exceed the friction of surface b")
        turn_a, turn_b, turn_inner = (surface.capacity / surface.radius for surface in self.surfaces)
        # The force at which the inner pair meets its stops, against that at which each outer surface does.
        inner_stop = inner.friction + turn_inner + (turn_a + turn_b) / 2
        outer_stop = max(a.friction + turn_a, b.friction + turn_b)
        if inner_stop < outer_stop - 1e-12 or inner.friction + turn_inner < b.friction - 1e-12:
            yield ("capacity_inner",), Text("is too small: the outer surfaces must reach their stops first")


Device = SinglePendulum | RigidDouble | ArticulatedDouble | AdaptivePendulum | TriplePendulum


def surface_names(device: Device) -> tuple[Text, ...]:
    if isinstance(device, TriplePendulum):
        return Text("Surface a"), Text("Surface b"), Text("Inner pair")
    if isinstance(device, SinglePendulum):
        return (Text("Sliding surface"),)
    return Text("Surface 1"), Text("Surface 2")
