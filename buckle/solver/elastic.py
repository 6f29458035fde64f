"""Solves a weighted sum of squares for displacements and forces, to the accuracy that rounding allows."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from buckle.arrays import EPSILON, FloatArray, IntArray, largest
from buckle.errors import AnalysisError, Notice
from buckle.solver.constraints import Echelon, independent_rows
from buckle.solver.factor import Factor, Reduction, Scheme
from buckle.solver.pivots import ZeroPivotError

# The relative error of one solve: good enough not to try another formulation, and too bad to go on.
_GOOD, _HOPELESS = 1e-8, 1e-4
# Over the softest row: the first cap on stiffness that is tried and the last; and the step between them.
_FIRST_CAP, _LAST_CAP, _CAP_STEP = 1e10, 1e-9, 1e-3
# An error in the forces counts this much of one in the displacements, since `solve` refines them and counts need none.
_FORCE_WEIGHT = 1e-3
# Refinement ends with a correction of this share. What is left after it is far smaller.
_REFINED = 1e-9


def ill_conditioned() -> AnalysisError:
    message = (
        "rounding leaves too few digits for an answer: the frame is close to a mechanism, or its stiffnesses "
        "or lengths are too far apart. Write 'rigid' in place of a very large stiffness, and check the units."
    )
    return AnalysisError(Notice("ill-conditioned", message))


@dataclass(frozen=True)
class _Form:
    """One way to share the rows' weights between the stiffness matrix and force unknowns."""

    weight: FloatArray
    stiffness: sparse.csr_array
    mixed: IntArray
    scheme: Scheme

    def factor(self, addition: sparse.csr_array | None = None) -> Factor:
        matrix = self.stiffness if addition is None else self.stiffness + addition
        return Factor(self.scheme, matrix)


