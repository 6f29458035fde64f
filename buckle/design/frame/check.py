"""Checks every member of a frame under one combination."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from buckle.analysis.loaded import LoadedFrame
from buckle.analysis.statics.first_order import Statics
from buckle.analysis.statics.second_order import starting
from buckle.arrays import BoolArray, FloatArray, largest
from buckle.design.code import Code
from buckle.design.frame import imperfections
from buckle.design.frame.bars import loaded_bars, sagging
from buckle.design.frame.braces import BraceForces, as_braces
from buckle.design.frame.criticals import Criticals, perfect_spans
from buckle.design.frame.demands import demand
from buckle.design.frame.equilibria import Analysis, Outcome
from buckle.design.frame.imperfections import Crooked
from buckle.design.frame.parts import growing, parts
from buckle.design.frame.places import Places
from buckle.design.frame.ratings import Findings, MemberCheck, Ratings
from buckle.design.frame.ties import seating, with_pairs_taut
from buckle.design.member import MissingError
from buckle.errors import AnalysisError, InputError, Notice
from buckle.system.contact import Contact

# The stiffness that yielding leaves depends on the forces that it gives: the rounds, and the change that ends them.
_ROUNDS, _SETTLED = 20, 1e-3


@dataclass(frozen=True)
class FrameCheck:
    loaded: LoadedFrame
    code: Code
    critical_factor: float | None
    #: The largest tilt.
    sway: float
    #: Whether some analysis had a mode as its imperfection.
    in_modes: bool
    #: False if a second-order analysis has no answer. Its forces are then first-order, and too low.
    stable: bool
    #: The largest rotation.
    steepest: float
    members: dict[str, MemberCheck]
    warnings: tuple[Notice, ...]

    @property
    def route(self) -> str:
        shapes = f"a tilt of 1/{1 / self.sway:.0f} each way, kinks at the braces"
        shapes += ", and the modes that move joints, each way" if self.in_modes else ", and no mode low enough to add"
        return (
            f"{self.code.route(self.critical_factor, shapes)} Critical forces and moments are those of each member "
            "between its joints, or those of the frame's modes."
        )


class _State(NamedTuple):
    """What goes with one state of contact."""

    criticals: Criticals
    shapes: list[Crooked]
    #: Which of its modes are in those shapes.
    imperfect: BoolArray


def _loaded(statics: Statics, combination: str | None) -> LoadedFrame:
    return LoadedFrame(statics, combination, tilt=seating(statics.layout))


def check(statics: Statics, combination: str | None, code: Code) -> FrameCheck:
    statics, errors, assumptions = growing(statics), Findings(), Findings()
    loaded = _loaded(statics, combination)
    # What is not known is NaN, and what cannot buckle is infinite.
    with np.errstate(divide="ignore", invalid="ignore"):
        found = [
            _Part(loaded if own is statics else _loaded(own, combination), code).checked(errors, assumptions)
            for own in parts(statics)
        ]
    if errors.notices():
        raise InputError(*errors.notices())
    members = {name: member for each in found for name, member in each.members.items()}
    warnings = [*loaded.warnings, *(notice for each in found for notice in each.warnings), *assumptions.notices()]
    return FrameCheck(
        loaded,
        code,
        min((each.critical_factor for each in found if each.critical_factor is not None), default=None),
        max(each.sway for each in found),
        any(each.in_modes for each in found),
        all(each.stable for each in found),
        max(each.steepest for each in found),
        {name: members[name] for name in statics.layout.member_names if name in members},
        tuple(dict.fromkeys(warnings)),
    )


class _Part:
    """One connected frame."""

    def __init__(self, loaded: LoadedFrame, code: Code) -> None:
        self.loaded, self.code, layout, given = loaded, code, loaded.layout, loaded.layout.frame.imperfections
        self.given, self.critical, self.warnings = starting(loaded)
        buckled = self.critical is not None and self.critical <= 1 and not layout.one_way.any()
        # A beam that tips still has the forces by which it fails.
        if buckled and (mode := loaded.modes(1)[0]).kind != "lateral-torsional":
            message = (
                f"the loads are at or above the critical load, so no member can be checked: the critical factor is "
                f"{self.critical:.6g}, in a mode that member '{next(iter(mode.shares))}' leads."
            )
            raise AnalysisError(Notice("above-critical", message))
        self.places = Places(loaded.statics.whole.mesh)
        self.spans = perfect_spans(loaded, self.places)
        own = code.tilt(*imperfections.storeys(layout, self.places.greatest(self.spans.perfect.N)))
        self.tilt = max(own, abs(given.sway), abs(given.sway_across) * layout.frame.in_space)
        softer = code.for_modes(layout.frame)
        self._for_modes = loaded.statics if softer is layout.frame else Statics(softer)
        self._states: dict[object, _State] = {}

    def _state(self, contact: Contact) -> _State:
        loaded = self.loaded
        contact = loaded.contact if contact.bare().key == loaded.contact.bare().key else contact
        contact = with_pairs_taut(self._for_modes.under(contact))
        if (key := contact.bare().key) not in self._states:
            if (statics := self._for_modes.under(contact)) is not loaded.statics:
                loaded = LoadedFrame(statics, loaded.combination, settled=True)
            criticals = Criticals(loaded, self.spans if loaded is self.loaded else perfect_spans(loaded, self.places))
            self._states[key] = _State(criticals, *imperfections.in_modes(criticals, self.code, self.tilt))
        return self._states[key]

    def _kept(self, compression: FloatArray) -> FloatArray:
        """Each member's `Code.kept_stiffness`: the least in its line, so that a cut changes nothing."""
        places, kept = self.places, np.ones(len(compression))
        for number in np.unique(places.section[(compression > 0) & np.isfinite(places.layout.EI)[places.member]]):
            with suppress(MissingError):
                own = places.section == number
                kept[own] = self.code.kept_stiffness(places.sections[number], compression[own])
        return -self.spans.lines[0].greatest(places.greatest(-kept))

    def _outcomes(self) -> Iterator[tuple[Outcome, _State]]:
        spans, kept = self.spans, self._kept(self.spans.perfect.N)
        for _ in range(_ROUNDS):
            analysis = Analysis(self.loaded, spans, self.code, self.given, kept)
            tilted = [analysis.run(each) for each in imperfections.tilts(spans, self.tilt)]
            before, kept = kept, np.minimum(kept, self._kept(np.max([each.second.N for each in tilted], axis=0)))
            if largest(kept - before) < _SETTLED:
                break
        state = self._state(tilted[0].contact)
        moving = state.criticals.buckles_in(state.imperfect)[: len(spans.bays)]
        for outcome in (*tilted, *map(analysis.run, imperfections.kinks(spans, self.tilt, moving))):
            yield outcome, self._state(outcome.contact)
        for state in self._states.values():
            yield from ((analysis.run(shape), state) for shape in state.shapes)

    def checked(self, errors: Findings, assumptions: Findings) -> FrameCheck:
        loaded, places, code = self.loaded, self.places, self.code
        ratings, stable, steepest = Ratings(places, code, errors, assumptions), True, 0.0
        weight = loaded_bars(loaded, places, errors, assumptions)
        for outcome, state in self._outcomes():
            stable, steepest = stable and outcome.stable, max(steepest, outcome.steepest)
            forces = sagging(outcome.first, outcome.second, weight, state.criticals, code)
            ratings.add(
                outcome.crooked.words,
                outcome.second.at,
                demand(state.criticals, state.imperfect, *forces, outcome.crooked),
            )
        state = next(iter(self._states.values()))
        braces = BraceForces(loaded, self.spans)
        critical, hundredth = self._least_critical(), braces.of_kinks(code.flange_factor)
        for words, found in (
            (f"as a brace, with 1/100 of the force that it holds ({code.brace_clause})", hundredth),
            ("as bracing, with a bow of 1/500 in all the chords that it holds", braces.of_bows(critical)),
        ):
            for force in (each for each in found * [[1], [-1]] if each.any()):
                forces = sagging(*as_braces(force, state.criticals, code), weight * (force > 0), state.criticals, code)
                ratings.add(words, forces[0].at, demand(state.criticals, state.imperfect, *forces, Crooked(words)))
        for i in np.flatnonzero(places.rigid).tolist():
            assumptions.add("check-assumption", "what is rigid is not checked: {}.", loaded.layout.member_names[i])
        stable &= critical is None or critical > 1
        warnings = (*self.warnings, *loaded.axial(1).warnings())
        in_modes = any(each.shapes for each in self._states.values())
        return FrameCheck(loaded, code, critical, self.tilt, in_modes, stable, steepest, ratings.members(), warnings)

    def _least_critical(self) -> float | None:
        """Of the states that the imperfections lead to."""
        if not self.loaded.layout.one_way.any():
            return self.critical
        states = (self.loaded.under(each.criticals.spans.layout.contact) for each in self._states.values())
        factors = [own.critical_factor() if own.ever_stands else 0.0 for own in states]
        return min((each for each in factors if each is not None), default=None)
