"""The manual's page on the code stays true."""

import json
import math
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
PAGE = (ROOT / "docs" / "architecture.md").read_text("utf-8")
SHEET = {
    "kind": "section",
    "name": "Dune",
    "materials": [
        {
            "name": "Sand",
            "unit_weight": 18,
            "strength": {"model": "mohr_coulomb", "cohesion": 0, "friction_angle": 35},
        }
    ],
    "regions": [{"material": "Sand", "outline": [[0, 0], [20, 9], [30, 9], [30, 0]]}],
    "analyses": [{"kind": "skin_slide", "name": "skin", "slope": 25}],
}


def blocks(language):
    return re.findall(rf"```{language}\n(.*?)```", PAGE, re.DOTALL)


def patch(path, hunks):
    text = path.read_text("utf-8")
    for hunk in hunks.split("@@\n"):
        lines = hunk.splitlines(keepends=True)
        before = "".join(line[1:] for line in lines if not line.startswith("+"))
        assert text.count(before) == 1, before
        text = text.replace(before, "".join(line[1:] for line in lines))
    path.write_text(text, "utf-8")


@pytest.fixture(scope="module")
def extended(tmp_path_factory):
    """Runs a command of a copy of the program that has the example in it."""
    copy = tmp_path_factory.mktemp("program")
    for folder in ("geodesk", "resources"):
        shutil.copytree(ROOT / folder, copy / folder)
    for block in blocks("python"):
        path = copy / block.splitlines()[0].removeprefix("# ")
        path.parent.mkdir()
        path.with_name("__init__.py").touch()
        path.write_text(block, "utf-8")
    (diff,) = blocks("diff")
    for name, hunks in (part.split("\n", 1) for part in diff.split("--- ")[1:]):
        patch(copy / name, hunks)
    (copy / "dune.geodesk").write_text(json.dumps({"format": 1, "sheets": [SHEET]}), "utf-8")

    def run(*arguments):
        command = [sys.executable, "-m", "geodesk", *arguments]
        variables = os.environ | {"PYTHONPATH": str(copy)}
        return subprocess.run(command, cwd=copy, env=variables, capture_output=True, check=True).stdout

    return run


def test_the_example_of_adding_an_analysis_is_solved(extended):
    (answer,) = json.loads(extended("run", "dune.geodesk", "--json"))["sheets"][0]["analyses"]
    assert answer["factor_of_safety"] == pytest.approx(
        math.tan(math.radians(35)) / math.tan(math.radians(25))
    )
    assert answer["verdict"] == "passes"


def test_the_example_of_adding_an_analysis_is_drawn(extended, tmp_path):
    extended("report", "dune.geodesk", "-o", str(drawing := tmp_path / "dune.dxf"))
    assert "skin: 1.502" in drawing.read_text("utf-8")


def test_every_path_that_the_page_names_is_there():
    paths = re.findall(r"`([a-z_]+(?:/[\w.-]+)+)/?`", PAGE)
    assert len(paths) > 20
    assert [p for p in paths if not ((ROOT / p).exists() or (ROOT / "geodesk" / p).exists())] == []
