"""Warnings about reinforcement that does not lie, or hold, as its pullout and its geogrid assume."""

import math
from collections.abc import Iterator

import numpy as np

from geodesk.design.geogrid.problem.layers import geogrid_named, working_load
from geodesk.geometry.regions.ground import distance_to
from geodesk.model.geogrid.analyses import GeogridDesign
from geodesk.model.project import Section
from geodesk.model.quantities import FORCE, LENGTH, Amount
from geodesk.model.section.reinforcement import Geosynthetic, GridPullout, SoyuzdorniiPullout
from geodesk.model.text import Text
from geodesk.model.verdicts import Notice, not_proved
from geodesk.solvers.stability.terrain.reinforcement import points_along
from geodesk.solvers.stability.terrain.sides import Side
from geodesk.solvers.stability.terrain.stresses import overburden

_ROUNDING = 0.01  # of a tension that is typed
_AT_THE_FACE = 0.25  # m; a facing may be so thick


def about_drawn_lines(section: Section, design: GeogridDesign, side: Side) -> Iterator[Notice]:
    """`section` is as it is drawn, without partial factors."""
    yield from _unlike_the_geogrid(section, design)
    yield from _loose_wraps(section, side)
    yield from out_of_the_soil(section, side)


def _unlike_the_geogrid(section: Section, design: GeogridDesign) -> Iterator[Notice]:
    """A drawn line keeps its tension when the geogrid's data are changed."""
    if design.geogrid is None:
        return
    named = geogrid_named(section, design.geogrid)
    for number, line in enumerate(section.reinforcement, start=1):
        if not isinstance(pullout := line.pullout, GridPullout):
            continue
        load = working_load(named, pullout)
        strips = (line.tension / working_load(each, pullout) for each in section.geogrids)
        if line.tension > load and not any(math.isclose(n, round(n), rel_tol=_ROUNDING) for n in strips):
            reason = Text(
                "Reinforcement {number} is drawn with {tension}, but a strip of “{name}” carries {load}. "
                "Draw the layout again, or correct the tension.",
                number=number,
                tension=Amount(line.tension, FORCE),
                name=named.name,
                load=Amount(load, FORCE),
            )
            yield not_proved(reason, line.start)
            return


def _loose_wraps(section: Section, side: Side) -> Iterator[Notice]:
    """A wrapped start holds the whole tension wherever it is, which is true only at the face."""
    ground = side.frame.drawn(side.terrain.ground["x"], side.terrain.ground["y"])
    for number, line in enumerate(section.reinforcement, start=1):
        is_wrapped = isinstance(line.pullout, GridPullout | Geosynthetic) and line.pullout.wrapped
        if is_wrapped and (off := distance_to(ground, line.start)) > _AT_THE_FACE:
            reason = Text(
                "Reinforcement {number} counts as wrapped, but starts {distance} off the face.",
                number=number,
                distance=Amount(off, LENGTH),
            )
            yield not_proved(reason, line.start)
            return


def out_of_the_soil(section: Section, side: Side) -> Iterator[Notice]:
    """Soyuzdornii's pullout takes the whole length behind the surface to be anchored."""
    lines = side.terrain.reinforcement
    x, y = points_along(lines, lines["length"][:, None] * np.linspace(0.5, 0.99, 25))
    for index, line in enumerate(section.reinforcement):
        is_pullout_local = isinstance(line.pullout, SoyuzdorniiPullout)
        if is_pullout_local and np.isnan(overburden(side.terrain, x[index], y[index])).any():
            reason = Text(
                "Reinforcement {number} runs out of the soil, but its whole length counts as anchored.",
                number=index + 1,
            )
            yield not_proved(reason, line.end)
