"""Damaged files give an import that can be saved and opened, or an InputError. FUZZ_ROUNDS asks for more."""

import contextlib
import os
import random
import re

import pytest

from geodesk.exchange.project.file import content_of, from_content
from geodesk.model.errors import InputError
from geodesk.model.project import Project
from tests.support.imports import LOGS, SLOPE, SOILS, drawn, geostudio, imported, loose, zipped

ROUNDS = int(os.environ.get("FUZZ_ROUNDS", "60"))
TOKENS = ["", "0", "-1", "7", "20", "1e308", "1e8", "1e-9", "nan", "x", '"', "\n", ",", ";", "\0", "я", "0,5"]
LOADS = """<Seismic Horizontal="0.1"/><Surcharges><Surcharge><Pressure>15</Pressure><DataPoints><DataPoint>3
</DataPoint><DataPoint>4</DataPoint></DataPoints></Surcharge></Surcharges><LineLoadPoints><LineLoadPoint>
<ID>5</ID><LineLoad><Value>50</Value></LineLoad></LineLoadPoint></LineLoadPoints>"""


def mutated(text, chance, start=0, end=None):
    spots = list(re.compile(r"[-\w.]+|[,\n]").finditer(text, start, end or len(text)))
    if chance.random() < 0.7:
        spots = [spot for spot in spots if spot[0][-1].isdigit()]
    for spot in sorted(chance.sample(spots, chance.randint(1, 3)), key=lambda spot: -spot.start()):
        text = text[: spot.start()] + chance.choice(TOKENS) + text[spot.end() :]
    return text[: chance.randrange(len(text))] if chance.random() < 0.05 else text


def survives(path, content):
    path.write_bytes(content)
    with contextlib.suppress(InputError):
        project = Project(sheets=tuple(imported(path).sheets))
        return from_content(content_of(project)) == project or pytest.fail("it does not open again")
    return False


@pytest.mark.parametrize(
    "text", [LOGS, SOILS, "x,Sand,Clay,Water\n0,10,5,7\n10,15,6,7\n20,20,5,8\n", "0 1\n5 1\n9 4\n12 4\n"]
)
def test_tables(tmp_path, text):
    chance = random.Random(1)
    assert (
        0 < sum(survives(tmp_path / "a.csv", mutated(text, chance).encode()) for _ in range(ROUNDS)) < ROUNDS
    )


def test_geostudio(tmp_path):
    chance = random.Random(2)
    files = (zipped({"a.xml": mutated(geostudio(LOADS), chance)}) for _ in range(2 * ROUNDS))
    assert 0 < sum(survives(tmp_path / "a.gsz", content) for content in files) < 2 * ROUNDS


def test_drawings(tmp_path):
    def draw(space):
        space.add_lwpolyline(SLOPE, close=True)
        loose(space, [(0, 5), (25, 6), (50, 5)], "Clay")
        loose(space, [(0, 8), (50, 8)], "Water")
        space.add_arc((40, 20), 3, 0, 180)
        space.add_hatch().paths.add_polyline_path([(30, 8), (40, 8), (35, 12)])

    chance, text = random.Random(3), drawn(tmp_path / "a.dxf", draw).read_text("utf-8")
    span = text.index("ENTITIES"), text.index("OBJECTS")
    assert (
        0
        < sum(survives(tmp_path / "a.dxf", mutated(text, chance, *span).encode()) for _ in range(ROUNDS))
        < ROUNDS
    )
