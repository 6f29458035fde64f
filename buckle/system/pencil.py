"""The stiffness of a frame as a function of the load factor, on one mesh."""

from buckle.arrays import FloatArray
from buckle.solver.pencil import Pencil
from buckle.system.axial import AxialForce
from buckle.system.structure import Structure


class FramePencil(Pencil):
    """Under the axial forces `constant + factor * variable`, for factors up to `top`.

    No piece has a critical load of its own in that range, so the Wittrick-Williams count is the number of
    negative pivots alone.
    """

    def __init__(self, structure: Structure, constant: AxialForce, variable: AxialForce, top: float) -> None:
        self.structure, mesh = structure, structure.mesh
        self.mechanics = mesh.layout.system.mechanics(
            mesh.pieces, constant.on(mesh), variable.on(mesh), cubic=structure.cubic
        )
        super().__init__(structure.elastic, structure.free_strains[self.mechanics.loaded], self.mechanics.change, top)

    def piece_strains(self, motion: FloatArray) -> FloatArray:
        """A row for each piece."""
        return (self.structure.free_strains @ motion).reshape(len(self.structure.mesh), -1)
