"""The questions that a mining engineer asks of a section."""

from collections.abc import Iterator
from typing import Annotated, Literal

from geodesk.model.fields import Name, Record, Spec
from geodesk.model.paths import Address
from geodesk.model.quantities import ANGLE, COUNT, FORCE, LENGTH, STRESS, Direction, Points
from geodesk.model.section.lines import crossing_faults
from geodesk.model.section.weak_planes import PlaneCohesion, PlaneFriction
from geodesk.model.text import Text

SchemeName = Literal["I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X", "XI", "XII"]
SCHEMES = {
    "I": Text("I. Vertical face"),
    "II": Text("II. Vertical face on a plane"),
    "III": Text("III. Undercut plane"),
    "IV": Text("IV. Face along bedding"),
    "V": Text("V. Flat slope"),
    "VI": Text("VI. Convex profile"),
    "VII": Text("VII. Weak base or wet slope"),
    "VIII": Text("VIII. Several planes"),
    "IX": Text("IX. Flat bedding"),
    "X": Text("X. Steep bedding"),
    "XI": Text("XI. Syncline"),
    "XII": Text("XII. Benches and berms"),
}
_SLOPES = {
    "final_wall": Text("Final wall"),
    "final_bench": Text("Bench of a final wall"),
    "working": Text("Working wall, bench or dump"),
}
_DRAWN = Text("as drawn")


def _is_final(analysis: "PitAnalysis") -> bool:
    return analysis.required_factor is None and analysis.slope != "working"


class PitAnalysis(Record, frozen=True, kw_only=True, tag_field="kind"):
    name: Name
    direction: Annotated[
        Direction | None,
        Spec(
            Text("Slope faces"),
            choices={"left": Text("Left"), "right": Text("Right")},
            unset=Text("The higher side"),
        ),
    ] = None
    required_factor: Annotated[
        float | None,
        Spec(Text("Required factor"), symbol="n", at_least=0.5, at_most=10, unset=Text("by kind of slope")),
    ] = None
    slope: Annotated[
        Literal["final_wall", "final_bench", "working"],
        Spec(Text("Kind of slope"), choices=_SLOPES, applies=lambda a: a.required_factor is None),
    ] = "final_wall"
    sand: Annotated[bool, Spec(Text("Sand and gravel"), applies=_is_final)] = False
    long_life: Annotated[bool, Spec(Text("Over five years"), applies=_is_final)] = True

    def factor(self, of_bench: bool = False) -> float:
        if self.required_factor is not None:
            return self.required_factor
        if self.slope == "working":
            return 1.2
        if self.sand:
            return 1.2 if self.long_life else 1.15
        if of_bench or self.slope == "final_bench":
            return 2.0 if self.long_life else 1.5
        return 1.3 if self.long_life else 1.2


class Benches(Record, frozen=True, kw_only=True):
    label = Text("Benches and berms")
    height: Annotated[float, Spec(Text("Bench height"), LENGTH, at_least=1)] = 15.0
    angle: Annotated[float, Spec(Text("Bench angle"), ANGLE, at_least=5, at_most=90)] = 65.0
    berm: Annotated[float, Spec(Text("Least berm"), LENGTH, at_least=0)] = 8.0


class PlanCurvature(Record, frozen=True, kw_only=True):
    label = Text("Concave in plan")
    radius: Annotated[float, Spec(Text("Floor radius"), LENGTH, at_least=0)] = 300.0
    straight: Annotated[float, Spec(Text("Straight length"), LENGTH, at_least=0)] = 0.0


class PitDesign(PitAnalysis, frozen=True, kw_only=True, tag="pit_design"):
    label = Text("Wall design")
    scheme: Annotated[SchemeName | None, Spec(Text("Scheme"), choices=SCHEMES, unset=Text("Suggested"))] = (
        None
    )
    find: Annotated[
        Literal["angle", "height"],
        Spec(Text("Find"), choices={"angle": Text("Steepest angle"), "height": Text("Greatest height")}),
    ] = "angle"
    height: Annotated[
        float | None,
        Spec(Text("Height"), LENGTH, "H", 0.1, 5000, unset=_DRAWN, applies=lambda a: a.find == "angle"),
    ] = None
    angle: Annotated[
        float | None,
        Spec(Text("Angle"), ANGLE, "α", 1, 90, unset=_DRAWN, applies=lambda a: a.find == "height"),
    ] = None
    tensile_strength: Annotated[
        float,
        Spec(Text("Tensile strength"), STRESS, "σt", at_least=0, applies=lambda a: a.scheme in ("I", "II")),
    ] = 0.0
    cracks: Annotated[
        bool, Spec(Text("A crack can open"), applies=lambda a: a.scheme in (None, "II", "III"))
    ] = True
    lower_angle: Annotated[
        float,
        Spec(Text("Steepest practicable"), ANGLE, at_least=5, at_most=90, applies=lambda a: a.scheme == "VI"),
    ] = 60.0
    benches: Annotated[Benches | None, Spec(Text("Benches"), unset=Text("none"))] = None
    curvature: Annotated[PlanCurvature | None, Spec(Text("Plan curvature"), unset=Text("none"))] = None


