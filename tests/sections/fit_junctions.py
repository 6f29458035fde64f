"""Prints the `FITS` of buckle/sections/junctions.py.

    pip install sectionproperties && python -m tests.sections.fit_junctions

It takes only meshes from sectionproperties, and solves for the warping itself, which is much quicker. Its shapes are
not those of finite_elements.json, which therefore test the fit.
"""

import random

import numpy as np
from scipy import optimize, sparse
from scipy.sparse.linalg import spsolve

from buckle.sections import junctions
from buckle.sections.shapes import SHAPES
from tests.sections.finite_elements import outline, spread

SEED, EACH = 2, 120
KINDS = {"T": ("I", "tee"), "L": ("channel", "angle")}
# Dunavant's six points on a triangle: two of each one's three area coordinates, and its weight.
RULE = ((0.445948490915965, 0.223381589678011), (0.091576213509771, 0.109951743655322))
AREAS = np.array([np.roll([1 - 2 * a, a, a], turn) for a, _ in RULE for turn in range(3)])
WEIGHTS = np.repeat([weight for _, weight in RULE], 3)
SIDES = ((0, 1), (1, 2), (2, 0))


def torsion(shape, size):
    """J, Cw and the shear centre from the centroid, by six-noded triangles."""
    geometry = outline(shape, size)
    wall = min(value for key, value in size.items() if key in ("t", "tw", "tf"))
    mesh = geometry.create_mesh(wall**2 / 12).mesh
    # The mesher numbers each side's node by the corner that it faces.
    nodes = np.array(mesh["triangles"])[:, [0, 1, 2, 5, 3, 4]]
    corners = np.array(mesh["vertices"])[:, ::-1][nodes[:, :3]]
    frames = np.concatenate([np.ones((len(nodes), 3, 1)), corners], axis=2)
    slopes = np.linalg.inv(frames)[:, 1:]
    dA = np.abs(np.linalg.det(frames))[:, None] / 2 * WEIGHTS
    N = np.column_stack([AREAS * (2 * AREAS - 1), *(4 * AREAS[:, i] * AREAS[:, j] for i, j in SIDES)])
    dN = np.zeros((6, 6, 3))
    for k, (i, j) in enumerate(SIDES):
        dN[:, k, k], dN[:, 3 + k, i], dN[:, 3 + k, j] = 4 * AREAS[:, k] - 1, 4 * AREAS[:, j], 4 * AREAS[:, i]
    B = np.einsum("pnc,edc->epdn", dN, slopes)
    p = np.einsum("pc,ecd->epd", AREAS, corners)
    p -= np.einsum("ep,epd->d", dA, p) / dA.sum()
    local = np.einsum("ep,epdn,epdm->enm", dA, B, B, optimize=True)
    K = sparse.csc_array((local.ravel(), (np.repeat(nodes, 6, axis=1).ravel(), np.tile(nodes, 6).ravel())))
    f = np.bincount(nodes.ravel(), np.einsum("ep,epdn,epd->en", dA, B, p[..., ::-1] * [1, -1]).ravel())
    used = np.unique(nodes)[1:]
    omega = np.zeros(len(f))
    omega[used] = spsolve(K[used][:, used], f[used])
    root = np.sqrt(dA).ravel()
    plane = np.column_stack([np.ones(dA.size), p.reshape(-1, 2)]) * root[:, None]
    (_, zs, minus_ys), (Cw,), *_ = np.linalg.lstsq(plane, (omega[nodes] @ N.T).ravel() * root)
    return (dA * (p**2).sum(axis=2)).sum() - omega @ f, Cw, complex(-minus_ys, zs)


def samples(kinds, draw):
    """Half are of the tests' spread. The rest have more extreme walls and radii, and long plates."""
    for _ in range(EACH):
        yield from (spread(kind, draw) for kind in kinds)
        tw, r = 10 * 10 ** draw.uniform(-1, 0.8), draw.choice([0, 1, 1]) * draw.uniform(0, 1.7) ** 2
        r *= 10 + tw
        yield kinds[0], {"tw": tw, "tf": 10, "r": r, "b": tw + 3 * r + 80, "h": 3 * r + 4 * tw + 80}


def fit(name, draw):
    cases = [(shape, size, *torsion(shape, size)) for shape, size in samples(KINDS[name], draw)]

    def errors(x):
        junctions.FITS[name] = junctions.Fit(tuple(x[:10].tolist()), tuple(x[10:].tolist()))
        found = []
        for shape, size, J, Cw, centre in cases:
            own = SHAPES[shape](**size)
            radius = ((own.I + own.I_lateral) / own.A) ** 0.5
            # The Cw of a tee or an angle is next to nothing, and so counts for less.
            weight = 0.1 if shape in ("tee", "angle") else 1
            found += [own.J / J - 1, weight * (own.Cw / Cw - 1), abs(complex(*own.shear_centre) - centre) / radius]
        return found

    best = optimize.least_squares(errors, [0.1] * 16, max_nfev=15).x.round(4).tolist()
    return junctions.Fit(tuple(best[:10]), tuple(best[10:]))


if __name__ == "__main__":
    generator = random.Random(SEED)
    print({name: fit(name, generator) for name in KINDS})
