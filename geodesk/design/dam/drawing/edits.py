"""Keeps a sheet's drawing in step with its dam, until the drawing is edited by hand."""

from msgspec.structs import replace

from geodesk.design.dam.drawing import typed_sizes
from geodesk.design.dam.drawing.proposed_sizes import starting_slopes
from geodesk.design.dam.drawing.redraw import drawn_parts, is_hand_edited, redrawn
from geodesk.design.dam.drawing.typical_soils import soil_fields, with_fill_of_its_kind
from geodesk.design.dam.drawing.water import water_at
from geodesk.design.dam.measurement.survey import Survey, reservoir_side
from geodesk.design.dam.measurement.water_side import side_of_the_water
from geodesk.model.dam.analyses import BuoyantSlope
from geodesk.model.errors import InputError
from geodesk.model.paths import replaced
from geodesk.model.project import Section
from geodesk.model.section.water import SeepageWater
from geodesk.model.text import Text
from geodesk.model.validation import check_record


def kept_in_step(before: Section, after: Section) -> Section:
    """The sheet after an edit, with everything that depends on the edit brought along."""
    if not (before.dam and before.reservoir and after.dam and after.reservoir):
        return after
    is_drawing_kept = drawn_parts(after) == drawn_parts(before)
    if after.dam.fill_kind != before.dam.fill_kind:
        after = with_fill_of_its_kind(after, after.dam, before.dam.fill_kind)
        after = after if is_hand_edited(before) else _with_slopes_of_its_fill(before, after)
    after = _with_one_set_of_levels(before, _with_soils_renamed(before, after))
    if not is_drawing_kept:
        return typed_sizes.without_those_moved(before, after) if after.dam == before.dam else after
    is_turned = isinstance(after.water, SeepageWater) and side_of_the_water(after) not in (
        None,
        reservoir_side(before),
    )
    inputs = [(each.dam, each.reservoir, each.materials) for each in (before, after)]
    if inputs[0] == inputs[1] and not is_turned:
        return after
    if is_hand_edited(before):
        _refuse_new_sizes(before, after)
        return after
    drawn = _with_trial_circles_turned(redrawn(after)) if is_turned else redrawn(after)
    return drawn if isinstance(after.water, SeepageWater) else replace(drawn, water=after.water)


def _with_slopes_of_its_fill(before: Section, after: Section) -> Section:
    """Slopes that the program gave to the former fill give way to the new one's. The engineer's stay."""
    assert before.dam and before.reservoir and after.dam and after.reservoir
    typed = after.dam.upstream_slope, after.dam.downstream_slope
    if typed not in ((None, None), starting_slopes(before.reservoir, before.dam)):
        return after
    upstream, downstream = starting_slopes(after.reservoir, after.dam)
    return replace(after, dam=replace(after.dam, upstream_slope=upstream, downstream_slope=downstream))


def _refuse_new_sizes(before: Section, after: Section) -> None:
    """They would be neither drawn nor checked. Sizes that cannot be drawn at all may still be mended."""
    if label := typed_sizes.newly_typed(before, after):
        try:
            redrawn(before)
        except InputError:
            return
        cause = Text(
            "the drawing was edited by hand, and no longer follows the sizes. "
            "Drag it, or first choose Design ▸ Earth dam ▸ Redraw from its sizes"
        )
        raise InputError(label, cause)


def _with_trial_circles_turned(section: Section) -> Section:
    for index, analysis in enumerate(section.analyses):
        if isinstance(analysis, BuoyantSlope) and analysis.centre:
            centre = round(2 * Survey(section).axis - analysis.centre[0], 4), analysis.centre[1]
            section = replaced(section, ("analyses", index, "centre"), centre)
    return section


def _with_soils_renamed(before: Section, after: Section) -> Section:
    if after.dam and len(before.materials) == len(after.materials):
        names = {old.name: new.name for old, new in zip(before.materials, after.materials, strict=True)}
        for address, name in soil_fields(after.dam):
            if name and names.get(name, name) != name:
                after = replaced(after, address, names[name])
    return after


def _with_one_set_of_levels(before: Section, after: Section) -> Section:
    """The reservoir and the seepage share two levels. Whichever was edited leads."""
    water, reservoir = after.water, after.reservoir
    if not isinstance(water, SeepageWater) or reservoir is None:
        return after
    if reservoir != before.reservoir or not isinstance(before.water, SeepageWater):
        return replace(
            after, water=water_at(after, reservoir, reservoir.normal_level, reservoir_side(before))
        )
    if water == before.water or water.upstream_level is None:
        return after
    reservoir = replace(reservoir, normal_level=water.upstream_level, tailwater_level=water.downstream_level)
    try:
        check_record(reservoir)
    except InputError as error:
        raise InputError(reservoir.label, error.cause) from None
    return replace(after, reservoir=reservoir)
