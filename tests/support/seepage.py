"""Lets a test or a benchmark solve a flow from cold."""

from geodesk.solvers.seepage.flow import cache


def forget_flows():
    with cache._lock:
        cache._full.clear()
        cache._latest = None
