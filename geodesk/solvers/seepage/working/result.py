"""Writes out a solved flow: its figures, its balance and its warnings."""

from collections.abc import Iterator, Sequence

from geodesk.geometry.regions.outline_paths import as_points
from geodesk.model.project import Section
from geodesk.model.quantities import (
    COUNT,
    DISCHARGE,
    FORCE,
    LENGTH,
    PERCENT,
    STRESS,
    Amount,
    Point,
)
from geodesk.model.result import Column, Curve, Effort, Plot, Result, Step, Value
from geodesk.model.seepage.analyses import Seepage
from geodesk.model.text import Text
from geodesk.solvers.seepage.flow.solution import Flow, SeepageDetail
from geodesk.solvers.seepage.piping.analysis import Piping
from geodesk.solvers.seepage.readings.analysis import Readings
from geodesk.solvers.seepage.readings.lines import Uplift
from geodesk.solvers.seepage.working.piping import (
    piping_assumptions,
    piping_check,
    piping_steps,
    piping_values,
)
from geodesk.solvers.seepage.working.tables import tables_of
from geodesk.solvers.seepage.working.warnings import (
    flow_warnings,
    piping_warnings,
    pressure_warnings,
    reading_warnings,
    stability_warnings,
)

_SOURCE = (
    "Darcy (1856), Les fontaines publiques de la ville de Dijon. "
    "Alt (1980), Numerical solution of steady-state porous flow free boundary problems."
)
_UNSATURATED_SOURCE = (
    " Van Genuchten (1980), A closed-form equation for predicting the hydraulic conductivity of "
    "unsaturated soils."
)


def seepage_result(
    section: Section, flow: Flow, readings: Readings, piping: Piping, effort: Effort
) -> Result:
    analysis, water_weight = piping.analysis, section.water_unit_weight
    probes, section_flows, uplifts = readings
    block, check = piping.block, piping_check(piping)
    exit_point = None if flow.exit_point is None else flow.problem.place(flow.exit_point)
    surfaces = [list(map(list, as_points(line + flow.origin))) for line in flow.free_surfaces]
    return Result(
        name=analysis.name,
        method=Text("finite elements"),
        checks=(check,) if check else (),
        values=(
            Value(Text("Discharge"), Amount(flow.inflow, DISCHARGE), "discharge"),
            *piping_values(piping),
            *_exit_values(exit_point),
            *_line_values(analysis, section_flows, uplifts, water_weight),
            Value(Text("Mass-balance error"), Amount(100 * flow.imbalance, PERCENT), "mass_balance_percent"),
            Value(Text("Nodes"), Amount(len(flow.mesh.nodes), COUNT), "nodes"),
            Value(Text("Iterations"), Amount(flow.balance.steps, COUNT), "iterations"),
        ),
        assumptions=(*_assumptions(flow), *piping_assumptions(piping)),
        formulas=tuple(_formulas(flow)),
        steps=(*piping_steps(piping), *_steps(flow, analysis, uplifts, water_weight)),
        tables=tables_of(flow, analysis, probes, water_weight),
        plots=tuple(_plots(analysis, uplifts, water_weight)),
        warnings=(
            *flow_warnings(flow),
            *piping_warnings(piping, section, effort),
            *reading_warnings(flow, analysis, readings),
        ),
        source=_SOURCE + (_UNSATURATED_SOURCE if flow.network.potentials else ""),
        data={
            "probe_heads": [probe.head for probe in probes],
            "exit_point": list(exit_point) if exit_point else None,
            "free_surface": surfaces[0] if surfaces else [],
            "free_surfaces": surfaces,
            "section_flows": section_flows,
            "uplift_forces": [water_weight * uplift.area for uplift in uplifts],
            "exit_gradient_point": list(block.place) if block else None,
            "exit_gradient_singular": bool(block and block.is_singular),
        },
        detail=SeepageDetail(flow, water_weight, block.outline if block and check else ()),
        is_pending=effort.quick and bool(check),
    )


