"""A dump in lifts."""

import math
from collections.abc import Iterator

from geodesk.design.pit.equilibrium.inverse import REACH
from geodesk.design.pit.schemes import limits as schemes
from geodesk.design.pit.schemes.limits import Limit
from geodesk.design.pit.schemes.uniform_ground import flat_face
from geodesk.design.pit.verification.verifier import Checked, Verifier
from geodesk.design.pit.working.steps import STEEPEST, degrees, metres
from geodesk.geometry.welding import Array
from geodesk.model.pit.analyses import Benches
from geodesk.model.quantities import COUNT, Amount
from geodesk.model.result import Value
from geodesk.model.text import Text
from geodesk.model.verdicts import Notice

_TIER = Text("Tier height at repose")


def _about(answer: Text, notices: list[Notice]) -> list[Notice]:
    return [notice.reworded(Text("{what}: {cause}", what=answer, cause=notice.message)) for notice in notices]


class Tiers:
    """The drawn height, built in lifts that each stand at the angle of repose."""

    def __init__(self, limits: list[Limit], height: float, extra: float, repose: float) -> None:
        self.height, self.repose = height, repose
        self.overall = schemes.steepest(limits, height + extra, repose, 5e-4)[0]
        self.tier = schemes.highest(limits, repose, height)[0] - extra
        self._lift = self.tier  # as it would be drawn
        self.drawn: Checked | None = None  # once it is verified, if it has lifts

    def verify(self, verifier: Verifier, is_cautious: bool) -> list[Notice]:
        """Corrects each answer, or drops one that no correction saves."""
        notices = []
        if 0 < self.tier < math.inf:
            most = is_cautious * REACH * self.height
            tier = verifier.verified(self.tier, lambda height: flat_face(height, self.repose), most)
            self.tier, self._lift = tier.answer, tier.passing
            notices += _about(_TIER, tier.notices(metres))
        if self.overall:
            overall = verifier.verified(
                math.degrees(self.overall),
                lambda angle: self._face_at(math.radians(angle)),
                is_cautious * math.degrees(self.repose),
            )
            self.overall = math.radians(overall.answer)
            self.drawn = overall.drawn if overall.passing and self._has_lifts else None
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

    def values(self) -> Iterator[Value]:
        if self.overall:
            yield Value(STEEPEST, degrees(self.overall), "max_angle")
        if 0 < self.tier < math.inf:
            yield Value(_TIER, metres(self.tier), "tier_height")
        if self.overall and self._has_lifts:
            face = self.drawn.face if self.drawn else self._face_at(self.overall)
            yield Value(Text("Tiers"), Amount(len(face) // 2, COUNT), "tiers")
            if len(face) > 2:
                yield Value(Text("Berm width"), metres(face[2, 0] - face[1, 0]), "berm_width")
