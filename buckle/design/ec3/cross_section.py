"""6.2: the resistance of cross-sections."""

from buckle.model.frame import Section


def cross_section(section: Section, rank: int, n: float, m: float) -> tuple[float, str]:
    """The utilisation and its clause, for the class `rank`. n and m are N and M over their resistances."""
    shape = section.shape
    if not (n and m):
        return n + m, "6.2.5 (6.12)" if m else "6.2.3, 6.2.4"
    if rank < 3 and shape and section.A and shape.kind in ("I", "box") and not shape.minor:
        web = min(1 - 2 * shape.sizes["b"] * shape.sizes["tf" if shape.kind == "I" else "t"] / section.A, 0.5)
        return max(m, n + m * (1 - web / 2)), "6.2.9.1"
    return n + m, "6.2.1 (6.2)"
