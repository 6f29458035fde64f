"""The elastic stiffness of pieces in space, with their inner freedoms relaxed.

Twice the energy is the integral of

    κᵀ EI κ + GAs γ² + GJ phi′² + ECw (phi″ + 2 phi′ h′/h)²,

and that of the foundation and the restraints. It is kept as a sum of squares, and relaxed by a QR factorisation, so
that a soft term is not lost beside a stiff one.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from buckle.arrays import BoolArray, FloatArray, IntArray, distinct_rows
from buckle.members.space.functions import Fields, Stresses, centroids, curvatures, fields, functions
from buckle.members.space.pieces import ALONG_Y, ALONG_Z, STRAINS, TWIST, Beds, Sections, SpacePieces
from buckle.members.strains import ANTISYMMETRIC, CHORD, SHIFT, SYMMETRIC

# An entry of a triangle under this share of its column is rounding. So is a row that has none over the second: it is
# what is left of a mixture of strains with no stiffness, as under a shear panel on a tapered flange.
_ROUNDING, _EMPTY = 1e-13, 1e-11
# Pieces that are handled at once, which bounds the memory.
_BATCH = 1000
# With so many pieces to a kind, one product for each kind is quicker than a matrix for each piece.
_FEW_KINDS = 30
#: The strains of a piece that moves as a rigid body, and those that a rigid piece cannot have.
MOVING = [ALONG_Y + CHORD, ALONG_Y + SHIFT, ALONG_Z + CHORD, ALONG_Z + SHIFT, TWIST + SHIFT]
DEFORMING = [field + strain for field in (ALONG_Y, ALONG_Z) for strain in (SYMMETRIC, ANTISYMMETRIC)] + [TWIST + CHORD]


class Type(NamedTuple):
    """What gives pieces the same freedoms. See `SpacePieces`."""

    degree: int
    straight: bool
    warps: bool
    shears_y: bool
    shears_z: bool
    bedded: bool
    held: bool
    untwisted: bool


class Part(NamedTuple):
    """A family with its displacements, and the stresses of its second-order work."""

    family: "Family"
    found: Fields
    stresses: Stresses


def families(pieces: SpacePieces, degrees: IntArray, chosen: BoolArray | bool = True) -> Iterator["Family"]:
    """The `chosen` pieces in groups of one type, with curvatures of these degrees."""
    p = pieces
    table = np.column_stack(
        [np.where(p.straight, 1, degrees), p.straight, p.warps, p.shears, p.bedded, p.held, p.untwisted]
    )
    first, which = distinct_rows(table.astype(np.int8))
    for number, (degree, *flags) in enumerate(table[first].tolist()):
        index = np.flatnonzero((which == number) & chosen)
        for start in range(0, len(index), _BATCH):
            yield Family(pieces, index[start : start + _BATCH], Type(degree, *map(bool, flags)))


def strain_roots(found: Fields, sections: Sections, of: Type) -> list[FloatArray]:
    """Fields whose squares add up to twice the beam's own energy per length."""
    s, (along_y, along_z, warping) = sections, curvatures(found, sections)

    def root(stiffness: FloatArray) -> FloatArray:
        return np.sqrt(stiffness)[:, :, None]

    return [
        root(s.EI) * along_y + s.skew[:, :, None] * root(s.EI_lateral) * along_z,
        root(s.EI_lateral * (1 - s.skew**2)) * along_z,
        root(s.GJ) * found.twist_rate,
        *([root(s.ECw) * warping] if of.warps else []),
        *([root(s.GAs) * found.shear_y] if of.shears_y else []),
        *([root(s.GAs_lateral) * found.shear_z] if of.shears_z else []),
    ]


