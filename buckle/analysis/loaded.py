"""A frame under one combination: what is slack or has lifted, and its axial forces for any load factor."""

from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np

from buckle.analysis import doubts
from buckle.analysis.buckling.bars import BarBuckling, first_bar
from buckle.analysis.buckling.modes import Mode
from buckle.analysis.buckling.spectrum import Spectrum
from buckle.analysis.statics.equilibrium import Equilibrium
from buckle.analysis.statics.first_order import Statics
from buckle.analysis.statics.settling import first_contact
from buckle.analysis.statics.stays import loose
from buckle.analysis.statics.turning import SWINGS, chord_turns, force_change
from buckle.arrays import FloatArray, largest, totals
from buckle.errors import NOT_BUILT, AnalysisError, InputError, Notice
from buckle.model.frame import Frame
from buckle.system.axial import AxialForce
from buckle.system.contact import Contact
from buckle.system.elements import equal_elements
from buckle.system.imperfection import Imperfection
from buckle.system.mechanism import MechanismError
from buckle.system.response import Response
from buckle.wording import listing

#: Constant loads must be carried with this little to spare, or loads that are just critical would pass by rounding.
JUST_PAST_ONE = 1 + 1e-9
# A frame that tension holds must stand with this share less of it, or one that is only neutral would pass by rounding.
_SPARE = 1e-3
# The halvings of a load factor in search of one at which such a frame stands.
_HALVINGS = 20


class Loss(NamedTuple):
    factor: float
    notice: Notice
    #: As `taut_factor`, for the way in which the frame then moves.
    taut: float | None


def combination_names(frame: Frame, chosen: str | None) -> list[str | None]:
    """The combinations to analyse. None stands for all loads together."""
    if chosen is None:
        return list(frame.combinations) or [None]
    if chosen not in frame.combinations:
        known = f"It has {listing(frame.combinations)}." if frame.combinations else "It has none."
        raise InputError(Notice("unknown-name", f"the frame has no combination '{chosen}'. {known}"))
    return [chosen]


