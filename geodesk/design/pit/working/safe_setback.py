"""A machine's safe setback written out, with the allowable load as a table and a plot."""

import functools
import math
from collections.abc import Iterator

import numpy as np

from geodesk.design.pit.amounts import degrees, force, metres
from geodesk.design.pit.equilibrium.summation import allowable_load
from geodesk.design.pit.safe_setback.analysis import SafeSetback
from geodesk.design.pit.safe_setback.placement import Placement
from geodesk.design.pit.working.sketch import Sketch
from geodesk.design.pit.working.steps import machine_step, rock_steps
from geodesk.design.pit.working.surface import method_of, surface_working
from geodesk.design.pit.working.warnings import cut_short_warnings, input_warnings, jointing_warnings
from geodesk.design.pit.working.wording import BOUNDED, FACTOR, PRISM_WIDTH, SOURCE
from geodesk.model.amounts import ratio
from geodesk.model.quantities import FORCE, LENGTH, STRESS
from geodesk.model.result import Column, Curve, Offer, Plot, Result, Step, Table, Value
from geodesk.model.text import Text
from geodesk.model.verdicts import Notice, factor_check, not_proved

_SAFE, _ALLOWED = Text("Safe setback"), Text("Allowable load")
_ASSUMPTIONS = (
    Text(
        "The safe setback, to the machine's near edge, is where the allowable load last falls below its load."
    ),
    Text("It puts the whole load on the top slice, which is on the safe side."),
    Text("The prism of possible failure holds every surface whose loaded factor is below the required one."),
    Text("The bearing capacity of the ground under the machine is not checked."),
)


def safe_setback_result(answer: SafeSetback) -> Result:
    placement, (surface, required, _, prism) = answer.placement, answer.surfaces
    trial, edge, is_safe = surface.trial(), placement.empty.edge, answer.safe < math.inf
    assert trial.nodes is not None
    working, check = surface_working(surface), factor_check(FACTOR, required, surface.factor)
    shown = answer.safe if is_safe else float(answer.setbacks[-1])
    move = Offer(Text("Move to the safe setback"), functools.partial(placement.moved_to, answer.safe))
    return Result(
        placement.analysis.name,
        method=method_of(surface),
        checks=(check,),
        values=tuple(_values(answer)),
        assumptions=(*_ASSUMPTIONS, BOUNDED),
        formulas=working.formulas,
        steps=(
            *rock_steps(placement.weighted.rock, placement.target),
            machine_step(placement.machine),
            _allowed_step(placement, max(shown, answer.setbacks[0])),
            *working.steps,
        ),
        tables=(_table(answer), *working.tables),
        plots=(_plot(answer, shown),),
        warnings=tuple(_warnings(answer)),
        offers=(move,) if is_safe and answer.checker else (),
        source=SOURCE,
        detail=Sketch(
            placement.wall,
            f"F = {check.provided}",
            nodes=trial.nodes[0],
            prism=prism.nodes if prism else None,
            setback=(edge, edge + shown) if is_safe else None,
        ),
        is_pending=answer.checker is None,
    )


def _values(answer: SafeSetback) -> Iterator[Value]:
    placement, (critical, _, unloaded, prism) = answer.placement, answer.surfaces
    if answer.safe < math.inf:
        yield Value(_SAFE, metres(answer.safe), "safe_setback")
    yield Value(Text("Setback"), metres(placement.setback), "setback")
    yield Value(PRISM_WIDTH, metres(prism.nodes[0, 0] - placement.empty.edge if prism else 0), "prism_width")
    yield Value(FACTOR, ratio(critical.factor), "factor_of_safety")
    yield Value(Text("Without the machine"), ratio(unloaded), "unloaded_factor")
    yield Value(Text("Load per length of crest"), force(placement.load), "load")


def _allowed_step(placement: Placement, setback: float) -> Step:
    rock, surplus = placement.empty.search.rock, placement.surplus_at(setback)
    return Step(
        Text("Allowable load at a setback of {setback}", setback=metres(setback)),
        "(R / n − T) / (cos ω (tan ω − tan φ))",
        "{} / (cos {} × (tan {} − tan {}))",
        (force(surplus), degrees(rock.active_angle), degrees(rock.active_angle), degrees(rock.friction)),
        force(allowable_load(surplus, rock)),
    )


def _table(answer: SafeSetback) -> Table:
    width = sum(each.to_x - each.from_x for each in set(answer.placement.pressures))
    columns = (
        Column(Text("Setback"), LENGTH, decimals=2),
        Column(_ALLOWED, FORCE, decimals=1),
        Column(Text("Pressure"), STRESS, decimals=1),
    )
    rows = np.column_stack([answer.setbacks, answer.allowed, answer.allowed / width])
    return Table(_ALLOWED, columns, rows[np.isfinite(answer.allowed)].tolist())


def _plot(answer: SafeSetback, safe: float) -> Plot:
    """It stops where the curve has risen far past the load."""
    setbacks, allowed, load = answer.setbacks, answer.allowed, answer.placement.load
    is_near = (setbacks <= 1.2 * safe) | (allowed < 4 * max(load, allowed.min()))
    count = int(np.flatnonzero(is_near).max(initial=0)) + 2
    x, y = setbacks[:count], np.where(np.isfinite(allowed), allowed, np.nan)[:count]
    curves = Curve(_ALLOWED, x, y), Curve(answer.placement.machine.name, x[[0, -1]], np.full(2, load))
    return Plot(_ALLOWED, Column(Text("Setback"), LENGTH), Column(_ALLOWED, FORCE), curves)


def _warnings(answer: SafeSetback) -> Iterator[Notice]:
    if answer.safe == math.inf:
        yield not_proved(Text("No setback on the drawn bench is safe for this machine."))
    elif answer.placement.setback < answer.safe:
        yield not_proved(Text("The machine stands closer to the crest than the safe setback."))
    if answer.checker:
        yield from cut_short_warnings(answer.parts[0])
        yield from input_warnings(answer.checker)
    yield from jointing_warnings(answer.placement.weighted)
