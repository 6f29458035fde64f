"""Properties of cross-sections from their dimensions. `h` is the depth in the plane of the frame.

Shear areas of solid and round sections are Cowper's for a Poisson's ratio of zero; those of thin walls are
the walls along the shear, between the centres of the walls across it.
"""

from collections.abc import Callable
from dataclasses import dataclass
from math import hypot, pi


@dataclass(frozen=True)
class Geometry:
    A: float
    I: float
    As: float | None = None
    Wel: float | None = None
    Wpl: float | None = None
    #: GAs / E, for a built-up column.
    lattice: float | None = None


def _require(holds: bool, rule: str) -> None:
    if not holds:
        raise ValueError(rule)


#: A part of the upper half of a section: its area, its centroid's height and its own second moment.
_Part = tuple[float, float, float]


def _block(width: float, bottom: float, top: float) -> _Part:
    return width * (top - bottom), (top + bottom) / 2, width * (top - bottom) ** 3 / 12


def _fillets(r: float, corner: float, direction: int, number: int) -> _Part:
    """What a radius leaves of square corners at this height, reaching up (+1) or down (-1) from it."""
    area, offset = (1 - pi / 4) * r**2, (10 - 3 * pi) / (12 - 3 * pi) * r
    return number * area, corner + direction * offset, number * ((1 - 5 * pi / 16) * r**4 - area * offset**2)


def _symmetric(depth: float, shear_area: float, *parts: _Part) -> Geometry:
    I = 2 * sum(own + area * height**2 for area, height, own in parts)
    plastic = 2 * sum(area * height for area, height, _ in parts)
    return Geometry(2 * sum(part[0] for part in parts), I, shear_area, 2 * I / depth, plastic)


def rectangle(b: float, h: float) -> Geometry:
    return _symmetric(h, 5 / 6 * b * h, _block(b, 0, h / 2))


def circle(d: float) -> Geometry:
    return tube(d, d / 2)


def tube(d: float, t: float) -> Geometry:
    _require(2 * t <= d, "the wall 't' is thicker than half of 'd'")
    bore = d - 2 * t
    A, m2 = pi * t * (d - t), (bore / d) ** 2
    I = A * (d**2 + bore**2) / 16
    return Geometry(
        A, I, A * 6 * (1 + m2) ** 2 / (7 * (1 + m2) ** 2 + 20 * m2), 2 * I / d, t * (d**2 + d * bore + bore**2) / 3
    )


def box(b: float, h: float, t: float, r: float = 0.0) -> Geometry:
    """`r` is the outer radius of the corners. The inner one is `r - t`, or none."""
    _require(2 * t < min(b, h), "the walls 't' leave no hollow")
    _require(2 * r <= min(b, h), "the radius 'r' is more than half a side")
    corners = _fillets(r, h / 2, -1, -2), _fillets(max(r - t, 0), h / 2 - t, -1, 2)
    return _symmetric(h, 2 * t * (h - t), _block(b, h / 2 - t, h / 2), _block(2 * t, 0, h / 2 - t), *corners)


def i_section(b: float, h: float, tw: float, tf: float, r: float = 0.0, axis: str = "major") -> Geometry:
    """`h` is the section's own depth, whichever `axis` it bends about."""
    _require(2 * (tf + r) < h, "the flanges 'tf' and root radii 'r' leave no web")
    _require(tw + 2 * r < b, "the web 'tw' and root radii 'r' are wider than the flange 'b'")
    if axis == "minor":
        return _symmetric(
            b, 5 / 3 * b * tf, _block(2 * tf, 0, b / 2), _block(h - 2 * tf, 0, tw / 2), _fillets(r, tw / 2, 1, 2)
        )
    inner = h / 2 - tf
    return _symmetric(h, tw * (h - tf), _block(b, inner, h / 2), _block(tw, 0, inner), _fillets(r, inner, -1, 2))


def laced(
    chord_area: float,
    h: float,
    panel: float,
    diagonal_area: float,
    post_area: float | None = None,
    planes: int = 2,
    crossed: bool = False,
) -> Geometry:
    """Two chords `h` apart. A diagonal spans one `panel`; `post_area` is for posts that carry shear (N lacing)."""
    _require(not (crossed and post_area), "posts carry no shear between crossed diagonals: leave out 'post_area'")
    softness = hypot(panel, h) ** 3 / ((1 + crossed) * diagonal_area * panel * h**2)
    if post_area:
        softness += h / (post_area * panel)
    return Geometry(2 * chord_area, chord_area * h**2 / 2, lattice=planes / softness)


def battened(chord_area: float, chord_I: float, h: float, panel: float, batten_I: float, planes: int = 2) -> Geometry:
    """A Vierendeel girder, no stiffer in shear than the load at which its chords sway between battens."""
    softness = panel**2 / (24 * chord_I) + panel * h / (12 * planes * batten_I)
    lattice = min(1 / softness, 2 * pi**2 * chord_I / panel**2)
    return Geometry(2 * chord_area, chord_area * h**2 / 2 + 2 * chord_I, lattice=lattice)


SHAPES: dict[str, Callable[..., Geometry]] = {
    "rectangle": rectangle,
    "circle": circle,
    "tube": tube,
    "box": box,
    "I": i_section,
    "laced": laced,
    "battened": battened,
}
