"""Raises the range of load factors, and the mesh with it, until it holds the roots that were asked for."""

from collections.abc import Iterator

import numpy as np

from buckle import limits
from buckle.analysis.buckling.modes import Mode, Pattern
from buckle.analysis.buckling.reuse import Found, Line, Solutions
from buckle.arrays import FloatArray
from buckle.errors import InputError, Notice
from buckle.members.pieces import force_at
from buckle.solver.roots import TooFewRootsError, lowest_roots
from buckle.system.axial import AxialForce
from buckle.system.mesh import Mesh
from buckle.system.pencil import FramePencil
from buckle.system.structure import Structure

# How near the search goes to the factor at which a member's compression reaches its GAs.
SHEAR_GAP = 1e-5
# The first range ends where the compression outweighs the softest stiffness by this much. A rigid link on a spring has
# buckled long before, and the count still has digits to spare.
_FIRST_REACH = 1e5
# With no member that bends, no root lies beyond where the least compression outweighs the stiffest row by the first
# of these. Beyond where the greatest does by the second, rounding would decide the count.
_OUTWEIGHED, _DIGITS_LOST = 1e4, 1e10
# A range ends this share of the way to the shear limit, as pieces get ever shorter towards it.
_TOWARDS_SHEAR = 0.75
# A range grows by the first where the mesh must grow with it, which doubles the pieces; and else by the second.
_GROWTH, _FREE_GROWTH = 4, 100
# If the count at the top of a range meets a zero pivot, it moves by this share: inwards, where the mesh holds.
_INWARDS = -1e-8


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

    def pencil(self, top: float) -> FramePencil:
        """The stiffness for all factors up to `top`."""
        structure = self.structure
        if not structure.cubic:
            highest = self.constant.plus(top, self.variable)
            _require_few_waves(highest)
            structure = structure.on(structure.mesh.resolved(lambda mesh: (self.constant.on(mesh), highest.on(mesh))))
        return FramePencil(structure, self.constant, self.variable, top)

    def stable_at(self, factor: float) -> bool:
        """Whether no critical factor lies below this one."""
        for top in self._tops():
            if self.pencil(min(top, factor)).count(min(top, factor)).roots:
                return False
            if top >= factor:
                return True
        return factor < self.shear_limit or self.structure.cubic

    def _found(self, pencil: FramePencil, wanted: int) -> Found:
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
        # The factor up to which no piece needs cutting.
        greatest = self.structure.layout.system.greatest_compression(pieces)
        uncut = float((greatest[pressed] / self._compression[pressed]).min())
        top = min(uncut, _FIRST_REACH * elastic.softest / softening.max())
        last = elastic.stiffest * min(_OUTWEIGHED / softening.min(), _DIGITS_LOST / softening.max())
        if self.flexible and not cubic:
            last = self.shear_limit * (1 - SHEAR_GAP)
            top = min(top, _TOWARDS_SHEAR * self.shear_limit)
        while top < last:
            yield float(top)
            if cubic:
                top *= _FREE_GROWTH
            else:
                grown = max(_GROWTH * top, min(_FREE_GROWTH * top, uncut))
                top = min(grown, (1 - _TOWARDS_SHEAR) * top + _TOWARDS_SHEAR * self.shear_limit)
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
        # The range with the most roots so far, in case none holds all that are wanted.
        best: tuple[FramePencil, int] | None = None
        pencil = None
        for top in self._tops():
            if below is not None:
                top = min(top, below)
            finer = self.pencil(top)
            # On an unchanged mesh only the range is new.
            if pencil is not None and finer.structure is pencil.structure:
                finer.counts = pencil.counts[:]
            # The first range of a large frame holds the roots as a rule, so a factorisation for its count is saved.
            uncounted = pencil is None and below is None and self.flexible and finer.elastic.unloaded.costly
            pencil = finer
            count = wanted if uncounted else pencil.count(top, _INWARDS).roots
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
                    count = pencil.count(top, _INWARDS).roots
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
