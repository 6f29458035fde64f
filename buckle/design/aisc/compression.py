"""Chapter E: members in compression."""

from buckle.design.member import need
from buckle.model.frame import Section


def critical_share(slenderness: float) -> float:
    """E3: Fcr / Fy, where the slenderness squared is Fy / Fe."""
    return 0.658 ** (slenderness**2) if slenderness <= 1.5 else 0.877 / slenderness**2


def slender(section: Section) -> bool:
    """Table B4.1a: whether some part is slender in compression."""
    if not (shape := section.shape):
        return False
    size, root = shape.sizes, (need(section, "E") / need(section, "fy")) ** 0.5
    if shape.kind == "I":
        web = (size["h"] - 2 * (size["tf"] + size.get("r", 0))) / size["tw"]
        return size["b"] / (2 * size["tf"]) > 0.56 * root or web > 1.49 * root
    if shape.kind == "box":
        return max(size["b"], size["h"]) / size["t"] - 3 > 1.4 * root
    return shape.kind == "tube" and size["d"] / size["t"] > 0.11 * root**2
