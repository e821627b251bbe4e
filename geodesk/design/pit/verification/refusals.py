"""Why a scheme's answer does not stand on the wall as it would be drawn."""

import math
from collections.abc import Callable

from geodesk.design.pit.reasons import BENCHES_FAIL, SKIN_GOVERNS
from geodesk.design.pit.search.families import SKIN
from geodesk.design.pit.search.parts import stretches_of
from geodesk.design.pit.verification.verifier import Verification
from geodesk.model.amounts import ratio
from geodesk.model.quantities import Amount
from geodesk.model.text import Text


def discrepancy(verified: Verification, amount: Callable[[float], Amount]) -> Text:
    """Between the scheme and the check. `amount` writes a height or an angle."""
    if not (first := verified.first):
        return Text("The wall of {value} could not be checked.", value=amount(verified.sized))
    factor, required = first.check.provided, ratio(first.required)
    if verified.sized == math.inf:
        return Text(
            "The scheme sets no limit, but a wall of {value} checks at only F = {factor} against {required}.",
            value=amount(first.stretch.height),
            factor=factor,
            required=required,
        )
    return Text(
        "The scheme gives {value}, but that wall checks at F = {factor} against {required}.",
        value=amount(verified.sized),
        factor=factor,
        required=required,
    )


def refusal_of(verified: Verification, amount: Callable[[float], Amount]) -> Text:
    reason = discrepancy(verified, amount)
    return with_cause(verified, Text("{reason} No correction makes it stand.", reason=reason))


def with_cause(verified: Verification, refusal: Text) -> Text:
    """Where the mildest wall fails in a way that no flatter or lower one would mend."""
    if not verified.tried:
        return refusal
    _, _, checker, whole = verified.tried[min(verified.tried)]
    if whole.surface.family is SKIN:
        return Text("{sentence} {further}", sentence=refusal, further=SKIN_GOVERNS)
    if any(each.is_bench and each.holds(whole.surface) for each in stretches_of(checker.site.wall, True)):
        return Text("{sentence} {further}", sentence=refusal, further=BENCHES_FAIL)
    return refusal
