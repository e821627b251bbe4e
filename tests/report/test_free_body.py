import numpy as np
import pytest

from geodesk.figures.primitives import Arrows, Label
from geodesk.figures.stability.free_body import slice_inspection
from tests.support.sheets import loaded_section
from tests.support.slopes import solved


@pytest.mark.parametrize("method", ["bishop", "spencer", "morgenstern_price"])
def test_the_arrows_on_a_slice_balance_as_they_are_drawn_and_labelled(method):
    mass = solved(loaded_section(), method=method).detail
    for point in (mass.base[5:-1] + mass.base[6:]) / 2:
        shapes = slice_inspection(mass, tuple(point)).figure.shapes
        ways = [np.subtract(each.heads, each.tails)[0] for each in shapes if isinstance(each, Arrows)]
        sizes = [float(each.text.split()[-1]) for each in shapes if isinstance(each, Label)]
        total = sum(size * way / np.hypot(*way) for size, way in zip(sizes, ways, strict=True))
        assert total == pytest.approx([0, 0], abs=0.05)
