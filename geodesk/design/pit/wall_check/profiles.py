"""A bowl-shaped slide, summed over several profiles."""

import dataclasses
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from geodesk.design.pit.amounts import metres
from geodesk.design.pit.equilibrium.summation import profiles_factor
from geodesk.design.pit.search.checker import Checker
from geodesk.design.pit.search.families import Search
from geodesk.design.pit.search.parts import Part, whole_of
from geodesk.design.pit.search.slices import SlicedSurfaces, slice_surfaces
from geodesk.geometry.features.equipment import bearing_of
from geodesk.geometry.welding import Array
from geodesk.model.errors import NoAnswer
from geodesk.model.pit.analyses import BowlProfiles, WeightedSections
from geodesk.model.project import Section
from geodesk.model.section.equipment import PitMachine
from geodesk.model.text import Text


class ProfileSums(NamedTuple):
    """The forces on each profile, and the width of the strip that it stands for."""

    resisting: Array
    driving: Array
    widths: Array

    @property
    def factor(self) -> float:
        return profiles_factor(*self)


class Bowl(NamedTuple):
    checker: Checker
    middle: SlicedSurfaces  # its first profile
    sums: ProfileSums
    searched: Part | None  # the whole wall without its machines, whose load is all that the bowl's ends hold


def bowl_of(checker: Checker, given: BowlProfiles) -> Bowl:
    search, section = checker.search(whole_of(checker.site.wall)), checker.site.section
    profiles, reached = [], 0.0
    for setback, width in given.strips:
        site = search.site.on(replace(section, equipment=tuple(_machines_on(section, reached, width))))
        profiles.append(
            _worst_profile(dataclasses.replace(search, site=site, summation="algebraic"), setback)
        )
        reached += width
    forces = np.array([(each.slices.resisting.sum(), each.slices.driving.sum()) for each in profiles])
    sums = ProfileSums(forces[:, 0], forces[:, 1], np.array(given.strips)[:, 1])
    searched = None if checker.effort.quick else checker.on(replace(section, equipment=())).whole
    return Bowl(checker, profiles[0], sums, searched)


def _machines_on(section: Section, start: float, width: float) -> Iterator[PitMachine]:
    """The share of each that one strip bears. It covers the first strips, up to its loaded length."""
    for machine in section.equipment:
        covered = min((bearing_of(machine)[1] + 2 * machine.spread / 3 - start) / width, 1.0)
        if covered > 0:
            digging = machine.digging_force and covered * machine.digging_force
            yield replace(machine, weight=covered * machine.weight, digging_force=digging)


def _worst_profile(search: Search, setback: float) -> SlicedSurfaces:
    wall = search.site.wall
    surface = search.from_crack_at(wall.run + setback, wall.toe, wall.crest)
    if surface.factor == np.inf or not (sliced := slice_surfaces(search.site, surface.nodes[None])):
        raise NoAnswer(Text("No surface fits a setback of {setback}.", setback=metres(setback)))
    return sliced


def typed_sums(given: WeightedSections) -> ProfileSums:
    (resisting, driving), widths = np.array(given.forces).T, np.ptp(given.strips, axis=1)
    if len(widths) != len(driving) or not widths.all():
        raise NoAnswer(Text("Each row of forces needs one strip that has a width."))
    if resisting.min() < 0 or widths @ driving <= 0:
        raise NoAnswer(
            Text("Type each section's sums. None may resist below zero, and together they must drive.")
        )
    return ProfileSums(resisting, driving, widths)
