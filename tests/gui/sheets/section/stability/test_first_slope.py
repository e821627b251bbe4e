import pypdf
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage

import geodesk

OUTLINE = ((0, 0), (0, 8), (15, 8), (35, 18), (60, 18), (60, 0))


def test_from_an_empty_window_to_a_report(empty, tmp_path):
    user = empty
    user.draw("Soil outline", *OUTLINE)
    user.settle()
    assert user.section.regions[0].outline == OUTLINE
    assert user.verdict[0] == "No answer"
    assert "Region 1 has no soil" in user.window.results.notices[0].text()

    user.button("Add soil")
    user.type_in("name", "Sand")
    user.type_in("friction_angle", "33")
    user.draw("Layer line", (10, 12), (61, 12))
    user.button("Add soil")
    for name, text in {
        "name": "Clay",
        "unit_weight": "18,5",
        "cohesion": "12",
        "friction_angle": "21",
    }.items():
        user.type_in(name, text)
    user.click((45, 4), button=Qt.MouseButton.RightButton)
    user.choose_from_menu("Clay")
    user.draw("Water line", (0, 9), (17, 9), (60, 14))
    user.settle()
    assert [region.material for region in user.section.regions] == ["Sand", "Clay"]

    # The factor and the slip surface follow the crest while the button is still down.
    seen, surfaces = [user.verdict[0]], set()
    user.press((35, 18))
    for x in (33, 31, 29):
        user.move((x, 18))
        user.wait_until(lambda: user.verdict[0] not in seen)
        assert user.verdict[1].endswith("(provisional)")
        seen.append(user.verdict[0])
        surfaces.add(tuple(map(tuple, user.window.live.result()[0]["surface"]["points"])))
    user.release((29, 18))
    user.settle()
    assert seen == sorted(seen, reverse=True)
    assert len(surfaces) == 3

    user.with_dialog("Ctrl+S", tmp_path / "slope")
    saved = geodesk.load(tmp_path / "slope.geodesk")
    expected = geodesk.run(saved).sheets[0].analyses[0]["factor_of_safety"]
    assert (29, 18) in saved.sheets[0].regions[0].outline
    assert saved.sheets[0].materials[1].unit_weight == 18.5
    assert user.window.live.result()[0]["factor_of_safety"] == expected
    assert user.verdict == (f"F = {expected:.3f}", "Fails")

    for keys, name in (("Ctrl+P", "report.pdf"), ("Ctrl+E", "picture.png")):
        user.with_dialog(keys, tmp_path / name)
        user.wait_until((tmp_path / name).exists)
        user.take_focus()
    assert f"{expected:.3f}" in pypdf.PdfReader(tmp_path / "report.pdf").pages[0].extract_text()
    assert QImage(str(tmp_path / "picture.png")).width() == 2000

    steps = user.document.history.count()
    for _ in range(steps):
        user.key("Ctrl+Z")
    assert (user.section.regions, user.section.materials, user.section.water) == ((), (), None)
    for _ in range(steps):
        user.key("Ctrl+Y")
    user.settle()
    assert user.document.project == saved
    assert not user.window.isWindowModified()
    assert user.verdict[0] == f"F = {expected:.3f}"
