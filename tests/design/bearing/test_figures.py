import itertools
import math

import numpy as np
import pytest
import shapely
from msgspec.structs import replace
from pytest import approx

from geodesk.analyses.bearing import trace_of
from geodesk.design.bearing.hysteresis.elements import elements_of, total_capacity
from geodesk.figures.bearing.drawing import bearing_figure
from geodesk.figures.bearing.pose import Role, posed
from geodesk.figures.bearing.results import bearing_at
from geodesk.figures.primitives import Area, Label
from geodesk.model.bearing.analyses import ResponseHistory
from geodesk.model.bearing.presets import EX1, PRESETS, SP
from tests.support.bearing import sheet_of, solved

DEVICES = pytest.mark.parametrize("device", [preset.device for preset in PRESETS.values()], ids=PRESETS)


def words(figure):
    return " | ".join(str(shape.text) for shape in figure.shapes if isinstance(shape, Label))


@DEVICES
@pytest.mark.parametrize("share", [0, 0.5, -1])
def test_parts_stay_in_contact_without_overlapping(device, share):
    elements = elements_of(device)
    pose = posed(device, [share * element.capacity for element in elements])
    solids = [(part.role, shapely.Polygon(part.outline)) for part in pose.parts]
    assert all(solid.is_valid for _, solid in solids)
    for (role, one), (other_role, other) in itertools.combinations(solids, 2):
        is_hinge = Role.CORE in (role, other_role) and len(elements) < 3
        assert is_hinge or one.intersection(other).area < 2e-5
    assert shapely.union_all([solid.buffer(2e-4) for _, solid in solids]).geom_type == "Polygon"
    assert dict(solids)[Role.UPPER_PLATE].centroid.x == approx(share * total_capacity(elements), abs=1e-9)


def test_a_single_bearing_rises_as_a_pendulum():
    assert posed(SP, [0.3]).pivot == approx([0.3, 3.044 - math.sqrt(3.044**2 - 0.3**2)])


def test_the_slider_meets_the_ring_at_its_travel():
    def gap(travel):
        parts = [(role, shapely.Polygon(outline)) for role, outline in posed(EX1, [0, travel]).parts]
        rings, sliders = (
            [solid for role, solid in parts if role is kind] for kind in (Role.RING, Role.SLIDER)
        )
        return shapely.union_all(rings).distance(shapely.union_all(sliders))

    assert (gap(0.13), gap(0.12)) == approx((0, 0.0103), abs=2e-4)


@DEVICES
def test_the_view_holds_still_and_holds_the_bearing_throughout_a_history(device):
    sheet = sheet_of(device)
    result = solved(sheet, ResponseHistory(name="history", pga=6))
    trace = trace_of(result)
    figures = [bearing_at(sheet, result, time) for time in (0, 9.5, trace.time_of_peak, trace.duration)]
    (box,) = {figure.extent for figure in figures}
    points = np.vstack([s.outline for figure in figures for s in figure.shapes if isinstance(s, Area)])
    assert (points > (box.left, box.bottom)).all() and (points < (box.right, box.top)).all()
    assert f"{result['peak_displacement']:.3f}" in words(figures[2])


def test_another_bearings_history_is_not_drawn():
    result = solved(sheet_of(SP), ResponseHistory(name="history"))
    assert words(bearing_at(sheet_of(EX1), result, 10.0)) == words(bearing_figure(sheet_of(EX1)))


def test_the_drawing_owns_up_to_open_plates_and_touching_rims():
    assert "Unlimited travel" in words(bearing_figure(sheet_of(replace(SP, capacity=None))))
    assert "rims touch" in words(bearing_figure(sheet_of(replace(EX1, slider_height=0.04))))
    assert "rims touch" not in words(bearing_figure(sheet_of(EX1)))
