"""A truss node, as the editor sees it."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from geodesk.design.truss.node.materials import code_anchorage_rule
from geodesk.figures.primitives import Fill
from geodesk.figures.truss.drawing import STEEL_STROKES
from geodesk.gui.document.addresses import is_vertex
from geodesk.gui.document.kind import Line, ListItem, SheetKind
from geodesk.gui.sheets.truss import forms, handles
from geodesk.gui.widgets.forms.form import Row
from geodesk.model.edits import truss, truss_additions, truss_clipboard
from geodesk.model.edits.names import free_name
from geodesk.model.errors import InputError
from geodesk.model.fields import Record
from geodesk.model.paths import Address, removed, value_at
from geodesk.model.quantities import Point, Points
from geodesk.model.result import Result
from geodesk.model.text import Text, Words, _
from geodesk.model.truss.sheet import DRAWN_PARTS, STRAIGHT_PARTS, TrussNode


class TrussKind(SheetKind[TrussNode]):
    hint = Text(
        "Drag a row, its end, the bearing or the failure line. Double-click the outline to add a vertex."
    )
    shows_legend = False  # the list of objects is its key

    def empty(self, taken_names: Iterable[str]) -> TrussNode:
        return truss_additions.new_node(free_name(str(TrussNode.label), taken_names))

    def no_answer_hint(self, sheet: TrussNode) -> Words:
        hint = Text("Draw the members and the steel with the tools above. Or start from Templates.")
        return "" if sheet.members else hint

    def list_items(self, sheet: TrussNode) -> Iterator[ListItem]:
        def each(*names: str) -> list[Address]:
            return [(name, index) for name in names for index in range(len(getattr(sheet, name)))]

        groups: dict[str, list[Address]] = {
            _("Materials"): [("concrete",), *each("steels")],
            _("Node"): [("outline",), *each("members"), *([("bearing",)] if sheet.bearing else [])],
            _("Reinforcement"): each(*(name for name in DRAWN_PARTS if name != "members")),
            _("Load combinations"): each("combinations"),
        }
        for group, addresses in groups.items():
            for address in addresses:
                stroke = STEEL_STROKES.get(str(address[0]))
                yield ListItem(
                    address, self.name_of(sheet, address), group, Fill(stroke.colour) if stroke else None
                )

    def owner_of(self, address: Address) -> Address:
        """The outline is one object, and not a list of them."""
        return address[:1] if address[:1] == ("outline",) else super().owner_of(address)

    def name_of(self, sheet: TrussNode, address: Address) -> str:
        return _("Outline") if address == ("outline",) else super().name_of(sheet, address)

    def with_result_as_input(self, sheet: TrussNode, analysis: int, result: Result) -> TrussNode:
        return handles.with_result_as_input(sheet, analysis, result)

    def lines(self, sheet: TrussNode, analysis: int) -> list[Line]:
        found = [Line(("outline",), sheet.outline, closed=True)]
        for address, path in handles.paths(sheet, analysis).items():
            if address[0] == "edge_bars":
                found.append(Line((*address, "points"), path))
            elif address[0] != "outline":
                found.append(Line(address, path, has_handles=False))
        return found

    def handles(self, sheet: TrussNode, analysis: int) -> dict[Address, Point]:
        """A row is moved by its line, so it needs no handle in its middle."""
        found = handles.handles(sheet, analysis).items()
        return {at: point for at, point in found if at[0] not in STRAIGHT_PARTS or len(at) > 2}

    def mover(self, sheet: TrussNode, addresses: Sequence[Address]) -> Callable[[Points], TrussNode]:
        owner = self.owner_of(addresses[0])
        is_one_row = list(addresses) == [(*owner, "start"), (*owner, "end")]

        def moved(points: Points) -> TrussNode:
            if is_one_row:
                (x0, y0), (x1, y1) = points
                return handles.moved(sheet, owner, ((x0 + x1) / 2, (y0 + y1) / 2))
            result = sheet
            for address, point in zip(addresses, points, strict=True):
                result = handles.moved(result, address, point)
            return result

        return moved

    def constrained(self, before: TrussNode, after: TrussNode) -> TrussNode:
        super().constrained(before, after)
        if after.outline != before.outline:
            try:
                handles.check_shapes(after)
            except InputError as error:
                raise InputError(_("Outline"), error.cause) from None
        return after

    def deleted(self, sheet: TrussNode, address: Address) -> TrussNode:
        match address:
            case ("outline",) | ("concrete",):  # a node always has them
                return sheet
            case ("analyses", _, "section_x") | ("bearing", "reaction_x"):
                return removed(sheet, address)
            case ("analyses", _, "failure_line", _) if len(value_at(sheet, address[:3])) <= 2:
                return removed(sheet, address[:3])
        return truss.without(sheet, address if is_vertex(sheet, address) else self.owner_of(address))

    def rows(self, sheet: TrussNode, owner: Address) -> list[Row]:
        return forms.rows(sheet, owner)

    def with_value(self, sheet: TrussNode, address: Address, value: object) -> TrussNode:
        return forms.with_value(sheet, address, value)

    def default_record(
        self, kind: type[Record], sheet: TrussNode, address: Address, result: Result | None
    ) -> Record:
        """Only an anchorage rule can be switched on. It starts as the code has it."""
        return code_anchorage_rule(value_at(sheet, address[:2]).grade, address[-1] == "compression_anchorage")

    def copied(self, sheet: TrussNode, objects: Sequence[Address]) -> TrussNode:
        return truss_clipboard.copied(sheet, objects)

    def pasted(self, sheet: TrussNode, copied: TrussNode, shift: Point) -> tuple[TrussNode, list[Address]]:
        return truss_clipboard.pasted(sheet, copied, shift)
