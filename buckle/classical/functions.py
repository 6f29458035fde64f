"""The tabulated stability functions, from the solver's own g(z). rho is P over the Euler load of a pinned member."""

import numpy as np

from buckle.arrays import FloatArray
from buckle.members.plane.stability import flexibility


def stability_functions(
    rho: FloatArray, joint: float | None = None, gusset: float | None = None
) -> dict[str, FloatArray]:
    """Each function by name, infinite or NaN at a pole.

    With a `joint` (its stiffness over EI/L) or a `gusset` (its length over L) at each end, also the changed s and c.
    """
    z = np.pi**2 / 4 * rho
    g = flexibility(z)[0]
    root = np.sqrt(np.abs(rho))
    whole = (rho > 0.5) & (np.abs(root - root.round()) < 1e-14 * root)
    odd, even = whole & (root.round() % 2 == 1), whole & (root.round() % 2 == 0)
    with np.errstate(all="ignore"):
        # All follow from p = alpha cot alpha, which is s(1 - c)/2, and q = 1/g, which is s(1 + c)/2.
        p, q = np.where(odd, 0.0, np.where(even, np.inf, 1 - z * g)), np.where(even, 0.0, 1 / g)
        taut, alpha = z < -1, np.pi / 2 * root
        sc = np.where(taut, (p - (alpha / np.sinh(alpha)) ** 2) / (p - 1), q - p)
        s, product = p + q, np.where(even, -z, p * q)
        psi, phi = 0.75 * (1 / p + 1 / q), 1.5 * sc / product
        table = {
            "s": s,
            "c": np.where(even, -1.0, sc / s),
            "sc": sc,
            "s_pinned": 3 / psi,
            "m": 1 / p,
            "n": p - z / p,
            "o": np.where(taut, 2 * alpha / np.sinh(2 * alpha), p + z / p),
            "f": 3 / q,
            "phi1": p,
            "phi2": q / 3,
            "phi3": s / 4,
            "phi4": sc / 2,
            "phi5": product / 3,
            "phi6": psi,
            "phi7": phi,
            "berry_psi": psi,
            "berry_phi": phi,
            "berry_chi": 3 / product,
        }
        if joint or gusset:
            give, reach = 1 / (joint or np.inf), gusset or 0.0
            symmetric = 1 / (0.5 / p + give) - 4 * z * reach
            antisymmetric = (1 + 2 * reach) ** 2 / (0.5 / q + give) - 4 * z * reach * (1 + 2 * reach)
            near, far = (antisymmetric + symmetric) / 2, (antisymmetric - symmetric) / 2
            table |= {"s_changed": near, "c_changed": far / near, "sc_changed": far}
    return {
        name: np.where((rho > 0) & (np.abs(values) > 1e14 * (1 + z)), np.inf, values) for name, values in table.items()
    }
