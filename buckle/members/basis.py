"""Polynomials for a piece that bends in one plane: first its four strains, and then those that move neither end."""

from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre

from buckle.arrays import FloatArray
from buckle.members.strains import CHORD, SHIFT

#: The function that trades antisymmetric bending for a uniform shear strain.
EXCHANGE = 4


class Basis(NamedTuple):
    """Legendre coefficients, a column for each function, on a piece of length 2."""

    rotation: FloatArray
    shear: FloatArray
    deflection: FloatArray


@cache
def bending_basis(degree: int, shear_degree: int, terms: int) -> Basis:
    """After `EXCHANGE` come the curvatures from degree 2 to `degree`, and the shear strains up to `shear_degree`."""
    P, none = np.eye(terms), np.zeros(terms)
    functions = [(-P[1] / 2, none), (P[2] / 2, none), (P[0], none), (none, none), (P[2] - P[0], P[0])]
    functions += [(P[j + 1] - P[j - 1], none) for j in range(2, degree + 1)]
    functions += [(none, P[j]) for j in range(1, shear_degree + 1)]
    rotation, gamma = (np.array(part).T for part in zip(*functions, strict=True))
    deflection = legendre.legint(rotation + gamma, lbnd=-1)[:terms]
    deflection[:, CHORD], deflection[:, SHIFT] = P[1], P[0]
    return Basis(rotation, gamma, deflection)
