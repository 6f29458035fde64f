"""Puts the loads along members on the pieces of a mesh."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from buckle.arrays import FloatArray, IntArray, expand, running_totals, totals
from buckle.members.pieces import force_at
from buckle.members.series import gauss
from buckle.system.mesh import FLEXIBLE, Mesh

# Pairs of a spread load and a piece under it that are handled at once. Many loads that overlap make very many.
_BATCH = 200_000
#: As `Loads.as_points`.
AsPoints = Callable[[IntArray, FloatArray, FloatArray], FloatArray]


class Points(NamedTuple):
    number: IntArray
    member: IntArray
    at: FloatArray
    along: FloatArray
    #: A row of `Loads.point_components` for each.
    across: FloatArray


class Spreads(NamedTuple):
    number: IntArray
    member: IntArray
    start: FloatArray
    end: FloatArray
    #: Per length, at the start and at the end: the load along the member, and then `Loads.spread_components`.
    values: FloatArray


def spread_on(mesh: Mesh, scale: FloatArray, loads: Spreads, as_points: AsPoints) -> tuple[FloatArray, list[Points]]:
    """The mean and the slope of each component on each piece; and loads too short for a piece, as point loads."""
    total = np.zeros((len(mesh), *loads.values.shape[1:]))
    if not len(loads.member):
        return total, []
    first, stop = (mesh.cut_near(loads.member, at) for at in (loads.start, loads.end))
    extent, batch = loads.end - loads.start, np.cumsum(stop - first) // _BATCH
    for some in np.split(np.arange(len(batch)), np.flatnonzero(np.diff(batch)) + 1):
        load, rank = expand((stop - first)[some])
        load = some[load]
        piece = first[load] + rank
        # The load is stretched over the pieces that it covers, keeping its resultant.
        covered = mesh.end[stop[load] - 1] - mesh.start[first[load]]
        middle = ((mesh.start + mesh.end)[piece] / 2 - mesh.start[first[load]]) / covered
        for component in np.flatnonzero(loads.values.any(axis=(0, 2))):
            at_start, at_end = loads.values[load, component].T * (scale[loads.number[load]] * extent[load] / covered)
            mean = at_start + (at_end - at_start) * middle
            slope = (at_end - at_start) * (mesh.pieces.length[piece] / (2 * covered))
            total[:, component] += np.column_stack([totals(piece, mean, len(mesh)), totals(piece, slope, len(mesh))])
    if not (short := stop == first).any():
        return total, []
    member, at = loads.member[short], loads.start[short]
    resultants = loads.values[short].mean(axis=2) * extent[short, None]
    across = as_points(member, at, resultants[:, 1:])
    return total, [Points(loads.number[short], member, at, resultants[:, 0], across)]


def points_on(mesh: Mesh, scale: FloatArray, groups: list[Points]) -> tuple[FloatArray, FloatArray]:
    """At the start and the end of each piece: the force along it, and the `point_components`."""
    pushes, points = np.zeros((len(mesh), 2)), np.zeros((len(mesh), 2, groups[0].across.shape[1]))
    for loads in (group for group in groups if len(group.member)):
        place, factor = mesh.end_near(loads.member, loads.at), scale[loads.number]
        np.add.at(pushes, place, loads.along * factor)
        np.add.at(points, place, loads.across * factor[:, None])
    return pushes, points


def held_axial_force(mesh: Mesh, along: FloatArray, points: FloatArray) -> tuple[FloatArray, FloatArray]:
    """The axial force under loads along members whose ends are held, and the loads passed to those ends."""
    length = mesh.pieces.length
    mean, slope = along.T
    load = points.sum(axis=1) + mean * length
    before = running_totals(mesh.member, load) - load + points[:, 0]
    force = np.column_stack([-before - mean * length / 2 + slope * length / 6, -mean * length / 2, -slope * length / 6])
    # The flexible part keeps its length, so the force in it has no mean, once that is weighed by 1/A.
    mean, compliance = force[:, 0].copy(), length * (mesh.part == FLEXIBLE)
    if len(own := np.flatnonzero(mesh.layout.profile[mesh.member] >= 0)):
        xi, weight, _, _ = gauss()
        softness = weight / 2 / mesh.layout.following("A", mesh.member[own], mesh.places(own, xi[None]))
        mean[own] = (force_at(force[own], xi) * softness).sum(axis=1) / softness.sum(axis=1)
        compliance[own] *= softness.sum(axis=1)
    first = -mesh.per_member(mean * compliance) / mesh.per_member(compliance)
    force[:, 0] += first[mesh.member]
    return force, np.column_stack([first, mesh.per_member(load) - first])
