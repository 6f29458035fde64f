"""How short a piece in space must be to have no critical load of its own, and what degree then makes it exact.

Both follow from waves. At each station, a wave of number k in the two slopes and in phi′ has a stiffness of the form

    [ y   0   cy ]
    [ 0   z   cz ]
    [ cy  cz  t  ]

which is linear in the load factor. If it is positive at k = 2 ALPHA / length, no shorter wave buckles, and so neither
does the piece with its ends held. Springs all along are left out of it, which is on the safe side. A shear panel is
not: it resists the shortest waves too.
"""

from typing import NamedTuple

import numpy as np

from buckle.arrays import BoolArray, FloatArray, IntArray
from buckle.members.space.functions import HIGHEST, LOWEST
from buckle.members.space.pieces import SectionForces, SpacePieces, coupling, wagner

#: Half a piece's length, times the greatest wave number on it. With both ends held it would buckle at pi.
ALPHA = 2.0
#: Where the waves are looked at.
STATIONS = np.array([[-1, -0.7, -0.35, 0, 0.35, 0.7, 1]])
#: An alpha at which only the stiffnesses in shear, and that of St Venant where nothing warps, are still finite.
SHORTEST = 1e70
# Load factors are sought between the inverse of this and itself.
_FARTHEST = 1e62
# A coupling that only rounding makes critical is not so, as that of a tension about a shear centre can be.
_ROUNDING = 1e-12
# A force under this share of its largest on a piece could buckle only waves too short to be followed.
_NEGLIGIBLE = 1e-6
# A boundary layer has died away enough at a distance d to be followed, on a length l, like one of 2 l / d.
_CLEAR = 2.0
# The alpha at which the stiffnesses along a piece are compared. Polynomials meet much shorter waves than it buckles in.
_RIPPLE = 8.0
# Where a piece is held all along, its forces come from its curvatures, which have only half the digits of its energy.
# Its layers count as so many times thinner.
_BEDDED = 3.0


class _Degree(NamedTuple):
    """What polynomials of one degree follow to about 1e-12 of a piece's energy."""

    degree: int
    alpha: float
    #: Half the length, times the rate at which a boundary layer dies away.
    layer: float
    #: The greatest stiffness along the piece, over the least.
    spread: float


_DEGREES = (_Degree(LOWEST, 0.12, 0.12, 1.001), _Degree(9, 1.0, 2.5, 1.2), _Degree(HIGHEST, ALPHA, 6.0, 2.0))
# For a piece that is left twice as long. Its waves do not show that it has no critical load of its own.
_LONG = _Degree(17, 2 * ALPHA, 8.0, 2.0)


class _Wave(NamedTuple):
    y: FloatArray
    z: FloatArray
    t: FloatArray
    cy: FloatArray
    cz: FloatArray

    def plus(self, factor: FloatArray | float, other: "_Wave") -> "_Wave":
        return _Wave(*(own + factor * others for own, others in zip(self, other, strict=True)))

    def take(self, which: IntArray | BoolArray) -> "_Wave":
        return _Wave(*(part[which] for part in self))

    @property
    def stable(self) -> BoolArray:
        with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
            coupled = self.cy**2 / self.y + self.cz**2 / self.z
        return (self.y > 0) & (self.z > 0) & (self.t > (1 - _ROUNDING) * coupled)


def _first_unstable(fixed: _Wave, growing: _Wave, steps: int) -> FloatArray:
    """The factor at each station, from below, by so many bisections of its logarithm; infinite if there is none."""
    low, step = np.full(fixed.y.shape, 1 / _FARTHEST), 2 * np.log(_FARTHEST)
    for _ in range(steps):
        step /= 2
        trial = low * np.exp(step)
        low = np.where(fixed.plus(trial, growing).stable, trial, low)
    return np.where(fixed.plus(_FARTHEST, growing).stable, np.inf, low)


