"""How the first critical factor answers to each member's EI, from the mode's energy."""

from dataclasses import replace

import numpy as np

from buckle.analysis.buckling.modes import Mode
from buckle.analysis.loaded import LoadedFrame
from buckle.arrays import FloatArray

_STEP = 1e-4


def sensitivities(loaded: LoadedFrame, mode: Mode) -> FloatArray:
    """d ln(factor) / d ln(EI), with the axial forces held: a member's bending energy over the work of the loads."""
    structure, strains = mode.pattern.pencil.structure, mode.energy.strains
    mesh, force = structure.mesh, loaded.axial(mode.factor).on(structure.mesh)

    def energy(share: float) -> FloatArray:
        pieces = replace(mesh.pieces, EI=share * mesh.pieces.EI, EI_end=share * mesh.pieces.EI_end)
        mechanics = mesh.layout.system.mechanics(pieces, None, force, cubic=structure.cubic)
        weights, mixed, mixtures = mechanics.elastic()
        own = strains.copy()
        own[mixed] = np.einsum("pij,pj->pi", mixtures, strains[mixed])
        return (weights * own**2).sum(axis=1) + mechanics.work(1.0, strains).change

    # The energy is stationary in the shape, so its rate at fixed end strains is the part that bending holds.
    bending = mesh.per_member(energy(1 + _STEP) - energy(1 - _STEP)) / (2 * _STEP)
    return np.maximum(bending, 0) / -mode.load_work
