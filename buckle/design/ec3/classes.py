"""5.5 and Table 5.2: the class of a section. With EN 1993-1-5 4.4, the effective area of a slender one."""

from buckle.model.frame import Section, Shape
from buckle.sections.plates import plates


def section_class(section: Section, shape: Shape, epsilon: float, compression: float, moment: float) -> int:
    """The plastic limits go by the axial force, and the elastic one by the stresses as they are."""
    if shape.kind == "tube":
        return 1 + sum(shape.sizes["d"] / shape.sizes["t"] > limit * epsilon**2 for limit in (50, 70, 90))
    assert section.A and section.I and section.fy
    classes = [1]
    for plate in plates(shape):
        limits: tuple[float, ...] = (9, 10, 14) if plate.outstand else (33, 38, 42)
        if not plate.outstand and not plate.bent and shape.minor and not compression:
            continue
        if plate.bent and moment:
            alpha = min(0.5 + compression / (2 * section.fy * plate.width * plate.thickness * plate.number), 1)
            direct, bending = compression / section.A, moment * plate.width / (2 * section.I)
            psi = (direct - bending) / (direct + bending)
            plastic = (396 / (13 * alpha - 1), 456 / (13 * alpha - 1)) if alpha > 0.5 else (72, 83)
            limits = (*plastic, 42 / (0.67 + 0.33 * psi) if psi > -1 else 124)
        classes.append(
            4 if plate.ratio > limits[2] * epsilon else 1 + sum(plate.ratio > each * epsilon for each in limits[:2])
        )
    return max(classes)


def effective_area(area: float, shape: Shape, epsilon: float) -> float:
    """In uniform compression."""
    for plate in plates(shape):
        k, limit, offset = (0.43, 0.748, 0.188) if plate.outstand else (4.0, 0.673, 0.22)
        slenderness = plate.ratio / (28.4 * epsilon * k**0.5)
        if slenderness > limit:
            area -= (1 - min((slenderness - offset) / slenderness**2, 1)) * plate.width * plate.thickness * plate.number
    return area
