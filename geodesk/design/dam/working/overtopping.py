"""A dam whose crest the water reaches fails before anything else can be checked."""

from collections.abc import Iterator

from geodesk.design.dam.measurement.survey import Survey
from geodesk.geometry.water.overtopping import overtopping
from geodesk.model.amounts import metres
from geodesk.model.dam.analyses import DamAnalysis
from geodesk.model.dam.parts import CREST_LEVEL
from geodesk.model.result import Result, Value
from geodesk.model.text import Text
from geodesk.model.verdicts import Notice, Verdict, breakdown


def about_overtopping(survey: Survey) -> Iterator[Notice]:
    """Unless the warning that every analysis of the section gets says as much."""
    if survey.freeboard > 0 or ((told := overtopping(survey.section)) and told.allows is Verdict.FAILS):
        return
    reason = Text(
        "Overtopped: the water rises to {level}, and the crest is at {crest}.",
        level=metres(survey.crest_level - survey.freeboard, 2),
        crest=metres(survey.crest_level, 2),
    )
    yield breakdown(reason, (survey.axis, survey.crest_level))


def overtopped_result(analysis: DamAnalysis, survey: Survey) -> Result:
    return Result(
        name=analysis.name,
        method=Text("the drawn section"),
        values=(
            Value(Text("Freeboard"), metres(survey.freeboard, 2), "freeboard"),
            Value(CREST_LEVEL, metres(survey.crest_level), "crest_level"),
        ),
        assumptions=(Text("The freeboard is the crest's lower edge less the highest still water."),),
        warnings=tuple(about_overtopping(survey)),
        detail=survey,
    )
