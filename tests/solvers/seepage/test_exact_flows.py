"""Against published cases, closed forms and an independent finite-element library."""

import numpy as np
import pytest
import shapely
from scipy.integrate import solve_ivp
from scipy.special import ellipk

from geodesk.cli.verification import CASES, comparisons
from geodesk.geometry.meshes.meshing import build_mesh
from geodesk.model.result import Effort
from geodesk.model.section.permeability import VanGenuchten
from geodesk.model.section.water import CutOff, Drain, FluxBoundary, HeadBoundary
from geodesk.model.seepage.analyses import FlowSection, UpliftLine
from geodesk.solvers.seepage.equations.network import build_network
from geodesk.solvers.seepage.equations.newton import solve_heads
from geodesk.solvers.seepage.problem.boundary_conditions import BoundaryConditions
from geodesk.solvers.seepage.problem.inputs import inputs_of, problem_of
from geodesk.solvers.seepage.problem.permeability import stretch
from geodesk.solvers.seepage.solver import pore_water
from tests.support.seepage_sections import box, case, section_of, seepage, soil

SAND = soil("sand", 1e-5)


@pytest.mark.parametrize(
    "name",
    [
        *("layers-in-series", "tilted-strip-flux", "sheet-pile", "weir-anisotropic"),
        *("rectangular-dam", "kozeny-drain", "zoned-dam"),
    ],
)
def test_published_figures_are_within_their_bounds(name):
    found = list(comparisons(name, CASES))
    assert found
    for each in found:
        assert each.min <= each.computed <= each.max, each


def test_a_manufactured_solution_converges_at_second_order():
    bedded = soil("bedded", 4e-5, ky=1e-5, angle=30)
    problem = problem_of(
        inputs_of(section_of([(bedded, [(0, 0), (4, 0), (3, 3), (0, 2)])], upstream_level=1))
    )
    cos, sin = np.cos(np.pi / 6), np.sin(np.pi / 6)
    errors, counts = [], []
    for nodes in (500, 2000, 8000):
        mesh = build_mesh(problem.linework, {0: stretch(bedded.permeability)}, nodes, np.empty((0, 3)))
        x, y = mesh.nodes.T
        exact = 50 + np.exp((x * cos + y * sin) / 2) * np.cos(y * cos - x * sin)
        on_rim = np.isin(np.arange(len(x)), mesh.sides[mesh.outline])
        given = BoundaryConditions(
            on_rim, on_rim & False, np.where(on_rim, exact, y), 0 * x, on_rim - 1, np.empty(0)
        )
        heads = solve_heads(build_network(mesh, problem.soils), given, None, 3, Effort()).heads
        errors.append(np.sqrt(mesh.areas @ ((heads - exact) ** 2)[mesh.triangles].mean(axis=1)))
        counts.append(len(x))
    assert -2 * np.polyfit(np.log(counts), np.log(errors), 1)[0] == pytest.approx(2, abs=0.3)


def test_a_confined_zoned_problem_agrees_with_scikit_fem():
    import skfem

    @skfem.BilinearForm
    def darcy(u, v, w):
        x, y = w.x
        in_lens = (x > 8) & (x < 14) & (y > 2) & (y < 6)
        # The lens has kx = 4, ky = 1 at 45°.
        along, across = np.where(in_lens, 2.5, np.where(y < 4, 10, 20)), np.where(in_lens, 1.5, 0)
        (ux, uy), (vx, vy) = u.grad, v.grad
        return 1e-6 * (along * (ux * vx + uy * vy) + across * (ux * vy + uy * vx))

    basis = skfem.Basis(
        skfem.MeshTri.init_tensor(np.linspace(0, 20, 81), np.linspace(0, 8, 33)), skfem.ElementTriP2()
    )
    matrix, heads = darcy.assemble(basis), basis.zeros()
    left, right = (basis.get_dofs(lambda p, at=at: np.isclose(p[0], at)).all() for at in (0, 20))
    heads[left], heads[right] = 20, 12
    heads = skfem.solve(*skfem.condense(matrix, x=heads, D=np.append(left, right)))
    probes = ((5, 1), (10, 5), (12, 3), (15, 7))

    zones = [(SAND, box(0, 0, 20, 4)), (soil("gravel", 2e-5), box(0, 4, 20, 8))]
    zones.append((soil("lens", 4e-6, ky=1e-6, angle=45), box(8, 2, 14, 6)))
    ends = (HeadBoundary(line=((0, 0), (0, 8)), head=20), HeadBoundary(line=((20, 0), (20, 8)), head=12))
    result = seepage(section_of(zones, boundaries=ends), probes=probes)
    assert result["discharge"] == pytest.approx((matrix @ heads)[left].sum(), rel=2e-3)
    assert result["probe_heads"] == pytest.approx(basis.probes(np.array(probes, float).T) @ heads, abs=0.01)


@pytest.mark.parametrize("contrast", [1e-8, 1e-4, 1e4, 1e8])
@pytest.mark.parametrize("tailwater", [None, 3.0])
def test_vertical_zones_give_charnys_discharge_at_any_contrast(contrast, tailwater):
    shell = 1e-6 / np.sqrt(contrast)
    zones = [(soil("shell", shell), box(0, 0, 24, 12)), (soil("core", shell * contrast), box(10, 0, 14, 12))]
    result = seepage(section_of(zones, upstream_level=10, downstream_level=tailwater))
    exact = (100 - (tailwater or 0) ** 2) / (2 * (20 / shell + 4 / (shell * contrast)))
    assert result["discharge"] == pytest.approx(exact, rel=5e-3)
    assert result["mass_balance_percent"] < 0.05


