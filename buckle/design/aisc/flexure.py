"""Chapter F: members in flexure."""

from buckle.design.member import MissingError, need
from buckle.model.frame import Section


def flexural_strength(section: Section) -> tuple[float, str]:
    """Chapter F without lateral-torsional buckling: the plastic moment, less for a flange that is not compact."""
    fy, shape = need(section, "fy"), section.shape
    plastic = fy * (section.Wpl or need(section, "Wel", " or 'Wpl', as it bends"))
    if section.Weff or (section.section_class or 0) > 2:
        return fy * (section.Weff or need(section, "Wel", ", as it is not compact")), "Fy S"
    if not shape or not section.Wel:
        return plastic, "Fy Z" if section.Wpl else "Fy S"
    plastic, size, root = min(plastic, 1.6 * fy * section.Wel), shape.sizes, (need(section, "E") / fy) ** 0.5
    # Table B4.1b: each part's ratio, with the limits for compact and for noncompact.
    parts = []
    if shape.kind == "I":
        flange = size["b"] / (2 * size["tf"]) / root
        if 0.38 < flange <= 1 and (shape.minor or (size["h"] - 2 * size["tf"]) / size["tw"] <= 3.76 * root):
            return plastic - (plastic - 0.7 * fy * section.Wel) * (
                flange - 0.38
            ) / 0.62, "F6-2" if shape.minor else "F3-1"
        parts = [
            (flange, 0.38, 0.38),
            ((size["h"] - 2 * size["tf"]) / size["tw"] / root * (not shape.minor), 3.76, 5.7),
        ]
    elif shape.kind == "box":
        parts = [((size["b"] / size["t"] - 3) / root, 1.12, 1.4), ((size["h"] / size["t"] - 3) / root, 2.42, 5.7)]
    elif shape.kind == "tube":
        parts = [(size["d"] / size["t"] / root**2, 0.07, 0.31)]
    if any(ratio > limit for ratio, _, limit in parts):
        raise MissingError("'Weff', as its section is slender in bending")
    return (
        (fy * section.Wel, "Fy S, not compact")
        if any(ratio > limit for ratio, limit, _ in parts)
        else (plastic, "Fy Z")
    )
