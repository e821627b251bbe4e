"""The rule for a line that crosses a section: one level at each x."""

import itertools
from collections.abc import Iterator

from geodesk.model.quantities import Points, Position
from geodesk.model.text import Text


def crossing_faults(line: Points) -> Iterator[Text]:
    run = line[-1][0] - line[0][0]
    for first, second in itertools.pairwise(line):
        if (second[0] - first[0]) * (run or 1) < 0:
            yield Text("doubles back at {point}", point=Position(first))
    if run == 0:
        yield Text("is vertical; it must run from one side to the other")
