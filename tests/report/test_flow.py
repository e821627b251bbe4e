import pytest

from geodesk.report.flow import Band, paginate


@pytest.mark.parametrize(("used", "pages"), [(10, 1), (80, 2)])
def test_a_chapter_starts_a_page_unless_it_would_leave_one_nearly_empty(used, pages):
    assert len(paginate([Band(used, print), Band(10, print, starts_page=True)], 100)) == pages
