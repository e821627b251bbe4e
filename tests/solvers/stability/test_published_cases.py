import pytest

from geodesk.cli.verification import CASES, case_names, comparisons


@pytest.mark.parametrize("name", case_names())
def test_every_figure_is_within_its_published_bounds(name):
    found = list(comparisons(name, CASES))
    assert found
    for each in found:
        assert each.min <= each.computed <= each.max, each
