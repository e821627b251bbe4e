"""The bearings that a sizing proposes. Imports no kernel, since the drawing reads it."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from msgspec.structs import replace

from geodesk.model.bearing.devices import Device
from geodesk.model.bearing.sheet import Bearing

if TYPE_CHECKING:
    from geodesk.design.bearing.sizing.search import Candidate, Search

MOST_LISTED = 8


@dataclass(frozen=True)
class Sizing:
    search: "Search"
    ranked: "tuple[Candidate, ...]"  # the chosen design, then the runners-up. Empty if none is feasible
    proposals: tuple[Device, ...]  # one for each of those, or else the reference single

    def applied_to(self, sheet: Bearing, rank: int = 0) -> Bearing:
        """The sheet with a proposal in place of its bearing. The slider keeps its size."""
        old = sheet.device
        new = replace(
            self.proposals[rank], slider_diameter=old.slider_diameter, slider_height=old.slider_height
        )
        return replace(sheet, device=new)
