"""How far a bearing moves in the sheet's design earthquake."""

from typing import NamedTuple

from geodesk.design.bearing.history.response import mechanism_of, respond
from geodesk.design.bearing.hysteresis.elements import elements_of, opened, shares_of
from geodesk.design.bearing.motions.ground import ground_of
from geodesk.design.bearing.spectrum import equivalent_linear
from geodesk.model.bearing.motions import Spectrum
from geodesk.model.bearing.sheet import Bearing
from geodesk.model.quantities import ACCELERATION, Amount
from geodesk.model.text import Text


class Demand(NamedTuple):
    displacement: float  # past the capacity, that which it would have with no rim
    travels: list[float]  # the largest on each surface
    basis: Text


def design_demand(sheet: Bearing) -> Demand:
    return _by_records(sheet) if sheet.records else _by_spectrum(sheet)


def _by_records(sheet: Bearing) -> Demand:
    mechanism = mechanism_of(opened(elements_of(sheet.device)), shares_of(sheet.device))
    responses = [respond(mechanism, ground_of(each).shaking(sheet.design_pga)) for each in sheet.records]
    basis = Text(
        "The design displacement is the largest under the sheet's records, at the design PGA of {pga}.",
        pga=Amount(sheet.design_pga, ACCELERATION),
    )
    travels = [max(each) for each in zip(*(response.travels for response in responses), strict=True)]
    return Demand(max(response.displacement for response in responses), travels, basis)


def _by_spectrum(sheet: Bearing) -> Demand:
    """The spectrum that the synthetic record fits."""
    elements, shares = opened(elements_of(sheet.device)), shares_of(sheet.device)
    spectrum = Spectrum(rock_acceleration=sheet.design_pga, soil_factor=1.0)
    basis = Text(
        "With no record, the design displacement comes from the type 1 spectrum on ground C, "
        "scaled to the design PGA of {pga}.",
        pga=Amount(sheet.design_pga, ACCELERATION),
    )
    if not equivalent_linear.slides(elements, spectrum):
        return Demand(0.0, [0.0] * len(shares), basis)
    cycle = equivalent_linear.needed_cycle(elements, spectrum)
    return Demand(cycle.amplitude, (shares @ cycle.displacements).tolist(), basis)
