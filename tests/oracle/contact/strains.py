"""The exact strains of corotational pieces, and their derivatives by the complex step."""

import numpy as np
from scipy import sparse

from tests.oracle.contact.mesh import BEAM, JOINT


def measures(mesh, d):
    """Each piece's three strains, and the area that it has swept, from its six displacements."""
    (cos, sin), h = mesh.axis.T, mesh.length
    x1, y1, t1, x2, y2, t2 = np.moveaxis(d, -1, 0)
    du, dv = cos * (x2 - x1) + sin * (y2 - y1), cos * (y2 - y1) - sin * (x2 - x1)
    chord = np.sqrt((h + du) ** 2 + dv**2)
    swing = 2 * np.arctan(dv / (chord + h + du))
    a, b, bends = t1 - swing, t2 - swing, mesh.kind == BEAM
    stretch = (2 * h * du + du**2 + dv**2) / (chord + h) + bends * h * (2 * a**2 - a * b + 2 * b**2) / 30
    area = h * (cos * (y1 + y2) - sin * (x1 + x2)) / 2 + (x2 * y1 - x1 * y2) / 2 + bends * chord**2 * (t1 - t2) / 12
    turn = np.where(mesh.turn, t2, t1)
    slides = [du * np.cos(turn) + dv * np.sin(turn), dv * np.cos(turn) - du * np.sin(turn)]
    first, second = np.where(mesh.kind == JOINT, slides, [stretch, a + b])
    return np.stack([first, second, t2 - t1, area], axis=-1)


def slopes(mesh, d):
    """By piece, measure and displacement."""
    steps = 1e-30j * np.eye(6).reshape(6, *[1] * (d.ndim - 1), 6)
    return np.moveaxis(measures(mesh, d + steps).imag * 1e30, 0, -1)


def curvatures(mesh, d):
    """By piece, measure and two displacements."""
    steps = 1e-6 * np.eye(6)[:, None]
    return np.moveaxis(slopes(mesh, d + steps) - slopes(mesh, d - steps), 0, -1) / 2e-6


def strain_matrix(mesh, slope):
    columns = np.repeat(mesh.columns, 3, axis=0).ravel()
    rows = sparse.csr_array(
        (slope[:, :3].ravel(), columns, 6 * np.arange(mesh.first_link + 1)), shape=(mesh.first_link, mesh.size)
    )
    return sparse.vstack([rows, mesh.linear], format="csr")


def summed(mesh, blocks):
    """The pieces' vectors or matrices, as one of the frame's."""
    if blocks.ndim == 2:
        return np.bincount(mesh.columns.ravel(), blocks.ravel(), mesh.size)
    places = mesh.columns[:, :, None] * mesh.size + mesh.columns[:, None]
    return np.bincount(places.ravel(), blocks.ravel(), mesh.size**2).reshape(mesh.size, -1)
