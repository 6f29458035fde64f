"""The stiffness of a frame as a function of the load factor, on one mesh."""

from bisect import insort

from buckle.arrays import FloatArray
from buckle.members.plane.mechanics import Mechanics
from buckle.solver.elastic import ill_conditioned
from buckle.solver.factor import Factor
from buckle.solver.pivots import ZeroPivotError
from buckle.system.axial import AxialForce
from buckle.system.structure import Structure, assemble


class Pencil:
    """K(factor) under the axial forces `constant + factor * variable`, for factors up to `top`.

    No piece has a critical load of its own in that range, so the Wittrick-Williams count is the number of
    negative pivots alone.
    """

    def __init__(self, structure: Structure, constant: AxialForce, variable: AxialForce, top: float) -> None:
        self.structure, self.elastic, self.top = structure, structure.elastic, top
        mesh = structure.mesh
        self.mechanics = Mechanics(mesh.pieces, constant.on(mesh), variable.on(mesh), cubic=structure.cubic)
        #: Turns a motion into the strains on which the axial forces act.
        self.strains = structure.free_strains[self.mechanics.loaded]
        self.transposed = self.strains.T
        #: Each factor tried, with the number of critical factors below it, ascending.
        self.counts: list[tuple[float, int]] = []
        #: The factors from the latest count, and the load factor there.
        self.latest: Factor = self.elastic.unloaded
        self.shift = 0.0

    def count(self, factor: float, nudge: float = 1e-8) -> tuple[float, int]:
        """The number of critical factors below `factor`; or, after a zero pivot, a few `nudge`s from it."""
        for known in self.counts:
            if known[0] == factor:
                return known
        self.latest = self.elastic.unloaded
        for attempt in range(4):
            shift = factor * (1 + nudge * attempt**2)
            try:
                latest = self.elastic.factor(assemble(self.strains, self.mechanics.change(shift)[0]))
                found = shift, latest.negatives
            except ZeroPivotError:
                continue
            self.latest, self.shift = latest, shift
            insort(self.counts, found)
            return found
        raise ill_conditioned()

    def piece_strains(self, motion: FloatArray) -> FloatArray:
        return (self.structure.free_strains @ motion).reshape(-1, 4)
