"""5.3: imperfections."""

import numpy as np

from buckle.arrays import FloatArray
from buckle.design.ec3.buckling import IMPERFECTION_FACTORS, reduction


def alpha_m(members: int) -> float:
    """5.3.2(3) and 5.3.3(1): many members seldom all lean or bow one way."""
    return float((0.5 * (1 + 1 / members)) ** 0.5)


def sway_imperfection(height: float | None, columns: int) -> float:
    """5.3.2(3), for a height in metres. An unknown one gets no reduction."""
    alpha_h = min(max(2 / height**0.5, 2 / 3), 1) if height else 1
    return float(alpha_h * alpha_m(columns) / 200)


def mode_bow(curve: str, core: float, slenderness: FloatArray, gamma_M1: float) -> FloatArray:
    """5.3.2(11): e0 of (5.10), where `core` is W/A."""
    used = reduction(slenderness, curve)[1] * slenderness**2
    return IMPERFECTION_FACTORS[curve] * np.maximum(slenderness - 0.2, 0) * core * (1 - used / gamma_M1) / (1 - used)
