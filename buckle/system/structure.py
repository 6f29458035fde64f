"""A mesh with its freedoms and its factorised elastic stiffness, shared by all the loads on it."""

from functools import cached_property

import numpy as np
from scipy import sparse

from buckle.arrays import FloatArray, IntArray
from buckle.members.plane.mechanics import Mechanics, Weights
from buckle.solver.elastic import Elastic
from buckle.system.mesh import Mesh
from buckle.system.plane.strains import SPRING, STRETCH, Strains

# The number of other meshes that a structure keeps, and the pieces in the largest of them.
_KEPT, _SMALL = 8, 2000


class Structure:
    """`EA` stands in for the members' own: a slack tie has none. The frame must be no mechanism."""

    def __init__(self, mesh: Mesh, EA: FloatArray, *, cubic: bool = False) -> None:
        self.mesh, self.layout, self.EA, self.cubic = mesh, mesh.layout, EA, cubic
        self._others: dict[tuple[bytes, bytes, bool], Structure] = {}
        self.strains = strains = Strains(mesh)
        self.unloaded = Mechanics(mesh.pieces, cubic=cubic)
        self.rows = rows = strains.elastic_rows(self.unloaded, EA)
        free = rows.matrix[:, : strains.free]
        rigid = np.isinf(rows.weight)
        limits: tuple[FloatArray, ...] = ()
        _drop_faint_rows(free, rows.matrix)
        if rigid.any():
            # Members that do not stretch share open forces as if they had one common EA. Members that do
            # not bend are stiffer still.
            common = np.ones(len(rigid))
            own = rigid & (rows.kind != SPRING)
            common[own] = 1 / self.layout.flexible_length[rows.owner[own]]
            limits = (np.where(rows.kind == STRETCH, common, np.inf), common)
        self.elastic = Elastic(free, rows.weight, strains.lever, limits)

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

    def nearly_dependent(self) -> IntArray:
        """Members whose constraint holds the frame only through a very small angle."""
        faint = self.elastic.independent[self.elastic.echelon.pivots < 2e-3]
        return np.unique(self.rows.owner[faint[self.rows.kind[faint] != SPRING]])


def _drop_faint_rows(free: sparse.csr_array, whole: sparse.csr_array) -> None:
    """Empty the rows that only rounding connects to a free freedom, as for a member square to a roller."""
    size, whole_size = (abs(matrix) @ np.ones(matrix.shape[1]) for matrix in (free, whole))
    free.data[np.repeat(size < 1e-14 * whole_size, np.diff(free.indptr))] = 0
    free.eliminate_zeros()


def assemble(strains: sparse.csr_array, weights: Weights) -> sparse.csr_array:
    """The matrix Bᵀ D B."""
    split, blocks = len(weights.diagonal), len(weights.blocks)
    block_columns = split + np.repeat(np.arange(4 * blocks).reshape(-1, 4), 4, axis=0)
    columns = np.concatenate([np.arange(split), block_columns.ravel()]).astype(np.int32)
    pointers = np.concatenate([np.arange(split), split + 4 * np.arange(4 * blocks + 1)]).astype(np.int32)
    values = np.concatenate([weights.diagonal, weights.blocks.ravel()])
    return strains.T @ (sparse.csr_array((values, columns, pointers), shape=(strains.shape[0],) * 2) @ strains)
