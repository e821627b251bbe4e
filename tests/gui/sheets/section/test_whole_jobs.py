"""Each job as a new user does it, from an empty window to a report."""

import pytest
from pypdf import PdfReader
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from geodesk.gui.shell.dialogs.quick_start import StartDialog


def start_from(user, template):
    user.button("Templates")
    dialog = user.window.findChild(StartDialog)
    pictures = dialog.page.list
    (item,) = pictures.findItems(template, Qt.MatchFlag.MatchExactly)
    pictures.scrollToItem(item)
    QTest.mouseClick(
        pictures.viewport(), Qt.MouseButton.LeftButton, pos=pictures.visualItemRect(item).center()
    )
    QTest.mouseClick(dialog.as_project, Qt.MouseButton.LeftButton)
    user.take_focus()


def shown(user):
    user.settle()
    return user.window.live.result()[0]


def report(user, folder):
    user.with_dialog("Ctrl+P", path := folder / "report.pdf")
    user.wait_until(path.exists)
    return " ".join(" ".join(page.extract_text().split()) for page in PdfReader(path).pages)


def test_a_dam(empty, tmp_path):
    start_from(empty, "Earth dam")
    empty.pick(("reservoir",))
    empty.type_in("flood_level", "158.3")
    crest = shown(empty)
    assert crest["crest_level"] == 159.5
    text = report(empty, tmp_path)
    assert f"{crest['required_crest_level']:.3f}" in text
    assert "Fails" not in text and "No answer" not in text
    for words in ("Fetch", "Stone mass", "Virtual length", "Trial circle", "Rapid drawdown", "Volume"):
        assert words in text


def test_a_geogrid_layout(empty, tmp_path):
    start_from(empty, "Geogrid slope")
    empty.pick(("geogrids", 0))
    empty.type_in("rupture_load", "60")
    design = shown(empty)
    assert design["unreinforced_factor"] < 1 and design.passes and len(design.checks) == 3
    text = report(empty, tmp_path)
    for words in (f"{design['total_length']:.2f}", "Schedule", "Bill of material", "Sliding along a strip"):
        assert words in text


def test_seepage(empty, tmp_path):
    empty.draw("Soil outline", (10, 0), (10, 12), (30, 12), (30, 0))
    empty.button("Add soil")
    for tool, level in (("Upstream level", "10"), ("Downstream level", "2")):
        empty.menu("Design", "Seepage", tool)
        empty.enter(level)
    assert "has no permeability" in shown(empty)["message"]
    empty.pick(("materials", 0))
    empty.choose("permeability", "Darcy's law")
    empty.window.properties.parent().parent().ensureWidgetVisible(empty.editor("kx"))
    empty.type_in("kx", "0.864 m/day")
    empty.pick(("analyses", 1))
    discharge = shown(empty)["discharge"]
    assert discharge == pytest.approx(1e-5 * (10**2 - 2**2) / (2 * 20), rel=0.01)  # Charny's
    assert f"{discharge:.3e}" in report(empty, tmp_path)
