"""Raises the range of load factors, and the mesh with it, until it holds the roots that were asked for."""

from collections.abc import Iterator

import numpy as np

from buckle import limits
from buckle.analysis.buckling.modes import Mode, Pattern
from buckle.analysis.buckling.reuse import Found, Line, Solutions
from buckle.arrays import FloatArray
from buckle.errors import InputError, Notice
from buckle.members.pieces import force_at
from buckle.members.plane.resolution import greatest_compression
from buckle.solver.roots import TooFewRootsError, lowest_roots
from buckle.system.axial import AxialForce
from buckle.system.mesh import Mesh
from buckle.system.pencil import Pencil
from buckle.system.structure import Structure

# How near the search goes to the factor at which a member's compression reaches its GAs.
_SHEAR_GAP = 1e-5


class Spectrum:
    """The critical factors of a structure under the axial forces `constant + factor * variable`.

    It takes them from earlier `solutions` where it can, and adds its own to those.
    """

    def __init__(
        self, structure: Structure, constant: AxialForce, variable: AxialForce, solutions: Solutions | None = None
    ) -> None:
        self.structure, self.constant, self.variable, self._solutions = structure, constant, variable, solutions
        mesh = structure.mesh
        self._compression = variable.compression(mesh)
        #: Whether a member that bends is ever more compressed. It then has modes without end.
        self.flexible = bool(self._compression[~mesh.pieces.straight].any())
        #: The factor at which a compression first reaches GAs, and the member. Modes crowd below it.
        self.shear_limit, self.shear_member = _shear_limit(constant, variable)

    def pencil(self, top: float) -> Pencil:
        """The stiffness for all factors up to `top`."""
        structure = self.structure
        if not structure.cubic:
            highest = self.constant.plus(top, self.variable)
            _require_few_waves(highest)
            structure = structure.on(structure.mesh.resolved(lambda mesh: (self.constant.on(mesh), highest.on(mesh))))
        return Pencil(structure, self.constant, self.variable, top)

    def stable_at(self, factor: float) -> bool:
        """Whether no critical factor lies below this one."""
        for top in self._tops():
            if self.pencil(min(top, factor)).count(min(top, factor))[1]:
                return False
            if top >= factor:
                return True
        return factor < self.shear_limit or self.structure.cubic

    def _found(self, pencil: Pencil, wanted: int) -> Found:
        roots, certificate = lowest_roots(pencil, wanted)
        mesh, modes = self.variable.mesh, []
        for root in roots:
            pressed = np.maximum(-self.constant.plus(root.factor, self.variable).force[:, 0], 0) * mesh.pieces.length
            modes.append(Mode(root.factor, Pattern(pencil, root.factor, root.motion, mesh.per_member(pressed))))
        return Found(tuple(modes), certificate, max(root.error for root in roots))

    def shear_notice(self, *, further: bool) -> Notice:
        name = self.structure.layout.member_names[self.shear_member]
        message = (
            f"at a factor of {self.shear_limit:.7g} the compression in member '{name}' reaches its GAs, and it "
            f"buckles in shear with no definite shape. No {'further ' * further}mode lies below that."
        )
        return Notice("shear-limit", message)

    def _tops(self) -> Iterator[float]:
        """Rising ranges. They end where no root can lie beyond."""
        if not self._compression.any():
            return
        pieces, elastic, cubic = self.structure.mesh.pieces, self.structure.elastic, self.structure.cubic
        pressed = self._compression > 0
        softening = self._compression[pressed] / pieces.length[pressed]
        bending = float((greatest_compression(pieces)[pressed] / self._compression[pressed]).min())
        top = min(bending, 1e5 * elastic.softest / softening.max())
        last = elastic.stiffest * min(1e4 / softening.min(), 1e10 / softening.max())
        if self.flexible and not cubic:
            last = self.shear_limit * (1 - _SHEAR_GAP)
            top = min(top, 0.75 * self.shear_limit)
        while top < last:
            yield float(top)
            if cubic:
                top *= 100
            else:
                top = min(max(4 * top, min(100 * top, bending)), (top + 3 * self.shear_limit) / 4)
        yield float(last)

    def lowest(self, wanted: int, below: float | None = None) -> Found | None:
        """The lowest roots: as many as are wanted, if there are that many, or all below a factor if more."""
        if self._solutions is None or below is not None:
            return self._search(wanted, below)
        line = Line(self.structure, self.constant, self.variable)
        if found := self._solutions.recall(line, wanted):
            return found
        if found := self._search(wanted, None):
            self._solutions.keep(line, found)
        return found

    def _search(self, wanted: int, below: float | None) -> Found | None:
        best: tuple[Pencil, int] | None = None
        pencil = None
        for top in self._tops():
            if below is not None:
                top = min(top, below)
            finer = self.pencil(top)
            # On an unchanged mesh only the range is new.
            if pencil is not None and finer.structure is pencil.structure:
                finer.counts = pencil.counts[:]
            hopeful = pencil is None and below is None and self.flexible and finer.elastic.unloaded.costly
            pencil = finer
            count = wanted if hopeful else pencil.count(top, -1e-8)[1]
            if below is not None:
                if count > limits.MODES:
                    raise _too_many(count, top)
                wanted = max(wanted, count)
                if top < below:
                    best = (pencil, count) if count > (best[1] if best else 0) else best
                    continue
                below = None
            if count >= wanted:
                try:
                    return self._found(pencil, wanted)
                except TooFewRootsError:
                    count = pencil.count(top, -1e-8)[1]
            if count > (best[1] if best else 0):
                best = pencil, count
        return self._found(*best) if best else None


def _too_many(count: int, top: float) -> InputError:
    message = (
        f"{count:,} modes lie below a factor of {top:.6g} already, and buckle lists at most {limits.MODES}. "
        "Ask for those below a smaller factor."
    )
    return InputError(Notice("limit", message))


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


def _shear_limit(constant: AxialForce, variable: AxialForce) -> tuple[float, int]:
    mesh: Mesh = variable.mesh
    piece = np.flatnonzero(np.isfinite(mesh.pieces.GAs) & (variable.compression() > 0))
    if not len(piece):
        return np.inf, -1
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
    return float(least.min()), int(mesh.member[piece[least.argmin()]])
