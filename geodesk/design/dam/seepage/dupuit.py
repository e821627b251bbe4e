"""Seepage by hand: Dupuit's parabola over a virtual length, on an impervious base."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely

from geodesk.design.dam.measurement.survey import Survey
from geodesk.geometry.welding import WELD, Array
from geodesk.model.dam.parts import DamScreen
from geodesk.model.errors import NoAnswer
from geodesk.model.quantities import Point
from geodesk.model.text import Text

_VERTICES = 24


@dataclass(frozen=True)
class Parabola:
    permeability: float
    head: float  # H₁
    tail: float  # H₂
    length: float  # Lr

    @property
    def specific_flow(self) -> float:
        """q / k."""
        return (self.head**2 - self.tail**2) / (2 * self.length)

    @property
    def discharge(self) -> float:
        return self.permeability * self.specific_flow

    def depth_before(self, distance: float) -> float:
        """Above the bed, at a distance before the drain."""
        return math.sqrt(self.tail**2 + 2 * self.specific_flow * distance)

    def exit_gradient(self, step: float) -> float:
        return (self.depth_before(step) - self.tail) / step


@dataclass(frozen=True)
class HandFlow:
    survey: Survey
    waterline: float  # x
    outlet: float  # x of the drain point
    entry_length: float
    thickness: float = 0.0  # the barrier's mean
    barrier_permeability: float = math.inf
    angle: float = 90.0

    @property
    def path(self) -> float:
        """From the waterline to the drain point."""
        return abs(self.outlet - self.waterline)

    @property
    def barrier_length(self) -> float:
        contrast = self.survey.permeability(self.survey.fill) / self.barrier_permeability
        return self.thickness * contrast * math.sin(math.radians(self.angle))

    @cached_property
    def parabola(self) -> Parabola:
        survey, length = self.survey, self.entry_length + self.path + self.barrier_length
        tail = survey.reservoir.drain_level - survey.bed
        return Parabola(survey.permeability(survey.fill), survey.reservoir.depth, tail, length)

    def level_at(self, x: float) -> float:
        return self.survey.bed + self.parabola.depth_before(max(self.survey.sign * (self.outlet - x), 0))

    @cached_property
    def free_line(self) -> Array:
        """From the waterline to the drain point, whether or not it stays in the soil."""
        survey, sign = self.survey, self.survey.sign
        level, barrier = survey.reservoir.normal_level, survey.barrier
        lead, start = [self.waterline], self.waterline + sign * self.entry_length
        if barrier and (wetted := survey.chord(barrier.shape, level - WELD)):
            lead += [wetted[0]] if sign * (wetted[0] - self.waterline) > WELD else []
            # The head lost in the barrier is a drop across it.
            start = wetted[1]
            for _ in range(4):
                behind = max(self.level_at(start), barrier.foot[1] + 0.01)
                start = (survey.chord(barrier.shape, behind) or wetted)[1]
            start = max(start, lead[-1] + 0.1 * sign, key=survey.past_axis)
        start = min(start, (lead[-1] + self.outlet) / 2, key=survey.past_axis)
        xs = self.outlet - (self.outlet - start) * np.linspace(1, 0, _VERTICES) ** 2
        return np.array([*((x, level) for x in lead), *((x, self.level_at(x)) for x in xs)])

    @cached_property
    def line(self) -> Array:
        """Held down to the slope where it would come out of it."""
        survey, free = self.survey, self.free_line
        low, high = sorted([survey.axis, self.outlet])
        ground = survey.ground[(survey.ground[:, 0] > low) & (survey.ground[:, 0] < high)]
        crossings = shapely.get_coordinates(shapely.LineString(free) & shapely.LineString(survey.ground))
        xs = np.unique(np.concatenate([free[:, 0], ground[:, 0], crossings[:, 0]]).round(6))[:: survey.sign]
        return np.column_stack([xs, np.minimum(self._free_levels(xs), np.interp(xs, *survey.ground.T))])

    def _free_levels(self, xs: Array) -> Array:
        return np.interp(xs, *self.free_line[:: self.survey.sign].T)

    def line_level(self, x: float) -> float:
        return float(np.interp(x, *self.line[:: self.survey.sign].T))

    @property
    def outcrop(self) -> Point | None:
        """Where the line comes out on the downstream slope above the tailwater."""
        is_out = self._free_levels(self.line[:, 0]) > self.line[:, 1] + 0.01
        x, y = self.line[max(int(is_out.argmax()) - 1, 0)].tolist()
        return (x, y) if is_out.any() else None


def hand_flow(survey: Survey, screen_angle: float | None = None) -> HandFlow:
    reservoir, slope, shape = survey.reservoir, survey.submerged_slope, survey.barrier
    waterline, outlet = survey.upstream.x_at(reservoir.normal_level), _outlet(survey)
    flow = HandFlow(survey, waterline, outlet, reservoir.depth * slope / (2 * slope + 1))
    if shape is None or survey.dam.barrier is None:
        return flow
    if shape.top_level < reservoir.normal_level - WELD or not shape.thicknesses[:-1].all():
        cause = Text("The hand method needs a barrier that runs unbroken from the bed to the normal level.")
        raise NoAnswer(cause, shape.foot)
    return replace(
        flow,
        thickness=float(np.trapezoid(shape.thicknesses)) / (len(shape.thicknesses) - 1),
        barrier_permeability=survey.permeability(survey.dam.barrier.material),
        angle=(screen_angle or shape.angle) if isinstance(survey.dam.barrier, DamScreen) else 90.0,
    )


def _outlet(survey: Survey) -> float:
    level = survey.reservoir.drain_level
    on_slope = survey.downstream.x_at(level)
    drain = survey.drain
    drained = drain and (survey.chord(drain, level) or survey.chord(drain, level + 5 * WELD))
    return sorted([survey.axis, drained[0], on_slope])[1] if drained else on_slope
