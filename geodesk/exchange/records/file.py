"""Reads an accelerogram: PEER AT2, or one or two columns of text or CSV. What a file omits is asked for."""

import os
import re
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

import numpy as np

from geodesk.exchange.common.reading import read_limited
from geodesk.exchange.records.header import UNITS, Header, Line, plain, read_header, unit_in
from geodesk.exchange.records.table import RawTable, Row, split_table, too_long
from geodesk.model.bearing.motions import (
    LONGEST_STEP,
    MOST_SAMPLES,
    SHORTEST_STEP,
    STRONGEST_PEAK,
    Accelerogram,
)
from geodesk.model.errors import InputError
from geodesk.model.quantities import ACCELERATION, TIME, Amount
from geodesk.model.text import Text, one_line
from geodesk.model.validation import check_record

SUFFIXES = (".at2", ".csv", ".txt", ".dat", ".th", ".acc", ".tsv")
_STEP_TOLERANCE = 0.01
_LONGEST_RISE = 20  # samples: a record that does nothing but rise for longer is a column of times
_TIME_TITLE = re.compile(r"\W*(?:time|t)(?![a-z])")
_ACCELERATION_TITLE = re.compile(r"\W*(?:acc|ag?(?![a-z]))")


@dataclass(frozen=True)
class RecordFile:
    """A file's numbers as they stand. `step` and `unit` are None where it does not state them."""

    path: Path
    values: tuple[float, ...]
    step: float | None
    unit: str | None  # a key of UNITS
    peak_line: int

    @property
    def missing(self) -> tuple[str, ...]:
        """Of "step" and "unit", those that must be asked for."""
        return tuple(name for name in ("step", "unit") if getattr(self, name) is None)

    def record(self, step: float | None = None, unit: str | None = None) -> Accelerogram:
        """The record to store. A step or a unit given here replaces the file's."""
        try:
            return self._record(self.step if step is None else step, unit or self.unit)
        except InputError as error:
            raise error.in_file(self.path) from None

    def _record(self, step: float | None, unit: str | None) -> Accelerogram:
        if step is None:
            raise InputError((), Text("does not state its time step; give it"))
        if unit not in UNITS:
            raise InputError(
                (), Text("needs its unit of acceleration, one of: {units}", units=", ".join(UNITS))
            )
        label, factor, _ = UNITS[unit]
        if (peak := factor * max(map(abs, self.values))) > STRONGEST_PEAK:
            cause = Text(
                "read in {unit}, this is {peak}, more than any earthquake; check the unit",
                unit=label,
                peak=Amount(peak, ACCELERATION, 0),
            )
            raise InputError(Line(self.peak_line, "").place, cause)
        # Twelve digits drop the noise of the product, which would double the size of the project file.
        samples = tuple(float(f"{factor * value:.12g}") for value in self.values)
        name = one_line(self.path.stem).encode(errors="replace").decode().strip() or str(Accelerogram.label)
        record = Accelerogram(name=name, step=step, accelerations=samples)
        check_record(record)
        return record


def read_record(path: str | os.PathLike[str]) -> RecordFile:
    """Raises InputError with the line and the cause."""
    try:
        return _parsed(Path(path), split_table(read_limited(Path(path))))
    except InputError as error:
        raise error.in_file(os.fspath(path)) from None


def _parsed(path: Path, table: RawTable) -> RecordFile:
    header, rows = read_header(table.heading), table.rows
    unit, step = header.unit, _checked_step(*header.step) if header.step else None
    if _is_flowing(header, rows):
        timing, cells = None, [(row, column) for row in rows for column in range(len(row.cells))]
    else:
        timing, column = _columns(table)
        cells = [(row, column) for row in rows]
        if len(table.titles) == max(len(row.cells) for row in rows) > 2:
            unit = unit_in([plain(table.titles[column])]) or unit_in(
                [plain(x.text) for x in table.heading[:-1]]
            )
    if len(cells) > MOST_SAMPLES:
        raise too_long(cells[MOST_SAMPLES][0].line)
    values = tuple(row.number(column) for row, column in cells)
    _check_values(header, values, rows)
    if timing is not None:
        step = _even_step(rows, timing, header)
    return RecordFile(path, values, step, unit, cells[int(np.abs(values).argmax())][0].line.number)