def basis_result(flow: Flow, section: Section) -> Result:
    """Only what another analysis must tell of the flow that gave its pore pressures."""
    source = Text(
        "The pore pressures and the standing water come from steady seepage, solved by finite elements "
        "on {nodes} nodes.",
        nodes=len(flow.mesh.nodes),
    )
    return Result(
        name="",
        assumptions=(
            source,
            *([Text("A cut-off adds no strength.")] if flow.problem.inputs.water.cut_offs else []),
        ),
        warnings=(*pressure_warnings(flow), *stability_warnings(flow, section)),
        detail=SeepageDetail(flow, section.water_unit_weight),
    )


def _exit_values(exit_point: Point | None) -> Iterator[Value]:
    if exit_point:
        yield Value(Text("Exit point x"), Amount(exit_point[0], LENGTH))
        yield Value(Text("Exit point y"), Amount(exit_point[1], LENGTH))


def _line_values(
    analysis: Seepage, section_flows: Sequence[float], uplifts: Sequence[Uplift], water_weight: float
) -> Iterator[Value]:
    for section, through in zip(analysis.flow_sections, section_flows, strict=True):
        yield Value(Text("Flow through {name}", name=section.name), Amount(through, DISCHARGE))
    for base, uplift in zip(analysis.uplift_lines, uplifts, strict=True):
        yield Value(Text("Uplift on {name}", name=base.name), Amount(water_weight * uplift.area, FORCE))
        if uplift.centre and base.start[0] == base.end[0]:
            yield Value(Text("Uplift on {name} acts at y", name=base.name), Amount(uplift.centre[1], LENGTH))
        elif uplift.centre:
            yield Value(Text("Uplift on {name} acts at x", name=base.name), Amount(uplift.centre[0], LENGTH))


def _steps(flow: Flow, analysis: Seepage, uplifts: Sequence[Uplift], water_weight: float) -> Iterator[Step]:
    if flow.inflow:
        inflow, outflow = Amount(flow.inflow, DISCHARGE), Amount(flow.outflow, DISCHARGE)
        yield Step(
            Text("Mass-balance error"),
            "e = 100·|Qin − Qout| / Qin",
            "100 × |{} − {}| / {}",
            (inflow, outflow, inflow),
            Amount(100 * flow.imbalance, PERCENT),
        )
    for base, uplift in zip(analysis.uplift_lines, uplifts, strict=True):
        force, length = water_weight * uplift.area, float(uplift.distances[-1])
        yield Step(
            Text("Uplift on {name}, from the mean pressure", name=base.name),
            "U = ū·L",
            "{} × {}",
            (Amount(force / length, STRESS, 3), Amount(length, LENGTH)),
            Amount(force, FORCE),
        )


def _plots(analysis: Seepage, uplifts: Sequence[Uplift], water_weight: float) -> Iterator[Plot]:
    for base, uplift in zip(analysis.uplift_lines, uplifts, strict=True):
        yield Plot(
            Text("Uplift on {name}", name=base.name),
            Column(Text("Distance along the line"), LENGTH),
            Column(Text("Pore pressure"), STRESS),
            (Curve(base.name, uplift.distances, water_weight * uplift.pressure_heads),),
        )


def _assumptions(flow: Flow) -> Iterator[Text]:
    yield Text(
        "Steady plane flow by Darcy's law, per unit length. The outline is closed where it has no boundary."
    )
    yield Text(
        "The mesh has {nodes} nodes and {triangles} linear triangles.",
        nodes=len(flow.mesh.nodes),
        triangles=len(flow.mesh.triangles),
    )
    if flow.network.potentials:
        yield Text("A soil with van Genuchten's function conducts under suction, by Mualem's model.")
    if flow.free_surfaces and not flow.conducts_when_dry.all():
        yield Text("Above the free surface, water can only fall, in a soil without an unsaturated function.")
    if flow.conditions.may_seep.any():
        yield Text("On a seepage face or a drain, water leaves at the pressure of the air and none enters.")
    if flow.problem.inputs.water.cut_offs:
        yield Text("A cut-off is watertight and has no thickness.")


def _formulas(flow: Flow) -> Iterator[str]:
    yield "div(kr·K·grad h) = 0"
    yield "u = γw·(h − y)"
    if flow.network.potentials:
        yield "Se = [1 + (α·(y − h))^n]^(−m),  m = 1 − 1/n"
        yield "kr = √Se·[1 − (1 − Se^(1/m))^m]²"
