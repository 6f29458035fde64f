"""The second-order work of the forces in pieces in space, and what it adds to their stiffness.

With the rotation vector theta of a section, the force n and the moment m on it, and the slope gamma of the line of
centroids beyond what theta gives it, twice that work is the integral of

    −n·(theta×(theta×e)) − 2 n·(theta×gamma) − m·(theta×theta′) + ∫ sigma |gamma + phi′ e×p|² dA + (q·a) phi².

It is symmetric, and exact under a rigid rotation. `docs/theory.md` says more.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from buckle.arrays import BoolArray, FloatArray
from buckle.members.space.elastic import MOVING, Family
from buckle.members.space.functions import Fields, Stresses
from buckle.members.space.pieces import ALONG_Y, ALONG_Z, TWIST, SectionForces, Sections, coupling, wagner
from buckle.members.strains import ANTISYMMETRIC, SHIFT, SYMMETRIC

# The entries of an array that stays in the processor's cache.
_CACHED = 40_000


class Term(NamedTuple):
    """A coefficient at the Gauss points, times two of the `Fields`."""

    coefficient: FloatArray
    first: str
    second: str


def terms(forces: SectionForces, sections: Sections, sought: BoolArray) -> Iterator[Term]:
    """The integrand. `sought` says for each piece whether bending along y counts, and whether that along z does."""
    N, Vy, Vz, T, My, Mz, level = forces
    along_y, along_z = coupling(forces, sections)
    for axis, counts in zip("yz", sought.T[:, :, None], strict=True):
        yield Term(N * counts, f"slope_{axis}", f"slope_{axis}")
        yield Term(2 * N * counts, f"slope_{axis}", f"shear_{axis}")
        yield Term(N * counts, f"shear_{axis}", f"shear_{axis}")
    for axis, couple, moment, shear in (("y", along_y, My, -Vz), ("z", along_z, Mz, Vy)):
        yield Term(2 * couple + moment, "twist_rate", f"slope_{axis}")
        yield Term(2 * couple, "twist_rate", f"shear_{axis}")
        yield Term(moment, "twist", f"bend_{axis}")
        yield Term(shear, "twist", f"slope_{axis}")
        yield Term(2 * shear, "twist", f"shear_{axis}")
    yield Term(T, "slope_z", "bend_y")
    yield Term(-T, "slope_y", "bend_z")
    yield Term(wagner(forces, sections), "twist_rate", "twist_rate")
    yield Term(-2 * (Vy * sections.sy + Vz * sections.sz), "twist", "twist_rate")
    yield Term(level, "twist", "twist")


def work(family: Family, integrand: Iterator[Term], found: Fields) -> FloatArray:
    """Twice that in each piece, for one mixture."""
    products = (c * (getattr(found, first) * getattr(found, second))[..., 0] for c, first, second in integrand)
    return (sum(products) * family.dx).sum(axis=1)


def stresses(integrand: Iterator[Term], found: Fields) -> Stresses:
    """The rates of that work with each field, for one mixture."""
    rates: Stresses = {}
    for coefficient, first, second in integrand:
        for name, other in ((first, second), (second, first)) if coefficient.any() else ():
            rates[name] = rates.get(name, 0.0) + coefficient / 2 * getattr(found, other)[..., 0]
    return rates


def _matrices(family: Family, integrand: Iterator[Term], mix: FloatArray) -> FloatArray:
    """The geometric stiffness of each piece, on the freedoms that are these mixtures of its kind's functions."""
    tables, size, count = family.functions.tables, family.functions.size, len(family.index)
    # The terms on one pair of blocks make one product.
    pairs: dict[tuple[int, int], tuple[tuple[slice, slice], list[FloatArray], list[FloatArray]]] = {}
    for coefficient, *names in integrand:
        first, second = (tables[name] for name in names)
        if coefficient.any() and second.values.any():
            place = first.block, second.block
            _, weights, products = pairs.setdefault((first.block.start, second.block.start), (place, [], []))
            weights.append(coefficient * family.dx * family.half[:, None] ** (first.power + second.power) / 2)
            products.append(first.values[:, :, None] * second.values[:, None, :])
    blocks = [(place, np.hstack(weights), np.vstack(products)) for place, weights, products in pairs.values()]
    found, whole = np.empty((count, *[mix.shape[2]] * 2)), np.zeros((min(count, _CACHED // size**2 + 1), size, size))
    for some in (slice(start, start + len(whole)) for start in range(0, count, len(whole))):
        own = mix[family.kind[some]]
        for place, weight, product in blocks:
            whole[: len(own), *place] = np.tensordot(weight[some], product, 1)
        half = own.swapaxes(1, 2) @ whole[: len(own)] @ own
        np.add(half, half.swapaxes(1, 2), out=found[some])
    return found


def on_forks(family: Family, forces: SectionForces) -> FloatArray:
    """The lowest critical factor of each piece alone, where its ends can turn and warp but not move or twist."""
    free = [field + strain for field in (ALONG_Y, ALONG_Z, TWIST) for strain in (SYMMETRIC, ANTISYMMETRIC)]
    turns = np.flatnonzero(np.isin(family.strains, free))
    root = np.asarray(np.linalg.qr(family.triangle[:, :, turns], mode="r"))
    mix = np.concatenate([family.mix[:, :, turns] @ np.linalg.inv(root), family.mix[:, :, len(family.strains) :]], 2)
    integrand = terms(forces, family.sections, np.ones((len(family.index), 2), dtype=bool))
    softening = np.linalg.eigvalsh(_matrices(family, integrand, mix))[:, 0]
    return np.divide(-1, softening, out=np.full(len(softening), np.inf), where=softening < 0)


class PoleError(ArithmeticError):
    """Some pieces, with their ends held, buckle under the constant forces."""


class Condensed:
    """A family under the forces `constant + factor * variable`, with its inner freedoms condensed at each factor.

    Those are first turned into the modes of the piece with its ends held, so that condensing them is a division. With
    `cubic` there are none.
    """

    def __init__(
        self, family: Family, constant: SectionForces, variable: SectionForces, sought: BoolArray, *, cubic: bool
    ) -> None:
        self.family, self.constant, self.variable, self.sought = family, constant, variable, sought
        of, count = family.type, len(family.strains)
        # With nothing to hold a piece along its length, a shift across it bends nothing, and does no work.
        idle = () if of.bedded and not of.straight else (ALONG_Y + SHIFT, ALONG_Z + SHIFT)
        #: The strains on which the forces act.
        self.loaded = [j for j in family.strains if j not in idle and (j in MOVING or not of.straight)]
        ends = len(self.loaded)
        self._inner = np.arange(count, count if cubic else family.mix.shape[2])
        mix = family.mix[:, :, [*map(family.strains.index, self.loaded), *self._inner]]

        growing = _matrices(family, terms(variable, family.sections, sought), mix)
        inner, fixed, root = growing[:, ends:, ends:], None, None
        if any(part.any() for part in constant):
            fixed = _matrices(family, terms(constant, family.sections, sought), mix)
            try:
                root = np.linalg.inv(np.linalg.cholesky(np.eye(len(self._inner)) + fixed[:, ends:, ends:]))
            except np.linalg.LinAlgError as error:
                raise PoleError from error
            inner = root @ inner @ root.swapaxes(1, 2)
        #: The stiffness of each inner mode is 1 + factor * softening.
        self.softening, modes = np.linalg.eigh(inner)
        self._modes = modes if root is None else root.swapaxes(1, 2) @ modes

        def parts(matrix: FloatArray) -> tuple[FloatArray, FloatArray]:
            return matrix[:, :ends, :ends].copy(), self._modes.swapaxes(1, 2) @ matrix[:, ends:, :ends]

        self._direct, self._coupled = parts(growing)
        self._fixed = None if fixed is None else parts(fixed)

    def _condense(self, factor: float) -> tuple[FloatArray, FloatArray]:
        """The force on each inner mode for a unit of each strain, and the amount of it that follows."""
        coupled = factor * self._coupled
        if self._fixed:
            coupled += self._fixed[1]
        return coupled, coupled / -(1 + factor * self.softening)[:, :, None]

    def change(self, factor: float) -> tuple[FloatArray, FloatArray]:
        """What the forces add to the stiffness on the `loaded` strains, and its rate with the factor."""
        coupled, amounts = self._condense(factor)
        transposed = amounts.swapaxes(1, 2)
        change = factor * self._direct + transposed @ coupled
        if self._fixed:
            change += self._fixed[0]
        half_rate = transposed @ (self._coupled + self.softening[:, :, None] / 2 * amounts)
        return change, self._direct + half_rate + half_rate.swapaxes(1, 2)

    def relax(self, factor: float, forces: FloatArray) -> tuple[FloatArray, FloatArray]:
        """For these forces on the inner freedoms of pieces that are held: what passes to the `loaded` strains, and
        the inner freedoms.
        """
        modal = (forces[:, None] @ self._modes)[:, 0]
        inner = self._modes @ (modal / (1 + factor * self.softening))[:, :, None]
        return (modal[:, None] @ self._condense(factor)[1])[:, 0], inner[:, :, 0]

    def freedoms(self, factor: float, strains: FloatArray) -> FloatArray:
        """All of each piece's, given its twelve strains."""
        family = self.family
        found = np.zeros((len(strains), family.mix.shape[2]))
        found[:, : len(family.strains)] = strains[:, family.strains]
        found[:, self._inner] = (self._modes @ (self._condense(factor)[1] @ strains[:, self.loaded, None]))[..., 0]
        return found
