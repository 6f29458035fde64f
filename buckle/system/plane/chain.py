"""A frame as chains of corotational elements: its freedoms, its rows of energy, and its loads on them."""

from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse

from buckle.arrays import BoolArray, FloatArray, IntArray, totals
from buckle.members.plane.corotational import Deformed, Elements
from buckle.members.plane.mechanics import PlaneMechanics
from buckle.members.plane.sliding import Slid
from buckle.members.series import gauss
from buckle.members.strains import ANTISYMMETRIC, SYMMETRIC
from buckle.solver.weights import rows_of
from buckle.system.contact import Contact
from buckle.system.imperfection import Imperfection
from buckle.system.layout import NodeFreedom
from buckle.system.links import links
from buckle.system.loads import Loads
from buckle.system.mesh import FLEXIBLE, Mesh
from buckle.system.plane.layout import UX, UY, plane
from buckle.system.plane.loading import piece_load

# The foundation acts at three Gauss points of an element, each for a share of its length.
_BED_XI, _BED_SHARE = np.array([-(0.6**0.5), 0, 0.6**0.5]), np.array([5, 8, 5]) / 18
# What is open keeps this share of the softest stiffness, and so does the turn of a string or a tie.
_TRACE = 1e-8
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
    #: The load per length that stays normal to each element. It is no part of the others.
    pressure: FloatArray

    def on_ends(self, shape: Deformed) -> FloatArray:
        """The forces on each element's freedoms that depend on its shape."""
        return shape.bulge_forces(self.spread) + shape.pressure_forces(self.pressure)