class Waves:
    """On the pieces `index`, none of them straight, at rows of `xi`, under the forces `constant + factor * variable`.

    The `level` of those forces is about the shear centre. `sought` is as for `geometric.terms`.
    """

    def __init__(
        self,
        pieces: SpacePieces,
        index: IntArray,
        xi: FloatArray,
        forces: tuple[SectionForces, SectionForces],
        sought: BoolArray,
    ) -> None:
        self._forces, self._sought = forces, sought
        self._half, self._power = pieces.length[index, None] / 2, pieces.power[index]
        self._sections, self._beds = s, beds = pieces.sections(index, xi), pieces.beds(index, xi)
        self._held, self._twists = pieces.held[index, None], ~pieces.untwisted[index, None]
        self._care = np.where(pieces.bedded[index], _BEDDED, 1.0)
        self._arm = np.where(self._held, beds.held_height - s.sy, 0.0)
        # A bound that holds whichever way the principal axes lie.
        self._EI = s.EI * (1 - np.abs(s.skew)), s.EI_lateral * (1 - np.abs(s.skew))

    def _restrained(self, wave: _Wave, unit: float) -> _Wave:
        """With rigid restraints: what they forbid is given the stiffness `unit`, and nothing is coupled to it."""
        y, z, t, cy, cz = np.broadcast_arrays(*wave)
        if not self._held.any() and self._twists.all():
            return _Wave(y, z, t, cy, cz)
        # The section then turns about the restrained line.
        t = np.where(self._twists, t + self._arm * (self._arm * z - 2 * cz), unit)
        return _Wave(y, np.where(self._held, unit, z), t, cy * self._twists, cz * (self._twists & ~self._held))

    def _stiffness(self, alpha: float) -> _Wave:
        s, k2 = self._sections, (alpha / self._half) ** 2
        y, z = (1 / (1 / (EI * k2) + 1 / GAs) for EI, GAs in zip(self._EI, (s.GAs, s.GAs_lateral), strict=True))
        none = np.zeros(self._forces[1].N.shape)
        wave = _Wave(y, z, s.GJ + s.ECw * k2, none, none)
        for panel, arm in zip(self._beds.panel, self._beds.height - s.sy, strict=True):
            wave = wave.plus(panel, _Wave(none, 1 + none, arm**2, none, arm))
        return self._restrained(wave, 1.0)

    def _softening(self, alpha: float, forces: SectionForces) -> _Wave:
        s, k = self._sections, alpha / self._half
        # A torque couples the two slopes. That is bounded by a loss in each, in proportion to its own stiffness.
        torque = np.abs(forces.T) * k / np.sqrt(self._EI[0] * self._EI[1])
        # It does no work where a rigid restraint keeps the sections from turning about y.
        torque = torque * ~(self._held & np.isinf(s.GAs_lateral) & ((self._arm == 0) | ~self._twists))
        y, z = (
            forces.N * counts - torque * EI / (1 + EI * k**2 / GAs)
            for counts, EI, GAs in zip(self._sought.T[:, :, None], self._EI, (s.GAs, s.GAs_lateral), strict=True)
        )
        # Held ends leave the twist free to warp, and so to buckle in a wave twice as long.
        t = wagner(forces, s) + forces.level * (2 / k) ** 2
        return self._restrained(_Wave(y, z, t, *coupling(forces, s)), 0.0)

    def reach(self, alpha: float, *, moments: bool = True) -> FloatArray:
        """The factor at each station at which this wave buckles. It is exact near the least, and else within 1%."""
        acting = (each if moments else each._replace(My=0 * each.My, Mz=0 * each.Mz) for each in self._forces)
        constant, variable = (self._softening(alpha, forces) for forces in acting)
        fixed = self._stiffness(alpha).plus(1.0, constant)
        factors = _first_unstable(fixed, variable, 15)
        if (near := np.isfinite(factors) & (factors < 1.1 * factors.min(initial=np.inf))).any():
            factors[near] = _first_unstable(fixed.take(near), variable.take(near), 58)
        return factors

    def endless(self) -> bool:
        """Whether the variable forces buckle ever shorter waves somewhere, and so have modes without end.

        A level buckles only long ones. And what rounding leaves of a moment at a pinned end buckles none.
        """
        forces = self._forces[1]
        real = (
            np.where(np.abs(each) > _NEGLIGIBLE * np.abs(each).max(axis=1, keepdims=True), each, 0.0) for each in forces
        )
        growing = self._softening(ALPHA, SectionForces(*real)._replace(level=0 * forces.level))
        return not self._stiffness(ALPHA).plus(_FARTHEST, growing).stable.all()

    def bends(self, factor: float) -> BoolArray:
        """The stations at which the shortest waves are still stable at this factor, as long as nothing twists."""
        constant, variable = (self._softening(SHORTEST, forces) for forces in self._forces)
        wave = self._stiffness(SHORTEST).plus(1.0, constant).plus(factor, variable)
        return (wave.y > 0) & (wave.z > 0)

    def stand(self, factor: float) -> bool:
        """Whether the shortest waves are still stable everywhere at this factor."""
        return bool(self._stiffness(SHORTEST).plus(1.0, self._range(SHORTEST, factor)[1]).stable.all())

    def _range(self, alpha: float, top: float) -> tuple[_Wave, _Wave]:
        """What the forces add at the two ends of a range."""
        constant, variable = (self._softening(alpha, forces) for forces in self._forces)
        return constant, constant.plus(top, variable)

    def _layers(self, top: float) -> FloatArray:
        """For each piece, the greatest rate at which a disturbance dies away, times half its length."""
        s, beds, squares = self._sections, self._beds, []
        lateral, panel = (stiffness.sum(axis=0) for stiffness in (beds.lateral, beds.panel))
        # The arms of the restraints about the line that the section turns on.
        arms = beds.height - s.sy - self._arm
        bed = beds.twist + (beds.lateral * arms**2).sum(axis=0)
        # Under a rigid restraint, shear lets the sections turn all the same, and takes up what twist would bend.
        shear = np.where(self._held & np.isfinite(s.GAs_lateral), s.GAs_lateral, 0.0)
        warping = s.ECw + s.EI_lateral * self._arm**2 * (shear == 0)
        squares.append(shear / self._EI[1])
        for forces in (self._forces[0], self._forces[0].plus(top, self._forces[1])):
            N, (cy, cz), (EI, EI_lateral) = np.maximum(forces.N, 0), coupling(forces, s), self._EI
            squares.append(N / EI + np.sqrt(beds.foundation / EI) + beds.foundation / s.GAs)
            squares.append(
                ~self._held * ((N + panel) / EI_lateral + np.sqrt(lateral / EI_lateral) + lateral / s.GAs_lateral)
            )
            t = (
                s.GJ
                + wagner(forces, s)
                + self._arm * (self._arm * (forces.N + shear) - 2 * cz)
                + (beds.panel * arms**2).sum(axis=0)
            )
            spring = bed + np.maximum(forces.level, 0)
            with np.errstate(divide="ignore", invalid="ignore"):
                coupled = np.sqrt((cy**2 / EI + ~self._held * cz**2 / EI_lateral + spring) / warping)
                twist = np.where(warping > 0, np.maximum(t, 0) / warping + coupled, np.where(t > 0, spring / t, 0))
            squares.append(twist * self._twists)
        return np.sqrt(np.max([square.max(axis=1) for square in squares], axis=0)) * self._half[:, 0]

    def _spreads(self, top: float) -> FloatArray:
        """For each piece, the largest ratio between two values of one of its stiffnesses."""
        s, stiffness = self._sections, self._stiffness(_RIPPLE)
        waves = [stiffness.plus(1.0, change) for change in self._range(_RIPPLE, top)]
        with np.errstate(divide="ignore", invalid="ignore"):
            ratios = [np.abs(part).max(axis=1) / np.abs(part).min(axis=1) for wave in waves for part in wave[:3]]
        # With a power under 1, EI would reach zero sooner than its ratio suggests.
        ratios.append((s.EI.max(axis=1) / s.EI.min(axis=1)) ** (1 / np.minimum(self._power, 1)))
        return np.max(ratios, axis=0)

    def _follows(self, alpha: float, top: float, signs: tuple[int, ...] = (1,)) -> BoolArray:
        """The pieces on which this wave is stable throughout the range, with the forces given each of these signs."""
        stiffness, changes = self._stiffness(alpha), self._range(alpha, top)
        return np.all([stiffness.plus(sign, change).stable for change in changes for sign in signs], axis=(0, 2))

    def degrees(self, top: float, clearance: FloatArray, *, long: bool = False) -> IntArray:
        """The least that is exact on each piece for factors up to `top`; zero if the piece must be cut.

        `clearance` is the distance to the nearest place where a boundary layer may be. Far from there a piece need
        not follow one. But its stiffness then depends on its degree, which must be the same with and without forces.
        So only the highest has that freedom.

        With `long`, a piece that only its forces would have cut may get a degree beyond the highest.
        """
        layers = self._care * self._layers(top)
        with np.errstate(divide="ignore"):
            reaching = np.minimum(layers, self._care * _CLEAR * 2 * self._half[:, 0] / clearance)
        spreads, degrees = self._spreads(top), np.zeros(len(layers), dtype=np.intp)
        for degree, alpha, layer, spread in reversed(_DEGREES):
            # Only waves that buckle make a piece too long. But any strong force needs a high degree.
            if degree == HIGHEST:
                fits = (reaching <= layer) & self._follows(alpha, top)
            else:
                fits = (degrees > 0) & (layers <= layer) & self._follows(alpha, top, (1, -1))
            degrees[fits & (spreads <= spread)] = degree
        if long and not degrees.all():
            fits = (self._care * self._layers(0.0) <= _DEGREES[-1].layer) & self._follows(_LONG.alpha, top)
            degrees[(degrees == 0) & fits & (layers <= _LONG.layer) & (spreads <= _LONG.spread)] = _LONG.degree
        return degrees
