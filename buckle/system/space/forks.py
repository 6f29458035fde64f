"""The critical factors of many plain members at once, each alone on forks. All roots are found, so none is missed."""

import numpy as np

from buckle.arrays import BoolArray, FloatArray
from buckle.members.space.elastic import families
from buckle.members.space.functions import HIGHEST
from buckle.members.space.geometric import on_forks
from buckle.system.space.forces import SpaceForces
from buckle.system.space.pieces import space_pieces

# Two degrees of the curvatures, and the share by which their factors may differ.
_DEGREES, _AGREED = (HIGHEST, HIGHEST + 4), 1e-7


def forked_factors(forces: SpaceForces, wanted: BoolArray) -> FloatArray:
    """For the `wanted` members that are one uniform piece which nothing holds along it; NaN for the others."""
    mesh, pieces = forces.mesh, space_pieces(forces.mesh)
    plain = (wanted & (np.diff(mesh.first) == 1))[mesh.member] & ~(pieces.straight | pieces.tapers | pieces.bedded)
    found = np.full((len(_DEGREES), len(wanted)), np.nan)
    for own, degree in zip(found, _DEGREES, strict=True):
        for family in families(pieces, np.full(len(mesh), degree), plain):
            own[mesh.member[family.index]] = on_forks(family, forces.at(mesh, family.index, family.points.xi[None]))
    coarse, fine = found
    return np.where(np.isfinite(fine) & (coarse <= fine * (1 + _AGREED)), fine, np.nan)
