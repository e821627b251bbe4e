"""A row of the list of objects, on its way to the canvas."""

from PySide6.QtCore import QMimeData

from geodesk.model.paths import Address

ROW_TYPE = "application/x-geodesk-row"


def row_to_drag(address: Address) -> QMimeData:
    data = QMimeData()
    data.setData(ROW_TYPE, " ".join(map(str, address)).encode("utf-8"))
    return data


def dragged_row(data: QMimeData) -> Address:
    steps = bytes(data.data(ROW_TYPE).data()).decode("utf-8", "replace").split()
    return tuple(int(step) if step.isdecimal() else step for step in steps)
