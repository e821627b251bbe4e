"""What a result keeps for the drawing and for the window. Imports no kernel."""

from dataclasses import dataclass
from functools import partial

import numpy as np
from msgspec.structs import replace

from geodesk.design.bearing.records import Array
from geodesk.model.bearing.devices import Device
from geodesk.model.bearing.sheet import Bearing
from geodesk.model.result import Offer
from geodesk.model.text import Words


@dataclass(frozen=True)
class Trace:
    """A response history, thinned out around its peaks."""

    device: Device
    time: Array
    displacements: Array  # a row for each element
    ends_at_the_rim: bool = False

    @property
    def duration(self) -> float:
        return float(self.time[-1])

    @property
    def time_of_peak(self) -> float:
        return float(self.time[np.abs(self.displacements.sum(axis=0)).argmax()])

    def at(self, time: float) -> list[float]:
        return [float(np.interp(time, self.time, row)) for row in self.displacements]


@dataclass(frozen=True)
class Proposal:
    label: Words
    device: Device


@dataclass(frozen=True)
class Sized:
    proposals: tuple[Proposal, ...]  # the chosen design, then the runners-up
    search: object  # for the next quick solve

    def offers(self) -> tuple[Offer, ...]:
        ranked = enumerate(self.proposals)
        return tuple(Offer(proposal.label, partial(self.applied_to, rank=rank)) for rank, proposal in ranked)

    def applied_to(self, sheet: Bearing, rank: int = 0) -> Bearing:
        """The sheet with a proposal in place of its bearing. The slider keeps its size."""
        return replace(sheet, device=with_slider_of(sheet.device, self.proposals[rank].device))


def with_slider_of(old: Device, new: Device) -> Device:
    return replace(new, slider_diameter=old.slider_diameter, slider_height=old.slider_height)
