"""Second-order forces and displacements of a frame under one combination."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from buckle.analysis.buckling.modes import REPEATED, Mode
from buckle.analysis.buckling.taut import stretched
from buckle.analysis.loaded import LoadedFrame
from buckle.analysis.statics.equilibrium import Equilibrium
from buckle.analysis.statics.imperfection import Imperfection
from buckle.analysis.statics.ties import require_stable_without, wrong_ties
from buckle.arrays import largest
from buckle.errors import AnalysisError, Notice
from buckle.system.fields import Fields
from buckle.system.response import State

#: Past this rotation, in radians, the errors of small-rotation theory pass about half a percent.
LARGE_ROTATION = 0.1
#: A load within this share of the critical one is at it: the critical factor itself is known no better.
AT_CRITICAL = 1e-9
# Axial forces that differ from first order by this share of the largest come with shallow members that may snap.
_SHIFTED = 0.2
_TIE_ROUNDS = 20
# Shares of the load, closer together near the end, where the iteration converges slowest.
_LOAD_STEPS = 0.5, 0.75, 0.9, 0.97, 1.0


@dataclass(frozen=True)
class Equilibria:
    """A frame in equilibrium under one load, to first and to second order."""

    loaded: LoadedFrame
    factor: float
    critical_factor: float | None
    first: Fields
    #: The same as `first`, if only that was asked for.
    second: Fields
    warnings: tuple[Notice, ...]


def imperfect(loaded: LoadedFrame) -> tuple[Imperfection, list[Mode], list[Notice]]:
    """The file's imperfection, the lowest modes, and any doubt about those."""
    numbers = loaded.layout.frame.imperfections.modes
    modes = loaded.modes(max(numbers) + 1 if numbers else 1)
    return Imperfection.of(loaded.layout, modes), modes, list(_repeated(modes, list(numbers)))


def _repeated(modes: Sequence[Mode], numbers: list[int]) -> Iterator[Notice]:
    for number in numbers:
        if sum(abs(mode.factor / modes[number - 1].factor - 1) < REPEATED for mode in modes) > 1:
            message = (
                f"mode {number} shares its factor with another, so its shape as an imperfection is one choice of many."
            )
            yield Notice("repeated-mode", message)


def second_order(
    loaded: LoadedFrame,
    factor: float = 1.0,
    *,
    first_order: bool = False,
    adjust: Callable[[Imperfection], Imperfection] | None = None,
) -> Equilibria:
    """At this factor on the loads that are not constant. `adjust` changes the file's imperfection."""
    linear_state: State | None = None
    buckled: float | None = None
    tried: set[bytes] = set()
    for _ in range(_TIE_ROUNDS):
        imperfection, modes, warnings = imperfect(loaded)
        critical = modes[0].factor if modes else None
        above = critical is not None and factor >= critical * (1 - AT_CRITICAL)
        if above and not first_order:
            # The frame moves in its mode until slack ties tighten, and may then stand on those.
            if buckled is None:
                buckled = critical
                linear_state = _solver(loaded, imperfection, adjust).first_order(loaded.scale(factor))
            ways = [loaded.slack & ~ties for ties in stretched(loaded, modes[0], factor)]
            if any(np.array_equal(slack, loaded.slack) for slack in ways) or ways[0].tobytes() in tried:
                raise AnalysisError(_above_critical(factor, critical, "so there is no second-order answer"))
            tried.add(ways[0].tobytes())
            loaded = loaded.with_slack(ways[0])
            continue
        solver = _solver(loaded, imperfection, adjust)
        first = solver.first_order(loaded.scale(factor))
        state = first if first_order else _stable(solver, loaded, factor, first)
        if state is None:
            message = (
                f"no stable equilibrium was found at a load factor of {factor:g}. As the frame deflects its "
                "axial forces "
                "shift, and it reaches a limit load"
                + (f" below the critical factor of {critical:.6g}" if critical else "")
                + ". 'buckle path' finds that load."
            )
            raise AnalysisError(Notice("unstable", message))
        wrong = wrong_ties(state, loaded.slack) if loaded.layout.tension_only.any() else loaded.slack
        if not wrong.any():
            break
        # The deflections have changed which ties are taut.
        require_stable_without(loaded.layout, loaded.slack ^ wrong)
        loaded = loaded.with_slack(loaded.slack ^ wrong)
    else:
        raise AnalysisError(
            Notice("no-convergence", "the ties do not settle into slack and taut ones as the frame deflects.")
        )
    linear = loaded.layout.second_order.fields(linear_state or first)
    fields = linear if first_order else loaded.layout.second_order.fields(state)
    if largest(state.stretch - first.stretch) > _SHIFTED * first.axial.greatest().max() > 0:
        message = (
            "the axial forces differ from first order by over a fifth. Such a frame may snap through at a load "
            "that small-rotation theory passes: see 'buckle path'."
        )
        warnings.append(Notice("forces-shift", message))
    if buckled:
        message = (
            f"with its ties slack the frame buckles at a factor of {buckled:.6g}. It stands here on the ties that this "
            "tightens, and could as well have swayed the other way."
        )
        warnings.append(Notice("ties-tighten", message))
    if above:
        warnings.append(_above_critical(factor, critical, "so these first-order results describe no real state"))
    return Equilibria(
        loaded, factor, critical, linear, fields, (*loaded.warnings, *warnings, *rotation_warning(fields))
    )


def _solver(
    loaded: LoadedFrame, shape: Imperfection, adjust: Callable[[Imperfection], Imperfection] | None
) -> Equilibrium:
    return Equilibrium(loaded.statics, loaded.EA, adjust(shape) if adjust else shape)


def _stable(solver: Equilibrium, loaded: LoadedFrame, factor: float, first: State) -> State | None:
    """Straight from the first-order forces; failing that, with the loads raised in steps."""
    scale = loaded.scale(factor)
    if state := solver.second_order(scale, first.stretch):
        return state
    guess = first.stretch
    for share in _LOAD_STEPS:
        if not (state := solver.second_order(share * scale, share * guess)):
            return None
        guess = state.stretch / share
    return state


def _above_critical(factor: float, critical: float | None, consequence: str) -> Notice:
    message = (
        f"the loads are at or above the critical load, {consequence}: the critical factor is {critical:.6g}, "
        f"and the load factor {factor:g}."
    )
    return Notice("above-critical", message)


def rotation_warning(fields: Fields) -> Iterator[Notice]:
    if fields.steepest > LARGE_ROTATION:
        message = (
            f"a rotation reaches {fields.steepest:.3g} rad, too much for small-rotation theory. "
            "'buckle path' follows large displacements."
        )
        yield Notice("large-rotation", message)