class WallSearch(Record, frozen=True, kw_only=True, tag_field="kind", tag="search"):
    label = Text("Search")
    benches: Annotated[bool, Spec(Text("Benches and groups"))] = True


class PitConstruction(Record, frozen=True, kw_only=True, tag_field="kind", tag="construction"):
    label = Text("Construction A")


class BrokenLine(Record, frozen=True, kw_only=True, tag_field="kind", tag="polyline"):
    label = Text("Given polyline")
    points: Annotated[Points, Spec(Text("Points"), LENGTH, fewest=2)]

    def faults(self) -> Iterator[tuple[Address, Text]]:
        return ((("points",), fault) for fault in crossing_faults(self.points))


class BowlProfiles(Record, frozen=True, kw_only=True, tag_field="kind", tag="profiles"):
    """Strips through a bowl, from its middle outwards."""

    label = Text("Several profiles")
    strips: Annotated[
        Points,
        Spec(Text("Profiles"), LENGTH, above=0, fewest=1, pair=(Text("Setback"), Text("Strip width"))),
    ] = ((8.0, 16.0), (5.0, 8.0), (2.0, 8.0))

    def faults(self) -> Iterator[tuple[Address, Text]]:
        if len(self.strips) > 30:
            yield ("strips",), Text("holds {count}; the limit is {most}", count=len(self.strips), most=30)


class WeightedSections(Record, frozen=True, kw_only=True, tag_field="kind", tag="sections"):
    """The sums of other sections through one slide. The two tables go row by row."""

    label = Text("Sums of several sections")
    forces: Annotated[
        Points, Spec(Text("Forces"), FORCE, fewest=1, pair=(Text("Resists"), Text("Drives")))
    ] = ((0.0, 0.0),)
    strips: Annotated[
        Points, Spec(Text("Strips along the crest"), LENGTH, fewest=1, pair=(Text("From"), Text("To")))
    ] = ((0.0, 10.0),)


class SteepJoints(Record, frozen=True, kw_only=True):
    label = Text("Along steep joints")
    dip: Annotated[float, Spec(Text("Dip to the pit"), ANGLE, at_least=45, at_most=135)] = 90.0
    cohesion: PlaneCohesion = 0.0
    friction_angle: PlaneFriction = 20.0


def _is_on_drawing(check: "PitCheck") -> bool:
    return not isinstance(check.slip, WeightedSections)


def _is_one_surface(check: "PitCheck") -> bool:
    return not isinstance(check.slip, BowlProfiles | WeightedSections)


def _is_searched(check: "PitCheck") -> bool:
    return isinstance(check.slip, WallSearch)


class PitCheck(PitAnalysis, frozen=True, kw_only=True, tag="pit_check"):
    label = Text("Wall check")
    slip: Annotated[
        WallSearch | PitConstruction | BrokenLine | BowlProfiles | WeightedSections, Spec(Text("Surface"))
    ] = WallSearch()
    summation: Annotated[
        Literal["algebraic", "polygon"] | None,
        Spec(
            Text("Method"),
            choices={"algebraic": Text("Algebraic summation"), "polygon": Text("Force polygon")},
            unset=Text("To suit the surface"),
            applies=_is_one_surface,
        ),
    ] = None
    joints: Annotated[
        SteepJoints | None,
        Spec(
            Text("Block boundaries"),
            unset=Text("Along slip lines"),
            applies=lambda check: check.summation != "algebraic" and _is_one_surface(check),
        ),
    ] = None
    pool: Annotated[
        Literal["buoyant", "pressure"],
        Spec(
            Text("Pool acts by"),
            choices={"buoyant": Text("Buoyancy"), "pressure": Text("Pressure on the face")},
            applies=_is_on_drawing,
        ),
    ] = "buoyant"
    flooding: Annotated[bool, Spec(Text("Scan pool levels"), applies=_is_one_surface)] = False
    compressive_strength: Annotated[
        float,
        Spec(
            Text("Strength at the toe"),
            STRESS,
            "σc",
            at_least=0,
            hint=Text("Compressive. At the toe, a curved envelope gives at least half of it in shear"),
            applies=_is_on_drawing,
        ),
    ] = 0.0
    cracks: Annotated[bool, Spec(Text("A crack can open"), applies=_is_searched)] = True
    repose: Annotated[
        float | None,
        Spec(
            Text("Spoil at repose"),
            ANGLE,
            at_least=5,
            at_most=60,
            unset=Text("none"),
            hint=Text(
                "Up to this angle, a slide in loose spoil that meets no weaker ground needs only F = 1"
            ),
            applies=_is_searched,
        ),
    ] = None


class PitLoad(PitAnalysis, frozen=True, kw_only=True, tag="pit_load"):
    label = Text("Safe setback")
    machine: Annotated[int, Spec(Text("Machine number"), COUNT, at_least=1)] = 1
    keep_factor: Annotated[
        bool,
        Spec(Text("Keep the factor"), hint=Text("The machine may not lower the unloaded bench's factor")),
    ] = False


class PitDump(PitAnalysis, frozen=True, kw_only=True, tag="pit_dump"):
    label = Text("Dump design")
    repose: Annotated[float, Spec(Text("Angle of repose"), ANGLE, at_least=5, at_most=60)] = 35.0
