import pytest

import geodesk
from tests.support.dam import dam_of, report_faults


@pytest.mark.parametrize(
    ("height", "options"),
    [
        (4, {"barrier": None, "cut_off": "trench", "drain": None, "protection": "pitching"}),
        (10, {"barrier": "screen", "cut_off": "sheet_piles", "drain": "pipe", "protection": "slabs"}),
        (15, {"barrier": "core", "cut_off": "blanket", "berms": 1}),
    ],
)
def test_a_variant_is_solved_and_reported(qapp, tmp_path, height, options):
    project = geodesk.Project(sheets=(dam_of(height, **options),))
    results = geodesk.run(project)
    assert results.all_answered
    assert report_faults(project, results, tmp_path / "dam.pdf") == []