class Elastic:
    """The rows `matrix` with their `weight`, infinite for a constraint, on freedoms with no mechanism.

    `lever` turns each freedom into a length. Where statics leaves the forces of constraints open, they
    are those of the first weights in `limits`, all scaled up together; and so on where those are infinite.
    `groups` is as for `elimination_order`.
    """

    def __init__(
        self,
        matrix: sparse.csr_array,
        weight: FloatArray,
        lever: FloatArray,
        limits: tuple[FloatArray, ...] = (),
        groups: IntArray | None = None,
    ) -> None:
        self.matrix, self.transposed, self.lever, self._limits = matrix, matrix.T, lever, limits
        self._groups = groups
        self.rigid: IntArray = np.flatnonzero(np.isinf(weight))
        #: The weights, with zero for constraints.
        self.weight: FloatArray = np.where(np.isinf(weight), 0.0, weight)
        self._compliance = np.divide(1, weight, out=np.zeros_like(weight), where=weight > 0)
        #: What turns a row's force into a plain force.
        self.row_size: FloatArray = np.sqrt(matrix.power(2) @ lever**-2.0)
        self._real = self.rigid[self.row_size[self.rigid] > 0]
        self.echelon = self._find_independent()
        #: The constraints that the others do not imply.
        self.independent: IntArray = self._real[self.echelon.rows]
        self._constraints, self._reduction = matrix[self.independent], None
        if len(self.independent) and (basis := self.echelon.basis) is not None:
            basis.data /= np.repeat(lever, np.diff(basis.indptr))
            self._reduction = Reduction(self._constraints, self.echelon.columns, basis)
        #: The number of independent motions.
        self.motions: int = matrix.shape[1] - len(self.independent)

        stiffness = self.weight * self.row_size**2
        present = stiffness[stiffness > 0] if stiffness.any() else np.ones(1)
        #: The range of the rows' stiffnesses, as force per displacement.
        self.softest, self.stiffest = float(present.min()), float(present.max())
        best = None
        for cap in self._caps():
            trial = self._try(stiffness, cap)
            if trial and (best is None or trial[0] < best[0]):
                best = trial
            if best and best[0] < _GOOD:
                break
        if best is None or best[0] > _HOPELESS:
            raise ill_conditioned()
        #: The relative error of one solve with `unloaded`, and so of the load at which a count changes.
        self.rounding, self._form, self.unloaded = best

    @cached_property
    def least(self) -> float:
        """The `softest` stiffness; or that which a random load meets, if other rows keep it higher."""
        moved = largest(self.unloaded.motion(self._random_load()) * self.lever)
        return min(max(self.softest, 1 / moved), self.stiffest) if moved else self.softest

    def _random_load(self) -> FloatArray:
        return np.random.default_rng(0).standard_normal(len(self.lever)) * self.lever

    def _find_independent(self) -> Echelon:
        if not len(self._real):
            return Echelon(self._real, self._real, np.zeros(0))
        rows = self.matrix[self._real]
        rows.data = rows.data / self.lever[rows.indices] / np.repeat(self.row_size[self._real], np.diff(rows.indptr))
        return independent_rows(rows)

    def _caps(self) -> Iterator[float]:
        """Stiffnesses above which a row gets a force unknown, starting with none if that may do.

        The last are higher than the first. They serve where stiffer rows hold all that the softest one does.
        """
        first = min(self.stiffest, _FIRST_CAP * self.softest)
        for cap, last in ((first, _LAST_CAP * self.softest), (self.stiffest, first)):
            while cap > last:
                yield cap
                cap *= _CAP_STEP

    def _try(self, stiffness: FloatArray, cap: float) -> tuple[float, _Form, Factor] | None:
        moderate = min(cap, (self.softest * self.stiffest) ** 0.5)
        stiff = np.flatnonzero(stiffness > 2 * cap)
        weight = self.weight.copy()
        weight[stiff] = cap / self.row_size[stiff] ** 2
        bordered = self.independent[: 0 if self._reduction else None]
        weight[bordered] = moderate / self.row_size[bordered] ** 2
        mixed = np.concatenate([self.independent, stiff])
        flexibility = np.concatenate([np.zeros(len(bordered)), 1 / (self.weight - weight)[stiff]])
        weighted = self.matrix.copy()
        weighted.data *= np.repeat(weight, np.diff(weighted.indptr))
        try:
            scheme = Scheme(
                self.matrix, self.matrix[np.append(bordered, stiff)], flexibility, self._reduction, self._groups
            )
            form = _Form(weight, self.transposed @ weighted, mixed, scheme)
            factor = form.factor()
            if len(flexibility) and factor.negatives:
                return None
        except ZeroPivotError:
            return None
        # How much a second step corrects the answer to a random load measures what rounding did to the factors.
        load = self._random_load()
        u, force = self._step(form, factor, load, np.zeros(len(weight)))
        du, dforce = self._step(
            form, factor, load - self.transposed @ force, self._compliance * force - self.matrix @ u
        )
        error = max(
            largest(du * self.lever) / max(largest(u * self.lever), 1 / (moderate if len(mixed) else self.stiffest)),
            _FORCE_WEIGHT * largest(dforce * self.row_size) / max(largest(force * self.row_size), 1),
        )
        return (max(error, EPSILON), form, factor) if np.isfinite(error) else None

    def _step(self, form: _Form, factor: Factor, load: FloatArray, gap: FloatArray) -> tuple[FloatArray, FloatArray]:
        u, mixed_force = factor.solve(load + self.transposed @ (form.weight * gap), gap[form.mixed])
        force = form.weight * (self.matrix @ u - gap)
        force[form.mixed] += mixed_force
        return u, force

    def factor(self, addition: sparse.csr_array) -> Factor:
        """The factors of this stiffness plus a geometric one."""
        return self._form.factor(addition)

    def times(self, u: FloatArray) -> FloatArray:
        """The stiffness times a motion that keeps the constraints. Row by row, so that nothing soft is lost."""
        return self.transposed @ (self.weight * (self.matrix @ u))

    def norm(self, u: FloatArray) -> float:
        """The root of twice the elastic energy of a motion."""
        strains = self.matrix @ u
        return float(strains @ (self.weight * strains)) ** 0.5

    def allowed(self, u: FloatArray) -> FloatArray:
        """A motion, freed of what rounding made it break the constraints by."""
        if not len(self.independent):
            return u
        if self._reduction:
            return u - self._reduction.motion(self._constraints @ u)
        gap = np.zeros(len(self._form.mixed))
        gap[: len(self.independent)] = self._constraints @ u
        return u - self.unloaded.solve(np.zeros_like(u), gap)[0]

    def solve(
        self,
        load: FloatArray,
        rest: FloatArray,
        tangent: tuple[Factor, Callable[[FloatArray], FloatArray]] | None = None,
        steps: int = 8,
    ) -> tuple[FloatArray, FloatArray]:
        """Displacements and row forces, where `rest` is the strain at which each row is free of force.

        `tangent` gives the factors with a geometric stiffness, and that stiffness times a motion.
        Forces are refined as unknowns of their own, so they balance the loads even in a very stiff row.
        """
        factor, geometric = tangent or (self.unloaded, None)
        u, force = self._step(self._form, factor, load, rest)
        for _ in range(steps - 1):
            unbalanced = load - self.transposed @ force - (geometric(u) if geometric else 0)
            du, dforce = self._step(self._form, factor, unbalanced, rest + self._compliance * force - self.matrix @ u)
            u, force = u + du, force + dforce
            if all(
                largest(d * s) <= _REFINED * largest(x * s)
                for d, x, s in ((du, u, self.lever), (dforce, force, self.row_size))
            ):
                break
        if len(self.independent) < len(self._real):
            shared = self._sharing
            force[self._real] = shared.solve(shared.transposed @ force[self._real], np.zeros(len(self._real)))[1]
        return u, force

    @cached_property
    def _sharing(self) -> "Elastic":
        """The constraints alone as an elastic frame, held against every motion that they allow."""
        columns = self.echelon.columns
        first, *later = (weights[self._real] for weights in self._limits)
        return Elastic(self.matrix[self._real][:, columns], first, self.lever[columns], tuple(later))
