"""Elastic beam-columns and bars, to second order, in which plastic hinges can form.

An element has four *sites*: in each of its halves, for each sign of the moment, the place that is nearest to yield.
A site's *excess* is M/Mp less the share of Mp that its axial force leaves. One that is *active* keeps its excess, and
its *flow* is the work that it takes: it turns and stretches at right angles to the curve of N against M.
"""

from functools import cache
from typing import NamedTuple

import numpy as np

from buckle.arrays import BoolArray, FloatArray, IntArray
from buckle.members.plane.spreading import SHARE, XI

#: The shares of A fy at which the tables of `Strength` have their entries.
SHARES = np.linspace(-1, 1, 129)
#: For each site: the sign of its moment, and the end of the element that it is nearer.
SIGN, SIDE = np.array([1.0, 1, -1, -1]), np.array([-1.0, 1, -1, 1])
_POWERS = np.arange(len(XI))
_TO_POWERS = np.linalg.inv(XI[:, None] ** _POWERS)
_GRID = np.linspace(1, 0, 6)
# An excess that curves by less than this has no dome to climb.
_FLAT = 1e-7


class Strength(NamedTuple):
    """For each element. An infinite strength is a zero here."""

    per_moment: FloatArray
    #: Negative where the top of the section is on the element's right.
    per_force: FloatArray
    #: Rows of the share of Mp that is left at `SHARES`, and the row of each element.
    tables: FloatArray
    kind: IntArray

    def left(self, share: FloatArray) -> tuple[FloatArray, FloatArray, FloatArray]:
        """With its slope and its curvature. It is a quadratic spline, which stays concave, and runs on straight."""
        step, kind = SHARES[1] - SHARES[0], self.kind.reshape(-1, *[1] * (share.ndim - 1))
        place = (share + 1) / step
        knot = np.clip(place.round(), 1, len(SHARES) - 2).astype(np.intp)
        before, here, after = (self.tables[kind, knot + shift] for shift in (-1, 0, 1))
        t, bend = place - knot, before - 2 * here + after
        inside = np.clip(t, -0.5, 0.5)
        slope = (after - before) / 2 + bend * inside
        value = here + bend / 8 + (slope - bend * inside / 2) * inside + slope * (t - inside)
        return value, slope / step, bend * (t == inside) / step**2


class Sites(NamedTuple):
    """A last axis of eight is for the three forces, the four flows, and the factor."""

    xi: FloatArray
    excess: FloatArray
    slopes: FloatArray
    moment: FloatArray
    force: FloatArray


class Evaluated(NamedTuple):
    sites: Sites
    #: Those of the element's rows, and their slopes.
    strains: FloatArray
    slopes: FloatArray
    #: At Lobatto's points.
    moments: FloatArray
    #: What the flows add to the strains, and to the deflections there.
    plastic: FloatArray
    kinked: FloatArray


@cache
def _deflections() -> tuple[FloatArray, FloatArray]:
    """From the chord of a unit length: for unit curvatures at Lobatto's points, and for moments over GAs."""
    n = _POWERS + 2
    twice = (XI[:, None] ** n - XI[:, None] ** (n % 2)) / (n * (n - 1)) / 4
    chord = np.zeros((len(XI), len(XI)))
    chord[:, 0], chord[:, -1] = (1 - XI) / 2, (1 + XI) / 2
    return twice @ _TO_POWERS, chord - np.eye(len(XI))


def _derivatives(series: FloatArray, xi: FloatArray) -> tuple[FloatArray, FloatArray]:
    _, b, c, d, e = np.moveaxis(series, -1, 0)
    return b + xi * (2 * c + xi * (3 * d + 4 * e * xi)), 2 * c + xi * (6 * d + 12 * e * xi)


def _peaks(series: FloatArray, held: FloatArray) -> FloatArray:
    """Each site climbs from where it is `held`; or, if that is NaN, from the highest of a few places."""
    values = series * SIDE[:, None] ** _POWERS @ _GRID ** _POWERS[:, None] + 1e-10 * _GRID
    xi = np.where(np.isnan(held), SIDE * _GRID[values.argmax(axis=2)], held)
    for _ in range(3):
        slope, bend = _derivatives(series, xi)
        xi = SIDE * np.clip(SIDE * (xi - slope / np.where(bend < -_FLAT, bend, -np.inf)), 0, 1)
    return xi


