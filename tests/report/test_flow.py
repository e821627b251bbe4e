from unittest import mock

import pytest
from PySide6.QtGui import QPainter, QPicture

from geodesk.model.result import Column, Table
from geodesk.report.flow import Band, paginate, paint_stack
from geodesk.report.lettering import Lettering
from geodesk.report.tables import TableLayout


@pytest.mark.parametrize(("used", "pages"), [(10, 1), (80, 2)])
def test_a_chapter_starts_a_page_unless_it_would_leave_one_nearly_empty(used, pages):
    assert len(paginate([Band(used, print), Band(10, print, starts_page=True)], 100)) == pages


def test_a_crowded_table_shrinks_before_it_breaks_a_word(qapp):
    cells = ("Трещиностойкость", "Несущая способность анкеровки при полной нагрузке") * 3
    layout = TableLayout(Table("", (Column(""),) * 6, [cells]), 511)
    picture = QPicture()
    drawn = []
    with (
        QPainter(picture) as painter,
        mock.patch.object(Lettering, "draw", lambda *given: drawn.append(given[3])),
    ):
        paint_stack(painter, layout.bands(), 0, 0)
    assert " ".join(drawn).split() == " ".join(cells).split()
    assert layout.width <= 511.01
