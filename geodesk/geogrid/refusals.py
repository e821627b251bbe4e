"""Says why no layout reaches the required factor."""

from functools import partial

from msgspec.structs import replace

from geodesk.geogrid.design import OutOfReach
from geodesk.geogrid.layout import Task
from geodesk.model.geogrid import GeogridDesign
from geodesk.model.paths import replaced
from geodesk.model.project import Section
from geodesk.model.quantities import LENGTH, RATIO, Amount
from geodesk.model.result import Notice, Offer, Result
from geodesk.model.text import Text

_SKIN = 1.5  # spacings; a thinner mass is a matter for the facing


def refusal(task: Task, failed: OutOfReach) -> Result:
    design, mass, count = task.design, failed.mass, len(failed.horizons)
    factor, offers = Amount(mass.factor, RATIO), []
    skin = round(_SKIN * max(design.spacing, design.cover), 3)
    depth = max(skin, design.surface.min_depth or 0)
    faced = replace(
        design,
        pullout=replace(design.pullout, wrapped=True),
        surface=replace(design.surface, min_depth=depth),
    )
    is_torn = mass.pulls["force"][-count:].sum() > 0.8 * mass.side.terrain.ties["tension"][-count:].sum()
    if failed.face.is_undercut_by(mass) and not is_torn and mass.thickness > skin:
        reason = Text(
            "The foundation governs, and no layout can help: with every strip at full length, "
            "a circle below the toe has only {factor}. Treat the foundation first.",
            factor=factor,
        )
    elif mass.thickness < 1.05 * depth and faced != design:
        reason = Text(
            "The face fails between the horizons: a mass {depth} thick has only {factor}. "
            "Use a closer spacing, or protect the face and set a least depth.",
            depth=Amount(mass.thickness, LENGTH),
            factor=factor,
        )
        offers.append(Offer(Text("Wrap the face and set a least depth"), partial(_changed, design, faced)))
    else:
        reason = Text(
            "No layout reaches the required factor: the heaviest allowed has {factor}. "
            "Choose a stronger geogrid, or allow closer, longer or more strips.",
            factor=factor,
        )
    notice = Notice(reason, mass.base_middle(len(mass.slices) // 2))
    return Result(design.name, failure=notice, offers=tuple(offers))


def _changed(old: GeogridDesign, new: GeogridDesign, section: Section) -> Section:
    return replaced(section, ("analyses", section.analyses.index(old)), new)
