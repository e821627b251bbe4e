"""Words the steel that would make a failing check pass."""

from collections.abc import Iterable
from typing import assert_never

from geodesk.design.truss.amounts import bar_size, size
from geodesk.design.truss.strength.remedies import (
    LEVEL_BAR_COVER,
    USUAL_GRADE,
    AnchoredBars,
    LevelBars,
    MoreBars,
    NewStirrups,
    Remedy,
    ThickerBars,
    ThickerStirrups,
)
from geodesk.design.truss.working.builder import ResultBuilder
from geodesk.model.quantities import SIZE, STEEL_AREA, Amount, Point
from geodesk.model.text import Text, Words
from geodesk.model.truss.materials import STEEL_GRADES
from geodesk.model.verdicts import Notice


def write_remedies(
    name: Words, remedies: Iterable[Remedy], place: Point | None, result: ResultBuilder
) -> None:
    for remedy in remedies:
        message = Text("{check} fails. {advice}", check=name, advice=advice(remedy))
        result.remedies.append(Notice(message, place))


def advice(remedy: Remedy) -> Text:
    match remedy:
        case MoreBars(row, added):
            return Text(
                "{what} would make it pass with {count} bars in place of {present}.",
                what=row.label,
                count=row.part.count + added,
                present=row.part.count,
            )
        case AnchoredBars(needed, number, diameter):
            return Text(
                "It would pass with {area} more of fully anchored {grade} bars, such as {count} of diameter "
                "{diameter}.",
                area=Amount(needed, STEEL_AREA),
                grade=STEEL_GRADES[USUAL_GRADE],
                count=number,
                diameter=bar_size(diameter),
            )
        case LevelBars(bars):
            if bars is None:
                return Text(
                    "The concrete would crush before more steel could help; deepen or widen the node."
                )
            return Text(
                "{advice} They lie level, {cover} above the bearing.",
                advice=advice(bars),
                cover=size(LEVEL_BAR_COVER),
            )
        case ThickerBars(number, diameter):
            return Text(
                "It would pass with {count} of diameter {diameter}.",
                count=number,
                diameter=bar_size(diameter),
            )
        case ThickerStirrups(number, diameter):
            return Text(
                "Stirrup run {number} would make it pass with a diameter of {diameter}.",
                number=number,
                diameter=bar_size(diameter),
            )
        case NewStirrups(run, diameter):
            return Text(
                "It would pass with added upright {grade} stirrups over the whole node: {legs} legs of "
                "diameter {diameter} at {spacing}.",
                grade=STEEL_GRADES[run.grade],
                legs=run.legs,
                diameter=bar_size(diameter),
                spacing=Amount(run.spacing, SIZE),
            )
        case _:
            assert_never(remedy)
