"""I-sections, channels, tees and angles. `h` is the section's own depth, whichever `axis` it bends about.

The shear area of a web between flanges is that between their centres. A wall with a free edge counts for 5/6.
`slope` and `r_toe` describe rolled sections: see `Flange`.
"""

from dataclasses import replace

from buckle.sections import torsion
from buckle.sections.geometry import Geometry, require
from buckle.sections.walls import Flange, Walls
from buckle.sections.warping import warping

# A part that is a smaller share of the whole section is lost in the rounding of the outline's corners.
_FINEST = 1e-13


def i_section(
    b: float,
    h: float,
    tw: float,
    tf: float,
    r: float = 0.0,
    axis: str = "major",
    *,
    b_bottom: float | None = None,
    tf_bottom: float | None = None,
    slope: float = 0.0,
    r_toe: float = 0.0,
) -> Geometry:
    """`b` and `tf` are those of the top flange, and of the bottom one unless it has its own."""
    b2, tf2 = b_bottom or b, tf_bottom or tf
    require(tf + tf2 + 2 * r < h, "the flanges 'tf' and root radii 'r' leave no web")
    require(tw + 2 * r < b, "the web 'tw' and root radii 'r' are wider than the flange 'b'")
    require(tw + 2 * r < b2, "the web 'tw' and root radii 'r' are wider than the flange 'b_bottom'")
    top, bottom = Flange((b - tw) / 2, tf, slope, r_toe), Flange((b2 - tw) / 2, tf2, slope, r_toe)
    # The flanges share a lateral shear as they share its moment.
    share = 1 / (1 + tf2 / tf * (b2 / b) ** 3)
    lateral = 5 / 6 / (share**2 / (b * tf) + (1 - share) ** 2 / (b2 * tf2))
    return _geometry(Walls(h, tw, r, top, bottom, both_sides=True), tw * (h - (tf + tf2) / 2), lateral).about(axis)


def channel(
    b: float, h: float, tw: float, tf: float, r: float = 0.0, axis: str = "major", *, slope: float = 0, r_toe: float = 0
) -> Geometry:
    """The web is on the −z side."""
    require(2 * (tf + r) < h, "the flanges 'tf' and root radii 'r' leave no web")
    require(tw + r < b, "the web 'tw' and root radius 'r' are wider than the flange 'b'")
    flange = Flange(b - tw, tf, slope, r_toe)
    walls = Walls(h, tw, r, flange, flange, both_sides=False)
    return _geometry(walls, tw * (h - tf), 5 / 3 * (b - tw / 2) * tf).about(axis)


def tee(
    b: float, h: float, tw: float, tf: float, r: float = 0.0, axis: str = "major", *, slope: float = 0, r_toe: float = 0
) -> Geometry:
    """The flange is on top."""
    require(tf + r < h, "the flange 'tf' and root radii 'r' leave no web")
    require(tw + 2 * r < b, "the web 'tw' and root radii 'r' are wider than the flange 'b'")
    walls = Walls(h, tw, r, Flange((b - tw) / 2, tf, slope, r_toe), None, both_sides=True)
    return _geometry(walls, 5 / 6 * tw * (h - tf / 2), 5 / 6 * b * tf).about(axis)


def angle(b: float, h: float, t: float, r: float = 0.0, *, r_toe: float = 0.0) -> Geometry:
    """The heel is at the bottom on the −z side, with the leg `h` along y."""
    require(t + r < min(b, h), "the thickness 't' and root radius 'r' leave no leg")
    walls = Walls(h, t, r, None, Flange(b - t, t, r_toe=r_toe), both_sides=False, r_toe=r_toe)
    found = _geometry(walls, 5 / 6 * t * (h - t / 2), 5 / 6 * t * (b - t / 2))
    if b != h:
        return found
    # Equal legs make the diagonal an axis of symmetry.
    s, j = sum(found.shear_centre) / 2, sum(found.monosymmetry) / 2
    return replace(found, I_lateral=found.I, shear_centre=(s, s), monosymmetry=(j, j))


def _geometry(walls: Walls, As: float, As_lateral: float) -> Geometry:
    parts = [walls.h, walls.tw, *(size for flange in walls.flanges for size in (flange.outstand, flange.t))]
    require(min(parts) > _FINEST * max(parts), "a wall is too thin, or too short, beside the other sizes")
    outline = walls.outline()
    area = outline.moments()
    # Symmetry leaves exact zeros, by which the analyses know what is coupled.
    in_y, in_z = walls.top != walls.bottom, not walls.both_sides
    yc, zc = area.centroid.real if in_y else walls.h / 2, area.centroid.imag if in_z else 0.0
    product = area.yz if in_y and in_z else 0.0
    pole, Cw = warping(walls)
    ys, zs = pole.real - yc, pole.imag - zc
    twice_determinant = 2 * (area.yy * area.zz - product**2)
    jy = ys - (area.zz * area.third.real - product * area.third.imag) / twice_determinant
    jz = zs - (area.yy * area.third.imag - product * area.third.real) / twice_determinant
    tip = walls.tw / 2 + max(flange.outstand for flange in walls.flanges)
    sides = (-walls.tw / 2 - zc, tip - zc) if in_z else (-tip, tip)
    return Geometry(
        A=area.A,
        I=area.yy,
        I_lateral=area.zz,
        I_product=product,
        J=torsion.open_section(walls) if walls.are_strips else None,
        Cw=Cw if walls.are_strips else None,
        shear_centre=(ys if in_y else 0.0, zs if in_z else 0.0),
        monosymmetry=(jy if in_y else 0.0, jz if in_z else 0.0),
        As=As,
        As_lateral=As_lateral,
        Wel=area.yy / max(walls.h - yc, yc),
        Wpl=outline.plastic_modulus(area),
        Wel_lateral=area.zz / max(-sides[0], sides[1]),
        Wpl_lateral=outline.plastic_modulus(area, lateral=True),
        top=walls.h - yc,
        bottom=-yc,
        sides=sides,
    )
