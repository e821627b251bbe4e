"""The drawn planes are searched, but one of a set may as well come out at any bench's toe."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from geodesk.design.pit.equilibrium.strength import Plane, undercut
from geodesk.design.pit.search.checker import Survey
from geodesk.design.pit.search.parts import Part, Stretch
from geodesk.model.section.weak_planes import Bedding


class UndercutBench(NamedTuple):
    bench: Stretch
    bedding: Bedding
    height: float  # that scheme III allows


def undercut_benches(survey: Survey, parts: Sequence[Part]) -> Iterator[UndercutBench]:
    """For each set of planes, the lowest bench that it would fail."""
    benches = [part for part in parts if part.stretch.is_bench]
    for bedding in survey.site.section.contacts:
        if not isinstance(bedding, Bedding) or not bedding.spacing:
            continue
        dip = survey.site.wall.sign * math.radians(bedding.dip)
        plane = Plane(bedding.cohesion, math.radians(bedding.friction_angle), dip)
        for stretch, required, found in benches:
            design, rock = plane.reduced(required), found.search.rock
            if dip <= design.friction:
                continue
            cracks = survey.check.cracks and design.crack_depth(rock.weight) <= rock.crack_depth
            if (most := undercut(design, rock.weight, stretch.angle, cracks)) < stretch.height:
                yield UndercutBench(stretch, bedding, most)
                break
