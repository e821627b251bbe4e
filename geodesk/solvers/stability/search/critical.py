"""The mass that an analysis asks for: on its given surface, or the weakest that its search finds."""

from geodesk.model.errors import NoAnswer
from geodesk.model.result import Effort
from geodesk.model.stability.analyses import Stability
from geodesk.model.stability.surfaces import AnySearch, CircleSearch, Polyline, PolylineSearch, Search
from geodesk.model.text import Text
from geodesk.solvers.stability.search.any_search import critical_of_any_shape
from geodesk.solvers.stability.search.circle_search import critical_circle
from geodesk.solvers.stability.search.polyline_search import critical_polyline
from geodesk.solvers.stability.search.searcher import Searcher
from geodesk.solvers.stability.surfaces.given import given_mass
from geodesk.solvers.stability.surfaces.mass import SlidingMass
from geodesk.solvers.stability.surfaces.solution import method_of
from geodesk.solvers.stability.terrain.sides import Side


def critical_mass(sides: list[Side], analysis: Stability, effort: Effort) -> SlidingMass:
    surface, method = analysis.surface, method_of(analysis)
    if analysis.method == "bishop" and isinstance(surface, Polyline | PolylineSearch):
        raise NoAnswer(Text("Bishop's method needs a circle. Choose Spencer's method for this surface."))
    if not isinstance(surface, Search):
        return given_mass(sides, surface, method)
    if isinstance(surface, AnySearch):
        return critical_of_any_shape(sides, surface, method, effort)
    search = critical_circle if isinstance(surface, CircleSearch) else critical_polyline
    return search(Searcher(sides, surface, method, effort))
