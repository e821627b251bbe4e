"""The sheet that holds one node."""

from collections.abc import Iterator, Sequence
from typing import Annotated, Literal

from geodesk.model.backdrop import Backdrop
from geodesk.model.fields import Name, Record, Spec
from geodesk.model.paths import Address
from geodesk.model.quantities import SIZE, Amount, Points
from geodesk.model.text import Text
from geodesk.model.truss.analyses import NodeAnalysis
from geodesk.model.truss.materials import Concrete, SteelValues
from geodesk.model.truss.parts import (
    BarRow,
    Combination,
    ConfiningMeshes,
    EdgeBars,
    KinkTies,
    Member,
    NodeBearing,
    Stirrups,
    TendonRow,
    coordinates,
)

LARGEST_NODE = 6.0  # m
STRAIGHT_PARTS = ("members", "tendons", "bars", "stirrups", "meshes")
DRAWN_PARTS = (*STRAIGHT_PARTS, "edge_bars", "ties")
_MOST = {"outline": 200, "members": 12, "tendons": 30, "bars": 60, "stirrups": 20, "meshes": 20}
_MOST |= {"edge_bars": 60, "ties": 60, "combinations": 100}

NodeType = Literal["support", "intermediate", "supporting_truss", "post", "beam_end"]
NODE_TYPES = {
    "support": Text("Support node"),
    "intermediate": Text("Intermediate node"),
    "supporting_truss": Text("Intermediate node of a supporting truss"),
    "post": Text("Post of a truss without diagonals"),
    "beam_end": Text("Beam end"),
}


class TrussNode(Record, frozen=True, kw_only=True, tag_field="kind", tag="truss_node"):
    label = Text("Truss node")
    name: Name
    node_type: Annotated[NodeType, Spec(Text("Type"), choices=NODE_TYPES)]
    width: Annotated[float, Spec(Text("Width"), SIZE, "b", at_least=0.03, at_most=5)]
    release: Annotated[
        Literal["gradual", "sudden"],
        Spec(Text("Release of tendons"), choices={"gradual": Text("Gradual"), "sudden": Text("Sudden")}),
    ] = "gradual"
    amended_strengths: Annotated[
        bool, Spec(Text("Amended tendon strengths"), hint=Text("Else those of the code's text of 1984"))
    ] = False
    cage: Annotated[
        Literal["u_shaped", "joined", "separate"] | None,
        Spec(
            Text("Cage"),
            choices={
                "u_shaped": Text("U-shaped"),
                "joined": Text("Flat cages, joined"),
                "separate": Text("Flat cages, not joined"),
            },
            unset=Text("not given"),
        ),
    ] = None
    concrete: Annotated[Concrete, Spec(Text("Concrete"))]
    steels: Annotated[tuple[SteelValues, ...], Spec(Text("Steel values"))] = ()
    outline: Annotated[Points, coordinates(Text("Outline"), fewest=3)]
    members: Annotated[tuple[Member, ...], Spec(Text("Members"))] = ()
    bearing: Annotated[NodeBearing | None, Spec(Text("Bearing"))] = None
    tendons: Annotated[tuple[TendonRow, ...], Spec(Text("Tendon rows"))] = ()
    bars: Annotated[tuple[BarRow, ...], Spec(Text("Bar rows"))] = ()
    stirrups: Annotated[tuple[Stirrups, ...], Spec(Text("Stirrups"))] = ()
    edge_bars: Annotated[tuple[EdgeBars, ...], Spec(Text("Edge bars"))] = ()
    meshes: Annotated[tuple[ConfiningMeshes, ...], Spec(Text("Meshes"))] = ()
    ties: Annotated[tuple[KinkTies, ...], Spec(Text("Ties at kinks"))] = ()
    combinations: Annotated[tuple[Combination, ...], Spec(Text("Load combinations"))] = ()
    analyses: Annotated[tuple[NodeAnalysis, ...], Spec(Text("Analyses"))] = ()
    backdrop: Annotated[Backdrop | None, Spec(Text("Scanned drawing"))] = None

    @property
    def is_end(self) -> bool:
        """Whether the node has an end face, where its tendons begin."""
        return self.node_type in ("support", "beam_end")

    def faults(self) -> Iterator[tuple[Address, Text]]:
        for name, most in _MOST.items():
            if (count := len(getattr(self, name))) > most:
                yield (name,), Text("holds {count}; the limit is {most}", count=count, most=most)
        if any(max(axis) - min(axis) > LARGEST_NODE for axis in zip(*self.outline, strict=True)):
            yield ("outline",), Text("spans more than {most}", most=Amount(LARGEST_NODE, SIZE))
        names = [member.name for member in self.members]
        yield from _repeats(("members",), "name", names)
        yield from _repeats(("combinations",), "name", [each.name for each in self.combinations])
        for index, combination in enumerate(self.combinations):
            place = ("combinations", index, "forces")
            loaded = [force.member for force in combination.forces]
            yield from _repeats(place, "member", loaded)
            for at, name in enumerate(loaded):
                if name not in names:
                    yield (*place, at, "member"), Text("unknown member “{name}”", name=name)


def _repeats(place: Address, key: str, names: Sequence[str]) -> Iterator[tuple[Address, Text]]:
    for index, name in enumerate(names):
        if name in names[:index]:
            yield (*place, index, key), Text("“{name}” is given twice", name=name)