class LoadedFrame:
    """What acts one way is in the state that it has at the load factor `working`, in a frame with this `tilt`; or, if
    that is `settled`, in the state of `statics`.

    With `reverse`, the loads that are not constant act the other way.
    """

    def __init__(
        self,
        statics: Statics,
        combination: str | None,
        working: float = 1.0,
        tilt: Imperfection | None = None,
        *,
        settled: bool = False,
        reverse: bool = False,
    ) -> None:
        self.layout, self.combination, self.working, self.reverse = statics.whole.layout, combination, working, reverse
        loads, frame = statics.loads, statics.layout.frame
        self._scale, self._fixed = (
            loads.scale(None if combination is None else frame.combinations[combination]),
            loads.constant,
        )
        if reverse:
            self._scale = np.where(loads.constant, self._scale, -self._scale)
        parts = self.scale(0), self._scale * ~loads.constant
        for scale in parts:
            loads.require_conservative(scale)

        def respond(own: Statics) -> Response:
            if tilt or len(self.layout.one_way.beds):
                return Equilibrium(own, tilt or Imperfection(self.layout)).first_order(self.scale(working))
            return own.respond(self.scale(working))

        self.statics = statics if settled else first_contact(statics, respond)
        self.contact, self.structure = self.statics.layout.contact, self.statics.structure
        (self.constant, self._moved), (self.variable, self._moving) = map(self.statics.state, parts)
        self.warnings = (
            *frame.warnings,
            *doubts.nearly_dependent(self),
            *doubts.skew(self),
            *loads.warnings(self._scale),
            *doubts.held_by_tension(self),
        )
        #: Where a change of state, and no mode, ends its stability. See `following`.
        self.loss: Loss | None = None
        if not settled and self._swings_freely():
            raise self._mechanism()

    @classmethod
    def on_the_way(cls, statics: Statics, combination: str | None, sway: float = 0.0) -> Self:
        """For loads that grow from nothing, with the file's tilt or else this one. A frame may let go before 1."""
        tilt = Imperfection.tilted(statics.layout) or Imperfection(statics.layout, sway)
        try:
            return cls(statics, combination, tilt=tilt)
        except MechanismError:
            for halvings in (
                range(1, _HALVINGS) if statics.layout.one_way.any() and statics.loads.constant.any() else ()
            ):
                with suppress(MechanismError):
                    return cls(statics, combination, 0.5**halvings, tilt)
            raise

    def at(self, working: float) -> "LoadedFrame":
        """In the state at another load factor."""
        return LoadedFrame(self.statics, self.combination, working, reverse=self.reverse)

    def under(self, contact: Contact) -> "LoadedFrame":
        return LoadedFrame(
            self.statics.under(contact), self.combination, self.working, settled=True, reverse=self.reverse
        )

    def scale(self, factor: float) -> FloatArray:
        """The multiplier of each load at a load factor."""
        return self._scale * np.where(self._fixed, 1.0, factor)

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
        self.require_standing()
        structure, statics = self.structure, self.statics
        if elements is not None:
            structure = structure.on(equal_elements(statics.layout, elements, statics.steps(driving=True)), cubic=True)
        return Spectrum(structure, self.constant, self.variable, self.statics.solutions, self.start or 0.0)

    def modes(self, number: int) -> list[Mode]:
        """The lowest exact modes, as many of this number as there are."""
        if self.loss:
            return []
        spectrum = self.spectrum()
        found = spectrum.lowest(number)
        if found is None and spectrum.flexible:
            raise AnalysisError(spectrum.shear_notice(further=False))
        if found is None and spectrum.horizon < np.inf:
            self.warnings = tuple(dict.fromkeys([*self.warnings, spectrum.horizon_notice(further=False)]))
        return list(found.modes) if found else []

    def critical_factor(self) -> float | None:
        return next((mode.factor for mode in self.modes(1)), self.loss.factor if self.loss else None)

    def stands_at(self, factor: float) -> bool:
        """In this state, by the count."""
        forces, none = self.axial(factor), self.layout.system.no_forces(self.statics.mesh)
        try:
            if forces.destabilising and not Spectrum(self.structure, none, forces).stable_at(JUST_PAST_ONE):
                return False
            if not len(self.contact.strings):
                return True
            return Spectrum(self.structure, forces, none.plus(-1, self.in_strings())).stable_at(
                _SPARE * (factor / self.working or 1)
            )
        except AnalysisError:
            # With no tension in its strings, the frame has no stiffness to count.
            if len(self.contact.strings):
                return False
            raise

    def in_strings(self) -> AxialForce:
        """Their tensions alone."""
        mesh, tensions = self.statics.mesh, totals(self.contact.strings, self.contact.tensions, len(self.layout.length))
        return replace(self.layout.system.no_forces(mesh), force=tensions[mesh.member, None] * [1, 0, 0])

    def falling_mode(self) -> Mode | None:
        """For a frame that does not stand at its working factor: the first, as all but its strings' forces grow."""
        held = self.in_strings()
        found = Spectrum(self.structure, held, self.axial(self.working).plus(-1, held)).lowest(1)
        return found.modes[0] if found else None

    @cached_property
    def start(self) -> float | None:
        """A factor at which the frame stands, and above which its critical ones are sought.

        That is zero, but for a frame that the loads' own tension holds, or that is in its state only at high loads.
        """
        factors = [0.0]
        if len(self.contact.strings):
            factors += [self.working / 2**halvings for halvings in range(_HALVINGS)]
        elif self.layout.one_way.any() and self.working != 1:
            factors.append(self.working)
        return next(filter(self.stands_at, factors), None)

    @property
    def ever_stands(self) -> bool:
        return self.start is not None

    def require_standing(self) -> None:
        if self.ever_stands:
            return
        if len(self.contact.strings):
            error = self._mechanism().errors[0]
            weak = f" The tension in {self.layout.named(self.contact.strings)} is too little to hold it."
            raise MechanismError(replace(error, message=error.message + weak))
        alone = Spectrum(self.structure, self.layout.system.no_forces(self.statics.mesh), self.constant)
        found = alone.lowest(1)
        share = found.modes[0].factor if found else alone.limit.factor
        message = (
            f"the constant loads alone buckle the frame, at {share:.6g} times their size, so there is no "
            "factor for the other loads. Reduce them, or remove 'constant' to find a factor on all loads."
        )
        raise AnalysisError(Notice("constant-loads", message))

    def _mechanism(self) -> AnalysisError:
        bare = self.statics.under(replace(self.contact.bare(), adrift=self.contact.adrift))
        assert bare.free_motion is not None
        return loose(bare.layout, bare.free_motion)

    def _swings_freely(self) -> bool:
        """Whether the loads overpower the strings. A cable between anchors is no such thing: its sag stretches it."""
        if self.string_turn(self.working) <= SWINGS:
            return False
        nodes = self.structure.strains.at_nodes(self.displacement(self.working))
        added = force_change(self.structure, self.layout.system.no_forces(self.statics.mesh), nodes)
        swinging = chord_turns(self.layout, nodes)[self.contact.strings] > SWINGS
        return bool((added[self.contact.strings] < self.contact.tensions)[swinging].any())

    def refuse_strings(self, asker: str) -> None:
        if len(strings := self.contact.strings):
            message = f"{asker} does not take a frame that only tension holds: that in {self.layout.named(strings)}."
            raise InputError(Notice(NOT_BUILT, message))

    def string_turn(self, factor: float) -> float:
        """The largest of a member whose tension holds the frame, to first order."""
        if not len(self.contact.strings):
            return 0.0
        nodes = self.structure.strains.at_nodes(self.displacement(factor))
        return largest(chord_turns(self.layout, nodes)[self.contact.strings])
