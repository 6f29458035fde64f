"""Where the solver cuts members. The user never sees these cuts, and the exact answer does not depend on them."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.polynomial import legendre

from buckle import limits
from buckle.arrays import BoolArray, FloatArray, IntArray, expand, totals
from buckle.errors import InputError, Notice
from buckle.members.pieces import Pieces, tapered
from buckle.members.series import gauss
from buckle.system.layout import Layout

FIRST_ZONE, FLEXIBLE, LAST_ZONE = range(3)

#: Places closer than this fraction of their member's length are one place.
SAME_PLACE = 1e-7
# Grading stops here. What it leaves unresolved is as small a part of the energy, or smaller.
_SHORTEST = 1e-6
# A place is looked for this share of the way from the middle of its piece, so that an end does not fall beyond a step.
_INSIDE = 0.99


@dataclass(frozen=True)
class Hinge:
    """A pin at a cut, in the piece after it or, if `behind`, in the piece before it."""

    member: int
    at: float
    behind: bool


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
        if (tapers := flexible & layout.tapers[member]).any():
            ends[:, tapers] = layout.rigidity(member[tapers], np.column_stack([self.start, self.end])[tapers]).T
        GAs = np.where(np.isinf(EI), np.inf, layout.GAs[member])
        bed = np.zeros((2, len(self)))
        if len(own := np.flatnonzero(flexible & (layout.foundation[member] > 0))):
            first, last = layout.bedding(member[own], np.column_stack([self.start, self.end])[own]).T
            bed[:, own] = (first + last) / 2, (last - first) / 2
        power, plain = layout.power[member], np.ones((len(EI), 0))
        pieces = Pieces(self.end - self.start, ends[0], ends[1], power, GAs, bed[0], bed[1], plain)
        return self._following_depths(pieces) if layout.profiles else pieces

    def _following_depths(self, pieces: Pieces) -> Pieces:
        """With the stiffnesses that a shape of varying depth gives."""
        layout, xi = self.layout, np.array([-1, *gauss().xi, 1])
        own = np.flatnonzero((self.part == FLEXIBLE) & (layout.profile[self.member] >= 0))
        member, at = self.member[own], self.start[own, None] + (1 + xi) / 2 * pieces.length[own, None]
        EI, shear = layout.rigidity(member, at), layout.following("As", member, at)
        pieces.GAs[own] *= shear.min(axis=1)
        law = tapered(EI[:, :1], EI[:, -1:], pieces.power[own, None], (1 + xi[1:-1]) / 2)
        profile = np.ones((len(self), 2, len(xi) - 2))
        profile[own, 0], profile[own, 1] = EI[:, 1:-1] / law, shear[:, 1:-1] / shear.min(axis=1, keepdims=True)
        return replace(pieces, profile=profile.reshape(len(self), -1))

    @cached_property
    def first(self) -> IntArray:
        """Each member's first piece, and then the number of pieces."""
        return np.searchsorted(self.member, np.arange(len(self.layout.length) + 1))

    @cached_property
    def tips(self) -> IntArray:
        """The first and the last piece of each member's flexible part."""
        flexible = np.flatnonzero(self.part == FLEXIBLE)
        bounds = np.searchsorted(self.member[flexible], np.arange(len(self.layout.length) + 1))
        return flexible[np.column_stack([bounds[:-1], bounds[1:] - 1])]

    def per_member(self, values: FloatArray) -> FloatArray:
        return totals(self.member, values, len(self.layout.length))

    def locate(self, member: IntArray, at: FloatArray) -> tuple[IntArray, FloatArray]:
        """The piece that holds each place, and xi there."""
        length = self.layout.length
        keys = self.member + self.start / length[self.member]
        piece = np.searchsorted(keys, member + at / length[member], side="right") - 1
        piece = np.clip(piece, self.first[member], self.first[member + 1] - 1)
        return piece, np.clip(2 * (at - self.start[piece]) / self.pieces.length[piece] - 1, -1, 1)

    def cut_near(self, member: IntArray, at: FloatArray) -> IntArray:
        """The piece that starts at the cut nearest to each place; one past the member's last, at its end."""
        piece, xi = self.locate(member, at)
        return piece + (xi > 0)

    def end_near(self, member: IntArray, at: FloatArray) -> tuple[IntArray, IntArray]:
        """The piece that takes what acts at each of these cuts, and which of its ends does."""
        cut = self.cut_near(member, at)
        at_last_node, inside = cut == self.first[member + 1], cut > self.first[member]
        # At the tip of a rigid zone that is the flexible part, on its side of the joint.
        before, after = self.part[cut - 1], self.part[np.minimum(cut, len(self) - 1)]
        behind = at_last_node | (inside & (before != FIRST_ZONE) & (after != FLEXIBLE))
        return cut - behind, 1 * behind

    def hinge_pieces(self) -> IntArray:
        member, at, behind = (np.array([getattr(h, key) for h in self.hinges]) for key in ("member", "at", "behind"))
        piece, xi = self.locate(member, at)
        return piece + (xi > 0) - behind

    def places(self, piece: IntArray, xi: FloatArray) -> FloatArray:
        """Distances from the `from` node, for a row of xi on each piece."""
        return self.start[piece, None] + (1 + xi) / 2 * self.pieces.length[piece, None]

    def sample(self, series: FloatArray, other: "Mesh", index: IntArray, xi: FloatArray) -> FloatArray:
        """Rows of series on each of these pieces, at xi on the pieces `index` of another mesh. The rows come first."""
        if not series.any():
            return np.zeros((series.shape[1], len(index), xi.shape[1]))
        if other is self and len(xi) == 1:
            return (series[index] @ legendre.legvander(xi[0], series.shape[2] - 1).T).swapaxes(0, 1)
        member, at = np.repeat(other.member[index], xi.shape[1]), other.places(index, xi)
        piece = self.locate(member, other.places(index, _INSIDE * xi).ravel())[0]
        own = 2 * (at.ravel() - self.start[piece]) / self.pieces.length[piece] - 1
        values = legendre.legvander(own, series.shape[2] - 1)
        return np.array([(row[piece] * values).sum(axis=1).reshape(at.shape) for row in series.swapaxes(0, 1)])

    def split(self, parts: IntArray) -> "Mesh":
        parent, rank = expand(parts)
        step = self.pieces.length[parent] / parts[parent]
        start = self.start[parent] + rank * step
        last: BoolArray = rank + 1 == parts[parent]
        end = np.where(last, self.end[parent], self.start[parent] + (rank + 1) * step)
        return Mesh(self.layout, self.member[parent], self.part[parent], start, end, self.stretch[parent], self.hinges)

    @property
    def clearance(self) -> FloatArray:
        """From each piece to the nearest end, joint or load step, which is where boundary layers are."""
        return np.minimum(self.start - self.stretch[:, 0], self.stretch[:, 1] - self.end)

    def refined(self, parts_needed: "Callable[[Mesh], IntArray]", most_added: int) -> "Mesh":
        """This mesh, cut until every piece needs only one part."""
        mesh = self
        while True:
            parts = parts_needed(mesh)
            parts[(parts == 2) & (mesh.pieces.length < _SHORTEST * self.layout.length[mesh.member])] = 1
            if parts.max() == 1:
                return mesh
            if parts.sum() > min(len(self) * 10 + most_added, limits.PIECES):
                name = self.layout.member_names[int(np.argmax(mesh.per_member(parts.astype(float))))]
                message = (
                    f"member '{name}' bends in more waves than buckle can follow (the limit is about "
                    f"{most_added:,}). Check its EI, foundation and length, and their units."
                )
                raise InputError(Notice("limit", message))
            mesh = mesh.split(parts)
