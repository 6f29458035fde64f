"""Checks every member of a frame under one combination."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from buckle.analysis.loaded import LoadedFrame
from buckle.analysis.statics.first_order import Statics
from buckle.analysis.statics.second_order import Equilibria, second_order
from buckle.arrays import FloatArray, largest
from buckle.design.aisc.code import American
from buckle.design.aisc.stability import OUT_OF_PLUMB, REDUCTION, tau_b
from buckle.design.crooked import frame_sway
from buckle.design.demands import demands
from buckle.design.ec3.code import Eurocode
from buckle.design.lengths import critical_forces, modes_that_matter
from buckle.design.member import Demand, MissingError, Rating, Step, UnsupportedError
from buckle.design.scope import require_rules
from buckle.errors import AnalysisError, InputError, Notice
from buckle.model.frame import Frame
from buckle.system.imperfection import Imperfection
from buckle.wording import named

Code = Eurocode | American
NOT_CHECKED = Notice(
    "not-checked",
    "not checked: out-of-plane and lateral-torsional buckling, local buckling, shear, joints and deflections.",
)
# tau_b depends on the forces that it gives: the rounds of that iteration, and the change at which it has settled.
_TAU_ROUNDS, _TAU_SETTLED = 20, 1e-6
# A member at its squash load keeps this much of its EI, so that the analysis can go on and the check can fail it.
_LEAST_TAU = 0.01


@dataclass(frozen=True)
class MemberCheck:
    demand: Demand
    rating: Rating
    length: float | None
    #: The forces and the length, ahead of the code's own steps.
    steps: tuple[Step, ...]


@dataclass(frozen=True)
class FrameCheck:
    loaded: LoadedFrame
    code: Code
    critical_factor: float | None
    sway: float
    #: False if the second-order analysis has no answer. The utilisations are then first-order, and too low.
    stable: bool
    members: dict[str, MemberCheck]
    warnings: tuple[Notice, ...]


def check(statics: Statics, combination: str | None, code: Code) -> FrameCheck:
    layout, frame = statics.layout, statics.layout.frame
    loaded = LoadedFrame(statics, combination, tilt=Imperfection(layout, OUT_OF_PLUMB))
    modes = modes_that_matter(loaded)
    if modes and modes[0].factor <= 1:
        message = (
            "the loads are at or above the critical load, so no member can be checked: the critical factor is "
            f"{modes[0].factor:.6g}."
        )
        raise AnalysisError(Notice("above-critical", message))
    sections = [member.properties.section for member in frame.members.values()]
    EI = np.where(
        layout.bar, [(s.E or np.inf) * (s.I or np.inf) for s in sections], np.minimum(layout.EI, layout.EI_end)
    )
    critical, source, alone = critical_forces(loaded, EI, modes)
    sway = max(
        abs(frame.imperfections.sway),
        OUT_OF_PLUMB if isinstance(code, American) else frame_sway(loaded, code.millimetre),
    )
    alpha = code.alpha if isinstance(code, American) else 1.0

    members: dict[str, MemberCheck] = {}
    missing: defaultdict[str, dict[str, None]] = defaultdict(dict)
    refused: defaultdict[str, dict[str, None]] = defaultdict(dict)
    notices: dict[Notice, None] = {}
    stable = True
    for tilt in (sway, -sway):
        result = _analysed(statics, combination, code, tilt)
        stable &= result.second is not result.first
        notices |= dict.fromkeys(notice for notice in result.warnings if notice.code != "above-critical")
        for i, (name, forces) in enumerate(zip(frame.members, demands(result, alpha), strict=True)):
            if np.isinf(layout.EI[i]) and not layout.bar[i]:
                continue
            demand = replace(forces, alone=bool(alone[i]), critical=float(critical[i]) if forces.compression else None)
            try:
                if demand.compression or demand.moment:
                    require_rules(sections[i])
                if demand.critical == np.inf:
                    raise MissingError("'E' and 'I', as it is a bar in compression")
                rating = code.rate(sections[i], demand)
            except MissingError as lack:
                missing[str(lack)][name] = None
                continue
            except UnsupportedError as lack:
                refused[str(lack)][name] = None
                continue
            if name not in members or rating.utilisation > members[name].rating.utilisation * (1 + 1e-12):
                length = demand.critical and float(np.pi * np.sqrt(EI[i] / demand.critical))
                members[name] = MemberCheck(
                    demand, rating, length, tuple(_opening_steps(demand, tilt, length, source[i]))
                )
    if missing or refused:
        raise InputError(
            *(
                Notice("unsupported", f"{named('member', names)} cannot be checked, as buckle has {lack}.")
                for lack, names in refused.items()
            ),
            *(
                Notice("missing-key", f"the check of {named('member', names)} needs {lack}.")
                for lack, names in missing.items()
            ),
        )
    warnings = (NOT_CHECKED, *dict.fromkeys([*loaded.warnings, *notices]), *_assumptions(loaded, members))
    return FrameCheck(loaded, code, modes[0].factor if modes else None, sway, stable, members, warnings)


def _analysed(statics: Statics, combination: str | None, code: Code, tilt: float) -> Equilibria:
    def run(model: Statics) -> Equilibria:
        loaded = LoadedFrame(model, combination, tilt=Imperfection(model.layout, tilt))
        try:
            return second_order(loaded, adjust=lambda shape: replace(shape, sway=tilt, columns_only=True))
        except AnalysisError as error:
            if error.errors[0].code not in ("above-critical", "unstable"):
                raise
        return second_order(loaded, first_order=True, adjust=lambda shape: replace(shape, sway=tilt, columns_only=True))

    if isinstance(code, Eurocode):
        return run(statics)
    frame = statics.layout.frame
    squash = statics.layout.squash
    tau = np.ones(len(squash))
    for _ in range(_TAU_ROUNDS):
        result = run(Statics(_reduced(frame, code.alpha, tau)))
        ratios = np.maximum(-result.second.state.axial.least(), 0) / squash
        tau, before = np.array([max(tau_b(ratio), _LEAST_TAU) for ratio in ratios]), tau
        if largest(tau - before) < _TAU_SETTLED:
            break
    return result


def _reduced(frame: Frame, alpha: float, tau: FloatArray) -> Frame:
    """C2.3: every stiffness times 0.8, and EI times tau_b too. All loads are variable, and times `alpha`."""
    share, members = REDUCTION, {}
    for (name, member), own in zip(frame.members.items(), tau.tolist(), strict=True):
        p = member.properties
        taper = p.taper and replace(p.taper, EI=p.taper.EI * share * own)
        ends = (share * p.ends[0], share * p.ends[1])
        softer = replace(
            p,
            EI=p.EI * share * own,
            EA=p.EA * share,
            GAs=p.GAs * share,
            foundation=p.foundation * share,
            taper=taper,
            ends=ends,
        )
        members[name] = replace(member, properties=softer)
    springs = {name: tuple(share * k for k in own) for name, own in frame.springs.items()}
    loads = tuple(replace(load, constant=False) for load in frame.loads)
    return replace(frame, members=members, springs=springs, loads=loads, load_factor=alpha)


def _opening_steps(demand: Demand, tilt: float, length: float | None, mode: int) -> Iterator[Step]:
    yield Step("tilt", f"{'+-'[tilt < 0]}1/{1 / abs(tilt):.0f}", "", "the worse direction")
    for symbol, value, unit in (
        ("compression", demand.compression, "{F}"),
        ("tension", demand.tension, "{F}"),
        ("moment", demand.moment, "{F}·{L}"),
    ):
        if value:
            yield Step(symbol, value, unit, "largest, second-order")
    if length and demand.critical:
        yield Step("L_cr", length, "{L}", f"mode {mode}" if mode else "system length")
        yield Step("N_cr", demand.critical, "{F}", "π² EI / L_cr²")


def _assumptions(loaded: LoadedFrame, members: dict[str, MemberCheck]) -> Iterator[Notice]:
    texts: defaultdict[str, list[str]] = defaultdict(list)
    mesh = loaded.statics.mesh
    loading = loaded.statics.loads.on(mesh, loaded.scale(1))
    across = mesh.per_member(1.0 * loading.bends) > 0
    for (name, member), bent in zip(loaded.layout.frame.members.items(), across, strict=True):
        shape = member.properties.section.shape
        own = list(members[name].rating.assumptions) if name in members else ["{} is rigid, and is not checked."]
        own += ["{} tapers, but is checked with one section and its least EI."] * bool(member.properties.taper)
        own += ["the chords and lacing of {} are not checked."] * bool(shape and shape.kind in ("laced", "battened"))
        own += ["a load acts across {}, but a bar's bending is not checked. Use 'ends: pinned' in its place."] * bool(
            bent and member.properties.bar
        )
        for text in own:
            texts[text].append(name)
    for text, names in texts.items():
        yield Notice("check-assumption", text.format(named("member", names)))
