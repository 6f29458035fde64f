"""The dense second-order state: (K_E + K_G) u = P − K_G u₀.

The axial forces in K_G are those of the state itself. Its other forces are those of an elastic solution under the loads
and the P-Δ and P-δ loads of the axial forces.
"""

from functools import cached_property
from types import SimpleNamespace

import numpy as np
from scipy import linalg

from tests.oracle.dense import NoAnswerError
from tests.oracle.space import crooked
from tests.oracle.space.model import Model
from tests.oracle.space.solution import _first_cuts, _tails

TAIL, ROUNDS, STEPS = 1e-15, 5, 80


class Deflected(Model):
    def further(self, base, force):
        """The elastic state under the loads of `base` and this force on each column."""
        rigid, inner = self.rigid, np.zeros(len(self.matrix))
        amounts = self.motions.T @ force[self.active]
        stress = self.q @ amounts
        inner[~rigid] = np.sqrt(self.stiffness[~rigid]) * stress[: (~rigid).sum()]
        inner[rigid] = (force[self.active] - self.root.T @ stress) @ self.inverse
        stiff, cost = self._unstretched()
        if cost.size:
            inner[rigid] += self.spare @ linalg.pinv(cost, atol=1e-9, rtol=0) @ (force - inner @ self.matrix)[stiff]
        whole, motion = base.outer + base.inner @ self.matrix + force, base.motion + self.whole(self.motions @ amounts)
        return self._state(whole, base.inner + inner, motion, base.pairs, base.scale)

    def pairs(self, state):
        """Columns and rows (a, b), whose products are twice the second-order work."""
        yield from state.pairs
        for hold, row in zip(self.holds, self.offsets, strict=False):
            if hold.work:
                yield hold.columns, *hold.work(state.inner[row : row + len(hold.rows)])
        for name, beam in self.beams.items():
            a, b = zip(*beam.work(state.outer[beam.columns], state.forces[name]), strict=True)
            yield beam.columns, np.vstack(a), np.vstack(b)

    def pushes(self, state, motion):
        """−K_G times a motion, on every column."""
        force = np.zeros(self.size)
        for columns, a, b in self.pairs(state):
            force[columns] -= (a @ motion[columns] @ b + b @ motion[columns] @ a) / 2
        return force

    @cached_property
    def floors(self):
        """Which rows of the holds are a floor's. Their forces count as axial."""
        own = [bool(hold.work) and len(hold.columns) == 12 for hold in self.holds]
        return np.repeat(own, np.diff(self.offsets))

    def axial_part(self, state):
        forces = {name: [(n * [[1], [0], [0]], 0 * m) for n, m in own] for name, own in state.forces.items()}
        return SimpleNamespace(outer=0 * state.outer, inner=state.inner * self.floors, pairs=[], forces=forces)

    def stressed(self, base, state, shape):
        """The forces that K_G is made of."""
        axial = self.axial_part(state)
        found = self.further(base, self.pushes(axial, state.motion + shape) + crooked.pushes(self, axial))
        for name, own in found.forces.items():
            for (n, _), (present, _) in zip(own, state.forces[name], strict=True):
                n[0] = present[0]
        found.inner[self.floors] = state.inner[self.floors]
        return found

    def undetermined(self, base):
        """Whether forces that no stiffness decides do second-order work."""
        if not (spare := self.self_stress()):
            return False
        own, loaded = (np.abs(self.motions.T @ self.geometric(each) @ self.motions) for each in (spare, base))
        return own.max(initial=0) * base.scale > 1e-7 * loaded.max(initial=0)

    def first_order(self, base, shape):
        return self.further(base, self.pushes(base, shape) + crooked.pushes(self, base))

    def second_order(self, base, shape):
        state = base
        for _ in range(STEPS):
            forces = self.stressed(base, state, shape)
            given = self.pushes(forces, base.motion + shape) + crooked.pushes(self, forces)
            stiffness = np.eye(self.motions.shape[1]) + self.motions.T @ self.geometric(forces) @ self.motions
            try:
                amounts = linalg.cho_solve(linalg.cho_factor(stiffness), self.motions.T @ given[self.active])
            except linalg.LinAlgError:
                raise NoAnswerError("unstable") from None
            before, state = state, self.further(base, given + self.pushes(forces, self.whole(self.motions @ amounts)))
            if np.abs(state.motion - before.motion).max() <= 1e-10 * np.abs(state.motion).max():
                return state
        raise NoAnswerError("unsettled")


def states(frame, factor, sense=1):
    """The model, and its states of the first and the second order. `sense` is that of a mode imperfection."""
    cuts, found = _first_cuts(frame), None
    for _ in range(ROUNDS):
        try:
            model = Deflected(frame, cuts)
        except NoAnswerError:
            if found is None:
                raise
            break
        base, shape = model.respond(1, factor), sense * crooked.mode(model)
        if model.undetermined(base):
            raise NoAnswerError("undetermined")
        found = model, model.first_order(base, shape), model.second_order(base, shape)
        motion, settled = found[2].motion, True
        energy = np.sum((model.root @ motion[model.active]) ** 2)
        for name, beam in model.beams.items():
            for s in beam.flexible:
                if _tails(beam, s, motion[:, None])[0] > TAIL * energy:
                    cuts[name].append((s.a + s.b) / 2)
                    settled = False
        if settled:
            break
    return found
