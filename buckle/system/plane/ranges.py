"""The ranges of load factors that are searched in a plane frame, and the mesh for each."""

from collections.abc import Iterator

import numpy as np

from buckle import limits
from buckle.arrays import FloatArray
from buckle.errors import InputError, Notice
from buckle.members.pieces import force_at
from buckle.members.plane.resolution import greatest_compression
from buckle.system.axial import AxialForce
from buckle.system.pencil import DIGITS_LOST, FIRST_REACH, FREE_GROWTH, OUTWEIGHED, SHEAR_GAP, Limit, Pencils
from buckle.system.plane.pencil import PlanePencil
from buckle.system.plane.refinement import resolved
from buckle.system.structure import Structure

# A range ends this share of the way to the shear limit, as pieces get ever shorter towards it.
_TOWARDS_SHEAR = 0.75
# A range grows by this where the mesh must grow with it, which doubles the pieces.
_GROWTH = 4


class PlanePencils(Pencils):
    def __init__(self, structure: Structure, constant: AxialForce, variable: AxialForce) -> None:
        super().__init__(structure, constant, variable)
        self._compression = variable.compression(structure.mesh)
        self.flexible = bool(self._compression[~structure.mesh.pieces.straight].any())
        self.limit = _shear_limit(constant, variable)

    def up_to(self, top: float) -> PlanePencil:
        structure = self.structure
        if not structure.cubic:
            highest = self.constant.plus(top, self.variable)
            _require_few_waves(highest)
            structure = structure.on(resolved(structure.mesh, self.constant, highest))
        return PlanePencil(structure, self.constant, self.variable, top)

    def tops(self) -> Iterator[float]:
        if not self._compression.any() and not self.variable.points.any():
            return
        pieces, elastic, cubic = self.structure.mesh.pieces, self.structure.elastic, self.structure.cubic
        pressed = self._compression > 0
        softening = np.append(self._compression / pieces.length, self.variable.point_softening())
        softening = softening[softening > 0]
        # The factor up to which no piece needs cutting.
        greatest = greatest_compression(pieces)
        uncut = float((greatest[pressed] / self._compression[pressed]).min(initial=np.inf))
        top = min(uncut, FIRST_REACH * elastic.softest / softening.max())
        if self.flexible and not cubic:
            last = self.limit.factor * (1 - SHEAR_GAP)
            top = min(top, _TOWARDS_SHEAR * self.limit.factor)
        else:
            outweighed, lost = OUTWEIGHED / softening.min(), DIGITS_LOST / softening.max()
            last = self._last_top(elastic.stiffest * outweighed, elastic.stiffest * lost)
        while top < last:
            yield float(top)
            if cubic:
                top *= FREE_GROWTH
            else:
                grown = max(_GROWTH * top, min(FREE_GROWTH * top, uncut))
                top = min(grown, (1 - _TOWARDS_SHEAR) * top + _TOWARDS_SHEAR * self.limit.factor)
        yield float(last)


def _require_few_waves(axial: AxialForce) -> None:
    """Refuse a force at which a member would buckle on its foundation in very many waves, since the modes crowd."""
    layout = axial.mesh.layout
    if (many := layout.half_waves > limits.HALF_WAVES).any():
        many[many] = -axial.least()[many] > np.sqrt(layout.foundation[many] * layout.EI[many])
    if many.any():
        message = (
            f"the foundation of {layout.named(many)} makes it buckle in more half-waves than the limit of "
            f"{limits.HALF_WAVES:,}. Check its EI, foundation and length, and their units; or model a shorter length."
        )
        raise InputError(Notice("limit", message))


def _shear_limit(constant: AxialForce, variable: AxialForce) -> Limit:
    mesh = variable.mesh
    piece = np.flatnonzero(np.isfinite(mesh.pieces.GAs) & (variable.compression() > 0))
    if not len(piece):
        return Limit(np.inf, -1)
    room, demand = constant.force[piece].copy(), -variable.force[piece]
    room[:, 0] += mesh.pieces.GAs[piece]
    # The least of room / demand along each piece, by a search that narrows around the best place.
    centre, reach = np.zeros((len(piece), 1)), 1.0
    for _ in range(8):
        xi = np.clip(centre + reach * np.linspace(-1, 1, 33), -1, 1)
        need = force_at(demand, xi)
        ratio: FloatArray = np.where(need > 0, force_at(room, xi) / np.where(need > 0, need, 1), np.inf)
        centre, reach = np.take_along_axis(xi, ratio.argmin(axis=1)[:, None], 1), reach / 16
    least = ratio.min(axis=1)
    return Limit(float(least.min()), int(mesh.member[piece[least.argmin()]]))
