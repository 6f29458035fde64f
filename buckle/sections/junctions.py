"""What the junction of a web and a flange adds to two plain strips in torsion."""

from math import sqrt
from typing import NamedTuple


class Junction(NamedTuple):
    #: Added to the J of a whole flange and a clear web.
    J: float
    #: The step in the warping from web to flange, and the length over which it builds up.
    step: float
    reach: float


def inscribed(tw: float, tf: float, r: float, *, tee: bool) -> float:
    """The diameter of the circle that touches the radii and the outer faces."""
    if tee:
        return ((tf + r) ** 2 + tw * (r + tw / 4)) / (2 * r + tf)
    return 2 * (3 * r + tw + tf - sqrt(2 * (2 * r + tw) * (2 * r + tf)))


def junction(tw: float, tf: float, r: float, *, tee: bool) -> Junction:
    """J is El Darwish and Johnston's α D⁴."""
    D = inscribed(tw, tf, r, tee=tee)
    w, q = min(tw / tf, 1.2), min(r / tf, 1.5)
    if tee:
        alpha = -0.042 + 0.2204 * w + 0.1355 * q - 0.0865 * w * q - 0.0725 * w * w
    else:
        alpha = -0.0908 + 0.2621 * w + 0.1231 * q - 0.0752 * w * q - 0.0945 * w * w
    return Junction(alpha * D**4, 0.2 * r * r + 0.1 * tw * tf, (tf + r) / 4)
