"""A single upright column, as a frame for the one solver."""

from dataclasses import dataclass, replace
from itertools import pairwise
from math import inf, pi

import numpy as np

from buckle.analysis.buckling.critical import Request
from buckle.analysis.buckling.modes import Mode
from buckle.analysis.loaded import LoadedFrame
from buckle.analysis.statics.first_order import Statics
from buckle.arrays import FloatArray, largest
from buckle.errors import AnalysisError, Notice
from buckle.members.pieces import tapered
from buckle.model.frame import Frame, Member, Planes, Properties, Support, Taper, Units
from buckle.model.loads import Load, NodeLoad, Pair, SpreadLoad, in_plane
from buckle.model.planes import in_planes
from buckle.system.mechanism import MechanismError

#: Whether each kind of end is held against sway, and against turning.
ENDS = {"pinned": (True, False), "fixed": (True, True), "free": (False, False), "guided": (False, True)}

_SINE, _COSINE = "sin kL = 0", "cos kL = 0"
#: For a plain column: the characteristic equation, and the first mode with x measured from the first end named.
_CLOSED_FORMS = {
    ("pinned", "pinned"): (_SINE, "sin(πx/L)"),
    ("fixed", "free"): (_COSINE, "1 - cos(πx/2L)"),
    ("fixed", "pinned"): ("tan kL = kL", "kL (1 - cos kx) - (kx - sin kx)"),
    ("fixed", "fixed"): ("2 - 2 cos kL - kL sin kL = 0", "1 - cos(2πx/L)"),
    ("fixed", "guided"): (_SINE, "1 - cos(πx/L)"),
    ("pinned", "guided"): (_COSINE, "sin(πx/2L)"),
}


_UNIT = Properties(1.0)


@dataclass(frozen=True)
class Column:
    """Loaded at the top, and held vertically at the base. Heights are measured from the base."""

    base: str
    top: str
    length: float = 1.0
    #: At the base. They hold all along, but for a taper or `steps`.
    properties: Properties = _UNIT
    kr_base: float = 0.0
    kr_top: float = 0.0
    kx_top: float = 0.0
    #: A constant load per length.
    weight: float = 0.0
    #: Heights, each with a brace's stiffness; and each with the EI above it.
    braces: tuple[Pair, ...] = ()
    steps: tuple[Pair, ...] = ()
    units: Units | None = None
    #: Out of the plane its ends and rigid braces hold as a frame's supports do. Its springs and foundation do not.
    planes: Planes = "in"

    @property
    def euler(self) -> float:
        return pi**2 * self.properties.EI / self.length**2

    @property
    def heights(self) -> list[float]:
        """The ends, braces and steps."""
        return sorted({0.0, self.length, *(at for at, _ in self.braces + self.steps)})

    def rigidity(self, x: FloatArray) -> FloatArray:
        """EI at these heights; at a step, that above it."""
        p, ones = self.properties, np.ones_like(x)
        if p.taper:
            return tapered(p.EI * ones, p.taper.EI * ones, p.taper.power * ones, np.clip(x / self.length, 0, 1))
        steps = np.array([(0.0, p.EI), *sorted(self.steps)])
        return steps[np.maximum(np.searchsorted(steps[:, 0], x, side="right") - 1, 0), 1]

    def closed_form(self) -> tuple[str, str, str] | None:
        """The characteristic equation, the first mode, and the end from which its x runs; if the column is plain."""
        p = self.properties
        if (
            p.taper
            or p.foundation
            or p.GAs < inf
            or self != Column(self.base, self.top, self.length, p, units=self.units)
        ):
            return None
        if found := _CLOSED_FORMS.get((self.base, self.top)):
            return *found, "base"
        return (*found, "top") if (found := _CLOSED_FORMS.get((self.top, self.base))) else None

    def frame(self, load: float = 1.0) -> Frame:
        heights = self.heights
        names = ["base", *(f"height {height!r}" for height in heights[1:-1]), "top"]
        rigidity = self.rigidity(np.array(heights)).tolist()
        members = {}
        for number, (start, end) in enumerate(pairwise(names)):
            taper = self.properties.taper and Taper(rigidity[number + 1], self.properties.taper.power)
            name = "column" if len(names) == 2 else f"part {number + 1}"
            members[name] = Member(start, end, replace(self.properties, EI=rigidity[number], taper=taper))
        (base_held, base_clamped), (top_held, top_clamped) = ENDS[self.base], ENDS[self.top]
        supports = {
            "base": Support.of(ux=base_held, uy=True, rz=base_clamped),
            "top": Support.of(ux=top_held, rz=top_clamped),
        }
        springs = {"base": in_plane(0.0, 0.0, self.kr_base), "top": in_plane(self.kx_top, 0.0, self.kr_top)}
        for height, stiffness in self.braces:
            if stiffness == inf:
                supports[names[heights.index(height)]] = Support.of(ux=True)
            else:
                springs[names[heights.index(height)]] = in_plane(stiffness, 0.0, 0.0)
        loads: list[Load] = [NodeLoad("top", in_plane(0.0, -load, 0.0))]
        loads += [SpreadLoad(name, qy=(-self.weight,) * 2, constant=True) for name in members if self.weight]
        nodes = {name: (0.0, height) for name, height in zip(names, heights, strict=True)}
        return Frame(nodes, members, supports, springs, tuple(loads), units=self.units)

    def analysed(self, frame: Frame | None = None) -> Frame:
        """In space, unless only the modes in its plane are wanted."""
        frame = in_planes(frame or self.frame(), self.planes)
        held, clamped = ENDS[self.base]
        if self.planes == "in" or held:
            return frame
        # Such a base is held only upwards, which is no reason to hold it sideways.
        added = tuple(name for name in frame.assumed["base"] if clamped and name != "uz")
        base = Support(self.frame().supports["base"].held.union(added))
        assumed = {node: more for node, more in {**frame.assumed, "base": added}.items() if more}
        return replace(frame, supports={**frame.supports, "base": base}, assumed=assumed)

    def statics(self, frame: Frame | None = None) -> Statics:
        try:
            (statics := Statics(self.analysed(frame))).require_firm()
            return statics
        except MechanismError:
            if self.planes != "in":
                replace(self, planes="in").statics()
                message = (
                    f"out of its plane, a {self.base}-{self.top} column is a mechanism. Springs and a foundation act "
                    "only in the plane. Choose other ends, or add a rigid brace."
                )
                raise MechanismError(Notice("mechanism", message)) from None
            held = ENDS[self.base][0] or ENDS[self.top][0] or self.kx_top or self.braces
            message = (
                f"a {self.base}-{self.top} column is a mechanism: it can {'fall over' if held else 'slide sideways'} "
                "with nothing to resist. Choose other ends, or add a spring, a brace or a foundation."
            )
            raise MechanismError(Notice("mechanism", message)) from None


