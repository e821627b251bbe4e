"""The examples that ship with the program, job by job."""

from collections.abc import Iterator

from geodesk.exchange.project.file import SUFFIX, load
from geodesk.exchange.user.resources import EXAMPLES
from geodesk.model.project import Project
from geodesk.model.text import Text, Words

CAPTIONS = {
    "layered-slope": Text("Road cutting beside a ditch"),
    "soft-clay-embankment": Text("Embankment on a soft clay seam"),
    "nailed-cutting": Text("Nailed cutting under a road"),
    "reinforced-embankment": Text("Embankment with geogrids"),
    "zoned-dam": Text("Zoned dam with a cut-off"),
    "earth-dam": Text("Earth dam with a screen and blanket"),
    "pit-wall": Text("Wall of an open pit"),
    "loaded-bench": Text("Dragline on a bench"),
    "dump-on-weak-contact": Text("Dump on a weak contact"),
    "pendulum-bearing": Text("Sliding pendulum bearing"),
    "truss-end-node": Text("Support node of a truss"),
    "truss-support-node": Text("NIIZhB example: support node"),
    "truss-lower-node": Text("NIIZhB example: lower-chord node"),
    "truss-upper-node": Text("NIIZhB example: upper-chord node"),
    "truss-supporting-node": Text("NIIZhB example: node of a supporting truss"),
    "truss-inclined-tendons": Text("NIIZhB example: stresses from prestress"),
}


def examples() -> Iterator[tuple[Words, Project]]:
    """One that has no caption comes last, under its own title."""
    paths = {path.stem: path for path in sorted(EXAMPLES.glob(f"*{SUFFIX}"))}
    for name in dict.fromkeys((*CAPTIONS, *paths)):
        if name in paths:
            project = load(paths[name])
            yield CAPTIONS.get(name, project.title), project
