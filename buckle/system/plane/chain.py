"""A frame as chains of corotational elements: its freedoms, its rows of energy, and its loads on them."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse

from buckle.arrays import FloatArray, IntArray, totals
from buckle.members.plane.corotational import Deformed, Elements
from buckle.members.plane.mechanics import PlaneMechanics
from buckle.members.strains import ANTISYMMETRIC, SYMMETRIC
from buckle.solver.weights import rows_of
from buckle.system.layout import NodeFreedom
from buckle.system.loads import Loads
from buckle.system.mesh import FLEXIBLE, Mesh
from buckle.system.plane.layout import UX, UY, plane

#: A row of ux and uy of the unloaded frame, for members and distances along them.
Displacement = Callable[[IntArray, FloatArray], FloatArray]
# The three rows of an element.
_STRETCH, _SYMMETRIC, _ANTISYMMETRIC = range(3)


@dataclass(frozen=True)
class ChainLoad:
    force: FloatArray
    #: The strain at which each row is free of force.
    rest: FloatArray
    #: The mean load per length on each element, as qx + i qy.
    spread: FloatArray
    #: What the two ends of each element take of it.
    shares: FloatArray


class Chain:
    """The first freedoms are ux, uy and rz of each node. Rows are three for each element, then `linear` ones.

    Supports are rows too. An infinite weight makes a row a constraint.
    """

    def __init__(self, mesh: Mesh, EA: FloatArray, initial: Displacement) -> None:
        self.mesh, self.layout = mesh, plane(mesh.layout)
        self._number_freedoms()
        layout, member, pieces = self.layout, mesh.member, mesh.pieces
        self._direction = (layout.cos + 1j * layout.sin)[member]
        at = np.column_stack([mesh.start, (mesh.start + mesh.end) / 2, mesh.end])
        ux, uy = initial(np.repeat(member, 3), at.ravel()).T
        start, middle, end = (ux + 1j * uy).reshape(-1, 3).T
        #: Where each element starts, before loading.
        self.origin = (layout.coordinates @ [1, 1j])[layout.nodes[member, 0]] + mesh.start * self._direction + start
        camber = 8 * ((middle - (start + end) / 2) / self._direction).imag / pieces.length
        bends, EI = ~pieces.straight, np.where(pieces.straight, 0, pieces.EI)
        shear = 1 + 12 * EI / (pieces.GAs * pieces.length**2)
        bowing = bends[:, None] * pieces.length[:, None] / np.column_stack([12 + 0 * shear, 20 * shear**2])
        self.elements = Elements(pieces.length * self._direction + end - start, bowing, camber)

        weights, mixed, mixtures = PlaneMechanics(replace(pieces, foundation=0 * pieces.foundation)).elastic()
        #: In a tapered element, the symmetric row holds this much of the antisymmetric strain.
        self.coupling = np.zeros(len(mesh))
        self.coupling[mixed] = mixtures[:, SYMMETRIC, ANTISYMMETRIC]
        stretch = np.where(mesh.part == FLEXIBLE, EA[member], np.inf) / pieces.length
        own = np.column_stack([stretch, np.where(bends[:, None], weights[:, :2], np.inf)])
        self.linear, others = self._linear_rows()
        self.weight: FloatArray = np.concatenate([own.ravel(), others])

    def index(self, place: NodeFreedom) -> int:
        """Where a node's freedom stands in a state."""
        return int(np.ravel_multi_index(place, self.layout.held.shape))

    def at_nodes(self, state: FloatArray) -> FloatArray:
        """The displacements in a state, as a table of nodes."""
        return state[: self.layout.held.size].reshape(self.layout.held.shape)

    def _per_element(self, rows: FloatArray, which: int) -> FloatArray:
        return rows[which : 3 * len(self.mesh) : 3]

    def axial_forces(self, state: FloatArray) -> FloatArray:
        return self._per_element(state[self.size :], _STRETCH)

    def axial_strains(self, state: FloatArray) -> FloatArray:
        """Those that the axial forces cause."""
        EA = self._per_element(self.weight, _STRETCH) * self.mesh.pieces.length
        return self.axial_forces(state) / np.where(EA > 0, EA, np.inf)

    def curvatures(self, state: FloatArray) -> FloatArray:
        """The mean in each element."""
        moments, stiffness = (self._per_element(rows, _SYMMETRIC) for rows in (state[self.size :], self.weight))
        return moments / stiffness / self.mesh.pieces.length

    def ends(self, state: FloatArray) -> FloatArray:
        """Where each element's two ends have moved to, as complex numbers."""
        moved = state[self.columns]
        return self.origin[:, None] + self.elements.chord[:, None] * [0, 1] + moved[:, UX::3] + 1j * moved[:, UY::3]

    def chord_strains(self, state: FloatArray) -> FloatArray:
        """By how much each element's ends have moved apart, over its length."""
        first, last = state[self.columns].reshape(-1, 2, 3).swapaxes(0, 1)
        return np.abs(1 + ((last - first)[:, UX] + 1j * (last - first)[:, UY]) / self.elements.chord) - 1

    def reactions(self, state: FloatArray) -> FloatArray:
        """A table of nodes, from their supports and springs."""
        layout, held = self.layout, np.zeros(self.layout.held.shape)
        held[self._held] = state[self.size + 3 * len(self.mesh) :][: len(self._held[0])]
        return -layout.to_frame_axes(held * layout.held) - layout.springs * self.at_nodes(state)

    def end_forces(self, state: FloatArray, load: ChainLoad) -> tuple[FloatArray, FloatArray]:
        """At the two ends of each element under this load: the force along its section's axis, and the moment."""
        shape, forces = (
            Deformed(self.elements, state[self.columns]),
            state[self.size :][: 3 * len(self.mesh)].reshape(-1, 3).copy(),
        )
        forces[:, _ANTISYMMETRIC] += self.coupling * forces[:, _SYMMETRIC]
        ends = (np.einsum("er,erf->ef", forces, shape.slopes) - shape.bulge_forces(load.spread)).reshape(-1, 2, 3)
        pull = (ends[:, :, UX] + 1j * ends[:, :, UY] - load.shares) * [-1, 1]
        symmetric, antisymmetric = shape.strains[:, 1:2] + self.elements.camber[:, None], shape.strains[:, 2:]
        axis = shape.direction[:, None] * np.exp(0.5j * (antisymmetric + symmetric * [1, -1]))
        return (pull * axis.conj()).real, ends[:, :, 2] * [-1, 1]

    def _number_freedoms(self) -> None:
        mesh, layout = self.mesh, self.layout
        first, last = np.isin(np.arange(len(mesh)), mesh.first[:-1]), np.isin(np.arange(len(mesh)), mesh.first[1:] - 1)
        inner = len(layout.node_names) + np.cumsum(~last) - 1
        points = np.column_stack(
            [
                np.where(first, layout.nodes[mesh.member, 0], np.roll(inner, 1)),
                np.where(last, layout.nodes[mesh.member, 1], inner),
            ]
        )
        count = 3 * (len(layout.node_names) + int((~last).sum()))
        #: Each element's six freedoms.
        self.columns: IntArray = (3 * points[:, :, None] + np.arange(3)).reshape(-1, 6)
        member, end = np.nonzero(np.isfinite(layout.joints))
        piece = mesh.tips[member, end]
        own = count + np.arange(len(piece))
        self._joints = np.column_stack([self.columns[piece, 3 * end + 2], own]), layout.joints[member, end]
        self.columns[piece, 3 * end + 2] = own
        self.size = count + len(piece)
        self.turns = (np.arange(self.size) % 3 == 2) | (np.arange(self.size) >= count)

    def _linear_rows(self) -> tuple[sparse.csr_array, FloatArray]:
        """Supports, freedoms that nothing uses, springs, joints and foundations."""
        layout, pieces = self.layout, self.mesh.pieces
        node, freedom = np.nonzero(layout.held | ~layout.exists)
        self._held = node, freedom
        axes = layout.to_frame_axes
        directions = np.stack([axes(np.broadcast_to(unit, layout.held.shape)) for unit in np.eye(3)])[freedom, node]
        sprung = np.flatnonzero(layout.springs.ravel())
        bedded = np.flatnonzero(pieces.foundation)
        # The foundation acts along the first normal, on the cubic between the ends, at three Gauss points.
        xi, share = np.array([-(0.6**0.5), 0, 0.6**0.5]), np.array([5, 8, 5]) / 18
        normal, length = 1j * self._direction[bedded, None], pieces.length[bedded, None]
        parts = []
        for t in (-xi, xi):
            shift = (2 + 3 * t - t**3) / 4
            parts += [shift * normal.real, shift * normal.imag, -np.sign(t[-1]) * (1 - t * t) * (1 + t) / 8 * length]
        blocks = [
            (3 * node[:, None] + np.arange(3), directions, np.full(len(node), np.inf)),
            (sprung[:, None], np.ones((1, 1)), layout.springs.ravel()[sprung]),
            (self._joints[0], np.array([[1.0, -1.0]]), self._joints[1]),
            (
                np.repeat(self.columns[bedded], 3, axis=0),
                np.stack(parts, axis=2).reshape(-1, 6),
                (pieces.foundation[bedded, None] * length * share).ravel(),
            ),
        ]
        matrix = sparse.vstack([rows_of(columns, values, self.size) for columns, values, _ in blocks], format="csr")
        return matrix, np.concatenate([weight for _, _, weight in blocks])

    def load(self, loads: Loads, scale: FloatArray) -> ChainLoad:
        mesh, layout = self.mesh, self.layout
        loading, length = loads.on(mesh, scale), mesh.pieces.length[:, None]
        spread = (loading.along + 1j * loading.across) * self._direction[:, None]
        shares = (spread[:, :1] / 2 + spread[:, 1:] * [-1 / 6, 1 / 6]) * length
        ends = shares + (loading.pushes + 1j * loading.points[:, :, 0]) * self._direction[:, None]
        on_ends = np.stack([ends.real, ends.imag, loading.points[:, :, 1]], axis=2)
        force = totals(self.columns.ravel(), on_ends.ravel(), self.size)
        force[: layout.held.size] += loading.applied.ravel()
        rest = np.zeros(len(self.weight))
        expansion = (loading.expansion / layout.flexible_length)[mesh.member] * length[:, 0]
        rest[: 3 * len(mesh) : 3] = expansion * (mesh.part == FLEXIBLE)
        rest[3 * len(mesh) :][: len(self._held[0])] = loading.movements[self._held]
        return ChainLoad(force, rest, spread[:, 0], shares)
