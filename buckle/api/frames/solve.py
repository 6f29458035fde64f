"""Critical factors, modes and effective lengths."""

from dataclasses import dataclass, field, replace
from math import inf
from typing import ClassVar, Literal

from buckle import limits
from buckle.analysis.buckling.critical import Request
from buckle.analysis.buckling.modes import REPEATED, Mode
from buckle.analysis.buckling.results import CriticalLoads, MemberBuckling
from buckle.analysis.buckling.taut import taut_factor
from buckle.analysis.loaded import LoadedFrame
from buckle.api.arguments import is_number, one_of, positive, require, whole
from buckle.api.frames.combinations import PreparedFrame, each_combination, governing
from buckle.api.frames.contact import Lifted, lifted, slack_ties
from buckle.api.frames.gates import bars_hold, searched, stays_down, stays_in_shape
from buckle.api.frames.scope import left_out, require_planes
from buckle.api.requirements import heeding, least_factor
from buckle.api.results import FRAME_KEYS, FrameResult, about
from buckle.errors import Notice
from buckle.model.frame import Frame, Planes
from buckle.model.keys import COUPLINGS, SLIDES
from buckle.solver.roots import Certificate


@dataclass(frozen=True, repr=False)
class Buckling(FrameResult):
    """The critical factors of one frame under one combination of loads."""

    combination: str | None
    method: str
    #: Elements a member, for the method 'fe'.
    elements: int | None
    #: The lowest factor; None if no mode is found.
    critical_factor: float | None
    modes: tuple[Mode, ...]
    certificate: Certificate | None
    members: dict[str, MemberBuckling]
    slack_ties: tuple[str, ...]
    #: How many digits of the factors hold, up to 10.
    digits: int
    warnings: tuple[Notice, ...]
    # The rest have defaults, so that the ten fields above are enough to make one, as they were when released.
    #: Which modes of a plane frame were looked for; None for a space frame.
    planes: Planes | None = field(default="in", kw_only=True)
    #: What each support was taken to hold out of the plane, beyond what it names.
    assumed: dict[str, tuple[str, ...]] = field(default_factory=dict, kw_only=True)
    #: Whether the loads that are not constant were reversed.
    reverse: bool = field(default=False, kw_only=True)
    #: At which the first bar whose I is known buckles between its ends. The `critical_factor` leaves that out.
    bar_factor: float | None = field(default=None, kw_only=True)
    #: The lowest factor once the slack ties that the first mode stretches are taut; None if it stretches none.
    taut_factor: float | None = field(default=None, kw_only=True)
    #: In the state in which the frame buckles, as the `slack_ties` are.
    lifted: Lifted = field(default_factory=Lifted, kw_only=True)
    internals: LoadedFrame = field(default=None, kw_only=True, compare=False)  # type: ignore[assignment]

    KEYS: ClassVar = (
        *FRAME_KEYS,
        *("method", "elements", "critical_factor", "digits", "modes", "certificate", "members", "slack_ties"),
        *("planes", "assumed", "reverse", "bar_factor", "taut_factor", "lifted"),
    )
    LEADING: ClassVar = ("critical_factor",)
    TABLES: ClassVar = ("modes", "members")

    @property
    def rank(self) -> float:
        return self.critical_factor or inf


def solve(
    frame: Frame,
    *,
    modes: int | None = None,
    below: float | None = None,
    method: str = "exact",
    elements: int | None = None,
    combination: str | None = None,
    richardson: bool = False,
    inelastic: Literal["tangent", "reduced"] | None = None,
    chart: Literal["sway", "braced"] | None = None,
    sensitivity: bool = False,
    min_factor: float | None = None,
    planes: Planes | None = None,
    reverse: bool = False,
) -> Buckling:
    """The lowest `modes` (three unless given) of a frame, or every mode `below` a factor.

    The method 'fe' uses `elements` cubic elements a member and gives upper bounds, from which `richardson`
    extrapolates. `inelastic` softens each member by its stress. `chart` and `sensitivity` add a value to each member.
    `planes` chooses the modes of a plane frame: 'in' its plane, 'out' of it, or 'both', which is the default if its
    file speaks of lateral support. `reverse` turns round the loads that are not constant. With no `combination` named,
    a frame that has several gives the one with the lowest critical factor.
    """
    one_of("sway", "braced", chart=chart)
    require_planes(planes)
    positive(min_factor=min_factor)
    request = _request(modes, below, method, elements, richardson=richardson, inelastic=inelastic)
    plain = not (inelastic or richardson)
    require(plain or not sensitivity, "`sensitivity` goes with neither `inelastic` nor `richardson`.")

    def analyse(frame: PreparedFrame, name: str | None) -> Buckling:
        asker = "--inelastic" if inelastic else "--chart" if chart else None
        statics = (
            frame.plane_statics(asker, planes, strength=bool(inelastic), refused=(*SLIDES, COUPLINGS) if chart else ())
            if asker
            else frame.statics(planes)
        )
        return _solved(
            frame,
            LoadedFrame(statics, name, reverse=bool(reverse)),
            request,
            chart=chart,
            sensitivity=sensitivity,
            least=min_factor,
        )

    return governing(frame, combination, analyse)


