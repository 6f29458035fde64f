"""Columns of two chords, whose centres are the `top` and the `bottom`. Nothing is known of them out of their plane."""

from math import hypot, pi

from buckle.sections.geometry import Geometry, require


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
    require(not (crossed and post_area), "posts carry no shear between crossed diagonals: leave out 'post_area'")
    softness = hypot(panel, h) ** 3 / ((1 + crossed) * diagonal_area * panel * h**2)
    if post_area:
        softness += h / (post_area * panel)
    return Geometry(A=2 * chord_area, I=chord_area * h**2 / 2, top=h / 2, bottom=-h / 2, lattice=planes / softness)


def battened(chord_area: float, chord_I: float, h: float, panel: float, batten_I: float, planes: int = 2) -> Geometry:
    """A Vierendeel girder, no stiffer in shear than the load at which its chords sway between battens."""
    softness = panel**2 / (24 * chord_I) + panel * h / (12 * planes * batten_I)
    lattice = min(1 / softness, 2 * pi**2 * chord_I / panel**2)
    return Geometry(A=2 * chord_area, I=chord_area * h**2 / 2 + 2 * chord_I, top=h / 2, bottom=-h / 2, lattice=lattice)
