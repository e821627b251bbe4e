import itertools

import numpy as np
import pytest

from geodesk.figures.bearing.drawing import bearing_figure
from geodesk.gui.sheets.bearing.handles import handles, moved
from geodesk.model.bearing.presets import EX1, PRESETS
from geodesk.model.paths import replaced, value_at
from geodesk.model.validation import check_record
from tests.support.bearing import sheet_of

DEVICES = pytest.mark.parametrize("device", [preset.device for preset in PRESETS.values()], ids=PRESETS)


@DEVICES
def test_a_handle_sets_the_value_that_would_put_it_there(device):
    sheet = sheet_of(device)
    for address, point in handles(sheet).items():
        assert moved(sheet, address, point) == sheet
        changed = replaced(sheet, address, round(1.2 * value_at(sheet, address), 3))
        assert moved(sheet, address, handles(changed)[address]) == changed


@DEVICES
def test_no_drag_gives_a_bearing_that_is_invalid_or_cannot_be_drawn(device):
    sheet = sheet_of(device)
    for address, point in itertools.product(handles(sheet), [(0, 0), (-50, 50), (50, -50), (0.2, 0.05)]):
        dragged = moved(sheet, address, point)
        check_record(dragged)
        assert np.isfinite([*bearing_figure(dragged).extent.corners, *handles(dragged).values()]).all()


def test_the_ring_stops_at_the_rim():
    assert moved(sheet_of(EX1), ("device", "ring"), (2, 0)).device.ring == EX1.capacity_2
