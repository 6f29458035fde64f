"""Stability functions of a prismatic member, in terms of z = alpha² = (kL/2)².

z is positive in compression and negative in tension. Every classical function follows from

    g(z) = (1 - alpha cot alpha) / alpha²  =  1/3 + z/45 + ...

for instance s(1 - c) = 2 (1 - z g) and s(1 + c) = 2 / g.
"""

from fractions import Fraction
from math import factorial

import numpy as np

from buckle.arrays import FloatArray
from buckle.members.pieces import Pieces


def _series(terms: int) -> list[float]:
    """Taylor coefficients of g, from the identity 2 z g' = 1 - 3 g + z g²."""
    found = [Fraction(1, 3)]
    for n in range(1, terms):
        found.append(sum((a * b for a, b in zip(found, reversed(found), strict=True)), Fraction()) / (2 * n + 3))
    return [float(coefficient) for coefficient in found]


# The terms fall by z/π², so these reach rounding at |z| = 1, where the closed forms take over.
_SERIES = _series(18)


def flexibility(z: FloatArray) -> tuple[FloatArray, FloatArray]:
    """g(z), and (g(z) - 1/3) / z, which is 1/45 at zero force. Neither cancels nor overflows."""
    small = np.abs(z) < 1
    near = np.where(small, z, 0.0)
    excess = np.full_like(near, _SERIES[-1])
    for coefficient in _SERIES[-2:0:-1]:
        excess *= near
        excess += coefficient
    g = 1 / 3 + near * excess
    if not small.all():
        far = z[~small]
        alpha = np.sqrt(np.abs(far))
        g[~small] = (1 - alpha / np.where(far > 0, np.tan(alpha), np.tanh(alpha))) / far
        excess[~small] = (g[~small] - 1 / 3) / far
    return g, excess


def clamped_count(pieces: Pieces, force: FloatArray) -> int:
    """Critical loads under these axial forces of prismatic pieces that are clamped at both ends.

    Symmetric modes lie at alpha = n pi, and an antisymmetric one after each, where g has risen to -4 EI / (GAs L²).
    """
    own = (force < 0) & ~pieces.straight
    pieces, force = pieces.take(own), force[own]
    z = -force * pieces.length**2 / (4 * pieces.EI * (1 + force / pieces.GAs))
    rising = flexibility(z)[0] + 4 * pieces.EI / (pieces.GAs * pieces.length**2) < 0
    return int((2 * np.floor(np.sqrt(z) / np.pi) - rising).sum())


def waves(z: FloatArray, xi: FloatArray) -> tuple[FloatArray, FloatArray]:
    """The symmetric and the antisymmetric deflected shape at xi, which runs from -1 to 1:

    (cos(alpha xi) - cos alpha) / (alpha sin alpha)  and  (sin(alpha xi) / sin alpha - xi) / alpha².
    """
    z, xi = np.broadcast_arrays(z, xi)
    even, odd = np.empty(z.shape), np.empty(z.shape)
    for where, form in ((np.abs(z) < 1, _near_zero), (z >= 1, _compressed), (z <= -1, _stretched)):
        if where.any():
            even[where], odd[where] = form(z[where], xi[where])
    return even, odd


def _near_zero(z: FloatArray, xi: FloatArray) -> tuple[FloatArray, FloatArray]:
    even, odd, sine = np.zeros_like(z), np.zeros_like(z), np.zeros_like(z)
    term, power, square, largest = np.ones_like(z), np.ones_like(z), xi * xi, np.abs(z).max()
    for k in range(1, 11):
        power *= square
        sine += term / factorial(2 * k - 1)
        rest = term * (1 - power)
        even += rest / factorial(2 * k)
        odd += rest / factorial(2 * k + 1)
        term *= -z
        if largest**k < 1e-16 * factorial(2 * k + 1):
            break
    return even / sine, xi * odd / sine


def _compressed(z: FloatArray, xi: FloatArray) -> tuple[FloatArray, FloatArray]:
    alpha = np.sqrt(z)
    sine = np.sin(alpha)
    return (np.cos(alpha * xi) - np.cos(alpha)) / (alpha * sine), (np.sin(alpha * xi) / sine - xi) / z


def _stretched(z: FloatArray, xi: FloatArray) -> tuple[FloatArray, FloatArray]:
    alpha = np.sqrt(-z)
    right, left, across = np.exp(alpha * (xi - 1)), np.exp(-alpha * (xi + 1)), np.exp(-2 * alpha)
    return (1 + across - right - left) / (alpha * (1 - across)), ((right - left) / (1 - across) - xi) / z
