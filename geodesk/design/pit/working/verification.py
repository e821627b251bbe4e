"""What the check of a designed wall adds to its answer. Each `amount` writes a height or an angle."""

import math
from collections.abc import Callable, Iterator

from geodesk.design.pit.equilibrium.inverse import rounded_down
from geodesk.design.pit.verification.refusals import discrepancy, refusal_of
from geodesk.design.pit.verification.verifier import Verification
from geodesk.model.amounts import ratio
from geodesk.model.quantities import Amount
from geodesk.model.result import Value
from geodesk.model.text import Text
from geodesk.model.verdicts import Notice


def verification_values(
    verified: Verification, amount: Callable[[float], Amount], sought: str
) -> Iterator[Value]:
    factor = verified.drawn.whole.surface.factor
    if verified.passing < (rounded_down(verified.sized) if verified.agrees else math.inf):
        yield Value(Text("Would be drawn at"), amount(verified.passing), f"verified_{sought}")
    yield Value(Text("Factor of the wall as it would be drawn"), ratio(factor), "verified_factor")
    if not verified.agrees and verified.sized < math.inf:
        yield Value(Text("By the scheme alone"), amount(verified.sized), f"scheme_{sought}")


def verification_warnings(verified: Verification, amount: Callable[[float], Amount]) -> Iterator[Notice]:
    if not verified.passing:
        yield Notice(refusal_of(verified, amount))
    elif highest := verified.highest_checked:
        yield Notice(Text("This is verified only up to a height of {value}.", value=amount(highest)))
    elif not verified.agrees:
        reason, value = discrepancy(verified, amount), amount(verified.passing)
        yield Notice(Text("{reason} It is corrected to {value}.", reason=reason, value=value))
