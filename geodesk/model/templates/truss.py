"""Intermediate nodes made from a few dimensions, and the list of all templates."""

import math
import typing
from collections.abc import Iterator, Sequence
from typing import Annotated, NamedTuple

from msgspec.structs import replace

from geodesk.model.edits.truss import upside_down
from geodesk.model.fields import Record, Spec
from geodesk.model.paths import Address
from geodesk.model.quantities import ANGLE, MEMBER_FORCE
from geodesk.model.templates.truss_ends import (
    COVER,
    BeamEndTemplate,
    SupportTemplate,
    Width,
    along,
    at,
    dimension,
)
from geodesk.model.text import Text, _
from geodesk.model.truss.analyses import NodeDetailing, NodeStrength
from geodesk.model.truss.materials import CONCRETE
from geodesk.model.truss.parts import (
    BarRow,
    Combination,
    ConfiningMeshes,
    EdgeBars,
    EndAnchor,
    KinkTies,
    Member,
    MemberForce,
    Role,
    Stirrups,
)
from geodesk.model.truss.sheet import TrussNode

_STUB = 0.25  # m of each member that is drawn outside the node
_ORIGIN = (0.0, 0.0)

Length = Annotated[float, dimension(Text("Length of the gusset"), 0.5, 3)]
Rise = Annotated[float, dimension(Text("Height of the gusset"), 0.08, 1)]
ChordDepth = Annotated[float, dimension(Text("Depth of the chord"), 0.15, 0.8)]
WebDepth = Annotated[float, dimension(Text("Depth of the web members"), 0.1, 0.4)]
Slope = Annotated[float, Spec(Text("Slope of the diagonals"), ANGLE, at_least=20, at_most=70)]
Tension = Annotated[float, Spec(Text("Tension in the diagonal"), MEMBER_FORCE, "N", above=0, at_most=1e4)]


class _Web(NamedTuple):
    name: str
    angle: float
    force: float
    diameter: float
    bars: int = 2
    anchor: EndAnchor = "none"


class GussetTemplate(Record, frozen=True, kw_only=True):
    """Drawn about the point where the axes meet."""

    width: Width = 0.25
    length: Length = 0.9
    rise: Rise = 0.16
    chord_depth: ChordDepth = 0.28
    web_depth: WebDepth = 0.15

    def _sheet(self, role: Role, webs: Sequence[_Web]) -> TrussNode:
        """With the web above the chord."""
        half, low, high = self.length / 2, -self.chord_depth / 2, self.chord_depth / 2 + self.rise
        chord = Member(
            name=_("Chord"),
            role=role,
            start=at(-half - _STUB, 0),
            end=at(half + _STUB, 0),
            depth=self.chord_depth,
        )
        side, top = half - COVER, high - COVER
        edge = (at(-side, low + COVER), at(-side, top), at(side, top), at(side, low + COVER))
        last = math.floor(side / 0.1 - 0.5) * 0.1 + 0.05
        members = [
            Member(
                name=web.name,
                role="web",
                start=_ORIGIN,
                end=along(_ORIGIN, web.angle, self._reach(web)),
                depth=self.web_depth,
            )
            for web in webs
        ]
        forces = tuple(MemberForce(member=web.name, force=round(web.force, 1)) for web in webs)
        return TrussNode(
            name=str(self.label),
            node_type="intermediate",
            width=self.width,
            cage="joined",
            concrete=CONCRETE,
            outline=(at(-half, low), at(half, low), at(half, high), at(-half, high)),
            members=(chord, *members),
            bars=tuple(row for web in webs for row in self._rows(web)),
            stirrups=(
                Stirrups(
                    start=at(-last, low / 2),
                    end=at(last, low / 2),
                    spacing=0.1,
                    diameter=0.008,
                    measured="square",
                ),
            ),
            edge_bars=(EdgeBars(points=edge, count=2, diameter=0.01),),
            combinations=(Combination(name=_("Full load"), forces=forces),),
            analyses=(NodeStrength(name=_("Strength")), NodeDetailing(name=_("Detailing"))),
        )

    def _reach(self, web: _Web) -> float:
        turn = math.radians(web.angle)
        height = self.chord_depth / 2 + self.rise + self.web_depth / 2 * abs(math.cos(turn))
        return height / math.sin(turn) + _STUB

    def _rows(self, web: _Web) -> Iterator[BarRow]:
        """Each goes as deep into the chord as its cover allows, but not far past the work point."""
        turn = math.radians(web.angle)
        for offset in (self.web_depth / 2 - COVER, COVER - self.web_depth / 2):
            deepest = (self.chord_depth / 2 - COVER + offset * math.cos(turn)) / math.sin(turn)
            start = along(_ORIGIN, web.angle, -min(deepest, 0.12), offset)
            end = along(_ORIGIN, web.angle, self._reach(web), offset)
            yield BarRow(start=start, end=end, count=web.bars, diameter=web.diameter, anchor=web.anchor)


