"""The equilibrium path through and after buckling, with large displacements."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import ClassVar

from buckle import limits
from buckle.analysis.buckling.bars import bar_warning
from buckle.analysis.loaded import LoadedFrame
from buckle.analysis.path.analysis import Options, Target, follow_path, imperfection_study
from buckle.analysis.path.result import Path
from buckle.analysis.path.stepping import Point
from buckle.api.arguments import Value, as_text, node_freedom, positive, require, several, whole
from buckle.api.frames.combinations import PreparedFrame, governing, prepared
from buckle.api.frames.gates import bars_hold
from buckle.api.frames.scope import IN_PLANE_ONLY, unheeded
from buckle.api.quantities import FrameUnits
from buckle.api.requirements import heeding, least_factor
from buckle.api.results import FRAME_KEYS, FrameResult, about
from buckle.errors import AnalysisError, Notice
from buckle.model.frame import Frame
from buckle.reading.fields import POSITIVE, Number
from buckle.reading.values.units import LENGTH, PLAIN


@dataclass(frozen=True)
class Watched:
    node: str
    freedom: str


@dataclass(frozen=True)
class PathPoint:
    factor: float
    #: Of the watched freedom.
    displacement: float
    stable: bool


@dataclass(frozen=True)
class CriticalPoint:
    #: 'limit' or 'bifurcation'.
    kind: str
    factor: float
    #: Of a bifurcation: its symmetry, and the derivatives of the factor along its branch.
    symmetry: str | None
    slope: float | None
    curvature: float | None
    displacement: float
    nodes: dict[str, tuple[float, ...]]


@dataclass(frozen=True)
class EndForces:
    """In a member's flexible part, at the ends of its elements."""

    #: The most compressive value.
    axial_force: float
    #: At the `from` and the `to` end, and the largest size.
    moments: tuple[float, float]
    max_moment: float


@dataclass(frozen=True)
class PathEnd:
    factor: float
    nodes: dict[str, tuple[float, ...]]
    reactions: dict[str, tuple[float, ...]]
    members: dict[str, EndForces]


@dataclass(frozen=True)
class ImperfectLimit:
    amplitude: float
    #: None if the path stays stable.
    limit_factor: float | None
    #: Over the linear critical factor.
    ratio: float | None


@dataclass(frozen=True, repr=False, kw_only=True)
class EquilibriumPath(FrameResult):
    """The path of one frame under one combination."""

    combination: str | None
    watched: Watched
    #: In the whole frame.
    elements: int
    #: That of linear buckling.
    critical_factor: float | None
    #: Where the frame first has no stable way on; None if it stays stable.
    limit_factor: float | None
    largest_factor: float
    path: tuple[PathPoint, ...]
    critical_points: tuple[CriticalPoint, ...]
    end: PathEnd
    #: Why the path ends there, as part of a sentence.
    ended: str = ""
    study: tuple[ImperfectLimit, ...]
    warnings: tuple[Notice, ...]
    internals: Path = field(compare=False)

    KEYS: ClassVar = (
        *FRAME_KEYS,
        *("watched", "elements", "critical_factor", "limit_factor", "largest_factor"),
        *("path", "critical_points", "end", "ended", "study"),
    )
    LEADING: ClassVar = ("limit_factor", "largest_factor", "critical_factor")
    TABLES: ClassVar = ("critical_points", "study", "path")

    @property
    def rank(self) -> float:
        """The factor that is carried stably."""
        return self.largest_factor if self.limit_factor is None else self.limit_factor