class Family:
    """The pieces `index`, which are of one type. Matrices are kept once for each `kind` of like pieces.

    A piece's freedoms are its `strains`, and then inner ones. Those have a unit stiffness, and none on the strains.
    """

    def __init__(self, pieces: SpacePieces, index: IntArray, of: Type) -> None:
        self.pieces, self.index, self.type = pieces, index, of
        self.functions = functions(of.degree, of.shears_y, of.shears_z)
        self.points = self.functions.points
        _, first, self.kind = np.unique(pieces.like[index], return_index=True, return_inverse=True)
        self._samples = index[first]
        self.half: FloatArray = pieces.length[index] / 2
        self.dx: FloatArray = self.half[:, None] * self.points.weight
        self.sections = pieces.sections(index, self.points.xi[None])

        self.strains = [j for j in range(STRAINS) if of.warps or j not in (TWIST + SYMMETRIC, TWIST + ANTISYMMETRIC)]
        sections = Sections(*(column[first] for column in self.sections))
        ends, inner = self._freedoms(self.half[first], sections)
        #: Each kind's freedoms as mixtures of the functions.
        self.mix: FloatArray
        #: For each kind, rows on the `strains`, whose squares add up to twice its energy.
        self.triangle: FloatArray
        self._relax(self.half[first], sections, ends, inner)

    def _freedoms(self, half: FloatArray, sections: Sections) -> tuple[FloatArray, FloatArray]:
        """The strains and the inner freedoms as mixtures of the functions, before any is relaxed."""
        of, (along_y, along_z, twist) = self.type, self.functions.blocks
        mix = np.repeat(np.eye(self.functions.size)[None], len(half), axis=0)
        for block in self.functions.blocks:
            mix[:, block.start + SHIFT] /= half[:, None]
        if self.pieces.tapers[self._samples].any():
            # The chord is that of the middle section's shear centre. Where others lie elsewhere, twist opens a gap at
            # the end, which a slope that is zero at both ends closes.
            middle, rate = self.pieces.sections(self._samples, np.zeros((1, 1))), self.functions.tables["twist_rate"]
            for block, offset in ((along_y, middle.sz - sections.sz), (along_z, sections.sy - middle.sy)):
                gap = (offset * self.points.weight / 2) @ rate.values
                mix[:, block.start + CHORD, twist] += gap
                mix[:, block.start + ANTISYMMETRIC, twist] -= 2 * gap

        ends = [self.functions.blocks[j // 4].start + j % 4 for j in self.strains]
        inner = [] if of.straight else [j for j in range(self.functions.size) if j not in ends]
        if of.untwisted:
            inner = [j for j in inner if j < twist.start]
        if of.held and not of.straight:
            # The last functions along z each add a term to the deflection. They are spent on keeping the restrained
            # line straight, and `SpaceStrains` holds its ends.
            spent = list(range(along_z.stop - (of.degree + 1 if of.shears_z else of.degree - 1), along_z.stop))
            found = fields(self.functions, half, mix)
            height = self.pieces.beds(self._samples, self.points.xi[None]).held_height
            line = centroids(self.functions, half, found, sections)[1] + height[:, :, None] * found.twist
            terms = self.points.to_series[:, : len(spent)].T @ line
            mix -= mix[:, :, spent] @ np.linalg.solve(terms[:, :, spent], terms)
            inner = [j for j in inner if j not in spent]
        return mix[:, :, ends], mix[:, :, inner]

    def _lines(self, half: FloatArray, sections: Sections, beds: Beds, found: Fields) -> tuple[FloatArray, FloatArray]:
        height, rise = beds.height[..., None], beds.rise[..., None]
        slope = found.slope_z + found.shear_z + (height - sections.sy[:, :, None]) * found.twist_rate
        return centroids(self.functions, half, found, sections)[1] + height * found.twist, slope + rise * found.twist

    def restrained_lines(self, found: Fields) -> tuple[FloatArray, FloatArray]:
        """The deflection along z and the slope of each line that an elastic restraint holds."""
        return self._lines(self.half, self.sections, self.pieces.beds(self.index, self.points.xi[None]), found)

    def _bed_roots(self, half: FloatArray, sections: Sections, found: Fields) -> list[FloatArray]:
        beds = self.pieces.beds(self._samples, self.points.xi[None])
        deflections, slopes = self._lines(half, sections, beds, found)
        terms = [(beds.foundation, centroids(self.functions, half, found, sections)[0]), (beds.twist, found.twist)]
        terms += [*zip(beds.lateral, deflections, strict=True), *zip(beds.panel, slopes, strict=True)]
        return [np.sqrt(stiffness)[:, :, None] * field for stiffness, field in terms if stiffness.any()]

    def _relax(self, half: FloatArray, sections: Sections, ends: FloatArray, inner: FloatArray) -> None:
        found, count = fields(self.functions, half, np.concatenate([inner, ends], axis=2)), inner.shape[2]
        roots = [] if self.type.straight else strain_roots(found, sections, self.type)
        if self.type.bedded:
            roots += self._bed_roots(half, sections, found)
        size = count + len(self.strains)
        scale = np.sqrt(half[:, None] * self.points.weight)[:, :, None]
        rows = np.concatenate([*(root * scale for root in roots), np.zeros((len(half), size, size))], axis=1)
        if self.type.straight:
            rows[:, :, [strain not in MOVING for strain in self.strains]] = 0
        # A strain that has no stiffness goes last, or its row of the triangle would take a part of the next one's.
        order = np.argsort(~rows.any(axis=(0, 1)), kind="stable")
        triangle = np.asarray(np.linalg.qr(rows[:, :, order], mode="r"))[:, :, np.argsort(order)]
        sizes, columns = np.abs(triangle), np.linalg.norm(triangle, axis=1, keepdims=True)
        triangle[(sizes <= _ROUNDING * columns) | (sizes <= _EMPTY * columns).all(axis=2, keepdims=True)] = 0
        inner = inner @ np.linalg.inv(triangle[:, :count, :count])
        self.mix = np.concatenate([ends - inner @ triangle[:, :count, count:], inner], axis=2)
        self.triangle = triangle[:, count:, count:]

    def fields(self, freedoms: FloatArray) -> Fields:
        """For a row of freedoms on each piece, as one mixture."""
        return fields(self.functions, self.half, self._times_mix(freedoms, transposed=True)[:, :, None])

    def _times_mix(self, rows: FloatArray, *, transposed: bool) -> FloatArray:
        mix = self.mix.swapaxes(1, 2) if transposed else self.mix
        if len(mix) * _FEW_KINDS > len(rows):
            return (rows[:, None] @ mix[self.kind])[:, 0]
        found = np.empty((len(rows), mix.shape[2]))
        for kind, own in enumerate(mix):
            found[self.kind == kind] = rows[self.kind == kind] @ own
        return found

    def displacements(self, found: Fields) -> FloatArray:
        """Of the centroids along y and z, and the twist, at the Gauss points of each piece."""
        return np.stack([*centroids(self.functions, self.half, found, self.sections), found.twist], axis=1)[..., 0]

    def forces(self, stresses: Stresses) -> FloatArray:
        """On each piece's freedoms."""
        forces = np.zeros((len(self.index), self.functions.size))
        for name, stress in stresses.items():
            block, values, power = self.functions.tables[name]
            forces[:, block] += (stress * self.dx) @ values * self.half[:, None] ** power
        return self._times_mix(forces, transposed=False)

    def load_terms(self, qy: FloatArray, qz: FloatArray, torque: FloatArray, heat: FloatArray | None) -> FloatArray:
        """`forces` from loads per length at the centroids, and from a free curvature along y, at the Gauss points."""
        s, half, weight = self.sections, self.half[:, None], self.points.weight
        # As in `centroids`, transposed.
        swing_y, swing_z = (half * (q * weight) @ self.points.integral.T / weight for q in (qy, qz))
        stresses = {"line_y": qy, "line_z": qz, "twist": torque, "twist_rate": swing_y * s.sz - swing_z * s.sy}
        if heat is not None and not self.type.straight:
            along_y, along_z = s.EI * heat, s.skew * np.sqrt(s.EI * s.EI_lateral) * heat
            stresses |= {"bend_y": along_y, "bend_z": along_z}
            stresses["twist_rate"] += along_z * s.sy_rate - along_y * s.sz_rate
        forces = self.forces(stresses)
        if self.type.untwisted:
            # A rigid restraint takes a torque where it acts, and passes none to a support.
            forces[:, self.strains.index(ALONG_Z + SHIFT) + 1 : len(self.strains)] = 0
        return forces

    def bimoments(self, found: Fields) -> FloatArray:
        return self.sections.ECw * curvatures(found, self.sections)[2][..., 0]

    def section_forces(self, found: Fields, heat: FloatArray | None = None) -> FloatArray:
        """Vy, Vz, T, My and Mz at the Gauss points of each piece, from its curvatures less any that is free."""
        s, (along_y, along_z, warping) = self.sections, (each[..., 0] for each in curvatures(found, self.sections))
        along_y = along_y if heat is None else along_y - heat

        def rate(values: FloatArray) -> FloatArray:
            return values @ self.points.derivative / self.half[:, None]

        product = s.skew * np.sqrt(s.EI * s.EI_lateral)
        Mz, My = s.EI * along_y + product * along_z, -product * along_y - s.EI_lateral * along_z
        Vy, Vz, bimoment = -rate(Mz), rate(My), s.ECw * warping
        T = s.GJ * found.twist_rate[..., 0] - rate(bimoment) + bimoment * s.flare - Mz * s.sz_rate - My * s.sy_rate
        return np.stack([Vy, Vz, T + s.sy * Vz - s.sz * Vy, My, Mz], axis=1)
