"""A stability analysis: its method, its surface and the factor that it must reach."""

from typing import Annotated, Literal

from geodesk.model.fields import Name, Record, Spec
from geodesk.model.quantities import COUNT
from geodesk.model.stability.surfaces import (
    METHODS,
    AnySearch,
    Circle,
    CircleSearch,
    MethodName,
    Polyline,
    PolylineSearch,
    Search,
)
from geodesk.model.text import Text


class Stability(Record, frozen=True, kw_only=True, tag_field="kind", tag="stability"):
    label = Text("Stability analysis")
    name: Name
    method: Annotated[MethodName, Spec(Text("Method"), choices=METHODS)] = "spencer"
    required_factor: Annotated[float, Spec(Text("Required factor"), above=0)] = 1.5
    slices: Annotated[int, Spec(Text("Slices"), COUNT, at_least=4, at_most=10_000)] = 50
    interslice: Annotated[
        Literal["half_sine", "constant"],
        Spec(
            Text("Interslice function"),
            choices={"half_sine": Text("Half sine"), "constant": Text("Constant")},
            applies=lambda analysis: analysis.method == "morgenstern_price",
        ),
    ] = "half_sine"
    yield_coefficient: Annotated[
        bool,
        Spec(Text("Yield coefficient"), hint=Text("Also find the kh at which the factor of safety is 1")),
    ] = False
    cross_check: Annotated[
        bool,
        Spec(
            Text("Cross-check"),
            hint=Text("Also search other shapes, and without the tension crack, before giving a pass"),
            applies=lambda analysis: isinstance(analysis.surface, Search),
        ),
    ] = True
    imported_factor: Annotated[
        float | None,
        Spec(
            Text("Factor in the imported file"),
            above=0,
            applies=lambda analysis: analysis.imported_factor is not None,
        ),
    ] = None
    not_imported: Annotated[
        str, Spec(Text("Not imported"), applies=lambda analysis: bool(analysis.not_imported))
    ] = ""
    surface: Annotated[AnySearch | CircleSearch | Circle | PolylineSearch | Polyline, Spec(Text("Surface"))]
