"""How a response stands against the state of contact that it was found in."""

from typing import NamedTuple

import numpy as np

from buckle.arrays import BoolArray, FloatArray, largest
from buckle.members.series import as_curve
from buckle.system.response import Response, State

# What is open closes if it overlaps by more than this share of the largest displacement.
_ROUNDING = 1e-11
# As shares of a member: an edge of a gap that moves by less stays where it is, and a shorter gap or contact is none.
# The foundation's force is zero at an edge, so the error is of their squares.
_STILL, _SHORTEST = 1e-6, 1e-5
_GRID, _BISECTIONS = np.linspace(-1, 1, 17), 32


class Margins(NamedTuple):
    """For each part of `OneWay`."""

    #: The force with which it bears if it is closed, and else its gap. Under `noise`, its size is rounding.
    value: FloatArray
    noise: FloatArray
    open: BoolArray

    @property
    def wrong(self) -> BoolArray:
        """A part with no force at all counts as open."""
        return np.where(self.open, self.value < -self.noise, self.value <= self.noise)

    @property
    def idle(self) -> bool:
        """Whether those that are `wrong` merely have no force."""
        return bool((~self.open & (self.value >= -self.noise))[self.wrong].all())


def _movement(response: Response) -> float:
    structure = response.structure
    return largest(structure.strains.at_nodes(response.displacement)[:, structure.layout.translations])


def margins(response: Response) -> Margins:
    structure, layout = response.structure, response.structure.layout
    parts, up, noise = layout.one_way, layout.freedoms.up, response.axial.noise
    held = structure.strains.numbers[parts.supports, up]
    rise = structure.strains.at_nodes(response.displacement)[parts.springs, up]
    reactions = (response.force @ structure.rows.matrix - response.load)[held] if len(held) else []
    forces = parts.sense * response.force[parts.bars], reactions, -parts.stiffness * rise
    lift = response.displacement[held] - response.loading.movements[parts.supports, up]
    gaps = -parts.sense * response.elongation[parts.bars], lift, rise
    noises, open_ = np.append(noise[parts.bars], np.full(len(held) + len(rise), noise.max())), layout.contact.open
    value = np.where(open_, np.concatenate(gaps), np.concatenate(forces))
    return Margins(value, np.where(open_, _ROUNDING * _movement(response), noises), open_)


def lifted(response: Response) -> FloatArray:
    """`Contact.gaps`: where members do not press on foundations that only push. Edges that hardly move are kept."""
    layout, mesh = response.structure.layout, response.structure.mesh
    if not len(beds := layout.one_way.beds):
        return layout.contact.gaps
    assert isinstance(response, State)
    fields = layout.system.fields(response)
    series = fields.deflection * layout.upright[mesh.member, None]
    series[:, 0] += _ROUNDING * max(largest(series), _movement(response))
    own, curve = fields.flexible[np.isin(mesh.member[fields.flexible], beds)], as_curve(series)
    up = (curve(own, np.broadcast_to(_GRID, (len(own), len(_GRID)))) >= 0).ravel()
    piece, xi = np.repeat(own, len(_GRID)), np.tile(_GRID, len(own))
    change = np.flatnonzero((up[1:] != up[:-1]) & (mesh.member[piece[1:]] == mesh.member[piece[:-1]]))
    low, high = xi[change, None], np.maximum(xi[change], xi[change + 1])[:, None]
    for _ in range(_BISECTIONS):
        same = (curve(piece[change], (low + high) / 2) >= 0) == up[change, None]
        low, high = np.where(same, (low + high) / 2, low), np.where(same, high, (low + high) / 2)
    edges, owner = mesh.places(piece[change], low)[:, 0], mesh.member[piece[change]]
    rows = []
    for member, starts_up in zip(beds, up[np.searchsorted(mesh.member[piece], beds)], strict=True):
        first, last = mesh.start[mesh.tips[member, 0]], mesh.end[mesh.tips[member, 1]]
        places = [*[first] * int(starts_up), *edges[owner == member], last]
        rows += [(member, *gap) for gap in _tidied(places, first, last, _SHORTEST * layout.length[member])]
    gaps, before = np.array(rows, dtype=float).reshape(-1, 3), layout.contact.gaps
    near = (
        gaps.shape == before.shape
        and (_STILL * layout.length[gaps[:, 0].astype(np.intp)] >= np.abs(gaps - before).T).all()
    )
    return before if near else gaps


def _tidied(places: list[float], first: float, last: float, shortest: float) -> list[tuple[float, float]]:
    """Pairs of these places, without gaps or contacts that are too short. An odd one at the end is left over."""
    gaps: list[tuple[float, float]] = []
    for start, end in zip(places[::2], places[1::2], strict=False):
        start = gaps.pop()[0] if gaps and start - gaps[-1][1] < shortest else start
        gaps.append((first if start - first < shortest else start, last if last - end < shortest else end))
    return [(start, end) for start, end in gaps if end - start >= shortest]