class UpperNodeTemplate(GussetTemplate, frozen=True, kw_only=True):
    label = Text("Upper intermediate node")
    slope: Slope = 45.0
    tension: Tension = 130.0

    def sheet(self) -> TrussNode:
        diagonal = _Web(_("Diagonal"), self.slope, self.tension, 0.014)
        strut = _Web(_("Strut"), 180 - self.slope, -self.tension, 0.012)
        return upside_down(self._sheet("upper_chord", (diagonal, strut)))


class LowerNodeTemplate(GussetTemplate, frozen=True, kw_only=True):
    label = Text("Lower intermediate node")
    length: Length = 1.3
    rise: Rise = 0.2
    chord_depth: ChordDepth = 0.34
    slope: Slope = 35.0
    tension: Tension = 130.0
    post_force: Annotated[
        float, Spec(Text("Force in the post"), MEMBER_FORCE, at_least=-1e4, at_most=1e4)
    ] = 100.0

    def sheet(self) -> TrussNode:
        thrust = self.tension + self.post_force / math.sin(math.radians(self.slope))
        diagonal = _Web(_("Diagonal"), self.slope, self.tension, 0.014)
        post = _Web(_("Post"), 90, self.post_force, 0.012)
        return self._sheet(
            "lower_chord", (diagonal, post, _Web(_("Strut"), 180 - self.slope, -thrust, 0.012))
        )


class SupportingTrussTemplate(GussetTemplate, frozen=True, kw_only=True):
    label = Text("Node of a supporting truss")
    width: Width = 0.5
    length: Length = 1.3
    rise: Rise = 0.22
    chord_depth: ChordDepth = 0.36
    web_depth: WebDepth = 0.2
    slope: Slope = 45.0
    tension: Tension = 600.0

    def sheet(self) -> TrussNode:
        diagonal = _Web(_("Diagonal"), self.slope, self.tension, 0.025, 4, "short_bar")
        strut = _Web(_("Strut"), 180 - self.slope, -self.tension, 0.016)
        sheet = self._sheet("upper_chord", (diagonal, strut))
        edge_bars = tuple(replace(bars, diameter=0.014) for bars in sheet.edge_bars)
        return upside_down(replace(sheet, node_type="supporting_truss", edge_bars=edge_bars))


class PostTemplate(GussetTemplate, frozen=True, kw_only=True):
    label = Text("Post of a truss without diagonals")
    length: Length = 0.7
    rise: Rise = 0.25
    chord_depth: ChordDepth = 0.34
    web_depth: WebDepth = 0.25
    haunch: Annotated[float, dimension(Text("Width of each haunch"), 0.03, 0.5)] = 0.12
    force: Annotated[float, Spec(Text("Force in the post"), MEMBER_FORCE, at_least=-1e4, at_most=1e4)] = 60.0

    def faults(self) -> Iterator[tuple[Address, Text]]:
        if self.web_depth + 2 * self.haunch > self.length - 0.02:
            yield ("haunch",), Text("does not fit in the length of the gusset")

    def sheet(self) -> TrussNode:
        post = _Web(_("Post"), 90, self.force, 0.012, anchor="cross_bars")
        sheet = self._sheet("lower_chord", (post,))
        half, face, neck = self.length / 2, self.chord_depth / 2, self.web_depth / 2
        top, foot = face + self.rise, neck + self.haunch
        right = [(half, -face), (half, face), (foot, face), (neck, top)]
        # The edge bar follows the haunch down into the chord for as far as there is concrete.
        lean = self.haunch / self.rise
        drop = min(self.rise + face, (half - neck) / lean)
        path = [(neck - COVER, top + 0.2), (neck - COVER, top), (neck - COVER + lean * drop, top - drop)]
        sides = [tuple(at(side * x, y) for x, y in path) for side in (-1, 1)]
        mesh = ConfiningMeshes(
            start=at(0, face),
            end=at(0, top),
            spacing=0.07,
            diameter=0.005,
            grade="Vr-I",
            height=self.web_depth - 0.04,
        )
        return replace(
            sheet,
            node_type="post",
            outline=(*(at(x, y) for x, y in right), *(at(-x, y) for x, y in reversed(right))),
            bars=tuple(replace(row, start=at(row.start[0], COVER - face)) for row in sheet.bars),
            edge_bars=tuple(EdgeBars(points=points, count=2, diameter=0.01) for points in sides),
            ties=tuple(KinkTies(point=points[1], legs=4, diameter=0.008) for points in sides),
            meshes=(mesh,),
        )


NodeTemplate = (
    SupportTemplate
    | UpperNodeTemplate
    | LowerNodeTemplate
    | SupportingTrussTemplate
    | PostTemplate
    | BeamEndTemplate
)
TEMPLATES: tuple[type[NodeTemplate], ...] = typing.get_args(NodeTemplate)
