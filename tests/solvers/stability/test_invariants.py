import pytest
from msgspec.structs import replace

from geodesk import Circle, CircleSearch, PiezometricLine, PolylineSearch, TensionCrack
from geodesk.compiled import threads
from geodesk.geometry.editing.layer_lines import split_regions
from tests.support.slopes import (
    circle_of,
    factor,
    given_surface,
    loaded_section,
    random_section,
    solved,
    solved_as_asked,
    transformed,
    uniform,
)

seeds = pytest.mark.parametrize("seed", range(20))


@seeds
def test_mirroring_turns_the_slide_and_keeps_the_factor(seed):
    section = random_section(seed)
    one, other = solved_as_asked(section), solved_as_asked(transformed(section, lambda x, y: (-x, y)))
    assert other["factor_of_safety"] == pytest.approx(one["factor_of_safety"], rel=2e-4)
    assert {one["direction"], other["direction"]} == {"left", "right"}


@seeds
def test_survey_coordinates_keep_the_factor(seed):
    section = random_section(seed)
    moved = transformed(section, lambda x, y: (x + 500_000.123, y + 2_400.5))
    assert factor(moved) == pytest.approx(factor(section), rel=2e-4)


@seeds
def test_ten_times_the_size_and_the_cohesion_keep_the_factor(seed):
    section = random_section(seed)
    stronger = tuple(
        replace(m, strength=replace(m.strength, cohesion=10 * m.strength.cohesion)) for m in section.materials
    )
    larger = replace(transformed(section, lambda x, y: (10 * x, 10 * y)), materials=stronger)
    assert factor(larger) == pytest.approx(factor(section), rel=1e-3)


@seeds
def test_splitting_regions_into_the_same_soils_keeps_the_factor(seed):
    section = random_section(seed)
    split = replace(section, regions=split_regions(section.regions, ((-1, -1.3), (40, 1.7), (400, 9))))
    assert factor(split) == pytest.approx(factor(section), rel=2e-4)


@seeds
@pytest.mark.parametrize("level", [50, 2000])
def test_a_submerged_slope_equals_the_buoyant_one(seed, level):
    section = replace(random_section(seed), water=None)
    lighter = tuple(replace(m, unit_weight=m.saturated_unit_weight - 9.81) for m in section.materials)
    buoyant = solved_as_asked(replace(section, materials=lighter))
    submerged = replace(section, water=PiezometricLine(line=((0, level), (1, level))))
    assert factor(submerged) == pytest.approx(buoyant["factor_of_safety"], rel=5e-4)


@pytest.mark.parametrize("mirror", [1, -1])
@pytest.mark.parametrize("limits", [None, (0, 0)])
def test_water_presses_on_vertical_faces(mirror, limits):
    outline = ((-15, 0), (0, 0), (0, 4), (3, 4), (3, 9), (25, 9), (25, -5), (-15, -5))
    outline = tuple((mirror * x, y) for x, y in outline)
    buoyant = solved_as_asked(uniform(outline, unit_weight=20 - 9.81), CircleSearch(exit=limits))
    submerged = uniform(outline, water=((0, 30), (1, 30)))
    assert factor(submerged, CircleSearch(exit=limits)) == pytest.approx(
        buoyant["factor_of_safety"], rel=1e-4
    )


@seeds
def test_the_critical_circle_given_back_has_the_same_factor(seed):
    section = random_section(seed)
    found = solved_as_asked(section)
    assert factor(section, circle_of(found)) == pytest.approx(found["factor_of_safety"], rel=1e-6)


def test_a_search_gives_the_same_digits_every_time():
    first, second = (solved(random_section(3)).as_dict() | {"seconds": 0} for _ in range(2))
    assert first == second


def critical_surfaces(section):
    return [
        given_surface(solved_as_asked(section, search, "spencer"))
        for search in (CircleSearch(min_depth=4), PolylineSearch(min_depth=4))
    ]


def all_factors(section, surface):
    return {
        name: found or 0 for name, found in solved_as_asked(section, surface, "spencer")["methods"].items()
    }


def moved_surface(surface, move):
    if isinstance(surface, Circle):
        return replace(surface, centre=move(*surface.centre))
    return replace(surface, points=[move(*point) for point in surface.points])


@pytest.mark.parametrize("seed", range(8))
def test_with_every_action_all_six_factors_survive_a_mirror_a_shift_and_a_split(seed):
    section = loaded_section(seed)
    split = replace(section, regions=split_regions(section.regions, ((-1, -1.3), (40, 1.7), (400, 9))))
    for surface in critical_surfaces(section):
        expected = pytest.approx(all_factors(section, surface), rel=2e-4)
        assert all_factors(split, surface) == expected
        for move in (lambda x, y: (-x, y), lambda x, y: (x + 500_000.123, y + 2_400.5)):
            assert all_factors(transformed(section, move), moved_surface(surface, move)) == expected


@pytest.mark.parametrize("search", [CircleSearch(), PolylineSearch()], ids=["circle", "polyline"])
@pytest.mark.parametrize("seed", range(4))
def test_with_every_action_a_search_survives_a_mirror_and_a_shift(seed, search):
    section = loaded_section(seed)
    moved = transformed(section, lambda x, y: (500_000.123 - x, y + 2_400.5))
    assert factor(moved, search, "spencer") == pytest.approx(factor(section, search, "spencer"), rel=3e-3)


@pytest.mark.parametrize("level", [50, 2000])
@pytest.mark.parametrize("seed", range(6))
def test_a_submerged_slope_equals_the_buoyant_one_with_loads_ties_and_a_crack(seed, level):
    section = replace(loaded_section(seed), water=None, seismic=None, tension_crack=TensionCrack(depth=1))
    lighter = tuple(replace(m, unit_weight=m.saturated_unit_weight - 9.81) for m in section.materials)
    buoyant = replace(section, materials=lighter)
    submerged = replace(section, water=PiezometricLine(line=((0, level), (1, level))))
    for surface in critical_surfaces(buoyant):
        # All but the ordinary method, which leaves out the water between slices.
        assert all_factors(submerged, surface) | {"ordinary": 0} == pytest.approx(
            all_factors(buoyant, surface) | {"ordinary": 0}, rel=2e-3
        )


@pytest.mark.parametrize("search", [CircleSearch(), PolylineSearch()], ids=["circle", "polyline"])
@pytest.mark.parametrize("seed", range(6))
def test_with_every_action_the_critical_surface_given_back_has_the_same_factor(seed, search):
    section = loaded_section(seed)
    found = solved_as_asked(section, search, "morgenstern_price")
    given = factor(section, given_surface(found), "morgenstern_price")
    assert given == pytest.approx(found["factor_of_safety"], rel=1e-4)


@pytest.mark.parametrize("search", [CircleSearch(), PolylineSearch()], ids=["circle", "polyline"])
def test_the_number_of_cores_changes_no_digit(search, monkeypatch):
    answers = []
    for cores in (1, 5):
        monkeypatch.setattr(threads, "CORES", cores)
        answers.append(solved(loaded_section(3), search, "spencer").as_dict() | {"seconds": 0})
    assert answers[0] == answers[1]
