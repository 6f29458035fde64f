"""Raises the range of load factors, and the mesh with it, until it holds the roots that were asked for."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import dropwhile, islice, takewhile

import numpy as np

from buckle import limits
from buckle.analysis.buckling.modes import Mode, Pattern
from buckle.analysis.buckling.reuse import Found, Line, Solutions, mapped
from buckle.arrays import FloatArray
from buckle.errors import AnalysisError, BuckleError, InputError, Notice
from buckle.solver.roots import Certificate, TooFewRootsError, lowest_roots
from buckle.system.axial import AxialForce
from buckle.system.pencil import FramePencil
from buckle.system.structure import Structure

SEARCH_ENDS = "search-ends"
# If the count at the top of a range meets a zero pivot, it moves by this share: inwards, where the mesh holds.
_INWARDS = -1e-8
# A count this share under a limit shows that no other mode lies nearer to it than the digits that are promised.
_UNDER_LIMIT = 5e-7
# The shares under a limit at which the last range ends in turn, while rounding allows none nearer.
_RETREATS = (1e-4, 1e-3, 1e-2)
# Up to so many roots cost little to find again, if a range turns out to lack the last of them.
_FEW = 3
# A range ends this many times beyond where its last root is expected.
_ROOM = 1.05


class Spectrum:
    """The critical factors of a structure under the forces `constant + factor * variable`.

    It takes them from earlier `solutions` where it can, and adds its own to those. The frame must stand at the
    factor `start`, and only those above it are found.
    """

    def __init__(
        self,
        structure: Structure,
        constant: AxialForce,
        variable: AxialForce,
        solutions: Solutions | None = None,
        start: float = 0.0,
    ) -> None:
        self.structure, self.constant, self.variable, self._solutions = structure, constant, variable, solutions
        # The factors of the pencils are counted from the start.
        self._start, self._base = start, constant.plus(start, variable) if start else constant
        self._pencils = pencils = structure.layout.system.pencils(structure, self._base, variable)
        self.flexible, self.mixed = pencils.flexible, pencils.mixed
        self.limit = pencils.limit._replace(factor=start + pencils.limit.factor)

    @property
    def horizon(self) -> float:
        """After a search that found too few roots: the factor at which rounding ended it, if it did."""
        return self._start + self._pencils.horizon

    def pencil(self, top: float) -> FramePencil:
        """The stiffness for all factors up to `top`."""
        return self._pencils.up_to(top)

    def stable_at(self, factor: float) -> bool:
        """Whether no critical factor lies below this one."""
        return not self.count(factor, 1)

    def count(self, factor: float, most: int) -> int:
        """Of the critical factors below this one, up to the `most` that are of interest."""
        if (factor := factor - self._start) <= 0:
            return 0
        roots = 0
        for top in self._pencils.tops():
            roots = self.pencil(min(top, factor)).count(min(top, factor)).roots
            if roots >= most or top >= factor:
                return min(roots, most)
        return roots if factor < self._pencils.limit.factor or self.structure.cubic else most

    def proves(self, factor: float) -> bool:
        """As `stable_at`, but false where rounding leaves that open."""
        with suppress(AnalysisError):
            return self.stable_at(factor) and factor <= self.horizon
        return False

    def _compression(self, factor: float) -> FloatArray:
        """In each member, times its length."""
        mesh, force = self.variable.mesh, self._base.force[:, 0] + factor * self.variable.force[:, 0]
        return mesh.per_member(np.maximum(-force, 0) * mesh.pieces.length)

    def _found(self, pencil: FramePencil, wanted: int, *, hasty: bool = False) -> Found:
        roots, certificate = lowest_roots(pencil, wanted, hasty=hasty)
        modes = tuple(
            Mode(root.factor, Pattern(pencil.deformation(root.factor, root.motion), self._compression(root.factor)))
            for root in roots
        )
        return Found(modes, certificate, max(root.error for root in roots))

    def _with_limit(self, found: Found | None, searched: FramePencil, wanted: int) -> Found | None:
        """The modes in the range that was `searched`, and then those at a limit where twist has no stiffness left."""
        limit, lower = self._pencils.limit.factor, found.modes if found else ()
        pencil, under = searched, searched.top
        # So near the limit, pieces can be too short for rounding. The digits then say how far the count went.
        with suppress(AnalysisError):
            pencil = self.pencil(limit * (1 - _UNDER_LIMIT))
            count = pencil.count(pencil.top, _INWARDS)
            under = count.factor if count.roots == len(lower) else under
        twists = self._pencils.at_limit(pencil, wanted - len(lower))
        modes = (*lower, *(Mode(limit, Pattern(twist, self._compression(limit))) for twist in twists))
        # There is no end to them, and one more than is listed says so.
        proof = Certificate(found.certificate.below if found else under, 0, limit * (1 + _UNDER_LIMIT), wanted + 1)
        return Found(modes, proof, found.error if found else 0.0, 1 - under / limit)

    def horizon_notice(self, *, further: bool) -> Notice:
        message = (
            f"no {'further ' * further}mode lies under a factor of about {self.horizon:.2g}. Rounding ends the search "
            "there, since the forces outweigh the frame's stiffness by so much."
        )
        return Notice(SEARCH_ENDS, message)

    def shear_notice(self, *, further: bool) -> Notice:
        name = self.structure.layout.member_names[self.limit.member]
        message = (
            f"at a factor of {self.limit.factor:.7g} the compression in member '{name}' reaches its GAs, and it "
            f"buckles in shear with no definite shape. No {'further ' * further}mode lies below that."
        )
        return Notice("shear-limit", message)

    def lowest(self, wanted: int, below: float | None = None) -> Found | None:
        """The lowest roots: as many as are wanted, if there are that many, or all below a factor if more."""
        if self._start:
            found = self._search(wanted, below - self._start if below and below > self._start else None)
            return found and mapped(found, -self._start, 1.0)
        if self._solutions is None or below is not None:
            return self._search(wanted, below)
        line = Line(self.structure, self.constant, self.variable)
        if found := self._solutions.recall(line, wanted):
            return found
        if found := self._search(wanted, None):
            self._solutions.keep(line, found)
        return found

    def first(self, beyond: float) -> Found | None:
        """The lowest root, with no time spent on ranges that end under a factor which it probably lies `beyond`."""
        return self._search(1, None, beyond)

    def _followed(self, top: float) -> bool:
        """Whether a later range is sure to hold the roots of this one, and more."""
        return self.flexible and not self.structure.cubic and top < self._pencils.limit.factor / 2

    def _search(self, wanted: int, below: float | None, beyond: float = 0.0) -> Found | None:
        def tops() -> Iterator[float]:
            return dropwhile(lambda top: top < beyond and self._followed(top), self._pencils.tops())

        if below is not None or not self.structure.elastic.unloaded.costly:
            return self._counted(tops(), wanted, below or 0.0)
        try:
            found, tried = self._uncounted(takewhile(self._followed, tops()), wanted)
        except BuckleError:
            # It may have passed a range that holds the roots, and then have met one that it cannot mesh.
            found, tried = None, 0
        return found or self._counted(islice(tops(), tried, None), wanted)

    def _uncounted(self, tops: Iterator[float], wanted: int) -> tuple[Found | None, int]:
        """A large frame saves the factorisation for a count at the top of a range, and meshes no finer than it expects
        to need. If that finds nothing, the number is that of the ranges which are too short.
        """
        expected, tried = np.inf, 0
        for top in islice(tops, None if wanted <= _FEW else 1):
            for end in (expected, top) if expected < top else (top,):
                try:
                    return self._found(self.pencil(end), wanted, hasty=True), tried
                except TooFewRootsError as error:
                    expected = _ROOM * max(error.estimate, end)
            if expected == np.inf and tried:
                return None, 0
            tried += 1
        return None, tried

    def _count_at(self, top: float, earlier: FramePencil | None) -> tuple[FramePencil, int]:
        pencil = self.pencil(top)
        # On an unchanged mesh only the range is new.
        if earlier is not None and pencil.structure is earlier.structure:
            pencil.counts = earlier.counts[:]
        return pencil, pencil.count(top, _INWARDS).roots

    def _short_of_limit(self, earlier: FramePencil, top: float) -> tuple[FramePencil, int] | None:
        """Near a limit of twist, pieces can be too short for rounding. A range then ends further from it."""
        limit = self._pencils.limit
        for end in (limit.factor * (1 - gap) for gap in _RETREATS if limit.twists):
            with suppress(AnalysisError):
                if earlier.top < end < top:
                    return self._count_at(end, earlier)
        return None

    def _counts(self, tops: Iterator[float], below: float) -> Iterator[tuple[FramePencil, int]]:
        """The pencil of each range, with the number of its roots: up to `below`, and then while rounding allows."""
        pencil, low = None, 0.0
        for top in tops:
            for end in (below, top) if low < below < top else (top,):
                try:
                    pencil, count = self._count_at(end, pencil)
                except AnalysisError:
                    if pencil is None or end <= below:
                        raise
                    if not self.flexible:
                        self._pencils.horizon = pencil.top
                    elif last := self._short_of_limit(pencil, end):
                        yield last
                    else:
                        raise
                    return
                yield pencil, count
            low = top

    def _counted(self, tops: Iterator[float], wanted: int, below: float = 0.0) -> Found | None:
        """From the first of these ranges whose count is high enough."""
        # The range with the most roots so far, in case none holds all that are wanted.
        best: tuple[FramePencil, int] | None = None
        pencil = None
        for pencil, count in self._counts(tops, below):
            if pencil.top <= below:
                if count > limits.MODES:
                    raise _too_many(count, pencil.top)
                wanted = max(wanted, count)
            if count >= wanted and pencil.top >= below:
                with suppress(TooFewRootsError):
                    return self._found(pencil, wanted)
            if count > (best[1] if best else 0):
                best = pencil, count
        found = self._found(*best) if best else None
        if pencil is None or not self.limit.twists or self.structure.cubic:
            return found
        if below > self._pencils.limit.factor:
            raise _countless(self.limit.factor)
        return self._with_limit(found, pencil, wanted)


def _countless(limit: float) -> InputError:
    message = (
        f"countless torsional modes lie at a factor of {limit:.7g}, and buckle lists at most {limits.MODES}. "
        "Ask for those below a smaller factor."
    )
    return InputError(Notice("limit", message))


def _too_many(count: int, top: float) -> InputError:
    message = (
        f"{count:,} modes lie below a factor of {top:.6g} already, and buckle lists at most {limits.MODES}. "
        "Ask for those below a smaller factor."
    )
    return InputError(Notice("limit", message))
