"""The drawing of what acts on a section: loads, the earthquake, the tension crack and reinforcement."""

import math
from collections.abc import Iterator

import numpy as np

from geodesk.figures import style
from geodesk.figures.inputs import brief_with_unit
from geodesk.figures.primitives import Area, Arrows, Fill, Label, Lines, Markers, Shape, Stroke, Symbol
from geodesk.geometry.regions.ground import ground_between, ground_line, level_at
from geodesk.geometry.welding import Array
from geodesk.model.project import Section
from geodesk.model.quantities import FORCE, LENGTH, RATIO, STRESS, Point
from geodesk.model.section.actions import LineLoad, Pressure, Seismic, TensionCrack
from geodesk.model.section.reinforcement import Anchor, Reinforcement
from geodesk.model.text import Text

_THIN, _BOLD = Stroke(style.LOAD, 0.7), Stroke(style.LOAD, 1.5)


class ActionDrawing:
    """Arrows are sized by the section, so that they look alike on a ditch and on a pit wall."""

    def __init__(self, section: Section) -> None:
        self._section, self.ground = section, ground_line(section.regions)
        self._reach = 0.04 * float(np.ptp(self.ground, axis=0).max()) if len(self.ground) else 2.0
        pressures = [load for load in section.loads if isinstance(load, Pressure)]
        self._greatest = max((abs(p) for load in pressures for p in _end_pressures(load)), default=0) or 1

    def on_ground(self, x: float, depth: float = 0.0) -> Point:
        return x, level_at(self.ground, x) - depth

    def outline(self, load: Pressure | LineLoad) -> Array:
        """A pressure's band, or a line load's shaft."""
        if isinstance(load, LineLoad):
            turn, head = math.radians(load.angle), np.array(self.on_ground(load.x))
            shaft = 1.7 * self._reach * np.array([math.cos(turn), math.sin(turn)])
            # The arrow stands in the air whether it pushes or pulls.
            return np.array([head + shaft if shaft[1] > 1e-9 else head - shaft, head])
        feet = ground_between(self.ground, *sorted((load.from_x, load.to_x)))
        run = np.diff(feet, axis=0)
        starts, ends = (self._tails(load, points, run) for points in (feet[:-1], feet[1:]))
        return np.vstack([np.stack([starts, ends], axis=1).reshape(-1, 2), feet[::-1]])

    def quake_arrow(self) -> Array:
        """Beside the lower end of the ground, clear of a load on the crest."""
        ends = self.ground[[0, -1]] if len(self.ground) else np.array([[0.0, 0.0], [50.0, 0.0]])
        low = int(ends[1, 1] < ends[0, 1])
        x = ends[low, 0] + (1 - 2 * low) * 2.5 * self._reach
        y = max(self.ground[:, 1].max() if len(self.ground) else 0, level_at(self.ground, x) + self._reach)
        return np.array([(x - self._reach, y), (x + self._reach, y)])

    def crack_handle(self, crack: TensionCrack) -> Point:
        """Under the middle of the highest stretch of ground."""
        if not len(self.ground):
            return 0.0, -crack.depth
        middles = (self.ground[:-1] + self.ground[1:]) / 2
        return self.on_ground(float(middles[middles[:, 1].argmax(), 0]), crack.depth)

    def load_shapes(self) -> Iterator[Shape]:
        for load in self._section.loads:
            yield from self._pressure(load) if isinstance(load, Pressure) else self._line_load(load)
        if self._section.seismic:
            yield from self._earthquake(self._section.seismic)

    def crack_shapes(self) -> Iterator[Shape]:
        if (crack := self._section.tension_crack) is None or not len(self.ground):
            return
        x, y = self.crack_handle(crack)
        yield Lines([self.ground - (0, crack.depth)], Stroke(style.CRACK, 0.7, dashed=True))
        yield Lines([((x, y), (x, y + crack.depth))], Stroke(style.CRACK, 1.0))
        if crack.water_fraction:
            yield Lines([((x, y), (x, y + crack.depth * crack.water_fraction))], Stroke(style.WATER, 2.4))
        words = Text("crack {depth}", depth=brief_with_unit(crack.depth, LENGTH))
        yield Label((x, y), words, style.CRACK, 7, callout=True, lean=1)

    def _tails(self, load: Pressure, feet: Array, run: Array) -> Array:
        share = (feet[:, 0] - load.from_x) / (load.to_x - load.from_x or 1)
        first, last = _end_pressures(load)
        own = max(abs(first), abs(last))
        # A light load beside a heavy one must still be large enough to see and to pick.
        tallest = self._reach * (0.5 + 0.5 * own / self._greatest)
        height = tallest * (np.abs(first + share * (last - first)) / own if own else np.ones(len(feet)))
        normal = run[:, ::-1] * (-1, 1) / np.hypot(*run.T).clip(1e-12)[:, None]
        tails: Array = feet + height[:, None] * (normal if load.direction == "normal" else (0, 1))
        return tails

    def _pressure(self, load: Pressure) -> Iterator[Shape]:
        outline = self.outline(load)
        yield Area(outline, Fill(f"#18{style.LOAD[1:]}"), _THIN)
        path = ground_between(self.ground, *sorted((load.from_x, load.to_x)))
        along = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(path, axis=0).T))])
        stations = np.linspace(0, along[-1], min(round(along[-1] / (0.6 * self._reach)), 60) + 2)
        feet = np.column_stack([np.interp(stations, along, axis) for axis in path.T])
        legs = np.searchsorted(along, stations).clip(1, len(path) - 1)
        tails = self._tails(load, feet, path[legs] - path[legs - 1])
        first, last = _end_pressures(load)
        yield Arrows(tails, feet, _THIN) if first + last >= 0 else Arrows(feet, tails, _THIN)
        words = Text(
            "{first} to {last}", first=brief_with_unit(first, STRESS), last=brief_with_unit(last, STRESS)
        )
        x, y = tails[len(tails) // 2].tolist()
        yield Label((x, y), brief_with_unit(first, STRESS) if first == last else words, style.LOAD, 7.5, True)

    def _line_load(self, load: LineLoad) -> Iterator[Shape]:
        far, foot = self.outline(load).tolist()
        pulls = (math.sin(math.radians(load.angle)) > 1e-9) != (load.force < 0)
        yield Arrows(*(([foot], [far]) if pulls else ([far], [foot])), _BOLD)
        yield Label(tuple(far), brief_with_unit(abs(load.force), FORCE), style.LOAD, 7.5, callout=True)

    def _earthquake(self, seismic: Seismic) -> Iterator[Shape]:
        ends = self.quake_arrow()
        x, y = ends.mean(axis=0).tolist()
        yield Arrows([(x, y), (x, y)], ends, _BOLD)
        words = f"kh = {RATIO.exact(seismic.kh)}" + (
            f", kv = {RATIO.exact(seismic.kv)}" if seismic.kv else ""
        )
        yield Label((x, y), words, style.LOAD, 7.5, callout=True)


def reinforcement_shapes(bars: tuple[Reinforcement, ...]) -> Iterator[Shape]:
    if not bars:
        return
    yield Lines([(bar.start, bar.end) for bar in bars], Stroke(style.REINFORCEMENT, 1.3))
    bonded = []
    for bar in bars:
        if isinstance(bar.pullout, Anchor):
            share = min(bar.pullout.bond_length / math.dist(bar.start, bar.end), 1)
            bonded.append(np.array([bar.end + share * np.subtract(bar.start, bar.end), bar.end]))
    yield Lines(bonded, Stroke(style.REINFORCEMENT, 3.2))
    heads = [bar.start for bar in bars]
    yield Markers(heads, Symbol.RING, Stroke(style.REINFORCEMENT, 0.8), style.REINFORCEMENT, 3.5)


def _end_pressures(load: Pressure) -> tuple[float, float]:
    return load.pressure, load.pressure if load.end_pressure is None else load.end_pressure
