"""Where the moments of a state stand against Mp: the peaks that may become hinges, and those that draw one."""

from dataclasses import dataclass, replace

import numpy as np

from buckle.arrays import FloatArray, IntArray, largest
from buckle.members.series import as_curve, derivative
from buckle.system.mesh import Hinge
from buckle.system.plane.fields import PlaneFields

_GRID = np.linspace(-1, 1, 13)
# A peak this near to a cut, as a fraction of the member, is at the cut. Its moment differs by about 1e-7.
_SNAP = 1e-4
# As shares of Mp: a difference across a cut that is no step, and one between stations that is rounding.
_NO_STEP, _FLAT = 1e-8, 1e-12
# A moment this near to Mp is at it. A hinge moves to a peak that is this far past it.
_AT_MP, _PAST_MP = 1e-7, 1e-9
# Peaks are followed above this share of the highest, and above this many times the noise in the moments.
_LOW, _CLEAR = 0.3, 1e3


@dataclass(frozen=True)
class Peak:
    """A local peak of the moment, as the hinge that it would become, and its size over Mp."""

    hinge: Hinge
    ratio: float


class Yielding:
    """`free` are the peaks clear of every turning hinge. `moved` has each hinge at the top of its own peak."""

    def __init__(self, fields: PlaneFields) -> None:
        mesh, layout = fields.mesh, fields.layout
        own = fields.flexible[np.isfinite(layout.Mp[mesh.member[fields.flexible]])]
        self._mesh, self._series = mesh, fields.moment / layout.Mp[mesh.member, None]
        piece, xi = np.repeat(own, len(_GRID)), np.tile(_GRID, len(own))
        ratio = as_curve(self._series)(own, np.broadcast_to(_GRID, (len(own), len(_GRID)))).ravel()
        member, size = mesh.member[piece], np.abs(ratio)
        # The two sides of a cut are one station, unless a point moment makes a step there.
        joined = (member[1:] == member[:-1]) & (ratio[1:] * ratio[:-1] > 0)
        rises = np.diff(size)
        joined &= (piece[1:] == piece[:-1]) | (np.abs(rises) < _NO_STEP)
        tops = np.flatnonzero(
            ~np.append(False, joined & (rises < -_FLAT)) & ~np.append(joined & (rises > _FLAT), False)
        )
        tops = tops[
            size[tops] > max(_LOW * min(size.max(initial=0), 1), _CLEAR * fields.moment_noise / layout.Mp.min())
        ]
        top_xi, top_ratio = self._climb(piece[tops], xi[tops])

        # A hill is a run of stations at Mp or above. Those that hold a turning hinge belong to it.
        high = size > 1 - _AT_MP
        hill = np.cumsum(np.append(True, ~(joined & high[1:] & high[:-1])))
        self.moved, taken = list(mesh.hinges), np.zeros(len(tops), dtype=bool)
        for number, (hinge, home) in enumerate(
            zip(mesh.hinges, mesh.hinge_pieces() if mesh.hinges else (), strict=True)
        ):
            if hinge.kink is None:
                mine = hill[tops] == hill[(np.searchsorted(own, home) + hinge.behind) * len(_GRID) - hinge.behind]
                taken |= mine
                if mine.any() and abs(top_ratio[best := np.argmax(np.abs(top_ratio) * mine)]) > 1 + _PAST_MP:
                    self.moved[number] = self._hinge(piece[tops[best]], top_xi[best], top_ratio[best])
        #: The largest moment over Mp on the hills of the hinges.
        self.beside = largest(top_ratio[taken])
        self.free = [
            Peak(self._hinge(piece[tops[i]], top_xi[i], top_ratio[i]), abs(top_ratio[i]))
            for i in np.flatnonzero(~taken)
        ]

    def _climb(self, piece: IntArray, xi: FloatArray) -> tuple[FloatArray, FloatArray]:
        """Newton's method to the top, within one station of the start."""
        series, two = self._series[piece], np.full(len(piece), 2.0)
        slope = derivative(series, two)
        value, first, second = (as_curve(terms) for terms in (series, slope, derivative(slope, two)))
        which, at = np.arange(len(piece)), xi[:, None]
        low, high = np.maximum(at - 1 / 6, -1), np.minimum(at + 1 / 6, 1)
        for _ in range(4):
            bend = second(which, at)
            domed = bend * value(which, at) < -_FLAT
            at = np.clip(at - domed * first(which, at) / np.where(domed, bend, 1), low, high)
        return at[:, 0], value(which, at)[:, 0]

    def _hinge(self, piece: int, xi: float, ratio: float) -> Hinge:
        mesh = self._mesh
        member = int(mesh.member[piece])
        at = float(mesh.start[piece] + (1 + xi) / 2 * mesh.pieces.length[piece])
        hinge = Hinge(member, at, False, float(np.sign(ratio) * mesh.layout.Mp[member]))
        start, end = mesh.stretch[piece].tolist()
        if min(at - start, end - at) < _SNAP * mesh.layout.length[member]:
            behind = end - at < at - start
            return replace(hinge, at=end if behind else start, behind=behind)
        return hinge