@dataclass(frozen=True)
class ColumnMode:
    """A critical load, and the deflection at the heights `x`, scaled so that its largest is +1.

    In space that is the larger of the two deflections; or the twist, in a mode that has neither.
    """

    load: float
    x: FloatArray
    deflection: FloatArray
    #: As for a frame's mode, where the column is analysed in space.
    kind: str | None = None
    plane: str | None = None

    @property
    def half_waves(self) -> int:
        signs = np.sign(self.deflection[np.abs(self.deflection) > 1e-6])
        return int((signs[1:] != signs[:-1]).sum()) + 1


@dataclass(frozen=True)
class ColumnBuckling:
    column: Column
    method: str
    #: The number of elements, intervals or terms of an approximate method.
    refinement: int | None
    modes: tuple[ColumnMode, ...]
    warnings: tuple[Notice, ...] = ()
    #: The weight per length that buckles the column with no other load, where it has a weight.
    critical_weight: float | None = None
    #: Where the loads are inelastic ones.
    elastic_load: float | None = None

    @property
    def load(self) -> float:
        return self.modes[0].load

    @property
    def coefficient(self) -> float:
        return self.load / self.column.euler

    @property
    def K(self) -> float:
        return ((self.elastic_load or self.load) / self.column.euler) ** -0.5

    @property
    def K_lateral(self) -> float | None:
        properties = self.column.properties
        return properties.lateral.EI and self.K * (properties.lateral.EI / properties.EI) ** 0.5


def solve_column(column: Column, request: Request) -> ColumnBuckling:
    critical_weight = None
    if column.weight:
        frame = column.frame()
        alone = replace(frame, loads=tuple(replace(load, constant=False) for load in frame.loads[1:]))
        factor = Request(1).solve(LoadedFrame(column.statics(alone), None)).critical_factor or inf
        critical_weight = column.weight * factor
        if factor <= 1 + 1e-9:
            message = (
                f"the column buckles under its own constant weight, and carries no load: "
                f"the critical weight per length is {critical_weight:.7g}."
            )
            raise AnalysisError(Notice("constant-loads", message))
    result = request.solve(LoadedFrame(column.statics(), None))
    modes = tuple(_column_mode(column, mode) for mode in result.modes)
    if not modes and result.critical_factor:
        # It is squashed before it buckles, and stays straight.
        modes = (ColumnMode(result.critical_factor, np.linspace(0, column.length, 21), np.zeros(21)),)
    # K is that of the elastic column, whose shape an inelastic one shares.
    elastic = None if result.method in ("exact", "fe") else solve_column(column, Request(1)).load
    return ColumnBuckling(column, result.method, result.elements, modes, result.warnings, critical_weight, elastic)


def _column_mode(column: Column, mode: Mode) -> ColumnMode:
    heights = np.array(column.heights)
    x = np.linspace(0, column.length, 1 + 40 * (1 + len(mode.shape.mesh) // 3))
    member = np.clip(np.searchsorted(heights, x, side="right") - 1, 0, len(heights) - 2)
    shape, at = mode.shape, x - heights[member]
    across = shape.twists(member, at) if shape.peak.twist else shape.at(member, at)[::2]
    deflection = max(across, key=largest) / shape.peak.value
    kind, plane = (None, None) if column.planes == "in" else (mode.energy.kind or "flexural", mode.plane)
    return ColumnMode(mode.factor, x, np.where(np.abs(deflection) < 1e-12, 0.0, deflection), kind, plane)