def _is_flowing(header: Header, rows: list[Row]) -> bool:
    """Whether the samples run along the lines, as PEER writes them, and not down one column."""
    if header.points is None or header.step is None:
        return False
    if len(rows) == header.points[0] or len(rows) < 3:
        return len(rows) != header.points[0]
    return len(rows[0].cells) != 2 or not all(
        np.isclose(rows[at + 1].number(0) - rows[at].number(0), header.step[0] / header.time_factor, rtol=0.3)
        for at in range(2)
    )


def _columns(table: RawTable) -> tuple[int | None, int]:
    """Those of the time, if there is one, and of the acceleration."""
    first, widths = table.rows[0], {len(row.cells) for row in table.rows}
    titles = [plain(title) for title in table.titles] if len(table.titles) == max(widths) else []
    times = [at for at, title in enumerate(titles) if _TIME_TITLE.match(title)]
    signals = [at for at, title in enumerate(titles) if _ACCELERATION_TITLE.match(title)]
    if len(times) == len(signals) == 1 and min(widths) > max(times + signals):
        return times[0], signals[0]
    width = len(first.cells)
    if row := next((row for row in table.rows if len(row.cells) != width), None):
        cause = Text(
            "the number of values is {count} here, and {width} on line {line}",
            count=len(row.cells),
            width=width,
            line=first.line.number,
        )
        raise InputError(row.line.place, cause)
    if width > 2:
        cause = Text("has {count} columns; keep only the time and one acceleration", count=width)
        raise InputError(first.line.place, cause)
    return (None, 0) if width == 1 else (0, 1)


def _check_values(header: Header, values: tuple[float, ...], rows: list[Row]) -> None:
    first, last = rows[0].line, rows[-1].line
    if header.points and header.points[0] != len(values):
        stated, line = header.points
        cause = Text(
            "states {stated} points, but there are {count}, ending on line {last}",
            stated=stated,
            count=len(values),
            last=last.number,
        )
        raise InputError(line.place, cause)
    if len(values) < 2:
        raise InputError(first.place, Text("a record needs more than this one sample"))
    if len(values) > _LONGEST_RISE and bool((np.diff(values) > 0).all()):
        raise InputError(
            first.place, Text("the values only rise, as times do; the accelerations are missing")
        )
    if not any(values):
        raise InputError(
            first.place, Text("every acceleration from here to line {last} is zero", last=last.number)
        )


def _even_step(rows: list[Row], column: int, header: Header) -> float:
    times = header.time_factor * np.array([row.number(column) for row in rows])
    gaps = np.diff(times)
    step = float(times[-1] - times[0]) / len(gaps)
    # Times printed with few digits wander from the even ones by their rounding.
    digits = (Decimal(repr(row.number(column))).as_tuple().exponent for row in rows[:50])
    rounding = header.time_factor * 10.0 ** min(map(int, digits))
    allowed = max(_STEP_TOLERANCE * abs(step), 0.9 * rounding if 3 * rounding <= step else 0)
    drift = np.abs(times - times[0] - step * np.arange(len(times)))
    if drift.max() > allowed:
        usual = float(np.median(gaps))
        odd = np.flatnonzero(np.abs(gaps - usual) > 1.2 * allowed)
        at = int(odd[0]) if len(odd) else int(drift[1:].argmax())
        cause = Text(
            "the time steps are uneven: this one is {gap}, and most are {usual}",
            gap=Amount(float(gaps[at]), TIME, 5),
            usual=Amount(usual, TIME, 5),
        )
        raise InputError(rows[at + 1].line.place, cause)
    if header.step and abs(header.step[0] - step) > _STEP_TOLERANCE * step:
        cause = Text(
            "states a step that the times, which rise by {step}, do not have", step=Amount(step, TIME, 5)
        )
        raise InputError(header.step[1].place, cause)
    return _checked_step(float(f"{step:.9g}"), rows[1].line)


def _checked_step(step: float, line: Line) -> float:
    if not SHORTEST_STEP <= step <= LONGEST_STEP:
        found, least, most = (Amount(value, TIME, 4) for value in (step, SHORTEST_STEP, LONGEST_STEP))
        cause = Text(
            "the time step is {step}; it must be from {least} to {most}", step=found, least=least, most=most
        )
        raise InputError(line.place, cause)
    return step
