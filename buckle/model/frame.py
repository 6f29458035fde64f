"""A plane frame. An infinite stiffness means rigid."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from math import inf
from typing import Self

from buckle.errors import Notice
from buckle.model.loads import Load, Pair


@dataclass(frozen=True)
class Freedoms:
    """What a node can do: the translations along the axes, and then the rotations."""

    names: tuple[str, ...]
    #: The force or moment on each.
    forces: tuple[str, ...]
    #: The axes, which are as many as the translations.
    axes: str
    #: The number of the axis that points up.
    up: int

    def turns(self, name: str) -> bool:
        return self.names.index(name) >= len(self.axes)


PLANE = Freedoms(("ux", "uy", "rz"), ("fx", "fy", "mz"), "xy", up=1)


@dataclass(frozen=True, slots=True)
class Taper:
    """EI**(1/power) runs linearly along the flexible part, to this EI at its far end."""

    EI: float
    power: float


@dataclass(frozen=True, slots=True)
class Shape:
    """The kind of a section and its dimensions; `minor` for an I-section that bends about its minor axis."""

    kind: str
    sizes: Mapping[str, float]
    minor: bool = False
    #: 'hot' or 'cold', for a hollow section whose name says how it was made.
    finish: str | None = None


@dataclass(frozen=True, slots=True)
class Law:
    """A stress-strain law: Et/E at rising `stresses`, or Ramberg and Osgood's `exponent`, or else the parabola."""

    exponent: float | None = None
    stresses: tuple[float, ...] = ()
    ratios: tuple[float, ...] = ()
    #: The first slope of a table of strains.
    modulus: float | None = None

    def starts_at(self, E: float) -> bool:
        """Whether the first slope is E, to the 10% that a test's first chord may be out by."""
        return self.modulus is None or abs(self.modulus / E - 1) <= 0.1


@dataclass(frozen=True, slots=True)
class Section:
    """What is known of a cross-section and its material, beyond the stiffnesses."""

    E: float | None = None
    A: float | None = None
    I: float | None = None
    Wel: float | None = None
    Wpl: float | None = None
    fy: float | None = None
    Aeff: float | None = None
    Weff: float | None = None
    curve: str | None = None
    section_class: int | None = None
    shape: Shape | None = None
    law: Law | None = None


@dataclass(frozen=True, slots=True)
class Properties:
    """All about a member but where it lies. Like members share one instance.

    A bar is a member that does not bend and is pinned at both ends.
    """

    EI: float
    EA: float = inf
    GAs: float = inf
    ends: Pair = (inf, inf)
    rigid_zones: Pair = (0.0, 0.0)
    foundation: float = 0.0
    taper: Taper | None = None
    bar: bool = False
    tension_only: bool = False
    alpha: float | None = None
    weight_per_length: float | None = None
    bow: float = 0.0
    Mp: float = inf
    section: Section = Section()


@dataclass(frozen=True, slots=True)
class Member:
    start: str
    end: str
    properties: Properties


@dataclass(frozen=True, slots=True)
class Support:
    """Which of ux, uy and rz are held, in axes turned counter-clockwise by `angle` degrees."""

    held: tuple[bool, bool, bool]
    angle: float = 0.0


@dataclass(frozen=True)
class Units:
    force: str
    length: str
    temperature: str = "K"

    @property
    def american(self) -> bool:
        return self.length in ("in", "inch", "ft")


@dataclass(frozen=True)
class Imperfections:
    """A tilt towards +x, and buckling modes by number, each with its largest translation."""

    sway: float = 0.0
    modes: Mapping[int, float] = field(default_factory=dict)


@dataclass(frozen=True)
class Origin:
    """What a frame was read from, so that it can be read again with other parameters."""

    #: The file's name in messages.
    name: str
    contents: str | bytes
    parameters: Mapping[str, float | str] = field(default_factory=dict)
    #: Whether `contents` is Python data, written as JSON. Its messages name keys, and not lines.
    is_data: bool = False


@dataclass(frozen=True, repr=False)
class Frame:
    """A checked frame, as `buckle.load` gives it. Of its attributes, only `combination_names` is public."""

    nodes: Mapping[str, Pair]
    members: Mapping[str, Member]
    supports: Mapping[str, Support] = field(default_factory=dict)
    springs: Mapping[str, tuple[float, ...]] = field(default_factory=dict)
    loads: tuple[Load, ...] = ()
    combinations: Mapping[str, Mapping[str, float]] = field(default_factory=dict)
    imperfections: Imperfections = field(default_factory=Imperfections)
    #: Multiplies every load.
    load_factor: float = 1.0
    title: str | None = None
    units: Units | None = None
    warnings: tuple[Notice, ...] = ()
    freedoms: Freedoms = PLANE
    #: No argument, so that a changed copy does not claim the file that it no longer agrees with.
    origin: Origin | None = field(default=None, compare=False, init=False)

    def read_from(self, origin: Origin | None) -> Self:
        object.__setattr__(self, "origin", origin)
        return self

    @property
    def combination_names(self) -> tuple[str, ...]:
        """In the file's order. It is empty if all loads act together."""
        return tuple(self.combinations)

    def __repr__(self) -> str:
        return f"<Frame of {len(self.nodes)} nodes and {len(self.members)} members>"
