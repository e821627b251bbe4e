"""A scanned drawing that lies behind a sheet, to be traced. No analysis reads it."""

import cmath
import math
from typing import Annotated

from msgspec.structs import replace

from geodesk.model.fields import Record, Spec
from geodesk.model.quantities import ANGLE, LENGTH, Point, Points
from geodesk.model.text import Text


class Backdrop(Record, frozen=True, kw_only=True):
    label = Text("Scanned drawing")
    corner: Annotated[Point, Spec(Text("Lower left"), LENGTH)]
    width: Annotated[float, Spec(Text("Width"), LENGTH, above=0, at_most=1e6)]
    angle: Annotated[float, Spec(Text("Rotation"), ANGLE, at_least=-360, at_most=360)] = 0.0
    opacity: Annotated[float, Spec(Text("Opacity"), at_least=0, at_most=1)] = 0.8
    image: Annotated[bytes, Spec(Text("Image"))]  # a PNG or JPEG file

    def corners(self, height: float) -> Points:
        turn = cmath.rect(1, math.radians(self.angle))
        places = (complex(*self.corner) + turn * complex(x, y) for x in (0, self.width) for y in (0, height))
        return tuple((place.real, place.imag) for place in places)

    def matched(self, seen: tuple[Point, Point], true: tuple[Point, Point]) -> "Backdrop":
        """Moved, scaled and turned so that two points seen on it come to their true places."""
        seen_a, seen_b, true_a, true_b = (complex(*point) for point in (*seen, *true))
        turn = (true_b - true_a) / (seen_b - seen_a)
        corner = true_a + (complex(*self.corner) - seen_a) * turn
        return replace(
            self,
            corner=(round(corner.real, 6), round(corner.imag, 6)),
            width=round(self.width * abs(turn), 6),
            angle=round(math.remainder(self.angle + math.degrees(cmath.phase(turn)), 360), 6),
        )
