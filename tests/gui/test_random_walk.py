import json

import pytest
from msgspec.structs import replace

import geodesk
from geodesk.cli.main import main
from geodesk.exchange.user.resources import FIRST_EXAMPLE
from geodesk.model.bearing.presets import EX1
from tests.support.bearing import sheet_of
from tests.support.sheets import loaded_section
from tests.support.truss import A
from tests.support.walk import SEEPAGE_TOOLS, Walk, has_gap


@pytest.mark.parametrize("seed", range(2))
def test_a_random_walk_breaks_nothing(empty, seed, tmp_path, capsys):
    user, start = empty, geodesk.Project(sheets=(loaded_section(),))
    user.document.open(start, None)
    user.draw("Layer line", (19, 22), (71, 31))
    walk = Walk(user, seed)
    for step in range(50):
        walk.step()
        assert not has_gap(user.section.regions), step
    user.canvas.setFocus()
    user.key("V")
    user.settle()
    assert user.document.history.index() > 10

    user.document.path = tmp_path / "walk.geodesk"
    user.key("Ctrl+S")
    assert geodesk.load(user.document.path) == user.document.project
    main(["run", str(user.document.path), "--json"])
    for index, printed in enumerate(json.loads(capsys.readouterr().out)["sheets"][0]["analyses"]):
        user.document.select(("analyses", index))
        factor = printed.get("factor_of_safety")
        assert user.window.live.result()[0].as_dict().get("factor_of_safety") == factor
        assert user.verdict[0].startswith("No answer" if factor is None else f"F = {factor:.3f}"[:-1])

    while user.document.history.canUndo():
        user.key("Ctrl+Z")
    assert user.document.project == start


@pytest.mark.parametrize("seed", range(1))
def test_a_random_walk_over_a_dam_breaks_nothing(empty, seed, tmp_path):
    dam = geodesk.load(FIRST_EXAMPLE.with_name("zoned-dam.geodesk")).sheets[0]
    user, start = empty, geodesk.Project(sheets=(replace(dam, water=replace(dam.water, nodes=500)),))
    user.document.open(start, None)
    walk = Walk(user, seed)
    for tool in SEEPAGE_TOOLS:
        walk.draw_seepage(tool)
        for _ in range(3):
            walk.step()
    user.canvas.setFocus()
    user.key("V")
    user.settle()
    assert user.document.history.index() > 10
    for index, result in enumerate(geodesk.run(user.document.project).sheets[0].analyses):
        assert str(user.window.live.final(0, index).verdict) == str(result.verdict)
    geodesk.save(user.document.project, tmp_path / "walk.geodesk")
    while user.document.history.canUndo():
        user.key("Ctrl+Z")
    assert user.document.project == start


@pytest.mark.parametrize("seed", [0])
@pytest.mark.parametrize(
    ("sheet", "tools", "stride"),
    [(A, "OMBPRSGHK", 0.02), (sheet_of(EX1), "V", 0.005)],
    ids=["node", "bearing"],
)
def test_a_random_walk_breaks_no_other_kind_of_sheet(empty, sheet, tools, stride, tmp_path, seed):
    user, start = empty, geodesk.Project(sheets=(sheet,))
    user.document.open(start, None)
    user.settle()
    walk = Walk(user, seed, tools, stride)
    for _ in range(50):
        walk.step()
    user.canvas.setFocus()
    user.key("V")
    user.settle()
    assert user.document.history.index() > 5

    geodesk.save(user.document.project, path := tmp_path / "walk.geodesk")
    for index, result in enumerate(geodesk.run(geodesk.load(path)).sheets[0].analyses):
        shown = user.window.live.final(0, index)
        assert shown.as_dict() == result.as_dict() | {"seconds": shown.seconds}

    while user.document.history.canUndo():
        user.key("Ctrl+Z")
    assert user.document.project == start
