"""A seeded random walk of mouse and key events through the window."""

import random

import shapely
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from geodesk.geometry.welding import WELD
from geodesk.model.project import Section

_TOOLS = "LLWPNRKGY"
SEEPAGE_TOOLS = (
    *("Upstream level", "Downstream level", "Head boundary", "Seepage face", "Flux boundary", "Drain"),
    *("Cut-off", "Probe", "Flow section", "Uplift line"),
)
_KEYS = ("Ctrl+Z", "Ctrl+Z", "Ctrl+Y", "Esc", "Return", "F", "T", "F3", "F4", "F8", "F9", "Ctrl+A", "Ctrl+C")
_TYPED = ("@2,1", "@3<200", "1:2 3", "45, 28", "4", "1e99, 0", "@", "-1:0 =22")


def has_gap(regions):
    """Whether the regions fall apart or enclose a hollow."""
    shapes = [shapely.Polygon(region.outline).buffer(2 * WELD, join_style="bevel") for region in regions]
    whole = shapely.union_all(shapes)
    return whole.geom_type != "Polygon" or bool(whole.interiors)


class Walk:
    """It never adds or deletes a whole region but by splitting, so any gap is the editor's doing."""

    def __init__(self, user, seed, tools=_TOOLS, stride=1.0):
        self.user, self.random, self.tools, self.stride = user, random.Random(seed), tools, stride
        self._gestures = (
            *[self.drag_handle] * 4,
            *[self.drag_edge, self.draw, self.press_key] * 2,
            self.draw_seepage,
            *(self.drag_anywhere, self.add_vertex, self.delete, self.type, self.interrupt, self.select_more),
        )

    def step(self):
        self.user.canvas.setFocus()
        self.random.choice(self._gestures)()
        QApplication.processEvents()

    def anywhere(self):
        seen = self.user.canvas.seen
        across, up = self.random.uniform(0.05, 0.95), self.random.uniform(0.1, 0.8)
        return seen.left + across * seen.width, seen.bottom + up * seen.height

    def near(self, point):
        run, rise = self.random.gauss(0, 3), self.random.gauss(0, 2)
        return point[0] + self.stride * run, point[1] + self.stride * rise

    def seen(self, point):
        seen = self.user.canvas.seen
        is_seen = seen.left < point[0] < seen.right and seen.bottom < point[1] < seen.top
        return point if is_seen else self.anywhere()

    def handle(self):
        return self.seen(self.random.choice(list(self.user.document.handles.values())))

    def on_edge(self):
        path = self.random.choice(self.user.document.lines).path
        at = self.random.randrange(len(path) - 1)
        return self.seen(tuple((a + b) / 2 for a, b in zip(path[at], path[at + 1], strict=True)))

    def drag_handle(self):
        self.user.drag(start := self.handle(), self.random.choice([self.near(start)] * 3 + [self.handle()]))

    def drag_edge(self):
        self.user.drag(start := self.on_edge(), self.near(start))

    def drag_anywhere(self):
        self.user.drag(start := self.anywhere(), self.random.choice([self.near(start), self.anywhere()]))

    def add_vertex(self):
        self.user.double_click(self.on_edge())

    def select_more(self):
        self.user.click(self.handle(), keys=Qt.KeyboardModifier.ControlModifier)

    def delete(self):
        self.user.key("V")
        self.user.click(self.handle())
        if all(at[:1] != ("regions",) or len(at) > 2 for at in self.user.document.selections):
            self.user.key("Del")

    def draw(self):
        self.user.key(self.random.choice(self.tools))
        self.user.click(*sorted(self.anywhere() for _ in range(self.random.randint(1, 3))))
        self.user.key("Return")
        self.user.key("Esc")

    def draw_seepage(self, tool=None):
        if not isinstance(self.user.section, Section):
            return
        self.user.menu("Design", "Seepage", tool or self.random.choice(SEEPAGE_TOOLS))
        for _ in range(2):
            if self.user.canvas.tool is not self.user.canvas.select_tool:
                self.user.click(self.random.choice([self.anywhere, self.on_edge])())
        self.user.key("Return")
        self.user.key("Esc")

    def type(self):
        self.user.click(self.handle())
        self.user.enter(self.random.choice(_TYPED))
        self.user.key("Esc")

    def press_key(self):
        self.user.key(self.random.choice(_KEYS))

    def interrupt(self):
        self.user.press(start := self.handle())
        self.user.move(self.near(start))
        self.press_key()
        self.user.move(end := self.near(start))
        self.user.release(end)