def solve_combinations(
    frame: Frame,
    *,
    modes: int | None = None,
    below: float | None = None,
    method: str = "exact",
    elements: int | None = None,
    planes: Planes | None = None,
    reverse: bool = False,
) -> list[Buckling]:
    """As `solve`, with a result for each of the frame's combinations, in the file's order."""
    request = _request(modes, below, method, elements)
    require_planes(planes)

    def analyse(frame: PreparedFrame, name: str | None) -> Buckling:
        return _solved(frame, LoadedFrame(frame.statics(planes), name, reverse=bool(reverse)), request)

    return list(each_combination(frame, None, analyse))


def _request(
    modes: int | None,
    below: float | None,
    method: str,
    elements: int | None,
    *,
    richardson: bool = False,
    inelastic: str | None = None,
) -> Request:
    require(method in ("exact", "fe"), f"`method` is 'exact' or 'fe', not {method!r}.")
    one_of("tangent", "reduced", inelastic=inelastic)
    whole(limits.MODES, modes=modes)
    whole(limits.ELEMENTS, elements=elements)
    exact = method == "exact"
    require(below is None or (is_number(below) and 0 < below < inf), "`below` must be a positive number.")
    require(modes is None or below is None, "give `modes` or `below`, not both.")
    require(not exact or elements is None, "`elements` goes with `method` fe. The exact method has no mesh.")
    require(not exact or not richardson, "`richardson` goes with `method` fe.")
    require(exact or not inelastic, "`inelastic` goes with the exact method.")
    require(not (below and (inelastic or richardson)), "`below` goes with neither `inelastic` nor `richardson`.")
    if inelastic:
        from buckle.design.inelastic import Inelastic

        return Inelastic(inelastic, modes)
    if richardson:
        from buckle.classical.refinement import Extrapolated

        return Extrapolated(modes, None, "fe", elements)
    return Request(modes, below, method, elements)


def _solved(
    frame: PreparedFrame,
    loaded: LoadedFrame,
    request: Request,
    *,
    chart: str | None = None,
    sensitivity: bool = False,
    least: float | None = None,
) -> Buckling:
    working, loaded = loaded, request.state(loaded)
    found, analysed = request.solve(loaded, working), loaded.layout.frame
    members, warnings = found.members, found.warnings
    if chart:
        from buckle.design.chart import frame_chart

        factors = frame_chart(loaded.layout, sway=chart == "sway")
        members = {key: replace(member, chart_K=factors.get(key)) for key, member in members.items()}
    if sensitivity and found.modes:
        from buckle.analysis.buckling.sensitivity import with_sensitivities

        members = with_sensitivities(members, found.modes[0])
        warnings += _repeated(found)
    gate = least_factor("critical factor", found.critical_factor, least, left_out(analysed.planes))
    gate += bars_hold(loaded.first_bar, least) + stays_in_shape(loaded, next(iter(found.modes), None), least)
    gate += stays_down(working, found.critical_factor, least) + searched(loaded, found.critical_factor, least)
    taut = loaded.loss.taut if loaded.loss else None
    if found.modes and found.method == "exact":
        taut = taut_factor(loaded, found.modes[0])
    asked = {
        "chart_K": chart,
        "sensitivity": sensitivity,
        **dict.fromkeys(("critical_moment", "K_lateral"), analysed.in_space),
    }
    asked |= dict.fromkeys(("sensitivity_lateral", "sensitivity_torsion"), sensitivity and analysed.in_space)
    return Buckling(
        **about(frame),
        combination=loaded.combination,
        method=found.method,
        elements=found.elements,
        critical_factor=found.critical_factor and float(found.critical_factor),
        modes=found.modes,
        certificate=found.certificate,
        members=members,
        slack_ties=slack_ties(loaded.statics.layout),
        lifted=lifted(loaded.statics.layout),
        digits=found.digits,
        warnings=warnings,
        requirements=heeding(gate, warnings, strength=found.method not in ("exact", "fe")),
        absent=frozenset(key for key, wanted in asked.items() if not wanted),
        planes=analysed.planes,
        assumed=dict(analysed.assumed),
        reverse=loaded.reverse,
        taut_factor=taut,
        bar_factor=loaded.first_bar.factor if loaded.first_bar else None,
        internals=loaded,
    )


def _repeated(found: CriticalLoads) -> tuple[Notice, ...]:
    """A warning on the sensitivities, if the lowest factor has more than one mode."""
    first, *others = found.modes
    if others:
        repeats = others[0].factor < first.factor * (1 + REPEATED)
    else:
        repeats = found.certificate is not None and found.certificate.count_above > 1
    message = (
        "the lowest factor is repeated. The sensitivities are those of one of its modes, and stiffening "
        "one member may raise nothing."
    )
    return (Notice("repeated-mode", message),) if repeats else ()