def test_level_layers_give_girinskiis_discharge():
    zones = [(soil("lower", 1e-6, ky=1e-7), box(0, 0, 15, 4)), (soil("upper", 2e-5), box(0, 4, 15, 12))]
    potential = 1e-6 * (10 * 4 - 4**2 / 2) + 2e-5 * 6**2 / 2 - 1e-6 * 2**2 / 2
    result = seepage(section_of(zones, upstream_level=10, downstream_level=2))
    assert result["discharge"] == pytest.approx(potential / 15, rel=5e-3)


def test_the_free_surface_is_kozenys_parabola():
    x, y = np.array(seepage(case("kozeny-drain"))["free_surface"]).T
    parabola = shapely.LineString([(2 - each**2 / 8, each) for each in np.linspace(0, 20, 400)])
    assert shapely.hausdorff_distance(shapely.LineString(np.column_stack([x, y])), parabola) < 0.3
    assert (np.diff(y) <= 0).all()


def test_a_drain_gives_kozenys_discharge_too():
    section = case("kozeny-drain")
    drained = case("kozeny-drain", boundaries=(section.water.boundaries[0], Drain(line=((0, 0), (14, 0)))))
    assert seepage(drained)["discharge"] == pytest.approx(4e-6, rel=5e-3)


@pytest.mark.parametrize("depth", [2.5, 7.0])
def test_a_sheet_pile_drawn_as_a_line_gives_pavlovskys_discharge_and_exit_gradient(depth):
    pile = CutOff(line=((0, 17), (0, 10 - depth)))
    section = section_of(
        [(SAND, box(-50, 0, 50, 10))], upstream_level=16, downstream_level=11, cut_offs=(pile,)
    )
    under = FlowSection(name="under", line=((0, 0), (0, 10)))
    bed = FlowSection(name="bed", line=((0, 10), (50, 10)))
    result = seepage(section, critical_gradient=1.0, flow_sections=(under, bed))
    modulus = np.sin(np.pi * depth / 20)
    gradient = np.pi * 5 / (40 * ellipk(modulus**2) * modulus)
    assert result["discharge"] == pytest.approx(
        5e-5 * ellipk(1 - modulus**2) / 2 / ellipk(modulus**2), rel=0.01
    )
    # Both lines end at the head of the pile, where they gain or lose the flow of one node.
    assert result["section_flows"] == pytest.approx([result["discharge"]] * 2, rel=3e-3)
    assert result["exit_gradient"] == pytest.approx(gradient, rel=0.01)
    assert not result["exit_gradient_singular"]
    assert result.passes == (1 / gradient >= 3)


def test_uplift_on_a_flat_weir_is_the_mean_of_the_two_heads_and_its_toe_is_singular():
    result = seepage(
        case("weir-anisotropic"), uplift_lines=(UpliftLine(name="base", line=((-10, 10), (10, 10))),)
    )
    assert result["uplift_forces"] == pytest.approx([9.81 * 4 * 20], rel=2e-3)
    assert result["exit_gradient_singular"]
    assert result.warnings[0].place == pytest.approx((10.5, 10), abs=0.1)  # the middle of the first metre


def test_rain_falls_through_dry_soil_to_a_drain_inside_it():
    boundaries = (
        HeadBoundary(line=((0, 0), (0, 10)), head=3),
        FluxBoundary(line=((10, 10), (40, 10)), flux=2e-7),
        Drain(line=((24, 3), (28, 3))),
    )
    across = FlowSection(name="above the water", line=((0, 8), (40, 8)))
    result = seepage(section_of([(SAND, box(0, 0, 40, 10))], boundaries=boundaries), flow_sections=(across,))
    assert result["section_flows"] == pytest.approx([6e-6], rel=1e-4)
    assert result.tables[1].rows[2][-1] > 4e-6


def test_steady_infiltration_follows_van_genuchtens_function():
    def slope(_, pressure):
        saturation = (1 + (2 * max(-pressure[0], 0)) ** 1.6) ** -0.375
        return [0.01 / (saturation**0.5 * (1 - (1 - saturation ** (1 / 0.375)) ** 0.375) ** 2) - 1]

    levels = [0.3, 0.8, 2.5]
    exact = solve_ivp(slope, (0, 3), [0.0], t_eval=levels, rtol=1e-8, atol=1e-10).y[0] + levels
    loam = soil("loam", 1e-6, van_genuchten=VanGenuchten(alpha=2, n=1.6))
    ends = (HeadBoundary(line=((0, 0), (0.3, 0)), head=0), FluxBoundary(line=((0, 3), (0.3, 3)), flux=1e-8))
    result = seepage(
        section_of([(loam, box(0, 0, 0.3, 3))], boundaries=ends), probes=tuple((0.1, y) for y in levels)
    )
    assert result["probe_heads"] == pytest.approx(exact, abs=0.015)


def test_still_water_is_hydrostatic_and_nothing_flows():
    outline = [(0, 0), (40, 0), (23, 9), (18, 9)]
    section = section_of([(SAND, outline)], upstream_level=6.1, downstream_level=6.1)
    water = pore_water(section, Effort())
    under = water.nodes[:, 1] < 6.1
    assert water.pressure_heads[under] == pytest.approx(6.1 - water.nodes[under, 1], abs=1e-6)
    assert (water.pressure_heads[~under] < 1e-6).all()
    below = shapely.Polygon(outline) & shapely.box(0, 0, 40, 6.1)
    assert water.wet.covers(below.buffer(-0.02)) and below.buffer(0.02).covers(water.wet)
    assert shapely.get_num_coordinates(water.wet) < 10
    assert np.array(water.ponds) == pytest.approx(np.array([(0, 12.2, 6.1), (28.478, 40, 6.1)]), abs=2e-3)
    assert seepage(section)["discharge"] == 0
