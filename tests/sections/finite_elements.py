"""Writes finite_elements.json: the constants of seeded shapes and rolled sections, by sectionproperties (MIT).

    pip install sectionproperties numba && python -m tests.sections.finite_elements

The outlines are that package's own, with 24 points on each radius. The mesh has six-noded triangles, of no more than
a sixth of the thinnest wall's square. Poisson's ratio is zero, so that the shear centre is Trefftz's.
"""

import json
import math
import random
from pathlib import Path

from buckle.sections.catalogue import find

REFERENCE = Path(__file__).with_suffix(".json")
SEED, EACH = 1, 24
KINDS = ("I", "unequal I", "sloping I", "channel", "sloping channel", "tee", "angle", "box", "rectangle")
ROLLED = (
    *("IPE 80", "IPE 300", "IPE 600", "HEA 100", "HEA 300", "HEB 200", "HEM 100", "HEM 1000", "HD 400x1086"),
    *("UB 305x102x25", "UC 254x254x73", "UPE 80", "UPE 200", "UPE 400", "UPN 80", "UPN 200", "UPN 400"),
    *("PFC 200x90x30", "L 40x40x5", "L 100x100x10", "L 150x75x9", "L 250x250x35"),
    *("SHS 40x40x4 hot", "SHS 100x100x5 hot", "RHS 200x100x8 hot", "SHS 100x100x12 cold", "RHS 120x60x4 cold"),
)


def spread(kind, draw):
    """A shape and its sizes, from thin welded plates to the stockiest rolled sections."""

    def between(least, most):
        return round(math.exp(draw.uniform(math.log(least), math.log(most))), 2)

    t = 10.0
    if kind == "rectangle":
        return kind, {"b": t, "h": between(1, 100)}
    if kind == "box":
        return kind, {"b": between(50, 400), "h": between(50, 400), "t": t, "r": draw.choice([0, 15, 20, 24])}
    r = draw.choice([0, between(2, 25), between(5, 25)])
    if kind == "angle":
        b, h = (round(t + r + between(20, 200), 2) for _ in "bh")
        return kind, {"b": b, "h": draw.choice([b, h, h]), "t": t, "r": r, "r_toe": round(min(r / 2, 8), 2)}
    shape, tw = kind.split()[-1], between(2.5, 20)
    sides = 1 if shape == "channel" else 2
    sizes = {"tw": tw, "tf": t, "r": r, "b": round(tw + sides * (r + between(10, 150)), 2)}
    thickest = max(t, tw)
    if kind == "unequal I":
        sizes |= {"tf_bottom": between(5, 20), "b_bottom": round(tw + 2 * (r + between(20, 150)), 2)}
        thickest = max(thickest, sizes["tf_bottom"])
    if kind.startswith("sloping"):
        sizes |= {"r": between(6, 14), "r_toe": between(2, 5), "slope": draw.choice([0.05, 0.08, 0.14, 0.1667])}
        sizes["b"] = round(tw + sides * between(25, 55), 2)
    return shape, sizes | {"h": round((1 if shape == "tee" else 2) * (t + sizes["r"]) + thickest * between(2, 40), 2)}


def outline(shape, size):
    from sectionproperties.pre import library

    b, h, r = size["b"], size["h"], size.get("r", 0)
    if shape == "rectangle":
        return library.rectangular_section(h, b)
    points = 24 if r else 1
    if shape == "box":
        return library.rectangular_hollow_section(h, b, size["t"], r, points, size.get("r_inner"))
    if shape == "angle":
        return library.angle_section(h, b, size["t"], r, size["r_toe"], points)
    tf, tw = size["tf"], size["tw"]
    if "slope" in size:
        make = library.tapered_flange_i_section if shape == "I" else library.tapered_flange_channel
        return make(h, b, tf, tw, r, size["r_toe"], math.degrees(math.atan(size["slope"])), points)
    if shape == "I":
        return library.mono_i_section(h, b, size.get("b_bottom", b), tf, size.get("tf_bottom", tf), tw, r, points)
    return (library.channel_section if shape == "channel" else library.tee_section)(h, b, tf, tw, r, points)


def constants(shape, size):
    """In buckle's axes: that package's y is y here, and its x is z."""
    from sectionproperties.analysis import Section

    geometry = outline(shape, size)
    wall = min(value for key, value in size.items() if key in ("b", "h", "t", "tw", "tf", "tf_bottom"))
    section = Section(geometry.create_mesh(min(wall**2 / 6, geometry.calculate_area() / 200)))
    section.calculate_geometric_properties()
    section.calculate_warping_properties()
    section.calculate_plastic_properties()
    I, I_lateral, I_product = section.get_ic()
    zc, yc = section.get_c()
    zs, ys = section.get_sc()
    # Its constants of monosymmetry are twice these, and along the principal axes.
    beta_11, _, beta_22, _ = section.get_beta_p()
    turn = math.radians(section.get_phi())
    j = complex(beta_22, beta_11) / 2 * complex(math.cos(turn), math.sin(turn))
    moduli = section.get_z()
    return {
        "A": section.get_area(),
        "I": I,
        "I_lateral": I_lateral,
        "I_product": I_product,
        "J": section.get_j(),
        "Cw": section.get_gamma(),
        "shear_centre": [ys - yc, zs - zc],
        "monosymmetry": [j.imag, j.real],
        "Wel": min(moduli[:2]),
        "Wel_lateral": min(moduli[2:]),
        "Wpl": section.get_s()[0],
        "Wpl_lateral": section.get_s()[1],
    }


def case(kind, shape, sizes):
    found = json.loads(json.dumps(constants(shape, sizes)), parse_float=lambda text: float(f"{float(text):.6g}"))
    return json.dumps({"kind": kind, "shape": shape, "sizes": sizes, **found}, separators=(",", ":"))


def drawn():
    draw = random.Random(SEED)
    return (case(kind, *spread(kind, draw)) for _ in range(EACH) for kind in KINDS)


def rolled():
    return (case("rolled " + row.kind, row.kind, row.sizes()) for row in (find(name).section for name in ROLLED))


if __name__ == "__main__":
    REFERENCE.write_text("[\n" + ",\n".join([*drawn(), *rolled()]) + "\n]\n")
