"""Designs that look safe to a lesser check. Each `.expected.json` says why, and how that was found."""

from pathlib import Path

import pytest

from geodesk.cli.verification import comparisons

CASES = Path(__file__).parent / "cases"


@pytest.mark.parametrize("name", sorted(path.stem for path in CASES.glob("*.geodesk")))
def test_every_figure_and_verdict_is_within_its_bounds(name):
    found = list(comparisons(name, CASES))
    assert found
    assert [each for each in found if not each.passes] == []
