"""What a result says of its partial factors."""

import dataclasses

from geodesk.model.geogrid.analyses import PartialFactors
from geodesk.model.result import Result
from geodesk.model.text import Text

_FORMULAS = (
    "γd = ffs·γ;  γw,d = ffs·γw;  qd = fq·q",
    "cd = c / fc;  tan φd = tan φ / fφ",
    "Pr,d = Pr / (fp·fn)",
)


def with_factors_stated(result: Result, by: PartialFactors | None) -> Result:
    if by is None:
        return result
    statement = Text(
        "Weights, loads, strengths and forces are design values, after the partial factors. Every load "
        "counts as live, and pullout takes the unfactored overburden. Confirm the factors "
        "against the standard in force."
    )
    return dataclasses.replace(
        result, assumptions=(statement, *result.assumptions), formulas=(*_FORMULAS, *result.formulas)
    )
