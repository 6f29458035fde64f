"""A frame under one combination: its slack ties, and its axial forces for any load factor."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from buckle import limits
from buckle.analysis.buckling.bars import BarBuckling, first_bar
from buckle.analysis.buckling.modes import Mode
from buckle.analysis.buckling.spectrum import Spectrum
from buckle.analysis.statics.equilibrium import Equilibrium
from buckle.analysis.statics.first_order import Statics
from buckle.analysis.statics.imperfection import Imperfection
from buckle.analysis.statics.ties import slack_ties, wrong_ties
from buckle.arrays import BoolArray, FloatArray, IntArray, expand
from buckle.errors import AnalysisError, InputError, Notice
from buckle.model.frame import Frame
from buckle.system.axial import AxialForce
from buckle.system.mesh import Mesh
from buckle.system.response import Response
from buckle.wording import listing

#: Constant loads must be carried with this little to spare, or loads that are just critical would pass by rounding.
JUST_PAST_ONE = 1 + 1e-9
# N L²/EI at which a member that is fixed at one end and pinned at the other buckles: a usual one in a frame.
_FIXED_PINNED = 20


def combination_names(frame: Frame, chosen: str | None) -> list[str | None]:
    """The combinations to analyse. None stands for all loads together."""
    if chosen is None:
        return list(frame.combinations) or [None]
    if chosen not in frame.combinations:
        known = f"It has {listing(frame.combinations)}." if frame.combinations else "It has none."
        raise InputError(Notice("unknown-name", f"the frame has no combination '{chosen}'. {known}"))
    return [chosen]


class LoadedFrame:
    """Ties are slack or taut as they are at the load factor `working`, in the frame tilted by `sway`; or as `slack`.

    With `reverse`, the loads that are not constant act the other way.
    """

    def __init__(
        self,
        statics: Statics,
        combination: str | None,
        working: float = 1.0,
        sway: float = 0.0,
        slack: BoolArray | None = None,
        *,
        reverse: bool = False,
    ) -> None:
        self.statics, self.layout, self.combination = statics, statics.layout, combination
        loads, frame = statics.loads, statics.layout.frame
        self._scale = loads.scale(None if combination is None else frame.combinations[combination])
        self.reverse = reverse
        if reverse:
            self._scale = np.where(loads.constant, self._scale, -self._scale)

        def respond(EA: FloatArray) -> Response:
            if sway:
                return Equilibrium(statics, EA, Imperfection(self.layout, sway)).first_order(self.scale(working))
            return statics.respond(EA, self.scale(working))

        self.slack = slack_ties(statics, respond) if slack is None else slack
        self.slack_names = tuple(self.layout.member_names[i] for i in np.flatnonzero(self.slack))
        self.EA = np.where(self.slack, 0.0, self.layout.EA)
        self.structure = statics.structure(self.EA)
        (self.constant, self._moved), (self.variable, self._moving) = (
            statics.state(self.EA, scale) for scale in (self.scale(0), self._scale * ~loads.constant)
        )
        self.warnings = (*frame.warnings, *self._nearly_dependent(), *self._skew(), *loads.warnings(self._scale))
        self._require_constant_loads_stable()

    def with_slack(self, slack: BoolArray) -> "LoadedFrame":
        return LoadedFrame(self.statics, self.combination, slack=slack, reverse=self.reverse)

    def scale(self, factor: float) -> FloatArray:
        """The multiplier of each load at a load factor."""
        return self._scale * np.where(self.statics.loads.constant, 1.0, factor)

    def axial(self, factor: float) -> AxialForce:
        return self.constant.plus(factor, self.variable)

    def displacement(self, factor: float) -> FloatArray:
        """Of all freedoms, to first order."""
        return self._moved + factor * self._moving

    @cached_property
    def first_bar(self) -> BarBuckling | None:
        return first_bar(self.constant, self.variable)

    def spectrum(self, elements: int | None = None) -> Spectrum:
        """The exact critical factors, or those with this many cubic elements a member."""
        structure = (
            self.structure
            if elements is None
            else self.structure.on(self.elements(elements, self.statics.loads.driving_steps()), cubic=True)
        )
        return Spectrum(structure, self.constant, self.variable, self.statics.solutions)

    def modes(self, number: int) -> list[Mode]:
        """The lowest exact modes, as many of this number as there are."""
        spectrum = self.spectrum()
        found = spectrum.lowest(number)
        if found is None and spectrum.flexible:
            raise AnalysisError(spectrum.shear_notice(further=False))
        return list(found.modes) if found else []

    def critical_factor(self) -> float | None:
        return next((mode.factor for mode in self.modes(1)), None)

    def elements(self, number: int | IntArray, steps: tuple[IntArray, FloatArray]) -> Mesh:
        """Equal elements on each flexible part, cut again at these members and places."""
        layout = self.layout
        cuts = np.where(np.isfinite(layout.EI), number - 1, 0)
        if cuts.sum() + len(cuts) > limits.PIECES:
            message = f"{cuts.sum() + len(cuts):,} elements are more than the limit of {limits.PIECES:,}. Use fewer."
            raise InputError(Notice("limit", message))
        member, rank = expand(cuts)
        at = layout.zones[member, 0] + layout.flexible_length[member] * (rank + 1) / (cuts[member] + 1)
        loaded, step = steps
        return Mesh.cut_at(layout, np.append(member, loaded), np.append(at, step))

    def _require_constant_loads_stable(self) -> None:
        if not self.constant.destabilising:
            return
        alone = Spectrum(self.structure, self.layout.system.no_forces(self.statics.mesh), self.constant)
        if not alone.stable_at(JUST_PAST_ONE):
            found = alone.lowest(1)
            share = found.modes[0].factor if found else alone.limit.factor
            message = (
                f"the constant loads alone buckle the frame, at {share:.6g} times their size, so there is no "
                "factor for the other loads. Reduce them, or remove 'constant' to find a factor on all loads."
            )
            raise AnalysisError(Notice("constant-loads", message))

    def _nearly_dependent(self) -> Iterator[Notice]:
        if len(members := self.structure.nearly_dependent()):
            names = self.layout.named(members)
            message = (
                f"near {names}, members that cannot stretch are almost in line, and so hold a node that real "
                "ones would not. Put the nodes exactly in line, or give the members an EA."
            )
            yield Notice("nearly-in-line", message)

    def _skew(self) -> Iterator[Notice]:
        layout = self.layout
        if not layout.frame.in_space and (skew := layout.per_member(lambda p: p.lateral.skew) != 0).any():
            first = layout.frame.members[layout.member_names[int(np.argmax(skew))]].properties
            ratio = (first.lateral.EI or first.EI) / first.EI
            least = (1 + ratio) / 2 - np.hypot((1 - ratio) / 2, first.lateral.skew * ratio**0.5)
            message = (
                f"an angle is weakest about a skew axis: {layout.named(skew)} may have only {least:.0%} of its I "
                "there. An analysis in the plane holds only if it is held sideways all along. See --planes both."
            )
            yield Notice("skew-axes", message)

    def above_yield(self, factor: float) -> Iterator[Notice]:
        if (over := -self.axial(factor).least() > self.layout.squash).any():
            names = self.layout.named(over)
            message = (
                f"at the elastic critical load the stress in {names} is above fy, so yielding comes first. See "
                "--inelastic, and --code or 'buckle check'."
            )
            yield Notice("above-yield", message)
        elif (moments := self.axial(factor).moments()) is not None and (over := moments > self.layout.Mp).any():
            message = (
                f"at the elastic critical load the moment in {self.layout.named(over)} is above Mp, so yielding comes "
                "first."
            )
            yield Notice("above-yield", message)

    def hidden_compression(self, factor: float) -> Iterator[Notice]:
        """A force that is lost in rounding is taken as none. Say where one so small could matter."""
        axial, layout = self.axial(factor), self.layout
        hidden = (axial.least() == 0) & (
            axial.noise * layout.length**2 > _FIXED_PINNED * np.minimum(layout.EI, layout.EI_end)
        )
        if hidden.any():
            names = layout.named(hidden)
            message = (
                f"the axial force in {names} is lost in rounding and taken as zero, but a force that small "
                "could buckle so slender a member. Check its EI, or make it a bar."
            )
            yield Notice("rounding", message)

    def tie_warnings(self, factor: float) -> Iterator[Notice]:
        """With constant loads, the ties that are taut at one factor need not be so at another."""
        if self.layout.tension_only.any() and self.scale(0).any():
            wrong = wrong_ties(self.statics.respond(self.EA, self.scale(factor)), self.slack)
            if wrong.any():
                names = self.layout.named(wrong, "tie")
                message = (
                    f"{names} would go slack or tighten before the critical factor is reached, but the analysis "
                    "keeps ties as they are at a factor of 1. The true factor may be lower."
                )
                yield Notice("ties-change", message)
