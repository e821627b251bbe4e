"""The crest level that the waves ask for."""

from typing import NamedTuple

from msgspec.structs import replace

from geodesk.design.dam.measurement.survey import Survey
from geodesk.design.dam.waves.protection import run_ups
from geodesk.design.dam.waves.run_up import RunUp


class RequiredCrest(NamedTuple):
    """Each list has the normal level, and then the flood level."""

    survey: Survey
    run_ups: list[RunUp]
    by_glukhovsky: list[RunUp]  # with his more cautious wave heights

    @property
    def governing(self) -> RunUp:
        return max(self.run_ups, key=lambda each: each.crest_level)


def required_crest(survey: Survey) -> RequiredCrest:
    reservoirs = survey.reservoir, replace(survey.reservoir, wave_heights="glukhovsky")
    return RequiredCrest(survey, *(run_ups(each, survey.dam, survey.upstream_slope) for each in reservoirs))
