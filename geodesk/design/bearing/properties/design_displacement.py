"""How far a bearing moves in the sheet's design earthquake."""

from typing import NamedTuple

from geodesk.design.bearing.history.response import respond, rimless_mechanism
from geodesk.design.bearing.hysteresis.elements import elements_of, shares_of, without_rim
from geodesk.design.bearing.motions.ground import ground_motion_of
from geodesk.design.bearing.spectrum.equivalent_linear import needed_cycle, slides
from geodesk.model.bearing.motions import Spectrum
from geodesk.model.bearing.sheet import Bearing


class Demand(NamedTuple):
    displacement: float  # past the capacity, that which it would have with no rim
    travels: list[float]  # the largest on each surface


def design_demand(sheet: Bearing) -> Demand:
    return _by_records(sheet) if sheet.records else _by_spectrum(sheet)


def _by_records(sheet: Bearing) -> Demand:
    mechanism = rimless_mechanism(sheet.device)
    responses = [
        respond(mechanism, ground_motion_of(each).excitation(sheet.design_pga)) for each in sheet.records
    ]
    travels = [max(each) for each in zip(*(response.travels for response in responses), strict=True)]
    return Demand(max(response.displacement for response in responses), travels)


def _by_spectrum(sheet: Bearing) -> Demand:
    """The spectrum that the synthetic record fits."""
    elements, shares = without_rim(elements_of(sheet.device)), shares_of(sheet.device)
    spectrum = Spectrum(rock_acceleration=sheet.design_pga, soil_factor=1.0)
    if not slides(elements, spectrum):
        return Demand(0.0, [0.0] * len(shares))
    cycle = needed_cycle(elements, spectrum)
    return Demand(cycle.amplitude, (shares @ cycle.displacements).tolist())
