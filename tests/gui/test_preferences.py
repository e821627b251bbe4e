import pytest
from PySide6.QtWidgets import QLabel, QMessageBox

import geodesk
from geodesk.exchange.user import resources
from geodesk.exchange.user.resources import FIRST_EXAMPLE
from geodesk.gui.widgets.theme import is_dark
from geodesk.model.units import System
from tests.support.slopes import SLOPE


def shown(user, name):
    editor = user.editor(name)
    return *(box.text() for box in editor.boxes), editor.findChild(QLabel).text()


def test_units_reach_fields_tables_and_typed_points_and_change_no_stored_number(slope):
    project, verdict = slope.document.project, slope.verdict
    slope.pick(("materials", 0))
    slope.menu("View", "Units", "Tonne-force: m, t, t/m²")
    assert shown(slope, "cohesion") == ("1.0197", "t/m²")
    slope.menu("View", "Units", "US customary: ft, lb, psf")
    assert shown(slope, "unit_weight") == ("127.32", "pcf")
    slope.pick(("regions", 0))
    assert slope.cells(slope.editor("outline").table)[0] == ["65.617", "82.021"]
    slope.settle()
    assert (slope.document.project, slope.verdict) == (project, verdict)

    slope.click((50, 35))
    slope.type_in(2, "150", "114.829")  # the second is as it was shown
    assert slope.section.regions[0].outline[2] == (45.72, 35)
    slope.button("Water line")
    slope.enter("50, 80", "@100, 0", "")
    assert slope.section.water.line == ((15.24, 24.384), (45.72, 24.384))
    slope.drag(SLOPE[3], (70.1, 36.5))
    assert slope.section.regions[0].outline[3] == pytest.approx((230 * 0.3048, 120 * 0.3048))


def test_the_language_switches_at_once_with_qts_own_buttons(slope, tmp_path, monkeypatch):
    words = {"&File": "&Файл", "Method": "Метод", "Fails": "Не выполнено", "Soil outline": "Контур"}
    header = 'msgid ""\nmsgstr "Content-Type: text/plain; charset=utf-8\\n"\n'
    entries = "".join(f'\nmsgid "{english}"\nmsgstr "{russian}"\n' for english, russian in words.items())
    (tmp_path / "ru.po").write_text(header + entries, "utf-8")
    monkeypatch.setattr(resources, "TRANSLATIONS", tmp_path)

    def seen():
        slope.settle()
        labels = {label.text() for label in slope.window.findChildren(QLabel) if label.isVisible()}
        tools = {action.text() for action in slope.window.commands.of_kinds[0].tools[0]}
        box = QMessageBox(standardButtons=QMessageBox.StandardButton.Cancel)
        return {
            slope.window.menuBar().actions()[0].text(),
            box.buttons()[0].text().replace("&", ""),
            *labels,
            *tools,
        }

    slope.menu("View", "Language", "Русский")
    in_russian = seen()
    slope.window.commands.languages[0].trigger()
    assert {*words.values(), "Отмена"} <= in_russian
    assert {*words, "Cancel"} <= seen()


def test_the_dark_theme_reaches_the_canvas(slope):
    def paper():
        return slope.canvas.grab().toImage().pixelColor(60, 20).lightness()

    slope.menu("View", "Theme", "Dark")
    dark = is_dark(), paper() < 60
    slope.menu("View", "Theme", "As the system")
    assert (dark, is_dark(), paper() > 230) == ((True, True), False, True)


def test_choices_layout_and_recent_files_are_remembered(empty, open_window):
    empty.window.files.open(FIRST_EXAMPLE)
    empty.menu("View", "Units", "Tonne-force: m, t, t/m²")
    empty.key("T")
    empty.window.close()
    later = open_window()
    later.window.restore_layout()
    assert later.window.details.isVisible()
    assert later.window.preferences.choices.units is System.TONNE
    later.menu("File", "Open recent", str(FIRST_EXAMPLE))
    assert later.document.project == geodesk.load(FIRST_EXAMPLE)


@pytest.mark.parametrize("content", [b"\xff{", b"[]", b'{"units": "cubits"}', b'{"export": {"width": -1}}'])
def test_unusable_preferences_give_the_usual_ones(home, open_window, content):
    (home / "preferences.json").write_bytes(content)
    choices = open_window().window.preferences.choices
    assert (choices.units, choices.export.width) == (System.SI, 2000)
