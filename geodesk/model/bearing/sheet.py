"""A sheet that holds one bearing, the earthquakes that shake it and its analyses."""

import math
from collections.abc import Iterator
from typing import Annotated

from geodesk.model.backdrop import Backdrop
from geodesk.model.bearing.analyses import BearingAnalysis
from geodesk.model.bearing.devices import Device
from geodesk.model.bearing.motions import STRONGEST_PEAK, Accelerogram, Motion
from geodesk.model.fields import Name, Record, Spec
from geodesk.model.paths import Address
from geodesk.model.quantities import ACCELERATION, FRACTION, MEMBER_FORCE, TIME
from geodesk.model.text import Text
from geodesk.model.units import GRAVITY

MOST_RECORDS = 30
MOST_STORED_SAMPLES = 600_000  # about half of the largest project file
_MAXIMUM_OVER_DESIGN = 1.5


class Bearing(Record, frozen=True, kw_only=True, tag_field="kind", tag="bearing"):
    label = Text("Pendulum bearing")
    name: Name
    weight: Annotated[float, Spec(Text("Weight carried"), MEMBER_FORCE, "W", at_least=0.001)]
    isolation_period: Annotated[
        float,
        Spec(
            Text("Isolation period"),
            TIME,
            "Tiso",
            at_least=0.5,
            at_most=10,
            hint=Text("The period of the reference single bearing and of the ideal one"),
        ),
    ]
    design_pga: Annotated[
        float, Spec(Text("Design PGA"), ACCELERATION, "DBE", at_least=0.001, at_most=STRONGEST_PEAK)
    ]
    maximum_pga: Annotated[
        float | None,
        Spec(
            Text("Maximum PGA"),
            ACCELERATION,
            "MCE",
            at_least=0.001,
            at_most=STRONGEST_PEAK,
            unset=Text("1.5 × design"),
            hint=Text("Of the maximum considered earthquake"),
        ),
    ] = None
    fixed_base_period: Annotated[
        float | None,
        Spec(Text("Fixed-base period"), TIME, "Tf", above=0, at_most=20, unset=Text("not checked")),
    ] = None
    displacement_factor: Annotated[
        float,
        Spec(
            Text("Displacement factor"),
            symbol="γx",
            at_least=1,
            at_most=5,
            hint=Text("The capacity is checked against this many times the displacement"),
        ),
    ] = 1.2
    recentring_limit: Annotated[
        float,
        Spec(
            Text("Re-centring limit"),
            FRACTION,
            above=0,
            at_most=1,
            hint=Text("The largest residual displacement, as a fraction of the sweep's largest displacement"),
        ),
    ] = 0.3
    device: Annotated[Device, Spec(Text("Type"))]
    records: Annotated[tuple[Motion, ...], Spec(Text("Records"))] = ()
    analyses: Annotated[tuple[BearingAnalysis, ...], Spec(Text("Analyses"))] = ()
    backdrop: Annotated[Backdrop | None, Spec(Text("Scanned drawing"))] = None

    @property
    def strongest_pga(self) -> float:
        return self.maximum_pga or _MAXIMUM_OVER_DESIGN * self.design_pga

    @property
    def reference_radius(self) -> float:
        """Of the single bearing that has the isolation period."""
        return GRAVITY * (self.isolation_period / (2 * math.pi)) ** 2

    def faults(self) -> Iterator[tuple[Address, Text]]:
        if self.strongest_pga < self.design_pga:
            yield ("maximum_pga",), Text("must not be less than the design PGA")
        if (count := len(self.records)) > MOST_RECORDS:
            yield ("records",), Text("holds {count}; the limit is {most}", count=count, most=MOST_RECORDS)
        stored = sum(len(r.accelerations) for r in self.records if isinstance(r, Accelerogram))
        if stored > MOST_STORED_SAMPLES:
            cause = Text("hold {count} samples; the limit is {most}", count=stored, most=MOST_STORED_SAMPLES)
            yield ("records",), cause
        names = [record.name for record in self.records]
        for index, name in enumerate(names):
            if name in names[:index]:
                yield ("records", index, "name"), Text("another record is already named “{name}”", name=name)
