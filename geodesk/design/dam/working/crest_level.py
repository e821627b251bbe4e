"""Writes out the crest level that the waves ask for, against the one that is drawn."""

from collections.abc import Iterator
from dataclasses import replace

from geodesk.design.dam import guide
from geodesk.design.dam.measurement.survey import Survey
from geodesk.design.dam.waves.crest_level import RequiredCrest
from geodesk.design.dam.waves.protection import roughness_of
from geodesk.design.dam.waves.run_up import RunUp
from geodesk.design.dam.waves.wind_waves import Waves, wind_drag
from geodesk.design.dam.working.steps import at_least, empirical_step, labelled, step
from geodesk.design.dam.working.wave_warnings import about_the_crest
from geodesk.model.amounts import metres, ratio
from geodesk.model.dam.analyses import CrestLevel
from geodesk.model.dam.parts import CREST_LEVEL, UPSTREAM_SLOPE
from geodesk.model.dam.reservoir import Reservoir
from geodesk.model.quantities import ANGLE, LENGTH, RATIO, TIME, WIND_SPEED, Amount
from geodesk.model.result import Cell, Column, Result, Step, Table, Value
from geodesk.model.text import Text
from geodesk.model.units import GRAVITY
from geodesk.model.verdicts import Check

_SET_UP, _RUN_UP = Text("Wind set-up"), Text("Run-up")
_HEIGHT, _PERIOD, _LENGTH = Text("Mean wave height"), Text("Mean wave period"), Text("Mean wave length")
_HIGH_WAVE, _REQUIRED = Text("Height of the 1 % wave"), Text("Required crest level")


def crest_level_result(analysis: CrestLevel, crest: RequiredCrest) -> Result:
    survey, cases, worst = crest.survey, crest.run_ups, crest.governing
    reservoir, slope = survey.reservoir, survey.upstream_slope
    return Result(
        name=analysis.name,
        method=guide.METHOD,
        checks=tuple(_freeboard(survey, case) for case in cases),
        values=(
            Value(_REQUIRED, metres(worst.crest_level), "required_crest_level"),
            Value(CREST_LEVEL, metres(survey.crest_level), "crest_level"),
            Value(UPSTREAM_SLOPE, ratio(slope, 2), "upstream_slope"),
            Value(_SET_UP, metres(worst.waves.set_up), "set_up"),
            Value(_HIGH_WAVE, metres(worst.waves.h1), "wave_height"),
            Value(_RUN_UP, metres(worst.height), "run_up"),
        ),
        assumptions=(
            Text(
                "Waves follow Krylov's formulas, with the wind taken {height} above the water. "
                "They meet the slope head on. The formula for krun is fitted to two chart readings at 1:3. "
                "This is a preliminary design, not a check against a code.",
                height=metres(10, 0),
            ),
            Text(
                "Unless they are entered, kr and kp come from the guide's table for r/h₁, with a roughness "
                "of r = {roughness}, and ksp from its table for the wind and the slope.",
                roughness=metres(roughness_of(reservoir, survey.dam.protection, slope)),
            ),
        ),
        steps=tuple(each for case in cases for each in _steps(reservoir, case, slope)),
        tables=(_table(cases),),
        warnings=tuple(about_the_crest(crest)),
        source=guide.SOURCE,
        data={"levels": dict(zip(("normal", "flood"), map(_data, cases), strict=True))},
        detail=crest,
    )


def _freeboard(survey: Survey, case: RunUp) -> Check:
    level, label = case.waves.level, Text("Freeboard ({level})", level=case.waves.label)
    return at_least(label, survey.crest_level - level, case.crest_level - level, "Δs + hrun + a")


def _data(case: RunUp) -> dict[str, float]:
    waves = case.waves
    return {
        "set_up": waves.set_up,
        "mean_height": waves.height,
        "period": waves.period,
        "length": waves.length,
        "height_1_percent": waves.h1,
        "height_2_percent": waves.h2,
        "run_up": case.height,
        "required_crest_level": case.crest_level,
    }


def _table(cases: list[RunUp]) -> Table:
    columns = (
        Column(Text("Case")),
        Column(Text("Water level"), LENGTH, decimals=2),
        Column("Δs", LENGTH, _SET_UP),
        Column("h", LENGTH, _HEIGHT),
        Column("T", TIME, _PERIOD, 2),
        Column("λ", LENGTH, _LENGTH, 2),
        Column("h₁", LENGTH, _HIGH_WAVE),
        Column("h₂", LENGTH, Text("Height of the 2 % wave")),
        Column("hrun", LENGTH, _RUN_UP),
        Column(Text("Required"), LENGTH, _REQUIRED),
        *(Column(symbol, RATIO, decimals=2) for symbol in ("kr", "kp")),
    )
    rows: list[list[Cell]] = [[c.waves.label, c.waves.level, *_data(c).values(), c.kr, c.kp] for c in cases]
    return Table(CrestLevel.label, columns, rows)


