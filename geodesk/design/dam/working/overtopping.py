"""A dam whose crest the water reaches fails before anything else can be checked."""

from collections.abc import Iterator

from geodesk.design.dam.measurement.survey import Survey
from geodesk.design.dam.working.input_warnings import drawn_level
from geodesk.geometry.overtopping import overtopping
from geodesk.model.amounts import metres
from geodesk.model.dam.analyses import DamAnalysis
from geodesk.model.dam.parts import CREST_LEVEL
from geodesk.model.result import Result, Value
from geodesk.model.text import Text
from geodesk.model.verdicts import Notice, Verdict, breakdown


def freeboard(survey: Survey) -> float:
    """Of the crest's lower edge, over the highest still water."""
    return survey.crest_level - max(survey.reservoir.flood_level, drawn_level(survey))


def about(survey: Survey) -> Iterator[Notice]:
    """Unless the remark that every analysis of the section gets says as much."""
    if freeboard(survey) > 0 or ((told := overtopping(survey.section)) and told.allows is Verdict.FAILS):
        return
    reason = Text(
        "Overtopped: the water rises to {level}, and the crest is at {crest}.",
        level=metres(survey.crest_level - freeboard(survey), 2),
        crest=metres(survey.crest_level, 2),
    )
    yield breakdown(reason, (survey.axis, survey.crest_level))


def failed(survey: Survey, analysis: DamAnalysis) -> Result:
    return Result(
        name=analysis.name,
        method=Text("the drawn section"),
        values=(
            Value(Text("Freeboard"), metres(freeboard(survey), 2), "freeboard"),
            Value(CREST_LEVEL, metres(survey.crest_level), "crest_level"),
        ),
        assumptions=(Text("The freeboard is the crest's lower edge less the highest still water."),),
        warnings=tuple(about(survey)),
        detail=survey,
    )
