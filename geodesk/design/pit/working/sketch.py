"""What a result draws. It is light, since the figures import it when the window opens."""

import math
from dataclasses import dataclass

import numpy as np

from geodesk.design.pit.equilibrium.force_polygon import Blocks
from geodesk.design.pit.equilibrium.slip_lines import unit
from geodesk.geometry.regions.walls import Wall
from geodesk.geometry.welding import Array
from geodesk.model.text import Words


@dataclass(frozen=True, eq=False)
class Sketch:
    """In the wall's axes."""

    wall: Wall
    caption: Words
    face: Array | None = None  # a designed one
    nodes: Array | None = None
    blocks: Blocks | None = None  # of one surface
    factor: float = 1.0  # at which the polygon closes
    prism: Array | None = None
    setback: tuple[float, float] | None = None  # from a crest's x to the nearest safe one

    def force_chain(self) -> Array:
        """The polygon's corners. Each block adds its weight, its cohesion and the reaction of its base."""
        assert self.blocks
        blocks, factor = self.blocks, self.factor
        bases, boundaries = blocks
        angle = boundaries.angle[0]
        passed = blocks.thrusts(factor)[0, :, None] * unit(blocks.leans(factor)[0])
        passed[:-1] += (boundaries.cohesion * boundaries.length / factor)[0, :, None] * unit(angle)
        passed[:-1] += (boundaries.water + 0 * boundaries.angle)[0, :, None] * unit(angle - math.pi / 2)
        start = np.vstack([(0, 0), -passed[:-1]])
        weighed = start - np.column_stack([(bases.across + 0 * bases.down)[0], bases.down[0]])
        held = weighed + (bases.cohesion * bases.length / factor)[0, :, None] * unit(bases.dip[0])
        return np.stack([start, weighed, held, -passed], axis=1)
