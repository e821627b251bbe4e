"""Where the formulas for waves, run-up and protection are used outside their range."""

from collections.abc import Iterator

from msgspec.structs import replace

from geodesk.design.dam import guide
from geodesk.design.dam.measurement.protection import DrawnProtection
from geodesk.design.dam.measurement.soils import not_drawn
from geodesk.design.dam.measurement.survey import Survey
from geodesk.design.dam.waves.crest_level import RequiredCrest
from geodesk.design.dam.waves.protection import RequiredProtection, thickness_for
from geodesk.design.dam.waves.run_up import GREATEST_KRUN, RunUp, is_run_up_fitted
from geodesk.design.dam.waves.wind_waves import Waves, waves_on
from geodesk.design.dam.working.steps import labelled
from geodesk.model.amounts import metres, ratio
from geodesk.model.dam.parts import Riprap, Slabs
from geodesk.model.text import Text
from geodesk.model.verdicts import Notice, not_proved


def about_the_crest(crest: RequiredCrest) -> Iterator[Notice]:
    for case, by_glukhovsky in zip(crest.run_ups, crest.by_glukhovsky, strict=True):
        yield from _about_the_run_up(crest.survey, case, by_glukhovsky)


def about_the_protection(
    survey: Survey, drawn: DrawnProtection, required: RequiredProtection
) -> Iterator[Notice]:
    yield from _about_the_wave_heights(survey, required.waves, drawn.thickness)
    if not drawn.filter_thickness:
        yield Notice(not_drawn(survey.dam.protection.filter.label))
    yield from _about_the_thickness(survey, required.thickness)


def _about_the_run_up(survey: Survey, case: RunUp, by_glukhovsky: RunUp) -> Iterator[Notice]:
    """A formula outside its range matters where the most cautious value would use up the margin."""
    waves, read, slope = case.waves, case.waves.readings, survey.upstream_slope
    yield from _about_shallow_water(waves)
    is_fitted = survey.reservoir.wave_heights == "chart" and not (read.k1 or read.k2)
    causes = list(_about_the_fit(waves)) if is_fitted else []
    cautious = max(case, by_glukhovsky, key=lambda each: each.height) if causes else case
    if not read.krun and not is_run_up_fitted(waves.length / waves.h1, slope):
        cause = Text(
            "the run-up formula holds for slopes of 2.5 to 5 and λ/h₁ of 8 to 25, "
            "but they are {slope} and {flatness}. Enter krun from the chart.",
            slope=ratio(slope, 2),
            flatness=ratio(waves.length / waves.h1, 1),
        )
        causes.append(labelled(waves.label, cause))
        cautious = cautious._replace(krun=GREATEST_KRUN)
    reach = cautious.top_level
    is_over = reach > survey.crest_level
    if is_over:
        outcome = Text("Cautious values take the waves over the crest, to {level}.", level=metres(reach, 2))
    else:
        outcome = Text("Even cautious values take the waves only to {level}.", level=metres(reach, 2))
    for cause in causes:
        yield (not_proved if is_over else Notice)(
            Text("{sentence} {further}", sentence=cause, further=outcome)
        )


def _about_the_wave_heights(survey: Survey, governing: Waves, thickness: float) -> Iterator[Notice]:
    """Short of its range the fit stays within a few per cent of the chart. Past it, Glukhovsky counts."""
    reservoir, protection = survey.reservoir, survey.dam.protection
    yield from _about_shallow_water(governing)
    by_glukhovsky = waves_on(replace(reservoir, wave_heights="glukhovsky"))
    for waves, cautious in zip(waves_on(reservoir), by_glukhovsky, strict=True):
        read = waves.readings
        if reservoir.wave_heights != "chart" or read.k2 or (read.k1 and not isinstance(protection, Riprap)):
            continue
        if waves.is_past_the_fit and thickness_for(protection, cautious, survey.upstream_slope) > thickness:
            yield from map(not_proved, _about_the_fit(waves))
        elif waves == governing:
            yield from map(Notice, _about_the_fit(waves))


def _about_the_thickness(survey: Survey, needed: float) -> Iterator[Notice]:
    protection, slope = survey.dam.protection, survey.upstream_slope
    if not isinstance(protection, Riprap):
        yield Notice(Text("The source gives no worked value for this thickness. Confirm it by your code."))
    elif not (1.5 <= slope <= 5 and 22 <= protection.unit_weight <= 28):
        message = Text("The stone formula holds for slopes of 1.5 to 5, and for stone of usual weight.")
        # A flatter slope takes the stone of 1:5, which is more than it needs.
        yield Notice(message) if slope > 5 and 22 <= protection.unit_weight <= 28 else not_proved(message)
    if isinstance(protection, Slabs) and needed > guide.THICKEST_SLAB:
        yield Notice(
            Text("Slabs are seldom over {most} thick. Use longer ones.", most=metres(guide.THICKEST_SLAB, 1))
        )


def _about_shallow_water(waves: Waves) -> Iterator[Notice]:
    if waves.is_shallow:
        cause = Text("the water is shallower than half a wave, where the formulas are untested.")
        yield Notice(labelled(waves.label, cause))


def _about_the_fit(waves: Waves) -> Iterator[Text]:
    """For a height that comes from the fit to the chart."""
    if not waves.is_within_the_fit:
        cause = Text(
            "g·F/V² is {value}, but the wave heights are fitted from 100 to 1000. "
            "Choose Glukhovsky's law, or enter chart readings.",
            value=ratio(waves.relative_fetch, 0),
        )
        yield labelled(waves.label, cause)
