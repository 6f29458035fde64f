"""The largest normal stress along each member, from its axial force, both moments and its bimoment."""

from dataclasses import replace

import numpy as np
from numpy.polynomial import chebyshev

from buckle.arrays import FloatArray, IntArray
from buckle.members.series import as_curve
from buckle.model.frame import Properties, Shape
from buckle.sections.fibres import fibres
from buckle.sections.shapes import geometry_of
from buckle.system.mesh import FLEXIBLE, Mesh
from buckle.system.shapes import peaks

# The degree of the series in the distance along a member whose depth tapers.
_DEGREE = 12


def _of_shape(shape: Shape) -> FloatArray | None:
    """A row for each fibre: its stress for a unit of N, of the moments along y and z, and of the bimoment.

    The last row has what its radius adds for each moment.
    """
    found, g = fibres(shape), geometry_of(shape)
    if found is None or g.I_lateral is None:
        return None
    bending = -np.column_stack([found.y, found.z]) @ np.linalg.inv([[g.I, g.I_product], [g.I_product, g.I_lateral]])
    table = np.column_stack([np.full(len(bending), 1 / g.A), bending, found.warping / (g.Cw or np.nan)])
    return np.vstack([table, [0, found.radius / g.I, found.radius / g.I_lateral, 0]])


def _table(p: Properties) -> FloatArray:
    """As `_of_shape`, for each term of a Chebyshev series along the member; NaN for what is not known."""
    section, shape = p.section, p.section.shape
    given = [section.A, section.Wel, p.lateral.Wel, None]
    unit = 1 / np.array([each or np.nan for each in given])
    if p.taper and not p.taper.depth:
        unit[1] = np.nan
    elif shape and (table := _of_shape(shape)) is not None:
        # A published or a given constant wins over that of the dimensions.
        g = geometry_of(shape)
        shares = np.nan_to_num(unit * [g.A, g.Wel or 0, g.Wel_lateral or 0, 0], nan=1.0)
        if not (p.taper and p.taper.depth):
            return (table * shares)[None]
        t, first = chebyshev.chebpts2(_DEGREE + 1), shape.sizes["h"]
        depths = (first + (p.taper.depth - first) * (1 + t) / 2).tolist()
        tables = np.array([_of_shape(replace(shape, sizes={**shape.sizes, "h": h})) for h in depths]) * shares
        return np.tensordot(np.linalg.inv(chebyshev.chebvander(t, _DEGREE)), tables, 1)
    corners = np.array([[1, y, z, 1] for y in (1, -1) for z in (1, -1)])
    return np.vstack([corners * unit, np.zeros(4)])[None]


def _largest(mesh: Mesh, piece: IntArray, table: FloatArray, forces: FloatArray) -> FloatArray:
    """For the members of these pieces, which share one `_table`."""
    layout, known = mesh.layout, np.nan_to_num(table)
    curves = [as_curve(series) for series in forces[piece].swapaxes(0, 1)]

    def stress(which: IntArray, xi: FloatArray) -> FloatArray:
        values = np.stack([curve(which, xi) for curve in curves], axis=2)
        if len(known) == 1:
            at_fibres, round_ = values @ known[0, :-1].T, values * known[0, -1]
        else:
            member = mesh.member[piece[which]]
            share = (mesh.places(piece[which], xi) - layout.zones[member, :1]) / layout.flexible_length[member, None]
            own = np.tensordot(chebyshev.chebvander(2 * share - 1, _DEGREE), known, 1) * values[:, :, None]
            at_fibres, round_ = own[:, :, :-1].sum(axis=3), own[:, :, -1]
        return np.abs(at_fibres).max(axis=2) + np.hypot(round_[..., 1], round_[..., 2])

    group = np.unique(mesh.member[piece], return_inverse=True)[1]
    lacking = forces[piece][:, np.isnan(table).any(axis=(0, 1))].any(axis=(1, 2))
    return np.where(np.bincount(group, lacking) > 0, np.nan, peaks(stress, group)[2])


def normal_stresses(mesh: Mesh, forces: FloatArray) -> FloatArray:
    """From series of N, the moments along y and z, and the bimoment; NaN if a force meets an unknown modulus."""
    layout, found = mesh.layout, np.full(len(mesh.layout.length), np.nan)
    members = list(layout.frame.members.values())
    tables: dict[bytes, tuple[FloatArray, list[int]]] = {}
    kinds, first = np.unique(layout.kind, return_index=True)
    for kind, member in zip(kinds.tolist(), first.tolist(), strict=True):
        if members[member].properties.section.A:
            table = _table(members[member].properties)
            tables.setdefault(table.tobytes(), (table, []))[1].append(kind)
    for table, own in tables.values():
        piece = np.flatnonzero(np.isin(layout.kind, own)[mesh.member] & (mesh.part == FLEXIBLE))
        found[np.unique(mesh.member[piece])] = _largest(mesh, piece, table, forces)
    return found