class Hinged:
    """`bending` is 1/EI at Lobatto's points, and `shear` is 1/GAs. With a `lever` of zero it is first-order."""

    def __init__(
        self, length: FloatArray, bending: FloatArray, shear: FloatArray, strength: Strength, lever: float
    ) -> None:
        self.length, self.strength, self.lever, self._shear = length, strength, lever, 4 * shear / length
        bent, sheared = _deflections()
        self._deflects = bent * (length[:, None] ** 2 * bending)[:, None] + sheared * shear[:, None, None]
        self._turns = (length[:, None] * bending)[:, None] * SHARE * [0 * XI, 0 * XI - 1, XI]
        #: The strains and the deflections that earlier flow has left.
        self.plastic, self.kinked = np.zeros((len(length), 3)), np.zeros((len(length), len(XI)))

    def evaluated(
        self,
        q: FloatArray,
        flow: FloatArray,
        xi: FloatArray,
        span: FloatArray,
        rate: FloatArray,
        stretch: FloatArray,
        *,
        climbs: bool = True,
    ) -> Evaluated:
        """`span` has the axial force, the moment and the deflection that a simple beam has from its loads and its first
        shape, and grows at a `rate`. `stretch` is the axial flexibility. The flows act at `xi`, which is NaN elsewhere.
        """
        strength, acting, at = self.strength, self.lever * q[:, :1], np.nan_to_num(xi)[:, None]
        turn = SIGN * strength.per_moment[:, None]
        kinks = -(1 + np.minimum(XI[:, None], at)) * (1 - np.maximum(XI[:, None], at)) / 4
        kinks *= (self.length[:, None] * turn)[:, None]
        kinked = (kinks @ flow[..., None])[..., 0]
        crooked = span[:, 2] + self.kinked + kinked
        amplified = np.linalg.inv(np.eye(len(XI)) - acting[..., None] * self._deflects)
        moments = (amplified @ (q[:, 2:] * XI - q[:, 1:2] + span[:, 1] + acting * crooked)[..., None])[..., 0]
        causes = np.empty((len(q), len(XI), 8))
        causes[..., 0] = self.lever * ((self._deflects @ moments[..., None])[..., 0] + crooked)
        causes[..., 1], causes[..., 2], causes[..., 3:7] = -1, XI, acting[..., None] * kinks
        causes[..., 7] = rate[:, 1] + acting * rate[:, 2]
        changes = amplified @ causes

        # The excess is taken to be a polynomial, through its values at Lobatto's points.
        per_force, forces = SIGN[::2, None] * strength.per_force[:, None, None], q[:, :1] + span[:, 0]
        left, slope, bend = strength.left(per_force * forces[:, None])
        excess = turn[:, ::2, None] * moments[:, None] - left
        excess, pull, bend = (each.repeat(2, axis=1) for each in (excess, -slope * per_force, -bend * per_force**2))
        series = excess @ _TO_POWERS.T
        xi = _peaks(series, xi) if climbs else xi
        basis = xi[..., None] ** _POWERS @ _TO_POWERS

        def slopes_of(basis: FloatArray) -> FloatArray:
            found = turn[..., None] * (basis @ changes)
            found[..., 0] += (basis * pull).sum(axis=2)
            found[..., 7] += (basis * pull * rate[:, None, 0]).sum(axis=2)
            return found

        at_sites = (basis @ np.stack([moments, forces], axis=2)).transpose(2, 0, 1)
        sites = Sites(xi, (basis * excess).sum(axis=2), slopes_of(basis), *at_sites)
        normal = np.stack([(basis * pull).sum(axis=2), -turn, turn * xi], axis=1)
        plastic, slopes = (normal @ flow[..., None])[..., 0], self._turns @ changes
        slopes[..., 3:7] += normal
        slopes[:, 0, 0] += stretch + (flow * (basis * bend).sum(axis=2)).sum(axis=1)
        slopes[:, 2, 2] += self._shear
        # A hinge under a dome travels with its top.
        dome = _derivatives(series, xi)[1]
        if (travels := (flow != 0) & (dome < -_FLAT) & (xi != 0) & (np.abs(xi) < 1)).any():
            leans = slopes_of(_POWERS * xi[..., None] ** np.maximum(_POWERS - 1, 0) @ _TO_POWERS)
            slopes[:, 2] -= ((flow * turn / np.where(travels, dome, np.inf))[..., None] * leans).sum(axis=1)
        strains = (self._turns @ moments[..., None])[..., 0] + self.plastic + plastic
        strains += q * np.column_stack([stretch, 0 * stretch, self._shear])
        return Evaluated(sites, strains, slopes, moments, plastic, kinked)

    def commit(self, found: Evaluated) -> None:
        self.plastic, self.kinked = self.plastic + found.plastic, self.kinked + found.kinked


def inverse_law(found: Evaluated, active: BoolArray, bar: BoolArray) -> FloatArray:
    """The changes of the forces and flows, for those of the strains and of each site's excess or, if idle, its flow."""
    matrix = np.concatenate(
        [found.slopes[..., :7], np.where(active[..., None], found.sites.slopes[..., :7], np.eye(7)[3:])], axis=1
    )
    matrix[bar, 1:3] = np.eye(7)[1:3]
    inverse = np.linalg.inv(matrix)
    inverse[bar, 1:3] = inverse[bar, :, 1:3] = 0
    return inverse
