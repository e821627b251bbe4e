"""The questions that can be asked of an earth dam."""

from typing import Annotated, Literal, get_args

from geodesk.model.fields import Name, Record, Spec
from geodesk.model.quantities import ANGLE, DISCHARGE, LENGTH, PERCENT, Point
from geodesk.model.text import Text

CASES = {
    "normal": Text("Steady seepage, normal level"),
    "flood": Text("Steady seepage, flood level"),
    "construction": Text("End of construction"),
    "earthquake": Text("Earthquake"),
    "drawdown": Text("Rapid drawdown"),
}
_CONSTRUCTED = Text("constructed")
LeastDepth = Annotated[float, Spec(Text("Least depth"), LENGTH, at_least=0, at_most=100)]


def _share(label: Text) -> Spec:
    return Spec(label, PERCENT, at_least=0, at_most=100, unset=Text("no check"))


def _required(case: str) -> Spec:
    return Spec(Text("{case}: required F", case=CASES[case]), above=0)


class CrestLevel(Record, frozen=True, kw_only=True, tag_field="kind", tag="dam_crest"):
    label = Text("Waves and crest level")
    name: Name


class SectionRules(Record, frozen=True, kw_only=True, tag_field="kind", tag="dam_section"):
    label = Text("Section rules")
    name: Name
    chlorides: Annotated[float | None, _share(Text("Chlorides in the fill"))] = None
    sulphates: Annotated[float | None, _share(Text("Sulphates in the fill"))] = None
    rotting_matter: Annotated[float | None, _share(Text("Partly rotted organic matter"))] = None
    amorphous_matter: Annotated[float | None, _share(Text("Amorphous organic matter"))] = None


class SlopeProtection(Record, frozen=True, kw_only=True, tag_field="kind", tag="dam_protection"):
    label = Text("Slope protection")
    name: Name


class HandSeepage(Record, frozen=True, kw_only=True, tag_field="kind", tag="hand_seepage"):
    label = Text("Seepage by hand")
    name: Name
    step: Annotated[
        float | None,
        Spec(
            Text("Gradient step"),
            LENGTH,
            "Δs",
            at_least=0.01,
            unset=Text("automatic"),
            hint=Text("The length before the drain over which the exit gradient is taken"),
        ),
    ] = None
    critical_gradient: Annotated[
        float | None, Spec(Text("Critical gradient"), symbol="Icr", above=0, unset=Text("by kind of fill"))
    ] = None
    screen_angle: Annotated[
        float | None, Spec(Text("Screen angle"), ANGLE, "ψ", above=0, at_most=90, unset=Text("as drawn"))
    ] = None
    allowed_discharge: Annotated[
        float | None,
        Spec(
            Text("Allowed discharge"),
            DISCHARGE,
            above=0,
            unset=Text("no check"),
            hint=Text("The most that the dam and its foundation may lose together"),
        ),
    ] = None


class BuoyantSlope(Record, frozen=True, kw_only=True, tag_field="kind", tag="buoyant_slope"):
    label = Text("Slope by buoyant weights")
    name: Name
    required_factor: Annotated[float, Spec(Text("Required factor"), above=0)] = 1.1
    strength_cut: Annotated[
        bool,
        Spec(Text("Cut wet strength"), hint=Text("Take 30 % off φ and c below the phreatic line")),
    ] = False
    min_depth: LeastDepth = 1.0
    centre: Annotated[Point | None, Spec(Text("Trial centre"), LENGTH, unset=_CONSTRUCTED)] = None
    radius: Annotated[
        float | None, Spec(Text("Trial radius"), LENGTH, "R", above=0, at_most=1e6, unset=_CONSTRUCTED)
    ] = None


class LoadCases(Record, frozen=True, kw_only=True, tag_field="kind", tag="dam_load_cases"):
    label = Text("Load cases")
    name: Name
    shown: Annotated[
        Literal["normal", "flood", "construction", "earthquake", "drawdown"] | None,
        Spec(Text("Working shown for"), choices=CASES, unset=Text("The governing case")),
    ] = None
    normal: Annotated[float, _required("normal")] = 1.5
    flood: Annotated[float, _required("flood")] = 1.4
    construction: Annotated[float, _required("construction")] = 1.3
    earthquake: Annotated[float, _required("earthquake")] = 1.0
    drawdown: Annotated[float, _required("drawdown")] = 1.2
    kh: Annotated[
        float,
        Spec(
            Text("Horizontal coefficient"),
            symbol="kh",
            at_least=0,
            at_most=1,
            hint=Text("A stronger earthquake on the sheet takes its place"),
        ),
    ] = 0.05
    ru: Annotated[
        float | None,
        Spec(
            Text("Construction pore pressure"),
            symbol="ru",
            at_least=0,
            at_most=1,
            unset=Text("by kind of fill"),
        ),
    ] = None
    min_depth: LeastDepth = 1.0


class DamQuantities(Record, frozen=True, kw_only=True, tag_field="kind", tag="dam_quantities"):
    label = Text("Quantities")
    name: Name
    crest_length: Annotated[float, Spec(Text("Crest length"), LENGTH, "L", above=0, at_most=1e5)] = 100.0
    valley_factor: Annotated[
        float,
        Spec(
            Text("Valley factor"),
            symbol="kv",
            above=0,
            at_most=1,
            hint=Text("The mean section along the crest, as a share of the one drawn"),
        ),
    ] = 1.0


DamAnalysis = (
    CrestLevel | SectionRules | SlopeProtection | HandSeepage | BuoyantSlope | LoadCases | DamQuantities
)
DAM_ANALYSES: tuple[type[DamAnalysis], ...] = get_args(DamAnalysis)
