"""Equilibrium by descent of the energy for small rotations, and by Newton's method for large ones."""

from dataclasses import dataclass

import numpy as np
from scipy import linalg, optimize

from tests.oracle.contact import strains
from tests.oracle.contact.mesh import BAR, JOINT, Mesh


class NoEquilibriumError(Exception):
    pass


@dataclass
class State:
    """Displacements, and the force in each strain before its bounds are applied."""

    u: np.ndarray
    trial: np.ndarray


def _factorised(matrix):
    try:
        return linalg.cho_factor(matrix, check_finite=False)
    except linalg.LinAlgError:
        return None


class Reference(Mesh):
    def __init__(self, frame, elements=10, *, yielding=False):
        super().__init__(frame, elements, yielding=yielding)
        zero = np.zeros(self.columns.shape)
        self.slope, self.curvature = strains.slopes(self, zero), strains.curvatures(self, zero)
        self.matrix = strains.strain_matrix(self, self.slope)
        self.transposed = self.matrix.T.tocsr()
        whole = self.elastic(State(np.zeros(self.size), np.zeros(len(self.low))), margin=-1.0)
        #: For a frame that only its tension holds, the stiffness of that, which first order needs too.
        self.taut = None if self._stiff(whole) else self.geometric(self.prestress(0), 0)

    def forces(self, trial):
        return np.clip(trial, self.low, self.high)

    def axial(self, state):
        """The forces that turn with each piece: the one along it, and in a slide the one across it too."""
        forces = self.forces(state.trial)[: self.first_link].reshape(-1, 3)
        return np.column_stack([forces[:, 0], forces[:, 1] * (self.kind == JOINT)])

    def prestress(self, factor):
        held = -(self.stiffness * ([1, factor] @ self.rest))[: self.first_link : 3]
        return np.outer(np.maximum(held, 0) * (self.kind == BAR), [1, 0])

    def loads(self, factor):
        pressure = [1, factor] @ self.pressure
        return [1, factor] @ self.force + strains.summed(self, pressure[:, None] * self.slope[:, 3])

    def geometric(self, axial, factor):
        pressure = [1, factor] @ self.pressure
        forces = np.column_stack([axial, 0 * pressure, -pressure])
        return strains.summed(self, np.einsum("pm,pmij->pij", forces, self.curvature))

    def elastic(self, state, matrix=None, margin=0.0):
        """The stiffness of what bears. A cell of a foundation counts by the share of it that does."""
        matrix = self.matrix if matrix is None else matrix
        share = ((self.low + margin < state.trial) & (state.trial < self.high - margin)).astype(float)
        spread = np.abs(np.append(np.zeros(self.first_link), self.spread @ state.u)) * self.stiffness
        cells = (spread > 0) & (self.high == 0)
        share[cells] = np.clip(0.5 - state.trial[cells] / spread[cells], 0, 1)
        return (matrix.T @ matrix.multiply((share * self.stiffness)[:, None])).toarray()

    def descend(self, factor, geometric=None, start=None):
        """The least energy near `start`, for axial forces that are given."""
        force, rest = self.loads(factor), [1, factor] @ self.rest
        geometric = np.zeros((self.size, self.size)) if geometric is None else geometric
        u = np.zeros(self.size) if start is None else start.u
        for _ in range(150):
            state = State(u, self.stiffness * (self.matrix @ u - rest))
            outer = force - geometric @ u
            tangent, shift = self.elastic(state) + geometric, 1e-3
            factors = _factorised(tangent + shift * np.eye(self.size))
            while factors is None:
                shift *= 8
                factors = _factorised(tangent + shift * np.eye(self.size))
            step = linalg.cho_solve(factors, outer - self.transposed @ self.forces(state.trial))
            if np.abs(step).max() <= 1e-9 * np.abs(u).max() + 1e-15:
                return state
            u = u + step * self._reach(state.trial, self.matrix @ step, outer @ step, step @ geometric @ step)
            if np.abs(u).max() > 1e5:
                break
        raise NoEquilibriumError

    def _reach(self, trial, strain, work, softening):
        """How far along a step the energy falls."""

        def rate(t):
            return self.forces(trial + t * self.stiffness * strain) @ strain - work + t * softening

        if rate(0) >= 0:
            return 1.0
        for near, far in zip([0, *4.0 ** np.arange(8)], 4.0 ** np.arange(9), strict=True):
            if rate(far) >= 0:
                return optimize.brentq(rate, near, far, xtol=1e-300, rtol=1e-13, disp=False)
        return far

    def _stiff(self, tangent):
        """Positive definite, by more than the rounding in the stiff springs."""
        return _factorised(tangent - np.diag(1e-3 * (np.arange(self.size) < 3 * len(self.node)))) is not None

    def stands(self, state, factor):
        tangent = self.elastic(state, margin=1e-7) + self.geometric(self.axial(state), factor)
        return self._stiff(tangent)

    def critical_factor(self):
        """The first factor from 1 at which the first-order state is unstable; or if it is so at 1, the last below."""
        last = None

        def stands(factor):
            nonlocal last
            try:
                last = self.descend(factor, self.taut, last)
            except NoEquilibriumError:
                return False
            return self.stands(last, factor)

        return _edge(stands, 1.25, 1e-5)

    def second_order(self, factor, start=None):
        """Axial forces start from the prestress, so that a taut cable has its stiffness."""
        state, axial = start, self.prestress(factor) if start is None else self.axial(start)
        for _ in range(80):
            state = self.descend(factor, self.geometric(axial, factor), state)
            change = self.axial(state) - axial
            if np.abs(change).max() <= 1e-5 * np.abs(axial).max() and self.stands(state, factor):
                return state
            axial = axial + 0.8 * change
        raise NoEquilibriumError

    def collapse_factor(self):
        """With hinges at the members' ends only, which never unload."""
        last = None

        def stands(factor):
            nonlocal last
            try:
                last = self.second_order(factor, last)
            except NoEquilibriumError:
                return False
            return True

        return _edge(stands, 1.1, 1e-3)

    def plastic_factor(self):
        """The static theorem, as a linear programme."""
        bounds = np.where(self.stiffness > 0, [self.low, self.high], 0).T
        constant = self.loads(0)
        equations = np.column_stack([self.transposed.toarray(), constant - self.loads(1)])
        cost = np.append(np.zeros(len(bounds)), -1)
        result = optimize.linprog(cost, A_eq=equations, b_eq=constant, bounds=[*bounds, (0, None)])
        return result.x[-1] if result.success else None

    def exact(self, factor, steps=4):
        """Large displacements. The steps start from the small-rotation state at the first of them."""
        state = self.second_order(factor / steps)
        for step in range(1, steps + 1):
            state = self._newton(factor * step / steps, state)
        return state

    def _newton(self, factor, state):
        force, rest, pressure = ([1, factor] @ rows for rows in (self.force, self.rest, self.pressure))
        for _ in range(60):
            d = state.u[self.columns]
            slope = strains.slopes(self, d)
            matrix = strains.strain_matrix(self, slope)
            trial = self.stiffness * (np.append(strains.measures(self, d)[:, :3], self.linear @ state.u) - rest)
            # The tangent takes the forces that the last step foresaw, which the stiff springs do not upset.
            foreseen = np.column_stack([self.forces(state.trial)[: self.first_link].reshape(-1, 3), -pressure])
            tangent = self.elastic(state, matrix) + strains.summed(
                self, np.einsum("pm,pmij->pij", foreseen, strains.curvatures(self, d))
            )
            bears = ((self.low < state.trial) & (state.trial < self.high)) | (np.arange(len(trial)) >= self.first_link)
            inner = np.where(bears, trial, 0)
            inner[self.first_link :] = self.forces(trial)[self.first_link :]
            left = force + strains.summed(self, pressure[:, None] * slope[:, 3]) - matrix.T @ inner
            step = np.linalg.solve(tangent, left)
            if np.abs(step).max() > 1e3:
                break
            before, state = state, State(state.u + step, trial + self.stiffness * (matrix @ step))
            same = np.array_equal(*(self.forces(s.trial) == 0 for s in (before, state)))
            if same and np.abs(step).max() <= 1e-8 * np.abs(state.u).max():
                if _factorised(tangent) is None:
                    break
                return state
        raise NoEquilibriumError

    def results(self, state):
        """Displacements, reactions, the forces in bars, and the end moments of members that have no slide."""
        forces = self.forces(state.trial)
        nodes = {name: state.u[at : at + 3] for name, at in self.node.items()}
        reactions = {
            name: -(self.linear[links].T @ forces[self.first_link :][links])[self.node[name] + np.arange(3)]
            for name, links in self.ground.items()
        }
        bars, moments = {}, {}
        for name, pieces in self.members.items():
            if self.kind[pieces[0]] == BAR:
                bars[name] = forces[3 * pieces[0]]
            elif not self.frame["members"][name].keys() & {"ends_axial", "ends_shear"}:
                moments[name] = forces[3 * pieces[self.kind[pieces] == JOINT] + 2]
        return nodes, reactions, bars, moments


def _edge(stands, ratio, tolerance):
    """Where `stands` first changes, going up from 1 if it holds there, and else down. None beyond 0.1 to 100."""
    up = stands(1.0)
    near, ratio = 1.0, ratio if up else 1 / ratio
    while stands(far := near * ratio) == up:
        near = far
        if not 0.1 < near < 100:
            return None
    while abs(far / near - 1) > tolerance:
        middle = (near + far) / 2
        near, far = (middle, far) if stands(middle) == up else (near, middle)
    return near if 0.1 < near < 100 else None
