"""A dump in lifts."""

import math

from geodesk.design.pit.equilibrium.inverse import HEIGHT_RANGE
from geodesk.design.pit.schemes.benches import with_benches
from geodesk.design.pit.schemes.limits import Limit, highest, steepest
from geodesk.design.pit.schemes.uniform_ground import flat_face
from geodesk.design.pit.verification.verifier import CheckedWall, Verification, Verifier
from geodesk.geometry.welding import Array
from geodesk.model.pit.analyses import Benches


class Tiers:
    """The drawn height, built in lifts that each stand at the angle of repose."""

    def __init__(self, limits: list[Limit], height: float, surcharge: float, repose: float) -> None:
        self.height, self.repose = height, repose
        self.overall = steepest(limits, height + surcharge, repose, 5e-4)[0]
        self.tier = highest(limits, repose, height)[0] - surcharge
        self._lift = self.tier  # as it would be drawn
        self.drawn: CheckedWall | None = None  # once it is verified, if it has lifts
        self.verified_tier: Verification | None = None
        self.verified_angle: Verification | None = None

    def verify(self, verifier: Verifier, is_conservative: bool) -> None:
        """Corrects each answer, or drops one that no correction saves."""
        if 0 < self.tier < math.inf:
            most = is_conservative * HEIGHT_RANGE * self.height
            tier = verifier.verified(self.tier, lambda height: flat_face(height, self.repose), most)
            self.tier, self._lift, self.verified_tier = tier.answer, tier.passing, tier
        if self.overall:
            overall = verifier.verified(
                math.degrees(self.overall),
                lambda angle: self._face_at(math.radians(angle)),
                is_conservative * math.degrees(self.repose),
            )
            self.overall, self.verified_angle = math.radians(overall.answer), overall
            self.drawn = overall.drawn if overall.passing and self.has_lifts else None

    @property
    def has_lifts(self) -> bool:
        return self.height / 30 < self._lift < self.height

    @property
    def face(self) -> Array:
        return self.drawn.face if self.drawn else self._face_at(self.overall)

    def _face_at(self, angle: float) -> Array:
        lifts = (
            Benches(height=self._lift, angle=math.degrees(self.repose), berm=0.0) if self.has_lifts else None
        )
        return with_benches(flat_face(self.height, angle), lifts)
