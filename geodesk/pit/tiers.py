"""A dump in lifts, and the check of a dump's answers."""

import math
from collections.abc import Callable, Iterator

from geodesk.geometry.welding import Array
from geodesk.model.pit.analyses import Benches
from geodesk.model.quantities import COUNT, Amount
from geodesk.model.result import Value
from geodesk.model.text import Text
from geodesk.model.verdicts import Notice
from geodesk.pit import schemes
from geodesk.pit.cuts import cuts_of
from geodesk.pit.families import ON_PLANE, Found
from geodesk.pit.lines import points
from geodesk.pit.schemes import Limit
from geodesk.pit.site import Site
from geodesk.pit.strength import Rock
from geodesk.pit.uniform import flat_face
from geodesk.pit.verification import Verifier
from geodesk.pit.working import STEEPEST, degrees, metres

_TIER = Text("Tier height at repose")


def beyond_ravelling(spoil: Rock, repose: float) -> Callable[[Found, Site], bool]:
    """The source asks no reserve of loose spoil at repose, so a slide in nothing weaker need only stand."""

    def meets_weaker_ground(found: Found, site: Site) -> bool:
        cuts = cuts_of(site, found.nodes[None])
        assert cuts is not None
        is_under = site.from_engine(points(cuts.raw["x"], cuts.raw["y"]))[:, 1] < -0.01
        return bool(is_under @ cuts.slices.resisting < 0.99 * spoil.tan * (is_under @ cuts.slices.normal))

    def counts(found: Found, site: Site) -> bool:
        is_loose = not spoil.cohesion and math.radians(site.wall.angle) <= repose + 1e-3
        stands = found.factor >= 0.99 * max(spoil.tan / math.tan(repose), 1.0)
        return not (is_loose and stands) or found.family is ON_PLANE or meets_weaker_ground(found, site)

    return counts


def _about(answer: Text, notices: list[Notice]) -> list[Notice]:
    return [Notice(Text("{what}: {cause}", what=answer, cause=notice.message)) for notice in notices]


class Tiers:
    """The drawn height, built in lifts that each stand at the angle of repose."""

    def __init__(self, limits: list[Limit], height: float, extra: float, repose: float) -> None:
        self.height, self.repose = height, repose
        self.overall = schemes.steepest(limits, height + extra, repose, 5e-4)[0]
        self.tier = schemes.highest(limits, repose, height)[0] - extra
        self._lift, self._drawn = self.tier, 0.99 * self.overall  # as they would be drawn

    def verify(self, verifier: Verifier) -> list[Notice]:
        """Corrects each answer, or drops one that no correction saves."""
        notices = []
        if 0 < self.tier < math.inf:
            tier = verifier.verified(self.tier, lambda height: flat_face(height, self.repose))
            self.tier, self._lift = tier.answer, tier.to_draw
            notices += _about(_TIER, tier.notices(metres))
        if self.overall:
            overall = verifier.verified(math.degrees(self.overall), lambda a: self._face_at(math.radians(a)))
            self.overall, self._drawn = math.radians(overall.answer), math.radians(overall.to_draw)
            notices += _about(STEEPEST, overall.notices(lambda angle: degrees(math.radians(angle))))
        return notices

    @property
    def _has_lifts(self) -> bool:
        return self.height / 30 < self._lift < self.height

    def _face_at(self, angle: float) -> Array:
        lifts = (
            Benches(height=self._lift, angle=math.degrees(self.repose), berm=0.0) if self._has_lifts else None
        )
        return schemes.with_benches(flat_face(self.height, angle), lifts)

    def face(self) -> Array | None:
        return self._face_at(self._drawn) if self.overall and self._has_lifts else None

    def values(self) -> Iterator[Value]:
        if self.overall:
            yield Value(STEEPEST, degrees(self.overall), "max_angle")
        if 0 < self.tier < math.inf:
            yield Value(_TIER, metres(self.tier), "tier_height")
        if (face := self.face()) is not None:
            yield Value(Text("Tiers"), Amount(len(face) // 2, COUNT), "tiers")
            yield Value(Text("Berm width"), metres(face[2, 0] - face[1, 0]), "berm_width")
