"""A frame cut into segments: its statics and its eigenvalue problem."""

from types import SimpleNamespace

import numpy as np
from scipy import linalg

from tests.oracle.dense import NoAnswerError
from tests.oracle.space import holds, loads
from tests.oracle.space.beam import Beam

LARGEST = 1800


def _null(matrix, tolerance=1e-10):
    _, sizes, right = linalg.svd(
        np.vstack([matrix, np.zeros((1, matrix.shape[1]))]), full_matrices=len(matrix) < matrix.shape[1]
    )
    return right[(sizes > tolerance).sum() :].T


class Model:
    def __init__(self, frame, cuts, slack=()):
        self.frame = frame
        self.nodes = {name: 6 * k + np.arange(6) for k, name in enumerate(frame["nodes"])}
        self.beams = {name: Beam(frame, name, cuts.get(name, ()), name in slack) for name in frame["members"]}
        self.size, active = 6 * len(self.nodes), [np.ones(6 * len(self.nodes), bool)]
        for beam in self.beams.values():
            ends = [self.nodes[beam.member[key]] for key in ("from", "to")]
            beam.columns = np.concatenate([*ends, self.size + np.arange(beam.size - 12)])
            self.size += beam.size - 12
            active.append(beam.active[12:])
        self.active = np.concatenate(active)
        if self.active.sum() > LARGEST:
            raise NoAnswerError("too large")
        every = [*holds.at_nodes(frame, self.beams, self.nodes)]
        every += [hold for beam in self.beams.values() for hold in holds.on_member(frame, beam)]
        self.holds = [hold for hold in every if hold.stiffness and not (hold.bears and hold.bears in slack)]
        self.bearings = [hold for hold in every if hold.bears]
        self.matrix = np.vstack([self._spread(hold.columns, hold.rows) for hold in self.holds])
        self.stiffness = np.concatenate([np.full(len(hold.rows), float(hold.stiffness)) for hold in self.holds])
        self.offsets = np.cumsum([0] + [len(hold.rows) for hold in self.holds])
        self.rigid = np.isinf(self.stiffness)
        self._factorise()

    def _spread(self, columns, rows):
        whole = np.zeros((len(rows), self.size))
        np.add.at(whole.T, columns, rows.T)
        return whole

    def _factorise(self):
        active, rigid = self.active, self.rigid
        roots = [np.sqrt(self.stiffness[~rigid, None]) * self.matrix[~rigid]]
        for beam in self.beams.values():
            own = np.vstack(list(beam.roots()))[:, beam.active]
            used = own.any(axis=0)
            if used.any():
                roots.append(self._spread(beam.columns[beam.active][used], np.linalg.qr(own[:, used], mode="r")))
        self.root = np.vstack(roots)[:, active]
        self.norms = np.linalg.norm(self.matrix[rigid][:, active], axis=1)
        self.norms[self.norms == 0] = 1
        tied = self.matrix[rigid][:, active] / self.norms[:, None]
        self._find_loose(tied, len(roots[0]))
        idle = self._hold_loose()
        left, sizes, right = linalg.svd(np.vstack([tied, idle]))
        rank = int((sizes > 1e-11).sum())
        basis, self.spare = right[rank:].T, left[: len(tied), rank:] / self.norms[:, None]
        self.inverse = right[:rank].T / sizes[:rank] @ left[: len(tied), :rank].T / self.norms
        self.allowed = np.hstack([basis, self.spins])
        weighted = self.root @ basis
        order = np.argsort(-np.abs(weighted).max(axis=1, initial=0))
        if not basis.size:
            self.motions, self.q = basis, weighted
            return
        q, r, pivots = linalg.qr(weighted[order], mode="economic", pivoting=True)
        self.q = q[np.argsort(order)]
        #: Motions of unit energy.
        self.motions = linalg.solve_triangular(r, basis[:, pivots].T, trans="T").T

    def _find_loose(self, tied, springs):
        """Motions that strain nothing. They may turn nodes and spin members, and must move no point."""
        unstrained = ~self.root[springs:].any(axis=0)
        soft = self.root[:springs] / np.linalg.norm(self.root[:springs], axis=1, keepdims=True).clip(1e-300)
        found = _null(np.vstack([tied, soft])[:, unstrained])
        self.loose = np.zeros((len(unstrained), found.shape[1]))
        self.loose[unstrained] = found
        moving = [own[:3] for own in self.nodes.values()]
        whole = self.whole(self.loose)
        moved = [whole[own] for own in moving] + [
            s.u[:, -1] @ whole[beam.columns] for beam in self.beams.values() for s in beam.segments
        ]
        if np.abs(moved).max(initial=0) > 1e-7:
            raise NoAnswerError("mechanism")

    def _hold_loose(self):
        """Rows that stop those motions. A node that nothing turns takes the mean turn of its members."""
        whole, joints = self.whole(self.loose), np.zeros(self.size, bool)
        unjoined = set(self.nodes)
        for beam in self.beams.values():
            for (columns, _, _), stiffness, key in zip(beam.joints, beam.joint_stiffness, ("from", "to"), strict=True):
                joints[beam.columns[columns]] = stiffness.any()
                unjoined -= {beam.member[key]} if stiffness.any() else set()
        for node in unjoined:
            joints[self.nodes[node]] = True
        spin = np.array([beam.flexible[0].theta[0, 0] @ whole[beam.columns] for beam in self.beams.values()])
        if not self.loose.size:
            self.spins = self.loose
            return self.loose.T
        following = (self.loose @ _null(spin)).T * joints[self.active]
        self.spins = self.loose @ _null(following @ self.loose)
        return np.vstack([following, self.spins.T])

    def whole(self, motion):
        found = np.zeros((self.size, *motion.shape[1:]))
        found[self.active] = motion
        return found

    def respond(self, constant, variable):
        """The first-order state, for these factors on the two kinds of load."""
        force, heat, rest, pairs = np.zeros(self.size), np.zeros(self.size), np.zeros(len(self.matrix)), []
        for load in self.frame.get("loads", []):
            factor = constant if load.get("constant") else variable
            if "node" in load:
                force[self.nodes[load["node"]]] += factor * loads.vector(load, loads.FORCES + loads.MOMENTS)
                for hold, row in zip(self.holds, self.offsets, strict=False):
                    if hold.label and hold.label[0] == load["node"]:
                        rest[row] += factor * load.get(hold.label[1], 0)
                continue
            for beam in [self.beams[load["member"]]] if "member" in load else self.beams.values():
                own, warm, levels = loads.on_beam(self.frame, beam, load)
                force[beam.columns] += factor * own
                heat[beam.columns] += factor * warm * (not beam.slack)
                pairs += [(beam.columns, a, factor * b) for a, b in levels]
        active, rigid, matrix = self.active, self.rigid, self.matrix
        if np.abs(force[active] @ self.loose).max(initial=0) > 1e-9 * np.abs(force).max():
            raise NoAnswerError("mechanism")
        start = self.inverse @ rest[rigid]
        if np.abs(matrix[rigid] @ self.whole(start) - rest[rigid]).max() > 1e-8 * np.abs(start).max():
            raise NoAnswerError("restraint")
        misfit = self.root @ start
        amounts = self.motions.T @ (force + heat)[active] - self.q.T @ misfit
        motion, stress = self.whole(start + self.motions @ amounts), misfit + self.q @ amounts
        inner = np.zeros(len(matrix))
        inner[~rigid] = np.sqrt(self.stiffness[~rigid]) * stress[: (~rigid).sum()]
        inner[rigid] = ((force + heat)[active] - self.root.T @ stress) @ self.inverse
        # Of the constraint forces that balance the rest, those that store least with one common EA.
        stiff, cost = self._unstretched()
        if cost.size:
            inner[rigid] += self.spare @ linalg.pinv(cost, atol=1e-9, rtol=0) @ (force - inner @ matrix)[stiff]
        scale = max(np.abs(force).max(), np.abs(heat).max(), np.abs(self.root.T @ misfit).max(initial=0))
        return self._state(force, inner, motion, pairs, scale)

    def _unstretched(self):
        own = [beam.columns[s.columns["stretch"][0]] for beam in self.beams.values() for s in beam.flexible]
        stiff = np.array([column for column in own if not self.active[column]], int)
        return stiff, self.matrix[self.rigid][:, stiff].T @ self.spare

    def _state(self, force, inner, motion, pairs, scale):
        outer = force - inner @ self.matrix
        outer[np.abs(outer) < 1e-14 * scale] = 0
        forces = {}
        for name, beam in self.beams.items():
            held = bool(beam.rigid_all_along)
            forces[name] = [
                beam.section_forces(s, outer[beam.columns], motion[beam.columns], held) for s in beam.segments
            ]
        return SimpleNamespace(outer=outer, inner=inner, motion=motion, pairs=pairs, forces=forces, scale=scale)

    def self_stress(self):
        """A state of forces that no stiffness decides, or None."""
        open_ = self.spare @ _null(self._unstretched()[1], 1e-9) if self.spare.size else self.spare
        if not open_.size:
            return None
        inner = np.zeros(len(self.matrix))
        inner[self.rigid] = open_ @ np.random.default_rng(0).normal(size=open_.shape[1])
        return self._state(np.zeros(self.size), inner, np.zeros(self.size), [], 1)

    def geometric(self, state):
        """Twice the second-order work, on the active columns."""
        triples = list(state.pairs)
        for hold, row in zip(self.holds, self.offsets, strict=False):
            if hold.work:
                triples.append((hold.columns, *hold.work(state.inner[row : row + len(hold.rows)])))
        for name, beam in self.beams.items():
            a, b = zip(*beam.work(state.outer[beam.columns], state.forces[name]), strict=True)
            triples.append((beam.columns, np.vstack(a), np.vstack(b)))
        number, matrix = np.cumsum(self.active) - 1, np.zeros((self.active.sum(),) * 2)
        for columns, a, b in triples:
            if b.any():
                own = self.active[columns]
                matrix[np.ix_(*[number[columns[own]]] * 2)] += a[:, own].T @ b[:, own]
        return (matrix + matrix.T) / 2

    def in_plane(self):
        """Which active columns move a plane frame in its plane."""
        found = np.zeros(self.size, bool)
        for own in self.nodes.values():
            found[own[[0, 1, 5]]] = True
        for beam in self.beams.values():
            found[beam.columns[[columns[2] for columns, _, _ in beam.joints]]] = True
            found[beam.columns[[columns[:2] for columns, _, _ in beam.slides]]] = True
            for s in beam.segments:
                found[beam.columns[np.concatenate([s.columns[key] for key in ("stretch", "shear_y", "bend_z")])]] = True
        return found[self.active]
