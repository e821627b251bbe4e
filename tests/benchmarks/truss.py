"""CPU time for every check of a truss node and its stress map, against a budget of 50 ms."""

import statistics
import time

from geodesk.design.truss.solver import prepare, solve
from geodesk.figures import style
from geodesk.figures.truss.drawing import node_figure
from geodesk.figures.truss.results import cracking_figure
from geodesk.gui.sheets.truss.handles import moved
from geodesk.model.result import Effort
from tests.support.truss import A, C

BUDGET = 50


def milliseconds(work, sheet, *arguments):
    """The median over a drag of one bar's end, so that no run reuses the one before."""
    times = []
    x, y = sheet.bars[0].start
    for step in range(1, 42):
        draft = moved(sheet, ("bars", 0, "start"), (x + step * 1e-4, y))
        start = time.thread_time()
        work(draft, *arguments)
        times.append(time.thread_time() - start)
    return 1e3 * statistics.median(times)


def everything(sheet):
    for analysis in sheet.analyses:
        result = solve(sheet, analysis, Effort())
        if analysis.name == "service":
            cracking_figure(sheet, analysis, result, style.CRITICAL)


def live_budget():
    prepare()
    for sheet in (A, C):
        parts = (f"{each.name} {milliseconds(solve, sheet, each, Effort()):.0f}" for each in sheet.analyses)
        yield f"{sheet.name}, ms: {', '.join(parts)}, drawing {milliseconds(node_figure, sheet):.0f}", None
        total = milliseconds(everything, sheet)
        yield (
            f"{sheet.name}: all together {total:.0f} ms, {total / BUDGET:.2f} of the budget",
            total <= BUDGET,
        )
