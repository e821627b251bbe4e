"""The force in the steel that a failure line cuts: F = γs5·Rs·As for rows, Rsw·Asw for stirrups."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from geodesk.design.truss.node.frame import Node
from geodesk.design.truss.node.lengths import (
    DevelopmentLength,
    anchorage_length,
    inner_anchorage,
    transfer_zone,
)
from geodesk.design.truss.node.materials import steel_of
from geodesk.design.truss.node.plane import ENDLESS, EPSILON, crossings
from geodesk.design.truss.node.rows import Row
from geodesk.design.truss.node.shapes import stirrup_legs
from geodesk.geometry.welding import Array
from geodesk.model.truss.parts import Stirrups

END_MARGIN = 0.1  # m; a stirrup this near an end of the line is not anchored on both sides of it


class Cut(NamedTuple):
    """Each array is (lines, rows)."""

    along: Array  # from the row's origin to the line, as drawn; NaN where it does not cross
    embedded: Array  # lx on the side that governs, with its anchor
    needed: Array  # lp or lan on that side
    forces: Array

    def of_line(self, index: int) -> "Cut":
        return Cut(*(array[index] for array in self))


class MainSteel:
    """The rows of tendons and bars that a check counts."""

    def __init__(
        self, node: Node, rows: Sequence[Row], is_compressed: Callable[[Row], bool], line: Array
    ) -> None:
        """Typed embedded lengths are those behind `line`."""
        self.rows = rows
        self.origins = np.array([row.origin for row in rows]).reshape(-1, 2)
        self.directions = np.array([row.direction for row in rows]).reshape(-1, 2)
        self.lengths = np.array([row.length for row in rows])
        self.full = np.array([row.full_force for row in rows])
        self.added, self.near, self.far = np.zeros(len(rows)), np.ones(len(rows)), np.ones(len(rows))
        drawn = crossings(line[None], self.origins, self.directions, self.lengths)[0]
        self.misses_line = np.isnan(drawn)
        self.development: list[list[DevelopmentLength]] = []  # for each row, at its near end and its far one
        for index, row in enumerate(rows):
            ends: list[DevelopmentLength]
            if row.is_tendon:
                zone = transfer_zone(node, row, for_strength=True)
                ends, self.added[index] = [zone], -zone.delay
            else:
                ends, self.added[index] = [inner_anchorage(node, row, is_compressed(row))], row.anchor
                if row.length < ENDLESS:
                    ends.append(anchorage_length(node, row.steel, False))
                    self.far[index] = ends[1].length
            self.near[index] = ends[0].length
            self.development.append(ends)
            if row.part.embedded_length is not None and not self.misses_line[index]:
                self.added[index] += row.part.embedded_length - drawn[index]

    def cut(self, lines: Array) -> Cut:
        along = crossings(lines, self.origins, self.directions, self.lengths)
        behind, ahead = (along + self.added).clip(0), (self.lengths - along).clip(0)
        far_governs = (ahead / self.far < behind / self.near) & (ahead < self.far)
        embedded, needed = np.where(far_governs, ahead, behind), np.where(far_governs, self.far, self.near)
        return Cut(along, embedded, needed, np.nan_to_num(np.minimum(embedded / needed, 1)) * self.full)


@dataclass(frozen=True)
class StirrupSet:
    """One run of stirrups, each pointing down."""

    number: int
    run: Stirrups
    tops: Array
    lengths: Array
    direction: Array
    strength: float  # Rsw
    leg_area: float  # Asw

    @property
    def force(self) -> float:
        """In all the legs of one stirrup."""
        return self.run.legs * self.strength * self.leg_area

    def crossed(self, lines: Array, margin: float = 0.0) -> Array:
        """1 for each stirrup that crosses each line clear of its ends, else 0: (lines, stirrups)."""
        along = crossings(lines, self.tops, np.broadcast_to(self.direction, self.tops.shape), self.lengths)
        points = self.tops + along[..., None] * self.direction
        clear = np.minimum(*(np.linalg.norm(points - lines[:, None, end], axis=-1) for end in (0, -1)))
        return np.where(clear >= margin - EPSILON, 1.0, 0.0)


def stirrup_set(node: Node, run: Stirrups, number: int = 0) -> StirrupSet:
    legs, steel = stirrup_legs(run, node.polygon), steel_of(node.sheet, run.grade, run.diameter)
    turn = np.radians(run.angle or 180)
    lengths = np.linalg.norm(legs[:, 1] - legs[:, 0], axis=1)
    down = -np.array([np.cos(turn), np.sin(turn)]).round(15)
    return StirrupSet(number, run, legs[:, 0], lengths, down, steel["stirrup_strength"], steel["area"])


def stirrup_sets(node: Node) -> list[StirrupSet]:
    return [stirrup_set(node, run, number) for number, run in enumerate(node.sheet.stirrups, start=1)]
