"""The hinges of a history, as they form, travel and unload."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from buckle.analysis.collapse.yielding import Position
from buckle.members.plane.hinged import SIGN, Evaluated, Sites
from buckle.system.plane.hinges import HingedChain

# A site this share of its member from a hinge that turns, or has just stopped, is that hinge travelling on.
_SAME = 0.02


@dataclass(frozen=True)
class PlasticHinge:
    """Or a bar that yields, with no moment."""

    member: str
    #: Where it formed, and where it ended: a hinge under a spread load travels with the peak of the moment.
    at: float
    final_at: float
    factor: float
    #: As it formed.
    moment: float
    #: What is left with this hinge and those before it, under the axial forces of that moment.
    critical_factor: float | None = None
    #: The factor at which it stopped turning, if it did.
    unloaded: float | None = None
    axial_force: float = 0.0


class Snapshot(NamedTuple):
    """The frame as a hinge formed."""

    at: Position
    growing: bool


class Record:
    """While the loads are not `growing`, they are the constant ones, and every factor counts as zero."""

    def __init__(self, chain: HingedChain) -> None:
        self._chain, self.growing = chain, False
        self.hinges: list[PlasticHinge] = []
        self.snapshots: dict[int, Snapshot] = {}
        self.last: Evaluated | None = None
        #: The hinge of each site that is active, and of those that have stopped at the present factor.
        self._turning: dict[tuple[int, int], int] = {}
        self._stopped: dict[tuple[int, int], int] = {}

    def place(self, element: int, xi: float) -> tuple[int, float]:
        mesh, piece = self._chain.mesh, self._chain.own[element]
        share = 0.5 if self._chain.bar[element] else (1 + xi) / 2
        return int(mesh.member[piece]), float(mesh.start[piece] * (1 - share) + mesh.end[piece] * share)

    def formed(self, site: tuple[int, int], sites: Sites, factor: float) -> None:
        layout, (member, at) = self._chain.layout, self.place(site[0], sites.xi[site])
        name = layout.member_names[member]
        for other, number in (self._turning | self._stopped).items():
            hinge = self.hinges[number]
            near = abs(hinge.final_at - at) < _SAME * layout.length[member]
            if hinge.member == name and SIGN[other[1]] == SIGN[site[1]] and near:
                self.hinges[number], self._turning[site] = replace(hinge, unloaded=None), number
                return
        self._turning[site] = len(self.hinges)
        moment, force = (float(each[site]) for each in (sites.moment * ~self._chain.bar[:, None], sites.force))
        noise = 1e-9 * np.abs(sites.force).max()
        self.hinges.append(
            PlasticHinge(
                name, at, at, factor * self.growing, moment + 0.0, axial_force=force * (abs(force) > noise) + 0.0
            )
        )

    def turning(self, at: Position) -> None:
        self.snapshots.setdefault(len(self.hinges) - 1, Snapshot(at, self.growing))

    def stopped(self, site: tuple[int, int], factor: float) -> None:
        self._stopped[site] = number = self._turning.pop(site)
        if number not in self._turning.values():
            self.hinges[number] = replace(self.hinges[number], unloaded=factor * self.growing)

    def moved(self, at: Position, found: Evaluated) -> None:
        self.last, self._stopped = found, {}
        for site, number in self._turning.items():
            if (place := self.place(site[0], at.xi[site])[1]) != self.hinges[number].final_at:
                self.hinges[number] = replace(self.hinges[number], final_at=place)
