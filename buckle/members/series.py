"""Curves along pieces as Legendre series in xi, a row of coefficients for each piece."""

from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre

from buckle.arrays import FloatArray, IntArray
from buckle.members.pieces import Curve

#: The number of terms in a deflection.
TERMS = 12


class Gauss(NamedTuple):
    """Points and weights, and the Legendre polynomials and their slopes at the points."""

    xi: FloatArray
    weight: FloatArray
    values: FloatArray
    slopes: FloatArray


@cache
def gauss() -> Gauss:
    xi, weight = legendre.leggauss(TERMS + 1)
    slopes = legendre.legvander(xi, TERMS - 2) @ legendre.legder(np.eye(TERMS))
    return Gauss(xi, weight, legendre.legvander(xi, TERMS - 1), slopes)


class Collocation(NamedTuple):
    """Gauss points and weights, and matrices that act from the right on a row of values at those points."""

    xi: FloatArray
    weight: FloatArray
    to_series: FloatArray
    #: With respect to xi. The integral is opposite at the two ends.
    derivative: FloatArray
    integral: FloatArray


@cache
def collocation(points: int) -> Collocation:
    xi, weight = legendre.leggauss(points)
    to_series = weight[:, None] * legendre.legvander(xi, points - 1) * (np.arange(points) + 0.5)
    rates, sums = legendre.legder(to_series, axis=1), legendre.legint(to_series, lbnd=-1, axis=1)
    sums[:, 0] -= weight / 2
    return Collocation(xi, weight, to_series, legendre.legval(xi, rates.T), legendre.legval(xi, sums.T))


def fitted(values: FloatArray) -> FloatArray:
    """The series through values at the Gauss points."""
    xi, weight, _, _ = gauss()
    return (values * weight) @ legendre.legvander(xi, TERMS) * (np.arange(TERMS + 1) + 0.5)


def integral(series: FloatArray, length: FloatArray) -> FloatArray:
    """From the start of each piece. Its coefficients add up to its value at the end."""
    return series @ legendre.legint(np.eye(series.shape[1]), lbnd=-1, axis=1) * length[:, None] / 2


def derivative(series: FloatArray, length: FloatArray) -> FloatArray:
    return series @ legendre.legder(np.eye(series.shape[1]), axis=1) * 2 / length[:, None]


def as_curve(series: FloatArray) -> Curve:
    def curve(which: IntArray, xi: FloatArray) -> FloatArray:
        # One row of places that is broadcast to many pieces.
        if len(xi) > series.shape[1] and not xi.strides[0]:
            return series[which] @ legendre.legvander(xi[0], series.shape[1] - 1).T
        return legendre.legval(xi, series[which].T[:, :, None], tensor=False)

    return curve