def _steps(reservoir: Reservoir, case: RunUp, slope: float) -> Iterator[Step]:
    for each in (*_wave_steps(reservoir, case.waves), *_run_up_steps(reservoir, case, slope)):
        yield replace(each, label=labelled(case.waves.label, each.label))


def _wave_steps(reservoir: Reservoir, waves: Waves) -> Iterator[Step]:
    wind, depth, fetch = Amount(waves.wind, WIND_SPEED), metres(waves.depth, 2), metres(reservoir.fetch, 0)
    kw = wind_drag(waves.wind)
    yield empirical_step(
        _SET_UP,
        "Δs = (√(d² + 4·kw·V²·F·cos β / g) − d) / 2",
        f"(√({{0}}² + 4 × {kw:.3g} × {{1}}² × {{2}} × cos {{3}}° / {GRAVITY}) − {{0}}) / 2",
        *(depth, wind, fetch, Amount(reservoir.wind_angle, ANGLE), metres(waves.set_up, 4)),
    )
    height, period, growth = (
        ratio(waves.relative_height, 5),
        ratio(waves.relative_period),
        ratio(waves.growth, 4),
    )
    if not waves.readings.height:
        yield empirical_step(
            Text("Growth of the waves"),
            "f = 1 − [1 + min(0.006·(g·F/V²)^0.5, 0.00104·(g·t/V)^0.635)]⁻²",
            "1 − [1 + min(0.006 × {}^0.5, 0.00104 × {}^0.635)]⁻²",
            *(ratio(waves.relative_fetch, 1), ratio(waves.relative_duration, 0), growth),
        )
        yield empirical_step(
            Text("Relative height"),
            "η = 0.16·f·tanh(0.625·(g·d/V²)^0.8 / f)",
            "0.16 × {0} × tanh(0.625 × {1}^0.8 / {0})",
            *(growth, ratio(GRAVITY * waves.depth / waves.wind**2, 4), height),
        )
    if not waves.readings.period:
        yield empirical_step(Text("Relative period"), "ε = 19.5·η^0.625", "19.5 × {}^0.625", height, period)
    seconds = Amount(waves.period, TIME)
    yield empirical_step(
        _HEIGHT, "h = η·V² / g", f"{{}} × {{}}² / {GRAVITY}", height, wind, metres(waves.height)
    )
    yield empirical_step(_PERIOD, "T = ε·V / g", f"{{}} × {{}} / {GRAVITY}", period, wind, seconds)
    yield empirical_step(_LENGTH, "λ = g·T² / 2π", f"{GRAVITY} × {{}}² / 2π", seconds, metres(waves.length))


def _run_up_steps(reservoir: Reservoir, case: RunUp, slope: float) -> Iterator[Step]:
    waves, k1, high, label = case.waves, ratio(case.waves.k1), metres(case.waves.h1), Text("Height factor")
    if reservoir.wave_heights == "glukhovsky" and not waves.readings.k1:
        formula = "[(4/π)·(1 + {0}/√2π)·ln 100]^((1 − {0})/2)"
        yield step(
            label, "k₁ = " + formula.format("(h/d)"), formula, ratio(waves.height / waves.depth, 4), k1
        )
    elif waves.readings.k2 and not waves.readings.k1:
        yield step(label, "k₁ = 1.085·k₂", "1.085 × {}", ratio(waves.k2), k1)
    elif not waves.readings.k1:
        formula = "1.085·(1.93 + 0.035·ln({} / 225))"
        yield step(label, "k₁ = " + formula.format("g·F/V²"), formula, ratio(waves.relative_fetch, 1), k1)
    yield step(_HIGH_WAVE, "h₁ = k₁·h", "{} × {}", k1, metres(waves.height), high)
    if not waves.readings.krun:
        yield step(
            Text("Run-up factor"),
            "krun = min(2.6, 2.1·∛(λ/h₁) / m₁)",
            "min(2.6, 2.1 × ∛({} / {}) / {})",
            *(metres(waves.length), high, ratio(slope, 2), ratio(case.krun)),
        )
    factors = map(ratio, (case.kr, case.kp, case.ksp, case.krun))
    yield step(
        _RUN_UP, "hrun = kr·kp·ksp·krun·h₁", "{} × {} × {} × {} × {}", *factors, high, metres(case.height)
    )
    terms = map(metres, (waves.level, waves.set_up, case.height, case.margin, case.crest_level))
    yield step(_REQUIRED, "z + Δs + hrun + a", "{} + {} + {} + {}", *terms)
