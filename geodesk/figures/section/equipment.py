"""Draws the machines on a section."""

from collections.abc import Iterator

import numpy as np

from geodesk.figures import style
from geodesk.figures.primitives import Area, Fill, Label, Shape, Stroke
from geodesk.geometry.features.jointing import relief_of
from geodesk.geometry.regions.ground import ground_line, level_at
from geodesk.geometry.welding import Array
from geodesk.model.project import Section
from geodesk.model.quantities import MEMBER_FORCE, Exact
from geodesk.model.section.equipment import PitMachine
from geodesk.model.text import Text, one_line


def machine_outline(section: Section, machine: PitMachine) -> Array:
    """Its bearings to scale, under a body and a cab."""
    half, foot = machine.half_width, machine.width if machine.base == "tracks" else machine.half_width
    inner, tall = max(half - foot, 0), max(0.3 * half, 0.012 * relief_of(section))
    x = np.array([inner, half, half, 0.5 * half, 0.4 * half])
    y = tall * np.array([0, 0, 2, 2, 3])
    right = np.vstack([(inner, 0.8 * tall * (inner > 0)), np.column_stack([x, y])])
    centre = machine.x, level_at(ground_line(section.regions), machine.x)
    return np.asarray(np.vstack([right, right[::-1] * (-1, 1)]) + centre)


def machine_shapes(section: Section) -> Iterator[Shape]:
    for machine in section.equipment:
        outline = machine_outline(section, machine)
        yield Area(outline, Fill(f"#55{style.LOAD[1:]}"), Stroke(style.LOAD, 1.0))
        words = Text(
            "{name}, {weight}", name=one_line(machine.name), weight=Exact(machine.weight, MEMBER_FORCE)
        )
        yield Label((machine.x, float(outline[:, 1].max())), words, style.LOAD, callout=True, lean=1)
