"""The questions that can be asked of a bearing."""

from typing import Annotated, Literal

from geodesk.model.bearing.devices import PATENT_NOTICE
from geodesk.model.bearing.motions import STRONGEST_PEAK, Spectrum
from geodesk.model.fields import Name, Record, Spec
from geodesk.model.quantities import ACCELERATION, FRACTION, LENGTH
from geodesk.model.text import Text

_RECORD_HINT = Text("The name of one of this sheet's records")
AnyRecord = Annotated[str | None, Spec(Text("Record"), unset=Text("all"), hint=_RECORD_HINT)]


class BearingProperties(Record, frozen=True, kw_only=True, tag_field="kind", tag="properties"):
    label = Text("Loop and properties")
    name: Name
    amplitude: Annotated[
        float | None,
        Spec(
            Text("Amplitude"),
            LENGTH,
            "d",
            at_least=1e-4,
            at_most=10,
            unset=Text("full travel"),
            hint=Text("Of the loop. Unless it is typed, the checks use the design displacement"),
        ),
    ] = None


class ResponseHistory(Record, frozen=True, kw_only=True, tag_field="kind", tag="history"):
    label = Text("Response history")
    name: Name
    record: Annotated[str | None, Spec(Text("Record"), unset=Text("the first"), hint=_RECORD_HINT)] = None
    as_recorded: Annotated[
        bool, Spec(Text("As recorded"), hint=Text("Use an imported record without scaling it"))
    ] = False
    pga: Annotated[
        float | None,
        Spec(
            Text("Scale to PGA"),
            ACCELERATION,
            at_least=0.001,
            at_most=STRONGEST_PEAK,
            unset=Text("design PGA"),
            applies=lambda history: not history.as_recorded,
        ),
    ] = None


class PgaSweep(Record, frozen=True, kw_only=True, tag_field="kind", tag="sweep"):
    label = Text("Sweep over PGA")
    name: Name
    record: AnyRecord = None
    reference_friction: Annotated[
        float | None,
        Spec(
            Text("Reference friction"),
            FRACTION,
            "μs",
            at_least=0,
            at_most=0.5,
            unset=Text("the best"),
            hint=Text("Of the single bearing that is plotted for comparison"),
        ),
    ] = None


class SpectrumMethod(Record, frozen=True, kw_only=True, tag_field="kind", tag="spectrum"):
    label = Text("Spectrum method")
    name: Name
    spectrum: Annotated[Spectrum, Spec(Text("Spectrum"))]


class ByRecords(Record, frozen=True, kw_only=True, tag_field="kind", tag="records"):
    label = Text("The records")


class BearingSizing(Record, frozen=True, kw_only=True, tag_field="kind", tag="sizing"):
    label = Text("Sizing of an adaptive bearing")
    name: Name
    record: AnyRecord = None
    mode: Annotated[
        Literal["linear", "threshold"],
        Spec(
            Text("Mode"),
            choices={
                "linear": Text("Linear: isolate weak shaking too"),
                "threshold": Text("Threshold: no sliding below a shear"),
            },
            hint=PATENT_NOTICE,
        ),
    ] = "linear"
    lubricated_friction: Annotated[
        float,
        Spec(
            Text("Friction 2"),
            FRACTION,
            "μ2",
            at_least=0,
            at_most=0.5,
            applies=lambda sizing: sizing.mode == "linear",
        ),
    ] = 0.0075
    threshold: Annotated[
        float,
        Spec(
            Text("Threshold shear"),
            FRACTION,
            "fmin",
            above=0,
            at_most=0.5,
            hint=Text("Nothing slides below this fraction of the weight"),
            applies=lambda sizing: sizing.mode == "threshold",
        ),
    ] = 0.03
    vary_radius: Annotated[
        bool,
        Spec(Text("Vary radius 2"), hint=Text("Also try unequal plates, which takes five times as long")),
    ] = False
    reference: Annotated[ByRecords | Spectrum, Spec(Text("Reference friction from"))] = ByRecords()


BearingAnalysis = BearingProperties | ResponseHistory | PgaSweep | SpectrumMethod | BearingSizing
