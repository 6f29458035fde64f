"""6.3 and Annex B: the buckling resistance of members."""

from buckle.model.frame import Shape

#: Table 6.1.
IMPERFECTION_FACTORS = {"a0": 0.13, "a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}


def ayrton_perry(slenderness: float, eta: float) -> tuple[float, float]:
    """Phi, and the share of the squash load at first yield, for a bow of eta times W/A."""
    phi = 0.5 * (1 + eta + slenderness**2)
    return phi, min(1 / (phi + max(phi**2 - slenderness**2, 0) ** 0.5), 1.0)


def reduction(slenderness: float, curve: str) -> tuple[float, float]:
    """6.3.1.2, (6.49): Phi and chi."""
    return ayrton_perry(slenderness, IMPERFECTION_FACTORS[curve] * (slenderness - 0.2))


def buckling_curve(shape: Shape, millimetre: float | None, megapascals: float | None) -> str | None:
    """Table 6.2. None where it turns on what is not known: how a hollow section was made, or the units."""
    if shape.kind in ("rectangle", "circle"):
        return "c"
    if shape.finish:
        return "c" if shape.finish == "cold" else "a0" if megapascals and megapascals > 459 else "a"
    if shape.kind != "I" or not millimetre or not megapascals:
        return None
    flange, deep = shape.sizes["tf"] / millimetre, shape.sizes["h"] / shape.sizes["b"] > 1.2
    if not shape.sizes.get("r"):
        return "bcd"[shape.minor + (flange > 40)]
    row = 2 if flange > 100 else 0 if deep and flange <= 40 else 1
    # S460 has an fy of 430 MPa above 40 mm.
    return (
        ("a0", "a", "c")[row] if megapascals > (429 if flange > 40 else 459) else ("ab", "bc", "dd")[row][shape.minor]
    )


def moment_factor(ends: tuple[float, float], span: float) -> float:
    """Table B.3, with the column for a uniform load, which is never the lower."""
    end, other = sorted(ends, key=abs, reverse=True)
    psi = other / end if end else 1.0
    if abs(span) > abs(end):
        alpha = end / span
        return 0.95 + 0.05 * alpha * (1 + 2 * psi if alpha < 0 and psi < 0 else 1)
    alpha = span / end if end else 1.0
    return max(0.2 + 0.8 * alpha if alpha >= 0 else 0.1 * (1 - min(psi, 0)) - 0.8 * alpha, 0.4)


def interaction_factor(Cm: float, slenderness: float, n: float, *, plastic: bool, minor_I: bool) -> float:
    """Table B.1: kyy, or kzz for an I-section about its minor axis."""
    if not plastic:
        return Cm * (1 + 0.6 * min(slenderness, 1) * n)
    return Cm * (1 + (min(2 * slenderness - 0.6, 1.4) if minor_I else min(slenderness - 0.2, 0.8)) * n)
