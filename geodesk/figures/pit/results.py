"""The drawing of a pit analysis: the designed face, the surface, its blocks and their force polygon."""

from collections.abc import Iterator

import numpy as np

from geodesk.design.pit.working.sketch import Sketch
from geodesk.figures import style
from geodesk.figures.dimensions import dimension
from geodesk.figures.overlays import Overlay
from geodesk.figures.primitives import Area, Arrows, Box, Figure, Fill, Label, Lines, Shape, Stroke, bounds_of
from geodesk.geometry.regions.ground import ground_between
from geodesk.geometry.welding import Array
from geodesk.model.pit.analyses import BrokenLine, PitAnalysis, PitCheck
from geodesk.model.project import Section
from geodesk.model.quantities import FORCE, Amount, Point
from geodesk.model.result import Result
from geodesk.model.text import Text


def pit_figure(
    section: Section, analysis: PitAnalysis, result: Result | None, colour: str, shown: frozenset[Overlay]
) -> Figure:
    shapes: list[Shape] = []
    if isinstance(analysis, PitCheck) and isinstance(slip := analysis.slip, BrokenLine):
        shapes.append(Lines([slip.points], Stroke(style.OUT_OF_DATE, 0.6, dashed=True)))
    if result and isinstance(sketch := result.detail, Sketch) and Overlay.SURFACE in shown:
        drawn = list(_Drawing(sketch, colour).shapes(Overlay.SLICES in shown))
        return Figure((*shapes, *drawn), bounds_of(drawn))
    return Figure(tuple(shapes))


class _Drawing:
    def __init__(self, sketch: Sketch, colour: str) -> None:
        self._sketch, self._colour, self._drawn = sketch, colour, sketch.wall.drawn
        self._is_old = colour == style.OUT_OF_DATE
        self._ground = sketch.wall.ground
        if (face := sketch.face) is not None:
            self._ground = np.vstack([(-1e7, 0), face, (1e7, face[-1, 1])])

    def _tint(self, colour: str) -> str:
        return self._colour if self._is_old else colour

    def _place(self, point: Array | Point) -> Point:
        x, y = self._drawn(point).tolist()
        return x, y

    def _top(self, x: Array) -> Array:
        return np.column_stack([x, np.interp(x, *self._ground.T)])

    def _mass(self, nodes: Array) -> Array:
        return self._drawn(np.vstack([nodes, ground_between(self._ground, nodes[-1, 0], nodes[0, 0])]))

    def shapes(self, with_slices: bool) -> Iterator[Shape]:
        sketch, colour, lean = self._sketch, self._colour, -self._sketch.wall.sign
        if sketch.prism is not None:
            tint = self._tint(style.WARNING)
            yield Area(self._mass(sketch.prism), Fill(f"#40{tint[1:]}"), Stroke(tint, 0.9, dashed=True))
            words = Text("prism of possible failure")
            yield Label(self._place(sketch.prism[0]), words, tint, 7, callout=True, lean=-lean)
        if (nodes := sketch.nodes) is not None:
            yield Area(self._mass(nodes), Fill(f"#1c{colour[1:]}"))
            yield Lines([self._drawn(np.vstack([self._top(nodes[:1, 0]), nodes]))], Stroke(colour, 1.8))
            if with_slices:
                yield from self._boundaries(nodes)
        if (face := sketch.face) is not None:
            guide, behind = self._tint(style.GUIDE), 0.3 * face[-1, 1]
            behind = behind if nodes is None else max(behind, nodes[0, 0] - face[-1, 0])
            yield Lines([self._drawn(np.vstack([face, face[-1] + (behind, 0)]))], Stroke(guide, 2.0))
            yield Label(self._place(face[-1]), sketch.caption, guide, 11, callout=True, lean=lean)
        elif nodes is not None:
            anchor = self._top(np.array([nodes[[0, -1], 0].mean()]))[0]
            yield Label(self._place(anchor), sketch.caption, colour, 11, callout=True, lean=lean)
        if sketch.setback:
            yield from self._setback(*sketch.setback)
        if sketch.blocks and with_slices:
            yield from self._force_polygon()

    def _boundaries(self, nodes: Array) -> Iterator[Shape]:
        inner, stroke = nodes[1:-1], Stroke(f"#55{self._colour[1:]}", 0.4)
        ends = inner
        if blocks := self._sketch.blocks:
            angle, length = blocks.boundaries.angle[0], blocks.boundaries.length[0]
            ends, stroke = (
                inner + length[:, None] * np.column_stack([np.cos(angle), np.sin(angle)]),
                Stroke(self._colour, 0.5),
            )
        yield Lines(list(self._drawn(np.stack([inner, ends, self._top(ends[:, 0])], axis=1))), stroke)

    def _setback(self, crest: float, safe: float) -> Iterator[Shape]:
        guide, tall = self._tint(style.GUIDE), 0.22 * self._sketch.wall.height
        level = float(np.interp(crest + 1e-6, *self._ground.T))
        yield Lines([self._drawn([(safe, level), (safe, level + 1.3 * tall)])], Stroke(guide, 1.6))
        sign = self._sketch.wall.sign
        yield from dimension(self._place((crest, level)), self._place((safe, level)), sign * tall)
        yield Label(self._place((crest, level + tall)), Text("safe setback"), guide, callout=True, lean=-sign)

    def _force_polygon(self) -> Iterator[Shape]:
        """In the air over the pit's floor. Rays from its pole are the thrusts between the blocks."""
        chain, height = self._sketch.force_chain(), self._sketch.wall.height
        height = height if self._sketch.face is None else max(height, self._sketch.face[-1, 1])
        if not np.isfinite(chain).all() or not (box := Box.around(chain.reshape(-1, 2))) or not box.height:
            return
        scale = 0.7 * height / max(box.width, box.height)
        corner = np.array([-0.12 * height, 1.15 * height])
        placed = self._drawn((chain - (box.right, box.top)) * scale + corner)
        yield Lines(
            [np.array([placed[0, 0], end]) for end in placed[:-1, 3]], Stroke(self._tint(style.FAINT), 0.4)
        )
        for side, tint in enumerate((style.INK, style.CRACK, style.WATER)):
            is_seen = np.hypot(*(placed[:, side + 1] - placed[:, side]).T) > 0.04 * height
            stroke = Stroke(self._tint(tint), 0.8)
            yield Lines(list(placed[~is_seen, side : side + 2]), stroke)
            if is_seen.any():
                yield Arrows(placed[is_seen, side], placed[is_seen, side + 1], stroke)
        weights = chain[:, 0, 1] - chain[:, 1, 1]
        at = int(weights.argmax())
        x, y = placed[at, :2].mean(axis=0).tolist()
        yield Label(
            (x, y),
            f"P{at + 1} = {Amount(float(weights[at]), FORCE, 0)}",
            self._tint(style.INK),
            7,
            callout=True,
        )
        middle = corner[0] - box.width * scale / 2
        for line, (words, tint) in enumerate(
            ((Text("weight"), style.INK), (Text("cohesion"), style.CRACK), (Text("reaction"), style.WATER))
        ):
            below = corner[1] - box.height * scale - 0.07 * height * (line + 1)
            yield Label(self._place((middle, below)), words, self._tint(tint), 7)
