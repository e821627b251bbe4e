"""The drawn planes are searched, but one of a set may as well come out at any bench's toe."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from geodesk.design.pit.equilibrium.strength import Plane, undercut
from geodesk.design.pit.search.checker import Checker
from geodesk.design.pit.search.parts import Part, Stretch
from geodesk.model.section.weak_planes import Bedding


class UndercutBench(NamedTuple):
    bench: Stretch
    bedding: Bedding
    height: float  # that scheme III allows


def undercut_benches(checker: Checker, parts: Sequence[Part]) -> Iterator[UndercutBench]:
    """For each set of planes, the lowest bench that it would fail."""
    benches = [part for part in parts if part.stretch.is_bench]
    for bedding in checker.site.section.contacts:
        if not isinstance(bedding, Bedding) or not bedding.spacing:
            continue
        dip = checker.site.wall.sign * math.radians(bedding.dip)
        plane = Plane(bedding.cohesion, math.radians(bedding.friction_angle), dip)
        for stretch, required, surface in benches:
            design, rock = plane.reduced(required), surface.search.rock
            if dip <= design.friction:
                continue
            cracks = checker.check.cracks and design.crack_depth(rock.unit_weight) <= rock.crack_depth
            if (most := undercut(design, rock.unit_weight, stretch.angle, cracks)) < stretch.height:
                yield UndercutBench(stretch, bedding, most)
                break
