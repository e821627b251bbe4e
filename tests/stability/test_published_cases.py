import pytest

import geodesk
from geodesk.cli.verification import CASES, case_names, comparisons
from geodesk.model.water import SeepageWater

WITHOUT_SEEPAGE = [
    name
    for name in case_names()
    if not isinstance(geodesk.load(CASES / f"{name}.geodesk").sheets[0].water, SeepageWater)
]


@pytest.mark.parametrize("name", WITHOUT_SEEPAGE)
def test_every_figure_is_within_its_published_bounds(name):
    found = list(comparisons(name))
    assert found
    for each in found:
        assert each.min <= each.computed <= each.max, each
