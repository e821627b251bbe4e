"""A small sketch of each scheme: the face, the weak planes and the slip surface."""

from typing import NamedTuple

from geodesk.figures import style
from geodesk.figures.primitives import Area, Box, Figure, Fill, Lines, Shape, Stroke
from geodesk.figures.section.weak_planes import PLANE
from geodesk.model.quantities import Points

_FLAT: Points = ((3, 0), (9, 6))
_VERTICAL: Points = ((6, 0), (6, 6))
_ARC: Points = ((10.5, 6), (10.5, 4.8), (9, 2.9), (7, 1.3), (5, 0.4), (3, 0))


class _Scheme(NamedTuple):
    face: Points
    surface: Points
    planes: tuple[Points, ...] = ()


_SCHEMES = {
    "I": _Scheme(_VERTICAL, ((7.6, 6), (7.6, 2.6), (6, 0))),
    "II": _Scheme(_VERTICAL, ((9.5, 6), (9.5, 3), (6, 0)), (((6, 0), (13, 6)), ((6, 3), (9.5, 6)))),
    "III": _Scheme(((4, 0), (7, 6)), ((10, 6), (10, 4), (4, 0)), (((4, 0), (13, 6)), ((5.5, 3), (10, 6)))),
    "IV": _Scheme(
        _FLAT, ((10.5, 6), (6, 1.5), (4.5, 0.4), (3, 0)), (((3, -1.5), (10.5, 6)), ((5, -1.5), (12.5, 6)))
    ),
    "V": _Scheme(_FLAT, _ARC),
    "VI": _Scheme(((3, 0), (3.6, 2), (5.6, 4), (9, 6)), _ARC),
    "VII": _Scheme(_FLAT, ((11, 6), (11, 4.8), (8.8, 1.2), (6.5, -0.8), (3.5, -1.1), (1, 0))),
    "VIII": _Scheme(_FLAT, ((11.5, 6), (9, 1.2), (3, 0)), (((7.6, -1.5), (11.5, 6)), ((3, 0), (14, 2.2)))),
    "IX": _Scheme(
        _FLAT, ((10.5, 6), (10.5, 4.8), (9, 2.2), (6.5, 0), (3, 0)), (((3, 0), (14, 0)), ((6, 3), (14, 3)))
    ),
    "X": _Scheme(
        _FLAT, ((10.5, 6), (8.5, 2), (6, 0.5), (3, 0)), (((6.75, -1.5), (10.5, 6)), ((9, -1.5), (12.75, 6)))
    ),
    "XI": _Scheme(
        _FLAT,
        ((11.5, 6), (10, 3), (7.5, 0.8), (5, 0), (3, 0)),
        (((13, 6), (11, 2), (8, -0.4), (5, -1.1), (0, -1)),),
    ),
    "XII": _Scheme(((3, 0), (4, 2), (5.5, 2), (6.5, 4), (8, 4), (9, 6)), _FLAT),
}


def scheme_figure(name: str) -> Figure:
    face, surface, planes = _SCHEMES[name]
    floor = ((14, -1.5), (0, -1.5), (0, 0))
    shapes: list[Shape] = [Area((*face, (14, 6), *floor), Fill(style.soil_fill(0).colour), style.OUTLINE)]
    if name == "VII":
        shapes.append(Area(((14, 0), *floor), Fill(style.soil_fill(4).colour), style.OUTLINE))
        shapes.append(Lines([((3, 0), (8, 2.4), (14, 3.6))], Stroke(style.WATER, 1.0)))
    shapes += [Lines(planes, Stroke(PLANE, 0.9, dashed=True)), Lines([surface], Stroke(style.CRITICAL, 1.6))]
    return Figure(tuple(shapes), Box(0, -1.5, 14, 6))
