"""A mesh with its freedoms and its factorised elastic stiffness, shared by all the loads on it."""

from dataclasses import replace
from functools import cached_property

import numpy as np
from scipy import sparse

from buckle.arrays import FloatArray, IntArray, totals
from buckle.solver.elastic import Elastic
from buckle.system.links import links
from buckle.system.mesh import Mesh
from buckle.system.points import PointWork
from buckle.system.strains import JOINT, STRETCH, Rows, Strains

# The number of other meshes that a structure keeps, and the pieces in the largest of them.
_KEPT, _SMALL = 8, 2000
# Members with no EA that meet at less than this angle, in radians, hold a node which real members would not hold: the
# angle is of the order of their strain at yield.
_SMALL_ANGLE = 2e-3
# A row whose free entries are less than this share of all its entries has them from rounding alone.
_ROUNDING = 1e-14


class Structure:
    """`EA` may stand in for that of the mesh's layout. The frame must be no mechanism."""

    def __init__(self, mesh: Mesh, EA: FloatArray | None = None, *, cubic: bool = False) -> None:
        EA = mesh.layout.EA if EA is None else EA
        self.mesh, self.layout, self.EA, self.cubic = mesh, mesh.layout, EA, cubic
        self._others: dict[tuple[bytes, bytes, bool], Structure] = {}
        self.strains = strains = mesh.layout.system.strains(mesh, cubic)
        self.rows = rows = _linked(strains, strains.elastic_rows(EA))
        free = rows.matrix[:, : strains.free]
        rigid = np.isinf(rows.weight)
        limits: tuple[FloatArray, ...] = ()
        _drop_rounding_rows(free, rows.matrix)
        if rigid.any():
            # Members that do not stretch share open forces as if they had one common EA. Members that do
            # not bend are stiffer still.
            common = np.ones(len(rigid))
            own = rigid & (rows.kind <= JOINT)
            common[own] = 1 / self.layout.flexible_length[rows.owner[own]]
            limits = (np.where(rows.kind == STRETCH, common, np.inf), common)
        self.elastic = Elastic(free, rows.weight, strains.lever, limits, strains.groups)

    def on(self, mesh: Mesh, *, cubic: bool = False) -> "Structure":
        """The same frame on another mesh. Small ones are kept, since other combinations mostly ask for the same."""
        if mesh is self.mesh and not cubic:
            return self
        if len(mesh) > _SMALL:
            return Structure(mesh, self.EA, cubic=cubic)
        key = mesh.member.tobytes(), mesh.start.tobytes(), cubic
        self._others[key] = other = self._others.pop(key, None) or Structure(mesh, self.EA, cubic=cubic)
        if len(self._others) > _KEPT:
            del self._others[next(iter(self._others))]
        return other

    @cached_property
    def free_strains(self) -> sparse.csr_array:
        return self.strains.pieces[:, : self.strains.free]

    @cached_property
    def points(self) -> PointWork:
        return PointWork(self)

    def at_nodes(self, motion: FloatArray) -> FloatArray:
        """A motion of the free freedoms, as a table of nodes."""
        return self.strains.at_nodes(np.pad(motion, (0, self.strains.size - len(motion))))

    def energies(self, motion: FloatArray) -> FloatArray:
        """Twice the energy in each member's own rows."""
        squares, own = self.elastic.weight * (self.elastic.matrix @ motion) ** 2, self.rows.kind <= JOINT
        return totals(self.rows.owner[own], squares[own], len(self.EA))

    def nearly_dependent(self) -> IntArray:
        """Members whose constraint holds the frame only through a very small angle."""
        shallow = self.elastic.independent[self.elastic.echelon.pivots < _SMALL_ANGLE]
        return np.unique(self.rows.owner[shallow[self.rows.kind[shallow] <= JOINT]])


def _linked(strains: Strains, rows: Rows) -> Rows:
    if (more := links(strains.mesh.layout)) is None:
        return rows
    return replace(
        rows,
        matrix=sparse.vstack([rows.matrix, more.matrix @ strains.nodal], format="csr"),
        weight=np.append(rows.weight, more.weight),
        kind=np.append(rows.kind, more.kind),
        owner=np.append(rows.owner, more.owner),
    )


def _drop_rounding_rows(free: sparse.csr_array, whole: sparse.csr_array) -> None:
    """Empty the rows that only rounding connects to a free freedom, as for a member square to a roller."""
    size, whole_size = (abs(matrix) @ np.ones(matrix.shape[1]) for matrix in (free, whole))
    free.data[np.repeat(size < _ROUNDING * whole_size, np.diff(free.indptr))] = 0
    free.eliminate_zeros()
