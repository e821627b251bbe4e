"""Says why no layout reaches the required factor."""

from functools import partial

import numpy as np
from msgspec.structs import replace

from geodesk.design.geogrid.check.critical_surfaces import too_weak
from geodesk.design.geogrid.layout.design_loop import OutOfReach
from geodesk.design.geogrid.layout.levels import Levels
from geodesk.design.geogrid.problem.face import Face
from geodesk.design.geogrid.problem.tasks import Task, with_design_changed
from geodesk.design.geogrid.working.tables import pulls_on
from geodesk.model.geogrid.analyses import LeastMaterial
from geodesk.model.quantities import LENGTH, RATIO, Amount
from geodesk.model.result import Offer, Result
from geodesk.model.text import Text
from geodesk.model.verdicts import Notice

_RUPTURE, _FRONT = 0, 2  # among the limits of a force
_SKIN = 1.5  # spacings; a thinner mass is a matter for the facing


def refusal(task: Task, failed: OutOfReach) -> Result:
    design, mass, count = task.design, failed.mass, len(failed.horizons)
    factor, skin = Amount(mass.factor, RATIO), round(_SKIN * max(design.spacing, design.cover), 3)
    limits = [int(np.argmin(each)) if each else None for _force, each in pulls_on(mass, count)]
    wrapped, offer = replace(design, pullout=replace(design.pullout, wrapped=True)), None
    if not failed.face.is_part_of(mass):
        reason = Text(
            "A slide away from the face has only {factor}. "
            "Strips are laid only in the highest slope that faces each way.",
            factor=factor,
        )
    elif mass.thickness < skin and (design.surface.min_depth or 0) < skin:
        reason = Text(
            "The face fails between the horizons: a mass {depth} thick has only {factor}. "
            "Use a closer spacing, or protect the face and set a least depth.",
            depth=Amount(mass.thickness, LENGTH),
            factor=factor,
        )
        faced = replace(wrapped, surface=replace(design.surface, min_depth=skin))
        offer = Offer(Text("Wrap the face, set a least depth"), partial(with_design_changed, design, faced))
    elif (
        failed.face.is_undercut_by(mass)
        and limits.count(_RUPTURE) <= count / 2
        and _FRONT not in limits
        and not _holds_if_longer(task, failed.face)
    ):
        reason = Text(
            "The foundation governs, and no layout can help: with the longest strips allowed, "
            "a surface below the toe has only {factor}. Treat the foundation first.",
            factor=factor,
        )
    elif limits.count(_FRONT) > limits.count(_RUPTURE):
        reason = Text("The face pulls off the strips, with a factor of {factor}. Wrap it.", factor=factor)
        offer = Offer(Text("Wrap the face"), partial(with_design_changed, design, wrapped))
    else:
        reason = Text(
            "No layout reaches the required factor: the most is {factor}. "
            "Choose a stronger geogrid, or allow closer, longer or more strips.",
            factor=factor,
        )
    notice = Notice(reason, mass.base_middle(len(mass.slices) // 2))
    return Result(design.name, failure=notice, offers=(offer,) if offer else ())


def _holds_if_longer(task: Task, face: Face) -> bool:
    """Whether it is the greatest length that stands in the way."""
    rules = task.design.layout
    if not isinstance(rules, LeastMaterial) or rules.max_length is None:
        return False
    horizons = Levels(task, face, replace(rules, max_length=None)).heaviest()
    sides = task.sides(horizons, face.side.frame.direction)
    return not too_weak(task, sides, task.design.required_factor)
