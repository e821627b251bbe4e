"""The factor that a file stores, beside ours."""

from collections.abc import Callable, Iterable, Iterator

from geodesk.model.project import Section
from geodesk.model.quantities import RATIO, Amount
from geodesk.model.result import Result
from geodesk.model.stability.analyses import Stability
from geodesk.model.text import Text


def comparisons(sheets: Iterable[Section], solve: Callable[[Section, Stability], Result]) -> Iterator[Text]:
    for sheet in sheets:
        for analysis in sheet.analyses:
            if isinstance(analysis, Stability) and (stored := analysis.imported_factor):
                result = solve(sheet, analysis)
                yield Text(
                    "{sheet}, {analysis}: in the file {stored}, here {ours}",
                    sheet=sheet.name,
                    analysis=analysis.name,
                    stored=Amount(stored, RATIO),
                    ours=result.verdict
                    if result.failure
                    else f"{result.headline} ({100 * (result.checks[0].capacity / stored - 1):+z.1f}\u00a0%)",
                )
