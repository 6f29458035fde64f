"""A chain to second order whose members can form plastic hinges, and its equations linearised."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from buckle.arrays import BoolArray, FloatArray, IntArray
from buckle.members.plane.corotational import Elements, Leaning
from buckle.members.plane.hinged import SHARES, Evaluated, Hinged, Strength, inverse_law
from buckle.members.plane.spreading import XI
from buckle.model.frame import Properties, Shape
from buckle.sections.strips import plastic_moments
from buckle.system.imperfection import Imperfection
from buckle.system.layout import Layout
from buckle.system.mesh import FLEXIBLE, Mesh
from buckle.system.plane.chain import Chain, ChainLoad
from buckle.system.plane.tangent import Equations, Inelastic, Tangent

# Members that do not stretch are given one EA: so many times the usual EI/L², and the largest, and a usual finite one.
_USUAL, _LARGEST, _FINITE = 1e7, 1e4, 1e5


@lru_cache(256)
def _curve(kind: str, sizes: tuple[tuple[str, float], ...], minor: bool) -> tuple[float, ...]:
    return tuple(plastic_moments(Shape(kind, dict(sizes), minor), SHARES).tolist())


def has_curve(member: Properties) -> bool:
    """Whether its shape says how an axial force lowers Mp."""
    shape = member.section.shape
    return bool(shape and shape.kind not in ("laced", "battened"))


def _strength(layout: Layout, member: IntArray) -> Strength:
    """With no shape, Mp falls in a straight line to nothing at A fy. With no Mp, each sign stands for that of N."""
    rows: dict[tuple[float, ...], int] = {}

    def row(p: Properties) -> int:
        shape, curve = p.section.shape, tuple(1 - (SHARES if p.Mp == np.inf else np.abs(SHARES)))
        if shape and has_curve(p) and p.Mp < np.inf:
            curve = _curve(shape.kind, tuple(shape.sizes.items()), shape.minor)
        return rows.setdefault(curve, len(rows))

    kind = layout.per_member(row).astype(np.intp)
    tables, middle = np.array(list(rows)), len(SHARES) // 2
    # So that the spline leaves exactly Mp where there is no force.
    tables /= tables[:, middle - 1 : middle + 2] @ np.array([[1], [6], [1]]) / 8
    return Strength(1 / layout.Mp[member], (layout.upright / layout.squash)[member], tables, kind[member])


class HingedChain(Chain):
    """`law` governs the elements of `index`. With a `lever` of zero, forces do not act on deflections inside them."""

    def __init__(self, mesh: Mesh, initial: Imperfection, strings: IntArray, lever: float = 1.0) -> None:
        layout, member, length = mesh.layout, mesh.member, mesh.pieces.length
        bends = ~mesh.pieces.straight
        own = bends | ((mesh.part == FLEXIBLE) & np.isfinite(layout.squash[member]))
        super().__init__(mesh, initial, strings, np.column_stack([own, bends, bends]))
        self.own = index = np.flatnonzero(own)
        self.bar: BoolArray = ~bends[index]
        # A foundation takes the load on an element where it acts, and neither bends the element by itself.
        self._bedded_own = mesh.pieces.foundation[index] > 0
        bowing = np.outer(bends * (mesh.pieces.foundation > 0) * length / 12, [1, 0])
        self._lean = (self.elements.chord / self.direction).imag / length
        self.elements = Elements(length * self.direction, bowing, 0 * length)

        soft = (layout.EI / layout.length**2)[np.isfinite(layout.EI)]
        finite = layout.EA[np.isfinite(layout.EA) & (layout.EA > 0)]
        common = max(_USUAL * np.median(soft), _LARGEST * soft.max()) if len(soft) else 0.0
        common = max(common, _FINITE * np.median(finite) if len(finite) else 0.0) or _USUAL * layout.squash.min()
        self.weight[3 * index] = np.where(
            np.isinf(self.weight[3 * index]), common / length[index], self.weight[3 * index]
        )

        at = mesh.places(index, XI)
        moved = initial.displacement(np.repeat(member[index], len(XI)), at.ravel()) @ [1, 1j]
        offset = (moved.reshape(at.shape) / self.direction[index, None]).imag
        self._crooked = (offset - offset[:, :1] * (1 - XI) / 2 - offset[:, -1:] * (1 + XI) / 2) * ~self.bar[:, None]
        bending = np.where(self.bar[:, None], 0, 1 / np.broadcast_to(mesh.pieces.EI[index, None], at.shape))
        if (tapers := layout.tapers[member[index]]).any():
            bending[tapers] = 1 / layout.rigidity(member[index][tapers], at[tapers])
        self.law = Hinged(length[index], bending, 1 / mesh.pieces.GAs[index], _strength(layout, member[index]), lever)

    def deformed(self, state: FloatArray) -> Leaning:
        return Leaning(self.elements, self._lean, state[self.columns])

    def of_own(self, rows: FloatArray) -> FloatArray:
        """From a value for each row, the three of each governed element."""
        return rows[: 3 * len(self.mesh)].reshape(-1, 3)[self.own]

    def span(self, load: ChainLoad, *, crooked: bool = False) -> FloatArray:
        """As `Hinged.evaluated` takes it."""
        own, length, dome = self.own, self.law.length[:, None], 1 - XI**2
        mean = (load.spread / self.direction + 1j * load.pressure)[own, None]
        slope = 3 * np.diff(load.shares[own]) / self.direction[own, None] / length
        force = -(mean.real * XI / 2 + slope.real * (XI**2 - 1 / 3) / 4) * length
        moment = -(mean.imag / 8 + slope.imag * XI / 24) * dome * length**2 * ~(self._bedded_own | self.bar)[:, None]
        curved = self.of_own(load.rest)[:, 1:2] * length * dome / 8 + crooked * self._crooked
        return np.stack([force, moment, curved], axis=1)


class Change(NamedTuple):
    """Of the chain's state, of each site's flow, and of its excess."""

    state: FloatArray
    flow: FloatArray
    excess: FloatArray


class Linearised:
    """At a state, for elements that have been evaluated there. The `active` sites keep the excess of their `level`."""

    def __init__(
        self,
        chain: HingedChain,
        equations: Equations,
        state: FloatArray,
        found: Evaluated,
        active: BoolArray,
        level: FloatArray,
    ) -> None:
        self._chain, self._equations, self.found = chain, equations, found
        self._inverse = inverse = inverse_law(found, active, chain.bar)
        wanted = np.stack(
            [
                np.hstack([found.strains, active * (found.sites.excess - level)]),
                np.hstack([found.slopes[..., 7], active * found.sites.slopes[..., 7]]),
            ],
            axis=2,
        )
        self._offsets = np.moveaxis(-inverse @ wanted, 2, 0)
        law = Inelastic(*(self._on_elements(each) for each in (inverse[:, :3, :3], *self._offsets[..., :3])))
        self.tangent = Tangent(equations, state, law)
        self._slopes = chain.deformed(state).slopes[chain.own]

    def _on_elements(self, values: FloatArray) -> FloatArray:
        whole = np.zeros((len(self._chain.mesh), *values.shape[1:]))
        whole[self._chain.own] = values
        return whole

    def completed(self, change: FloatArray, gap: FloatArray | None = None, offset: FloatArray | float = 0.0) -> Change:
        chain = self._chain
        strains = self._slopes @ change[chain.columns[chain.own], None] - (
            0 if gap is None else chain.of_own(gap)[..., None]
        )
        own, slopes = (self._inverse[..., :3] @ strains)[..., 0] + offset, self.found.sites.slopes
        return Change(change, own[:, 3:], (slopes[..., :7] @ own[..., None])[..., 0] + slopes[..., 7] * change[-1])

    def correction(self) -> Change:
        return self.completed(self.tangent.correction(), self.tangent.misfit, self._offsets[0])

    def rate(self) -> Change:
        return self.completed(self.tangent.rate(), self._equations.rate.rest, self._offsets[1])

    def flowing(self, element: int, site: int) -> tuple[Change, float]:
        """Under a unit flow of an idle site; and by how much that would lower its excess with its element held."""
        offset, none = np.zeros(self._offsets[0].shape), 0 * self.tangent.misfit
        offset[element] = self._inverse[element, :, 3 + site]
        change = self.tangent.solve(np.zeros(self._chain.size), none, self._on_elements(offset[:, :3]))
        return self.completed(change, None, offset), -float(
            self.found.sites.slopes[element, site, :7] @ offset[element]
        )
