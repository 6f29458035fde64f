"""Equilibrium in the displaced shape, for small rotations, with the axial forces iterated."""

from dataclasses import replace

import numpy as np

from buckle.analysis.statics.first_order import Statics
from buckle.analysis.statics.imperfection import Imperfection
from buckle.arrays import FloatArray, largest
from buckle.members.pieces import PieceLoad, force_at, least_force
from buckle.members.series import gauss
from buckle.solver.pivots import ZeroPivotError
from buckle.solver.weights import assemble
from buckle.system.axial import AxialForce
from buckle.system.mesh import Hinge, Mesh
from buckle.system.response import State, imposed, load_vector, require_fit
from buckle.system.structure import Structure

_ITERATIONS = 60
# Shares of the largest force by which the axial forces may still change: when they have converged, and when they have
# stopped improving.
_CONVERGED, _STALLED = 1e-11, 1e-9
# A guess is dropped if it is this many times the first forces, or if it compresses a member to this share of its GAs.
_DIVERGED, _OF_SHEAR = 1e3, 0.9999
# The least and the most that Aitken's rule may scale a correction by.
_GAINS = 0.01, 10


def _resolved(structure: Structure, axial: AxialForce) -> Structure:
    return structure.on(structure.mesh.resolved(lambda mesh: (axial.on(mesh),) * 2, curved=True))


class Equilibrium:
    """A frame with given axial stiffnesses, imperfection and plastic hinges, ready for any loads."""

    def __init__(
        self, statics: Statics, EA: FloatArray, imperfection: Imperfection, hinges: tuple[Hinge, ...] = ()
    ) -> None:
        self.statics, self.imperfection = statics, imperfection
        member, at = imperfection.cuts()
        if hinges or len(member):
            loaded, step = statics.loads.steps()
            member = np.concatenate([loaded, member, np.array([hinge.member for hinge in hinges], dtype=np.intp)])
            mesh = Mesh.cut_at(statics.layout, member, np.concatenate([step, at, [hinge.at for hinge in hinges]]))
            self.structure = Structure(replace(mesh, hinges=hinges).resolved(), EA)
        else:
            self.structure = statics.structure(EA)

    def axial(self, scale: FloatArray, stretch: FloatArray) -> AxialForce:
        """The axial force, given that in each member's stretch."""
        mesh = self.statics.mesh
        force = self.statics.loads.on(mesh, scale).axial
        force[:, 0] += stretch[mesh.member]
        return AxialForce(mesh, force, np.zeros(len(stretch)))

    def first_order(self, scale: FloatArray) -> State:
        """The axial forces of the perfect frame act on the imperfection, but not on the deflections."""
        state = self._solve(self.structure, scale, None, acts=False)
        if state and self.imperfection:
            state = self._solve(self.structure, scale, self.axial(scale, state.stretch), acts=False)
        assert state is not None
        return state

    def second_order(self, scale: FloatArray, start: FloatArray) -> State | None:
        """A stable state, from a guess at the forces in the stretches; None if there is none to be found.

        Each correction is scaled by Aitken's rule, but never reversed. So the iteration cannot settle on
        the far side of a limit load, where the forces run away from any disturbance.
        """
        guess, rounds, gain, failures = start, [start], 1.0, 0
        structure, last, least = self.structure, None, np.inf
        for _ in range(_ITERATIONS):
            axial, state = self.axial(scale, guess), None
            pieces = axial.mesh.pieces
            wild = largest(guess) > _DIVERGED * largest(rounds[min(len(rounds) - 1, 1)]) > 0
            if not wild and (-least_force(axial.force) < _OF_SHEAR * pieces.GAs).all():
                structure = _resolved(structure, axial)
                state = self._solve(structure, scale, axial, acts=True)
            if state is None:
                failures += 1
                if last is None or failures > 5:
                    return None
                gain /= 3
                guess = last[0] + gain * last[1]
                continue
            rounds.append(state.stretch)
            change = state.stretch - guess
            size, total = largest(change), max(largest(axial.force), largest(state.force * structure.elastic.row_size))
            if size <= _CONVERGED * total or (
                size > least / 2 and size <= max(_STALLED * total, largest(state.axial.noise))
            ):
                self.structure = structure
                return replace(state, rounds=tuple(rounds))
            if last is not None and (turn := last[1] - change) @ last[1] > 0:
                gain = float(np.clip(gain * (turn @ last[1]) / (turn @ turn), *_GAINS))
            last, least = (guess, change), min(least, size)
            guess = guess + gain * change
        return None

    def under(self, scale: FloatArray, axial: AxialForce) -> State | None:
        """With these axial forces acting, whatever the loads cause; None if that is unstable."""
        return self._solve(_resolved(self.structure, axial), scale, axial, acts=True)

    def _solve(self, structure: Structure, scale: FloatArray, axial: AxialForce | None, *, acts: bool) -> State | None:
        mesh, free, elastic = structure.mesh, structure.strains.free, structure.elastic
        loading = self.statics.loads.on(mesh, scale)
        force = np.zeros((len(mesh), 3)) if axial is None else axial.on(mesh)
        tilted = axial is not None and bool(self.imperfection)
        piece_load = PieceLoad(
            loading.across, force_at(force, gauss().xi) * self.imperfection.slopes(mesh) if tilted else None
        )
        mechanics = mesh.layout.second_order.mechanics(
            mesh.pieces, None, force, curved=self.imperfection.curved(mesh) & tilted
        )
        terms = mechanics.load_terms(acts, piece_load)
        load = load_vector(structure, loading, terms)
        displacement, rest = imposed(structure, loading)
        extra = -terms.ravel()
        if acts:
            weights = mechanics.change(1.0)[0]
            whole = structure.strains.pieces[mechanics.loaded]
            own = whole[:, :free]
            try:
                factor = elastic.factor(assemble(own, weights))
                if factor.negatives:
                    return None
            except ZeroPivotError:
                return None
            pushed = load[:free] - weights.times(whole @ displacement) @ own
            displacement[:free], forces = elastic.solve(pushed, rest, (factor, lambda u: weights.times(own @ u) @ own))
            geometric = weights.times(whole @ displacement)
            extra[mechanics.loaded] += geometric
            load = load - geometric @ whole
        else:
            displacement[:free], forces = elastic.solve(load[:free], rest)
        require_fit(structure, displacement[:free], rest)
        return State(
            structure, loading, load, displacement, forces, force * acts, piece_load, extra.reshape(terms.shape)
        )