def path(
    frame: Frame,
    *,
    until: str | tuple[str, str, Value] | None = None,
    elements: int | None = None,
    amplitudes: Value | Iterable[Value] | None = None,
    mode: int | None = None,
    min_factor: float | None = None,
    combination: str | None = None,
    progress: Callable[[float], None] | None = None,
) -> EquilibriumPath:
    """Follow equilibrium through limit points and on to buckled branches, calling `progress` with each factor.

    `until` is where to stop: 'B:uy=-0.5' or ('B', 'uy', -0.5). `amplitudes` asks also for the limit with an
    imperfection of each size, of both signs, in the shape of `mode`. A path that cannot be followed to its end raises
    an AnalysisError, whose `result` is the part that could. With no `combination` named, a frame that has several
    gives the one that carries the least.
    """
    whole(limits.ELEMENTS, elements=elements)
    whole(limits.MODES, mode=mode)
    positive(min_factor=min_factor)
    frame = prepared(frame)
    texts = [] if amplitudes is None else [as_text("amplitudes", size) for size in several(amplitudes) if size != ""]
    require(mode is None or texts, "`mode` goes with `amplitudes`.")
    stop = None if until is None else _stop(until, frame)

    def analyse(frame: PreparedFrame, name: str | None) -> EquilibriumPath:
        statics, given = frame.plane_statics("path"), FrameUnits(frame.units)
        sizes = [size for text in texts for size in given.numbers("amplitudes", text, Number(LENGTH, POSITIVE))]
        target = None
        if stop:
            node, freedom, text = stop
            value = given.number("until", text, Number(PLAIN if frame.freedoms.turns(freedom) else LENGTH))
            target = Target(node, freedom, value)
        loaded = LoadedFrame.on_the_way(statics, name)
        options = Options(target, elements and int(elements), min_factor, progress)
        study = list(imperfection_study(loaded, int(mode or 1), sizes, options)) if sizes else []
        result = _result(frame, follow_path(loaded, options), study, given.warnings, min_factor)
        if result.errors:
            error = AnalysisError(*result.errors)
            error.result = result
            raise error
        return result

    return governing(frame, combination, analyse)


def _stop(until: str | tuple[str, str, Value], frame: Frame) -> tuple[str, str, str]:
    """A node, a freedom, and the text of its value."""
    if isinstance(until, tuple | list) and len(until) == 3:
        until = f"{until[0]}:{until[1]}={as_text('until', until[2])}"
    place, _, value = str(until).rpartition("=")
    require(place and value, f"`until` takes NODE:DOF=VALUE, such as B:uy=-0.5, not '{until}'.")
    return *node_freedom("until", place, frame.freedoms.names), value


def _end(found: Path) -> PathEnd:
    layout, last = found.loaded.layout, found.points[-1]
    reactions, (axial, ends, peak) = found.reactions(last), found.member_forces(last)
    members = map(EndForces, axial.tolist(), map(tuple, ends.tolist()), peak.tolist())
    return PathEnd(
        last.factor,
        layout.by_node(found.nodes(last)),
        {layout.node_names[i]: tuple(reactions[i].tolist()) for i in layout.supported},
        dict(zip(layout.member_names, members, strict=True)),
    )


def _result(
    frame: Frame, found: Path, study: Sequence[tuple[float, Path]], on_input: Sequence[Notice], least: float | None
) -> EquilibriumPath:
    layout, warnings = found.loaded.layout, (*on_input, *found.warnings, *unheeded(frame, "path"))
    warnings += (*bar_warning(found.loaded.first_bar, found.carried),)

    def watched(point: Point) -> float:
        return float(found.nodes(point)[found.watched])

    def limit(path: Path) -> float | None:
        return path.carried if path.limit else None

    return EquilibriumPath(
        **about(frame),
        combination=found.loaded.combination,
        watched=Watched(*found.watched_name),
        elements=len(found.chain.mesh),
        critical_factor=found.linear_factor,
        limit_factor=limit(found),
        largest_factor=max(point.factor for point in found.points),
        path=tuple(PathPoint(point.factor, watched(point), not point.negatives) for point in found.points),
        critical_points=tuple(
            CriticalPoint(
                kind=each.kind,
                factor=each.factor,
                symmetry=each.symmetry,
                slope=each.slope,
                curvature=each.curvature,
                displacement=watched(each.point),
                nodes=layout.by_node(found.nodes(each.point)),
            )
            for each in found.critical
        ),
        end=_end(found),
        ended=found.ended,
        study=tuple(
            ImperfectLimit(size, limit(other), other.carried / (other.linear_factor or 1) if other.limit else None)
            for size, other in study
        ),
        warnings=warnings,
        requirements=heeding(
            least_factor("factor carried stably", found.carried, least, IN_PLANE_ONLY)
            + bars_hold(found.loaded.first_bar, least),
            warnings,
        ),
        errors=tuple(each.trouble for each in (found, *(other for _, other in study)) if each.trouble),
        internals=found,
    )
