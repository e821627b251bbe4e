"""What an engineer should know before relying on the response of a bearing."""

from collections.abc import Iterator, Sequence

from geodesk.design.bearing.history.analysis import History
from geodesk.design.bearing.hysteresis.cycles import Cycle, cycle_at
from geodesk.design.bearing.hysteresis.elements import elements_of, total_capacity, without_rim
from geodesk.design.bearing.sizing.search import Search, second_friction
from geodesk.design.bearing.sweep.analysis import Comparison
from geodesk.design.bearing.sweep.curves import Hazard
from geodesk.design.bearing.sweep.references import FRICTIONS
from geodesk.design.bearing.working.amounts import fraction
from geodesk.design.bearing.working.checks import capacity_advice, capacity_checks, recentring_check
from geodesk.model.amounts import metres, ratio
from geodesk.model.bearing.devices import AdaptivePendulum, Device, TriplePendulum, surface_names
from geodesk.model.bearing.sheet import Bearing
from geodesk.model.quantities import ACCELERATION, TIME, Amount
from geodesk.model.text import Text
from geodesk.model.verdicts import Check, Notice, breakdown, not_proved

SYNTHETIC_WARNING = Notice(
    Text(
        "The built-in record is synthetic: it is no real earthquake, and it fits only the type 1 spectrum "
        "on ground C. Design with records chosen for the site."
    )
)
LEAST_PERIOD_RATIO = 3  # over the fixed-base period
_SMALL_ANGLE = 0.3
_FEWEST_RECORDS = 3


def angle_warnings(device: Device, travels: Sequence[float]) -> Iterator[Notice]:
    radii = [surface.radius for surface in device.surfaces]
    if isinstance(device, TriplePendulum):
        radii[-1] *= 2
    for name, radius, travel in zip(surface_names(device), radii, travels, strict=True):
        if travel > _SMALL_ANGLE * radius:
            message = Text(
                "{surface}: the travel is {share} of the radius. Above {limit} the angle is not small.",
                surface=name,
                share=ratio(travel / radius, 2),
                limit=ratio(_SMALL_ANGLE, 1),
            )
            yield not_proved(message)


def rim_warnings(device: Device, travels: Sequence[float]) -> Iterator[Notice]:
    """A ring is there to be met, and so are a triple's outer stops. A double's rim is not."""
    if not isinstance(device, TriplePendulum):
        for name, surface, travel in zip(surface_names(device), device.surfaces, travels, strict=True):
            is_ring = (
                isinstance(device, AdaptivePendulum) and device.ring is not None and surface.suffix == "_2"
            )
            if travel >= surface.capacity and not is_ring:
                yield breakdown(Text("{surface} strikes its rim.", surface=name))


def rigidity_warnings(sheet: Bearing, displacement: float) -> Iterator[Notice]:
    if sheet.fixed_base_period and displacement:
        period = cycle_at(without_rim(elements_of(sheet.device)), displacement).period
        if period < LEAST_PERIOD_RATIO * sheet.fixed_base_period:
            cause = Text(
                "The effective period, {period}, is less than three times the fixed-base period, "
                "so the structure does not move as a rigid mass.",
                period=Amount(period, TIME),
            )
            yield not_proved(cause)


def no_sliding(pga: float) -> Text:
    return Text("The bearing never slides at {pga}, so it does not isolate.", pga=Amount(pga, ACCELERATION))


def failing_at_design(check: Check) -> Notice:
    return not_proved(Text("In the design earthquake a check fails. {check}.", check=check.words))


def history_warnings(sheet: Bearing, history: History) -> Iterator[Notice]:
    response, pga = history.response, history.pga
    if response.displacement == 0:  # in weak shaking it may be meant to hold
        yield (Notice if pga < sheet.design_pga else not_proved)(no_sliding(pga))
    if history.is_still_swinging:
        yield Notice(
            Text("The bearing is still swinging at the end, so the residual displacement is not final.")
        )
    yield from rim_warnings(sheet.device, response.travels)
    yield from angle_warnings(sheet.device, response.travels)
    yield from rigidity_warnings(sheet, response.displacement)


def other_balance_warning(cycle: Cycle) -> Notice:
    message = Text(
        "The bearing also balances the spectrum at {other}. The largest displacement is the one shown.",
        other=metres(cycle.amplitude),
    )
    return Notice(message)


def record_warnings(hazard: Hazard) -> Iterator[Notice]:
    if any(ground.is_synthetic for ground in hazard.grounds):
        yield SYNTHETIC_WARNING
    if (count := len(hazard.grounds)) < _FEWEST_RECORDS:
        yield Notice(
            Text("EN 1998-1 asks for at least three records; this analysis has {count}.", count=count)
        )


def friction_range_warnings(friction: float) -> Iterator[Notice]:
    if friction in (FRICTIONS[0], FRICTIONS[-1]):
        message = Text(
            "The best friction of the reference single, {friction}, is at the end of the range searched.",
            friction=fraction(friction),
        )
        yield Notice(message)


def travel_warnings(compared: Comparison) -> Iterator[Notice]:
    curves, is_clear = compared.curves, compared.is_clear
    if not is_clear.all():
        message = Text(
            "The bearing first strikes its rim at a PGA of {pga}: capacity exceeded. {advice}",
            advice=capacity_advice(compared.sheet, float(curves.displacement.max())),
            pga=Amount(float(curves.pga[~is_clear][0]), ACCELERATION, 2),
        )
        yield breakdown(message)
    travels = curves.travels[is_clear].max(axis=0, initial=0).tolist()
    yield from rim_warnings(compared.device, travels)
    yield from angle_warnings(compared.device, travels)
    if not compared.design_displacement:
        yield not_proved(no_sliding(compared.sheet.design_pga))
    yield from rigidity_warnings(compared.sheet, compared.design_displacement)


def sized_bearing_warnings(sized: Bearing, displacement: float) -> Iterator[Notice]:
    """The checks that the bearing will fail at its design displacement, once it is drawn."""
    elements = elements_of(sized.device)
    checks = list(capacity_checks(sized, displacement))
    if 0 < displacement < total_capacity(elements):
        checks.append(recentring_check(sized, cycle_at(elements, displacement)))
    return (failing_at_design(check) for check in checks if not check.passes)


def why_infeasible(search: Search, limit: float) -> Text:
    if not search.candidates:
        return Text(
            "No adaptive bearing is feasible: the best single's friction, {single}, leaves surface 1 no "
            "friction above the {second} of surface 2. The reference single is offered instead.",
            single=fraction(search.references.friction),
            second=fraction(second_friction(search.analysis)),
        )
    far, off, uneven = map(
        sum, zip(*(search.breaches(each, limit) for each in search.candidates), strict=True)
    )
    return Text(
        "No adaptive bearing is feasible. Of {count} different candidates, {far} move further than the "
        "reference single, {off} exceed the re-centring limit, and {uneven} travel further on surface 2 "
        "than on surface 1. The reference single is offered instead.",
        count=len(search.candidates),
        far=far,
        off=off,
        uneven=uneven,
    )
