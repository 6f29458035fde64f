"""What the junction of a web and a flange adds to two plain strips in torsion.

J takes El Darwish and Johnston's form α D⁴, where D is the diameter of the largest circle inside the junction. Their
α holds only for a web that is thinner than its flange, and for small radii. These coefficients are fitted to finite
elements over a wider range, by tests/sections/fit_junctions.py.
"""

from math import sqrt
from typing import NamedTuple


class Fit(NamedTuple):
    #: Of 1, u, v, u², uv, v², u³, u²v, uv² and v³.
    alpha: tuple[float, ...]
    #: Of 1, u, v, u², uv and v²: the step over D².
    step: tuple[float, ...]


#: For a flange on both sides of the web, and for one on one side.
FITS = {
    "T": Fit(
        alpha=(-0.1617, 0.8862, 0.3698, -0.374, -1.6293, 0.7033, -0.631, 1.4856, 0.1923, -0.6237),
        step=(-0.0144, 0.014, 0.1022, 0.3759, -0.0627, 0.3098),
    ),
    "L": Fit(
        alpha=(-0.1332, 0.664, 0.0285, -0.0896, -0.7306, 0.868, -0.7056, 0.8834, -0.2179, -0.4293),
        step=(0.1321, -0.1609, 0.0331, 0.3681, -0.177, 1.2214),
    ),
}
# The fits are held level beyond the largest v that they were made for.
_LARGEST_V = 0.75


class Junction(NamedTuple):
    #: Added to the J of a whole flange and a clear web.
    J: float
    #: The step in the warping from web to flange.
    step: float


def junction(tw: float, tf: float, r: float, *, tee: bool) -> Junction:
    fit, D = FITS["T" if tee else "L"], _inscribed(tw, tf, r, tee=tee)
    u, v = tw / (tw + tf), min(r / (r + tw + tf), _LARGEST_V)
    terms = (1, u, v, u * u, u * v, v * v, u**3, u * u * v, u * v * v, v**3)
    alpha, step = (sum(c * term for c, term in zip(each, terms, strict=False)) for each in (fit.alpha, fit.step))
    return Junction(alpha * D**4, step * D**2)


def _inscribed(tw: float, tf: float, r: float, *, tee: bool) -> float:
    """The circle touches the radii and the outer faces, unless one wall is so thick that it holds a larger one."""
    if tee:
        return tw if tw > 2 * (tf + r) else ((tf + r) ** 2 + tw * (r + tw / 4)) / (2 * r + tf)
    thick, thin = max(tw, tf), min(tw, tf)
    return thick if thick > 2 * (thin + r) else 2 * (3 * r + tw + tf - sqrt(2 * (2 * r + tw) * (2 * r + tf)))
