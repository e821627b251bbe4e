import pytest

from geodesk.exchange.tables.typed_points import pasted_points, typed_point
from geodesk.model.quantities import LENGTH


@pytest.mark.parametrize(
    ("text", "point"),
    [
        ("12.5, 8", (12.5, 8)),
        ("12.5,8", (12.5, 8)),
        ("12,5; 8", (12.5, 8)),
        ("12,5 8,5", (12.5, 8.5)),
        ("@4,0", (14, 20)),
        ("@-4, -1", (6, 19)),
        ("@10<30", (18.660254038, 25)),
        ("1:2 5", (20, 25)),
        ("1:1,5 -4", (16, 16)),
        ("-1:2, 5", (0, 25)),
        ("1:2 =18", (14, 18)),
        ("5", (13, 24)),
    ],
)
def test_a_typed_point(text, point):
    assert typed_point(text, LENGTH, (10, 20), towards=(16, 28)) == pytest.approx(point)


@pytest.mark.parametrize("text", ["", "@", "1,2,3", "1:2", "0:1 5", "nan, 1", "@5<", "x, y"])
def test_what_is_no_point_is_refused(text):
    with pytest.raises(ValueError, match=r"number|slope"):
        typed_point(text, LENGTH, (10, 20))


@pytest.mark.parametrize(
    "text",
    [
        "1200.5\t2\n-3\t4.25",
        "\ufeffSurvey\r\nx, m\ty, m\r\n1\u00a0200,5\t2\r\n\t\r\n−3\t4,25\r\n",
        '"1200,5";"2"\n-3;4,25',
        "1200.5,2\n-3,4.25\n",
        " 1200.5   2\n -3 4.25",
    ],
)
def test_a_paste_reads_the_same_however_it_was_copied(text):
    assert pasted_points(text, LENGTH) == ((1200.5, 2), (-3, 4.25))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("1\t2\t3", "row 1"),
        ("1\t2\n3\t", "row 2"),
        ("x\ty", "no rows"),
        ("#N/A\t2\n3\t4", "row 1"),
        ("y\tx\n1\t2", "must be x"),
        ("0\t1.5\n1,200\t3", "row 2: its comma"),
        ("1\t2\n" * 20_001, "limit is 20000"),
    ],
    ids=[
        "three columns",
        "an empty cell",
        "no numbers",
        "a bad first cell",
        "swapped",
        "thousands",
        "too long",
    ],
)
def test_a_bad_paste_names_its_row(text, words):
    with pytest.raises(ValueError, match=words):
        pasted_points(text, LENGTH)
