"""Where the solver cuts members. The user never sees these cuts, and the exact answer does not depend on them."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from buckle import limits
from buckle.arrays import BoolArray, FloatArray, IntArray, expand, totals
from buckle.errors import InputError, Notice
from buckle.members.pieces import Pieces, tapered
from buckle.system.layout import Layout

FIRST_ZONE, FLEXIBLE, LAST_ZONE = range(3)

#: Places closer than this fraction of their member's length are one place.
SAME_PLACE = 1e-7
# Grading stops here. What it leaves unresolved is as small a part of the energy, or smaller.
_SHORTEST = 1e-6


@dataclass(frozen=True)
class Hinge:
    """A plastic hinge at a cut, in the piece after it or, if `behind`, in the piece before it."""

    member: int
    at: float
    behind: bool
    #: The moment in it while it turns.
    moment: float
    #: Once it has unloaded, the kink that it has left.
    kink: float | None = None


@dataclass(frozen=True, eq=False)
class Mesh:
    """Pieces in order along each member, with their distances from its `from` node."""

    layout: Layout
    member: IntArray
    part: IntArray
    start: FloatArray
    end: FloatArray
    #: The ends of the smooth stretch that each piece was cut from.
    stretch: FloatArray
    hinges: tuple[Hinge, ...] = ()

    @classmethod
    def cut_at(cls, layout: Layout, member: IntArray, at: FloatArray) -> "Mesh":
        """One piece for each rigid zone and flexible part, cut again at the given places."""
        length = layout.length
        bounds = np.column_stack([0 * length, layout.zones[:, 0], length - layout.zones[:, 1], length])
        clear = np.abs(bounds[member] - at[:, None]).min(axis=1) > SAME_PLACE * length[member]
        member, at = member[clear], at[clear]
        order = np.lexsort((at, member))
        member, at = member[order], at[order]
        new = (np.diff(member, prepend=-1) > 0) | (np.diff(at, prepend=0) > SAME_PLACE * length[member])
        owner, station = np.repeat(np.arange(len(length)), 4), bounds.ravel()
        if len(member):
            owner, station = np.concatenate([owner, member[new]]), np.concatenate([station, at[new]])
            order = np.lexsort((station, owner))
            owner, station = owner[order], station[order]
        real = (owner[1:] == owner[:-1]) & (station[1:] > station[:-1])
        owner, start, end = owner[1:][real], station[:-1][real], station[1:][real]
        part = (start >= bounds[owner, 1]).astype(np.intp) + (start >= bounds[owner, 2])
        return cls(layout, owner, part, start, end, np.column_stack([start, end]))

    def __len__(self) -> int:
        return len(self.member)

    @cached_property
    def pieces(self) -> Pieces:
        layout, member, flexible = self.layout, self.member, self.part == FLEXIBLE
        EI = np.where(flexible, layout.EI[member], np.inf)
        ends = np.array([EI, EI])
        if (tapers := flexible & (layout.EI_end[member] != EI)).any():
            owner = member[tapers]
            along = np.array([self.start[tapers], self.end[tapers]]) - layout.zones[owner, 0]
            fraction = np.clip(along / layout.flexible_length[owner], 0, 1)
            ends[:, tapers] = tapered(EI[tapers], layout.EI_end[owner], layout.power[owner], fraction)
        GAs = np.where(np.isinf(EI), np.inf, layout.GAs[member])
        bed = flexible * layout.foundation[member]
        return Pieces(self.end - self.start, ends[0], ends[1], layout.power[member], GAs, bed)

    @cached_property
    def first(self) -> IntArray:
        """Each member's first piece, and then the number of pieces."""
        return np.searchsorted(self.member, np.arange(len(self.layout.length) + 1))

    def per_member(self, values: FloatArray) -> FloatArray:
        return totals(self.member, values, len(self.layout.length))

    def locate(self, member: IntArray, at: FloatArray) -> tuple[IntArray, FloatArray]:
        """The piece that holds each place, and xi there."""
        length = self.layout.length
        keys = self.member + self.start / length[self.member]
        piece = np.searchsorted(keys, member + at / length[member], side="right") - 1
        piece = np.clip(piece, self.first[member], self.first[member + 1] - 1)
        return piece, np.clip(2 * (at - self.start[piece]) / self.pieces.length[piece] - 1, -1, 1)

    def hinge_pieces(self) -> IntArray:
        member, at, behind = (np.array([getattr(h, key) for h in self.hinges]) for key in ("member", "at", "behind"))
        piece, xi = self.locate(member, at)
        return piece + (xi > 0) - behind

    def places(self, piece: IntArray, xi: FloatArray) -> FloatArray:
        """Distances from the `from` node, for a row of xi on each piece."""
        return self.start[piece, None] + (1 + xi) / 2 * self.pieces.length[piece, None]

    def split(self, parts: IntArray) -> "Mesh":
        parent, rank = expand(parts)
        step = self.pieces.length[parent] / parts[parent]
        start = self.start[parent] + rank * step
        last: BoolArray = rank + 1 == parts[parent]
        end = np.where(last, self.end[parent], self.start[parent] + (rank + 1) * step)
        return Mesh(self.layout, self.member[parent], self.part[parent], start, end, self.stretch[parent], self.hinges)

    def resolved(
        self, forces: "Callable[[Mesh], tuple[FloatArray, FloatArray]] | None" = None, *, curved: bool = False
    ) -> "Mesh":
        """This mesh, cut until it is exact for all axial forces between the two that `forces` gives."""
        mesh = self
        while True:
            first, last = forces(mesh) if forces else np.zeros((2, len(mesh), 3))
            clearance = np.minimum(mesh.start - mesh.stretch[:, 0], mesh.stretch[:, 1] - mesh.end)
            parts = self.layout.system.parts_needed(mesh.pieces, first, last, clearance, curved)
            parts[(parts == 2) & (mesh.pieces.length < _SHORTEST * self.layout.length[mesh.member])] = 1
            if parts.max() == 1:
                return mesh
            if parts.sum() > min(len(self) * 10 + limits.ADDED_PIECES, limits.PIECES):
                name = self.layout.member_names[int(np.argmax(mesh.per_member(parts.astype(float))))]
                message = (
                    f"member '{name}' bends in more waves than buckle can follow (the limit is about "
                    f"{limits.ADDED_PIECES:,}). Check its EI, foundation and length, and their units."
                )
                raise InputError(Notice("limit", message))
            mesh = mesh.split(parts)
