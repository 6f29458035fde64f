"""The flat parts of a section, with their widths clear of root radii and corners."""

from typing import NamedTuple

from buckle.model.frame import Shape


class Plate(NamedTuple):
    width: float
    thickness: float
    number: int
    outstand: bool
    #: Whether it lies in the plane of bending, as a web does.
    bent: bool

    @property
    def ratio(self) -> float:
        return self.width / self.thickness


def plates(shape: Shape) -> list[Plate]:
    size = shape.sizes
    if shape.kind == "I":
        r = size.get("r", 0.0)
        web = Plate(size["h"] - 2 * (size["tf"] + r), size["tw"], 1, False, not shape.minor)
        return [web, Plate((size["b"] - size["tw"]) / 2 - r, size["tf"], 4, True, False)]
    if shape.kind == "box":
        corners = (3 if size.get("r") else 2) * size["t"]
        return [
            Plate(size["h"] - corners, size["t"], 2, False, True),
            Plate(size["b"] - corners, size["t"], 2, False, False),
        ]
    return []