class Chain:
    """The first freedoms are ux, uy and rz of each node.

    Rows are three for each element and each slide, then `linear` ones. Supports are rows too. An infinite weight makes
    a row a constraint. `strings` are the members whose tension alone holds some motion. The elements' rows that are
    `governed` get their forces from a law outside the chain, which also accounts for their bowing.
    """

    def __init__(self, mesh: Mesh, initial: Imperfection, strings: IntArray, governed: BoolArray | None = None) -> None:
        governed = np.zeros((len(mesh), 3), dtype=bool) if governed is None else governed
        self.mesh, self.layout, self.strings = mesh, plane(mesh.layout), strings
        self._number_freedoms()
        layout, member, pieces = self.layout, mesh.member, mesh.pieces
        #: Of each element in the perfect frame.
        self.direction = (layout.cos + 1j * layout.sin)[member]
        at = np.column_stack([mesh.start, (mesh.start + mesh.end) / 2, mesh.end])
        ux, uy = initial.displacement(np.repeat(member, 3), at.ravel()).T
        start, middle, end = (ux + 1j * uy).reshape(-1, 3).T
        #: Where each element starts, before loading.
        self.origin = (layout.coordinates @ [1, 1j])[layout.nodes[member, 0]] + mesh.start * self.direction + start
        camber = 8 * ((middle - (start + end) / 2) / self.direction).imag / pieces.length
        bends, EI = ~pieces.straight, np.where(pieces.straight, 0, pieces.EI)
        shear = 1 + 12 * EI / (pieces.GAs * pieces.length**2)
        bowing = (
            (bends & ~governed[:, _SYMMETRIC])[:, None]
            * pieces.length[:, None]
            / np.column_stack([12 + 0 * shear, 20 * shear**2])
        )
        self.elements = Elements(pieces.length * self.direction + end - start, bowing, camber)

        weights, mixed, mixtures = PlaneMechanics(replace(pieces, foundation=0 * EI, foundation_slope=0 * EI)).elastic()
        #: In a tapered element, the symmetric row holds this much of the antisymmetric strain.
        self.coupling = np.zeros(len(mesh))
        self.coupling[mixed] = mixtures[:, SYMMETRIC, ANTISYMMETRIC]
        self.coupling[governed[:, _SYMMETRIC]] = 0
        stretch = np.where(mesh.part == FLEXIBLE, layout.EA[member], np.inf) / pieces.length
        own = np.column_stack([stretch, np.where(bends[:, None], weights[:, :2], np.inf)])
        chord = self.elements.chord[mesh.tips[layout.slid]]
        self._slides = chord / np.abs(chord), initial.slides[:, 1:] @ [1, 1j]
        own = np.vstack([own, np.pad(layout.slides[layout.slid], ((0, 0), (0, 1)))])
        self.first_linear = own.size
        #: The stiffness that is left to what is open.
        self.trace = _TRACE * layout.stiffness_range[0]
        self.linear, others = self._linear_rows(np.union1d(strings, layout.one_way.bars))
        self.weight: FloatArray = np.concatenate([own.ravel(), others])
        self.governed: BoolArray = np.pad(governed.ravel(), (0, len(self.weight) - governed.size))
        #: The rows that act one way, and the sign of the force that each can have.
        self.one_way, self.sense = self._one_way_rows()

    def deformed(self, state: FloatArray) -> Deformed:
        return Deformed(self.elements, state[self.columns])

    def applied(self, load: ChainLoad, shape: Deformed) -> FloatArray:
        """The forces on all freedoms."""
        if not (load.spread.any() or load.pressure.any()):
            return load.force
        return load.force + totals(self.columns.ravel(), load.on_ends(shape).ravel(), self.size)

    def slid(self, u: FloatArray) -> Slid:
        return Slid(*self._slides, u[self.blocks[len(self.mesh) :]])

    def _one_way_rows(self) -> tuple[IntArray, FloatArray]:
        """The parts of `OneWay`, and then the points of foundations."""
        layout, parts, up = self.layout, self.layout.one_way, self.layout.freedoms.up
        held, first = np.ravel_multi_index(self._held, layout.held.shape), self.first_linear
        supports = first + np.searchsorted(held, 3 * parts.supports + up)
        springs = first + len(held) + np.searchsorted(self._sprung, 3 * parts.springs + up)
        member = np.repeat(self.mesh.member[self._bedded], len(_BED_XI))
        points = np.flatnonzero(np.isin(member, parts.beds))
        rows = 3 * self.mesh.tips[parts.bars, 0], supports, springs, first + len(held) + len(self._sprung) + points
        senses = parts.sense, -np.ones(len(supports) + len(springs)), -layout.upright[member[points]]
        return np.concatenate(rows), np.concatenate(senses)

    def unforced(self, state: FloatArray, rows: BoolArray) -> FloatArray:
        """A copy of a state, with no force in these of the `one_way` rows."""
        state = state.copy()
        state[self.size + self.one_way[rows]] = 0
        return state

    def contact(self, open_: BoolArray) -> Contact:
        """From the state of the `one_way` rows. A gap is the stretch that an open point of a foundation stands for."""
        mesh, parts = self.mesh, self.layout.one_way
        own = self._bedded[np.isin(mesh.member[self._bedded], parts.beds)]
        edges = mesh.places(own, 2 * np.cumsum([[0, *_BED_SHARE]], axis=1) - 1)
        gaps = np.column_stack([np.repeat(mesh.member[own], len(_BED_XI)), edges[:, :-1].ravel(), edges[:, 1:].ravel()])
        return Contact(open_[: parts.parts], gaps[open_[parts.parts :]])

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

    def moved(self, state: FloatArray, xi: FloatArray) -> tuple[IntArray, FloatArray, FloatArray]:
        """For a picture: the member, the distance and the displacement at these places on each element, as a cubic."""
        mesh, u = self.mesh, state[self.columns]
        first, last = (u[:, UX::3] + 1j * u[:, UY::3]).T[:, :, None]
        _, s, a = self.deformed(state).strains.T[:, :, None]
        bulge = 1j * (self.elements.chord * ~mesh.pieces.straight)[:, None] * (1 - xi**2) * (s - a * xi) / 8
        moved = (first * (1 - xi) + last * (1 + xi)) / 2 + bulge
        return np.repeat(mesh.member, len(xi)), mesh.places(np.arange(len(mesh)), xi).ravel(), moved.ravel()

    def chord_strains(self, state: FloatArray) -> FloatArray:
        """By how much each element's ends have moved apart, over its length."""
        first, last = state[self.columns].reshape(-1, 2, 3).swapaxes(0, 1)
        return np.abs(1 + ((last - first)[:, UX] + 1j * (last - first)[:, UY]) / self.elements.chord) - 1

    def reactions(self, state: FloatArray) -> FloatArray:
        """A table of nodes, from their supports and springs."""
        layout, held = self.layout, np.zeros(self.layout.held.shape)
        held[self._held], forces = np.split(state[self.size + self.first_linear :], [len(self._held[0])])
        sprung = totals(self._sprung, forces[: len(self._sprung)], held.size).reshape(held.shape)
        return -layout.to_frame_axes(held * layout.held) - sprung

    def end_forces(self, state: FloatArray, load: ChainLoad) -> tuple[FloatArray, FloatArray]:
        """At the two ends of each element under this load: the force along its section's axis, and the moment."""
        shape, forces = (
            self.deformed(state),
            state[self.size :][: 3 * len(self.mesh)].reshape(-1, 3).copy(),
        )
        forces[:, _ANTISYMMETRIC] += self.coupling * forces[:, _SYMMETRIC]
        ends = (np.einsum("er,erf->ef", forces, shape.slopes) - load.on_ends(shape)).reshape(-1, 2, 3)
        bearing = state[self.size + self.first_linear + len(self._held[0]) + len(self._sprung) :][
            : self._beds.size // 6
        ]
        ends[self._bedded] += np.einsum("ep,epf->ef", bearing.reshape(-1, len(_BED_XI)), self._beds).reshape(-1, 2, 3)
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
        self.turns = np.concatenate(
            [np.arange(count) % 3 == 2, np.ones(len(own), bool), np.zeros(2 * len(layout.slid[0]), bool)]
        )
        self.size = len(self.turns)
        place = mesh.tips[layout.slid][:, None], 3 * layout.slid[1][:, None] + np.arange(3)
        outer, inner = self.columns[place], self.columns[place]
        inner[:, :2] = np.arange(count + len(own), self.size).reshape(-1, 2)
        self.columns[place] = inner
        #: The six freedoms of each element, and then of each slide.
        self.blocks = np.vstack(
            [self.columns, np.where(layout.slid[1][:, None], np.hstack([inner, outer]), np.hstack([outer, inner]))]
        )

    def _linear_rows(self, strings: IntArray) -> tuple[sparse.csr_array, FloatArray]:
        """Supports and freedoms that nothing uses, springs, foundations, joints, and `links`."""
        layout, pieces = self.layout, self.mesh.pieces
        node, freedom = np.nonzero(layout.held | ~layout.exists)
        self._held = node, freedom
        axes = layout.to_frame_axes
        directions = np.stack([axes(np.broadcast_to(unit, layout.held.shape)) for unit in np.eye(3)])[freedom, node]
        self._sprung = sprung = np.flatnonzero(layout.springs.ravel())
        self._bedded = bedded = np.flatnonzero(pieces.foundation)
        # The foundation acts along the first normal, on the cubic between the ends.
        normal, length = 1j * self.direction[bedded, None], pieces.length[bedded, None]
        parts = []
        for t in (-_BED_XI, _BED_XI):
            shift = (2 + 3 * t - t**3) / 4
            parts += [shift * normal.real, shift * normal.imag, -np.sign(t[-1]) * (1 - t * t) * (1 + t) / 8 * length]
        self._beds = np.stack(parts, axis=2)
        blocks = [
            (3 * node[:, None] + np.arange(3), directions, np.full(len(node), np.inf)),
            (sprung[:, None], np.ones((1, 1)), layout.springs.ravel()[sprung]),
            (
                np.repeat(self.columns[bedded], 3, axis=0),
                self._beds.reshape(-1, 6),
                (pieces.bed(_BED_XI)[bedded] * length * _BED_SHARE).ravel(),
            ),
            (self._joints[0], np.array([[1.0, -1.0]]), self._joints[1]),
        ]
        rows = [(rows_of(columns, values, self.size), weight) for columns, values, weight in blocks]
        if more := links(
            layout.under(replace(layout.contact, strings=strings, tensions=self.trace * layout.length[strings]))
        ):
            rows.append((more.matrix @ sparse.eye_array(layout.held.size, self.size), more.weight))
        return sparse.vstack([matrix for matrix, _ in rows], format="csr"), np.concatenate(
            [weight for _, weight in rows]
        )

    def load(self, loads: Loads, scale: FloatArray) -> ChainLoad:
        mesh, layout = self.mesh, self.layout
        loading, length = loads.on(mesh, scale), mesh.pieces.length[:, None]
        pressure = totals(layout.pressed, loading.pressure, len(layout.length))[mesh.member]
        spread = (loading.along + 1j * (loading.across - pressure[:, None] * [1, 0])) * self.direction[:, None]
        shares = (spread[:, :1] / 2 + spread[:, 1:] * [-1 / 6, 1 / 6]) * length
        ends = shares + (loading.pushes + 1j * loading.points[:, :, 0]) * self.direction[:, None]
        on_ends = np.stack([ends.real, ends.imag, loading.points[:, :, 1]], axis=2)
        force = totals(self.columns.ravel(), on_ends.ravel(), self.size)
        force[: layout.held.size] += loading.applied.ravel()
        rest = np.zeros(len(self.weight))
        expansion = (loading.expansion / layout.flexible_length)[mesh.member] * length[:, 0]
        rest[: 3 * len(mesh) : 3] = expansion * (mesh.part == FLEXIBLE)
        if (curvature := piece_load(loading, mesh).curvature) is not None:
            rest[_SYMMETRIC : 3 * len(mesh) : 3] = -curvature @ gauss().weight * length[:, 0] / 2
        rest[self.first_linear :][: len(self._held[0])] = loading.movements[self._held]
        return ChainLoad(force, rest, spread[:, 0], shares, pressure)
