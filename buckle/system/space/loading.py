"""The loads on members in space, in the axes of their sections and with their levels."""

from typing import NamedTuple

import numpy as np

from buckle.arrays import FloatArray, IntArray, norms
from buckle.errors import Notice
from buckle.members.space.elastic import Family
from buckle.members.space.pieces import Sections, anchors
from buckle.system.loading import Loading
from buckle.system.loads import SQUARE, Loads
from buckle.system.mesh import Mesh
from buckle.system.space.layout import SpaceLayout
from buckle.system.space.spin import outside_holds
from buckle.wording import named

#: The components of a point load: across the member, about its axes, and F·a for its place a in the section.
FY, FZ, MX, MY, MZ, LEVEL = range(6)
# A spread load has the forces along y and z at each of the four named points of a section, which a taper moves. Then
# come the torque and q·a, for its distance from that point.
_ANCHORS = 4
# A support holds a turn across a moment if the sine between them is over this.
_ACROSS = 1e-6


class SpreadLoads(NamedTuple):
    """Per length, at a row of places on each piece. The torque is about the centroids."""

    qy: FloatArray
    qz: FloatArray
    torque: FloatArray
    level: FloatArray


def spread_loads(components: FloatArray, sections: Sections) -> SpreadLoads:
    """From `SpaceLoads.spread_components`, at a row of places on each piece."""
    values = components.swapaxes(0, 1)
    qy, qz, (torque, level) = values[:_ANCHORS], values[_ANCHORS : 2 * _ANCHORS], values[2 * _ANCHORS :]
    y, z = anchors(sections)
    return SpreadLoads(qy.sum(0), qz.sum(0), torque + (y * qz - z * qy).sum(0), level + (y * qy + z * qz).sum(0))


def on_pieces(across: FloatArray, xi: FloatArray, sections: Sections) -> SpreadLoads:
    """From rows of `Loading.across`, at these xi."""
    return spread_loads(across[:, :, :1] + across[:, :, 1:] * xi, sections)


def load_terms(family: Family, mesh: Mesh, loading: Loading) -> FloatArray:
    """The forces on all the freedoms of its pieces, from the loads spread across them and from heat."""
    qy, qz, torque, _ = on_pieces(loading.across[family.index], family.points.xi, family.sections)
    return family.load_terms(qy, qz, torque, loading.curvature(mesh, family.index, family.points.xi))


class SpaceLoads(Loads):
    layout: SpaceLayout

    def _local(self, member: IntArray, vectors: FloatArray) -> FloatArray:
        """Rows of vectors in their members' axes, with the components first."""
        local = vectors @ self.layout.axes[member].swapaxes(1, 2)
        return np.where(np.abs(local) < SQUARE * norms(vectors)[:, :, None], 0.0, local).transpose(2, 0, 1)

    def point_components(
        self, member: IntArray, at: FloatArray, force: FloatArray, moment: FloatArray, levels: FloatArray
    ) -> FloatArray:
        found = self.as_points(member, at, self.spread_components(member, force[:, None], levels)[:, :, 0])
        found[:, MX : MZ + 1] += self._local(member, moment[:, None])[:, :, 0].T
        return found

    def spread_components(self, member: IntArray, force: FloatArray, levels: FloatArray) -> FloatArray:
        (_, qy, qz), (anchor, y, z) = self._local(member, force), levels.T[:, :, None]
        there = (anchor == np.arange(_ANCHORS))[:, :, None]
        offset = np.stack([y * qz - z * qy, y * qy + z * qz], axis=1)
        return np.hstack([there * qy[:, None], there * qz[:, None], offset])

    def as_points(self, member: IntArray, at: FloatArray, resultants: FloatArray) -> FloatArray:
        qy, qz, torque, level = spread_loads(resultants[:, :, None], self.layout.sections(member, at[:, None]))
        return np.hstack([qy, qz, torque, 0 * qy, 0 * qy, level])

    def warnings(self, scale: FloatArray) -> list[Notice]:
        layout, places = self.layout, []
        moments = self._forces.summed(scale, len(layout.node_names))[:, layout.rotations]
        node, axes = outside_holds(layout)
        free = norms(moments) > 0
        free[node[norms(np.cross(moments[node], axes)) > _ACROSS * norms(moments[node])]] = False
        if free.any():
            places.append(named("node", (layout.node_names[i] for i in np.flatnonzero(free))))
        if (turning := self._couples & (scale[self._points.number] != 0)).any():
            places.append(layout.named(self._points.member[turning]))
        message = (
            f"the moment on {' and on '.join(places)} is taken as semi-tangential, and acts where the frame can turn "
            "both other ways. A pair of forces on a lever may buckle it at half that factor. To be sure, model the "
            "lever with 'EI: rigid' and load it with forces."
        )
        return [Notice("semi-tangential", message)] if places else []
