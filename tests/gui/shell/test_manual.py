import re

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from geodesk.exchange.user.resources import MANUAL
from geodesk.gui.shell.dialogs.manual import Manual

PAGES = sorted(MANUAL.glob("*.md"))


def test_f1_opens_the_manual_and_a_link_turns_the_page(empty, qtbot):
    empty.key("F1")
    manual = empty.window.findChild(Manual)
    qtbot.waitExposed(manual)
    pages = manual.pages
    link = pages.document().find("Stability")
    link.setPosition(link.selectionStart() + 2)
    pages.setTextCursor(link)
    QTest.mouseClick(
        pages.viewport(), Qt.MouseButton.LeftButton, pos=pages.cursorRect().center() + QPoint(2, 0)
    )
    assert pages.source().fileName() == "stability.md"
    QTest.keyClicks(manual.wanted, "tension crack\r")
    assert pages.textCursor().selectedText().lower() == "tension crack"


@pytest.mark.parametrize("page", [*PAGES, MANUAL.parent / "README.md"], ids=lambda page: page.name)
def test_every_link_and_picture_leads_somewhere(page):
    for target in re.findall(r"\]\((?!https?:)([^)]+)\)", page.read_text("utf-8")):
        name, _, heading = target.partition("#")
        path = page.parent / name if name else page
        assert path.exists(), target
        if heading:
            assert f"# {heading.replace('-', ' ')}\n" in path.read_text("utf-8").lower().replace("-", " "), (
                target
            )


def test_the_contents_name_every_page():
    contents = (MANUAL / "README.md").read_text("utf-8")
    assert [page.name for page in PAGES if f"({page.name})" not in contents] == ["README.md"]
