"""Solves on a coarse mesh, then on finer ones. Each starts from the last, and follows its free surface."""

import numpy as np

from geodesk.geometry.meshes.meshing import build_mesh
from geodesk.geometry.meshes.sizes import spots_at
from geodesk.geometry.welding import Array
from geodesk.model.errors import NoAnswer
from geodesk.model.quantities import Position
from geodesk.model.result import Effort
from geodesk.model.text import Text
from geodesk.solvers.seepage.equations.network import build_network
from geodesk.solvers.seepage.equations.newton import solve_heads, wet_start
from geodesk.solvers.seepage.flow.solution import Flow
from geodesk.solvers.seepage.problem.boundary_conditions import conditions_on
from geodesk.solvers.seepage.problem.inputs import Problem, require_heads
from geodesk.solvers.seepage.problem.permeability import stretch

USUAL_NODES = 5000
QUICK_NODES = 700
_FEWEST_NODES = 50
_FINER_BY = 8
_MOST_STEPS = 250
_AT_FREE_SURFACE = 0.5
_AT_EXIT_POINT = 1 / 12
_FINEST = 1e-3
_NO_SPOTS = np.empty((0, 3))


def full_flow(problem: Problem, effort: Effort) -> Flow:
    counts = [max(problem.inputs.water.nodes or USUAL_NODES, _FEWEST_NODES)]
    while counts[-1] > 1.5 * QUICK_NODES:
        counts.append(counts[-1] // _FINER_BY)
    flow = _solved(problem, counts.pop(), _NO_SPOTS, None, effort)
    for nodes in reversed(counts):
        flow = _solved(problem, nodes, _spots(flow, nodes), flow, effort)
    return _converged(flow)


def quick_flow(problem: Problem, previous: Flow | None, effort: Effort) -> Flow:
    nodes = int(np.clip(problem.inputs.water.nodes or QUICK_NODES, _FEWEST_NODES, QUICK_NODES))
    return _converged(_solved(problem, nodes, _NO_SPOTS, previous, effort))


def finer_at(flow: Flow, points: Array, size: float, effort: Effort) -> Flow:
    """The same flow on no fewer nodes than usual, with elements of about this size at the points."""
    nodes = max(len(flow.mesh.nodes), USUAL_NODES)
    share = size / (flow.mesh.coarseness * np.sqrt(flow.problem.linework.area / nodes))
    spots = np.vstack([_spots(flow, nodes), spots_at(points, max(share, _FINEST))])
    return _converged(_solved(flow.problem, nodes, spots, flow, effort))


def _solved(problem: Problem, nodes: int, spots: Array, guide: Flow | None, effort: Effort) -> Flow:
    effort.stop_if_cancelled()
    stretches = {material: stretch(soil) for material, soil in problem.soils.items()}
    is_alike = effort.quick and guide and len(guide.mesh.nodes) < 2 * nodes
    mesh = build_mesh(problem.linework, stretches, nodes, spots, guide.mesh if guide and is_alike else None)
    conditions = conditions_on(mesh, problem.boundaries, problem.linework.origin[1])
    require_heads(problem, mesh, conditions)
    whole = build_network(mesh, problem.soils)
    start = None
    if guide:
        shift = problem.linework.origin - guide.origin
        start = guide.mesh.roughly_at(guide.balance.heads, mesh.nodes + shift) - shift[1]
        start = wet_start(whole, start)

    # An obtuse triangle has a conduit that runs uphill. Near the free surface that can leave no solution.
    downhill = whole.conductances > 0
    network = whole.only(downhill)
    balance = solve_heads(network, conditions, start, _MOST_STEPS, effort)
    if guide and guide.balance.unconverged is None and balance.unconverged is not None:
        balance = solve_heads(network, conditions, None, _MOST_STEPS, effort)
    uphill = ~downhill & (balance.heads >= whole.levels)[whole.ends].all(axis=0)
    if balance.unconverged is None and uphill.any() and not effort.quick:
        exact = whole.only(downhill | uphill)
        if (better := solve_heads(exact, conditions, balance.heads, 8, effort)).unconverged is None:
            network, balance = exact, better._replace(steps=balance.steps + better.steps)
    return Flow(problem, mesh, network, conditions, balance)


def _spots(flow: Flow, nodes: int) -> Array:
    spots = [_NO_SPOTS]
    for line in flow.free_surfaces:
        along = np.append(0, np.hypot(*np.diff(line, axis=0).T).cumsum())
        stops = np.arange(0, along[-1], np.sqrt(flow.problem.linework.area / nodes))
        spots.append(
            spots_at(np.column_stack([np.interp(stops, along, xy) for xy in line.T]), _AT_FREE_SURFACE)
        )
    if flow.exit_point is not None:
        spots.append(spots_at(flow.exit_point[None], _AT_EXIT_POINT))
    return np.vstack(spots)


def _converged(flow: Flow) -> Flow:
    if (node := flow.balance.unconverged) is None:
        return flow
    is_starved = (flow.conditions.supplies < 0) & (flow.wetness < 0)
    place = flow.problem.place(flow.mesh.nodes[is_starved.argmax() if is_starved.any() else node])
    if is_starved.any():
        cause = Text("A flux boundary draws more water than can reach it at {point}.", point=Position(place))
    else:
        cause = Text(
            "The flow does not converge near {point}. "
            "Check the boundaries there, or change the number of nodes.",
            point=Position(place),
        )
    raise NoAnswer(cause, place)
