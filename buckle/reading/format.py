"""The frame file: the one definition of its keys, from which come the reader's checks and the JSON Schema."""

from math import inf
from typing import Any

from buckle import limits
from buckle.model.frame import PLANE, Law
from buckle.reading.context import Context
from buckle.reading.faults import FaultError
from buckle.reading.fields import (
    NOT_NEGATIVE,
    POSITIVE,
    Either,
    Field,
    Flag,
    Items,
    Keys,
    Keyword,
    Named,
    Number,
    Numbered,
    Record,
    Schema,
    Text,
    Whole,
)
from buckle.reading.parts.laws import read_law
from buckle.reading.shape_format import SHAPE
from buckle.reading.values import units as u
from buckle.sections.grades import GRADES
from buckle.wording import quoted

VERSION = 1
_RIGID = {"rigid": inf}
_AREA, _INERTIA = Number(u.AREA, POSITIVE), Number(u.INERTIA, POSITIVE)


def _is_list(value: Any) -> int:
    return type(value) is list


def _is_mapping(value: Any) -> int:
    return type(value) is dict


def _one_or_two(number: Number, *parts: str) -> Field:
    return Either(_is_list, number, Items(number, *parts))


class _Law(Either):
    def read(self, value: Any, context: Context) -> Law | None:
        entry = super().read(value, context)
        if type(entry) is str:
            return Law() if entry.casefold() == "parabola" else read_law(entry, context)
        if (exponent := entry["ramberg_osgood"]) is not None and exponent <= 1:
            raise FaultError(f"needs an exponent above 1, not {exponent:g}.")
        return exponent and Law(exponent)


LAW = _Law(
    _is_mapping,
    Text(),
    Record({"ramberg_osgood": (Number(), "the exponent, with fy as the 0.2% proof stress.")}, "ramberg_osgood"),
)

_TAPER = Record(
    {
        "EI": (Number(u.RIGIDITY, POSITIVE), "the bending stiffness at the 'to' end of the flexible part."),
        "power": (Number(sign=POSITIVE), "EI^(1/power) is linear: 1 if the width tapers, 2 to 3 if the depth does."),
    },
    "EI",
    "power",
)

PROPERTIES: Keys = {
    "EI": (Number(u.RIGIDITY, POSITIVE, _RIGID), "bending stiffness, or rigid."),
    "EA": (Number(u.FORCE, POSITIVE, _RIGID), "axial stiffness. Absent or rigid: the member does not stretch."),
    "GAs": (Number(u.FORCE, POSITIVE, _RIGID), "shear stiffness. Absent or rigid: no shear deformation."),
    "E": (Number(u.STRESS, POSITIVE), "modulus of elasticity."),
    "G": (Number(u.STRESS, POSITIVE), "shear modulus."),
    "I": (_INERTIA, "second moment of area."),
    "A": (_AREA, "area."),
    "As": (_AREA, "shear area."),
    "shape": (
        Either(lambda value: type(value) is str, SHAPE, Text()),
        "a section by its dimensions or its name, which gives A, I, As, Wel and Wpl.",
    ),
    "ends": (
        _one_or_two(Number(u.MOMENT, NOT_NEGATIVE, _RIGID | {"pinned": 0.0}), "from", "to"),
        "each end's joint: rigid, pinned, or a rotational stiffness.",
    ),
    "rigid_zones": (
        Items(Number(u.LENGTH, NOT_NEGATIVE), "from", "to"),
        "lengths at the ends that neither bend nor stretch.",
    ),
    "foundation": (Number(u.STRESS, NOT_NEGATIVE), "Winkler stiffness: force per length per deflection."),
    "taper": (_TAPER, "a bending stiffness that changes along the member."),
    "type": (Keyword("beam", "bar"), "a bar is pin-ended, carries axial force only and never buckles itself."),
    "tension_only": (Flag(), "a bar that drops out unless the loads at factor 1 stretch it."),
    "alpha": (Number(u.PER_DEGREE), "coefficient of thermal expansion."),
    "bow": (Number(u.LENGTH), "an initial half-sine along the flexible part, towards local +y."),
    "Mp": (Number(u.MOMENT, POSITIVE), "plastic moment; Wpl times fy unless given."),
    "fy": (Number(u.STRESS, POSITIVE), "yield strength."),
    "grade": (Keyword(*GRADES), "a steel grade, which gives E and fy."),
    "curve": (Keyword("a0", "a", "b", "c", "d"), "the buckling curve of EN 1993-1-1."),
    "class": (Whole(1, 4), "the class of the section; found from its shape unless given."),
    "Aeff": (_AREA, "the effective area of a slender section."),
    "Weff": (Number(u.MODULUS, POSITIVE), "the effective modulus of a slender section."),
    "stress_strain": (LAW, "parabola, {ramberg_osgood: n}, or a CSV file, for --inelastic."),
    "Wel": (Number(u.MODULUS, POSITIVE), "elastic section modulus."),
    "Wpl": (Number(u.MODULUS, POSITIVE), "plastic section modulus."),
    "weight": (Number(u.PER_VOLUME, NOT_NEGATIVE), "force per volume, for self_weight."),
}
_MATERIAL: Keys = {"material": (Text(), "the name of a material.")}

_ARCH = Record(
    {
        "rise": (Number(u.LENGTH), "the height of the crown over the chord, towards local +y."),
        "shape": (Keyword("circle", "parabola"), "the curve; a circle unless given."),
        "pieces": (Whole(4, limits.ARCH_PIECES), "the number of straight members, a multiple of 4; 64 unless given."),
        "crown": (Text(), "a name for the node at the crown."),
        "quarters": (Items(Text(), "first", "second"), "names for the nodes at the quarter points."),
        "crown_hinge": (Flag(), "a hinge at the crown."),
    },
    "rise",
)

_MEMBER = Record(
    {
        "from": (Text(), "the node where the member starts."),
        "to": (Text(), "the node where the member ends."),
        "section": (Text(), "the name of a section."),
        **_MATERIAL,
        **PROPERTIES,
        "arch": (_ARCH, "makes the member a curve, cut into straight members."),
    },
    "from",
    "to",
)

_HELD = Either(
    _is_list,
    Keyword(meanings={"fixed": PLANE.names, "pinned": ("ux", "uy"), "roller": ("uy",)}),
    Items(Keyword(*PLANE.names)),
)
_SUPPORT = Either(
    _is_mapping,
    _HELD,
    Record(
        {
            "fix": (_HELD, "what is held, in the support's own axes."),
            "angle": (Number(u.ANGLE), "degrees by which those axes are turned, counter-clockwise."),
        },
        "fix",
    ),
)
_SPRING = Record(
    {
        "kx": (Number(u.PER_LENGTH, NOT_NEGATIVE), "force per displacement along x."),
        "ky": (Number(u.PER_LENGTH, NOT_NEGATIVE), "force per displacement along y."),
        "kr": (Number(u.MOMENT, NOT_NEGATIVE), "moment per radian."),
    }
)

_ANY_LOAD: Keys = {
    "constant": (Flag(), "the load factor does not scale this load."),
    "case": (Text(), "the load case, for combinations."),
}
_ON_MEMBER: Keys = {"member": (Text(), "the member that carries the load.")}
_FORCES: Keys = {
    "fx": (Number(u.FORCE), "force along x."),
    "fy": (Number(u.FORCE), "force along y, which is up."),
    "mz": (Number(u.MOMENT), "moment, counter-clockwise."),
}
_INTENSITY = _one_or_two(Number(u.PER_LENGTH), "at the start", "at the end")
_NODE_LOAD: Keys = {
    "node": (Text(), "the node that carries the load."),
    **_FORCES,
    "ux": (Number(u.LENGTH), "movement of the support along its own x."),
    "uy": (Number(u.LENGTH), "movement of the support along its own y."),
    "rz": (Number(), "rotation of the support, in radians."),
}
_SPREAD_LOAD: Keys = {
    **_ON_MEMBER,
    "qx": (_INTENSITY, "force per length along x."),
    "qy": (_INTENSITY, "force per length along y, which is up."),
    "qn": (_INTENSITY, "force per length along the member's local y."),
    "per": (Keyword("length", "projection"), "projection: qy is per horizontal length and qx per vertical."),
    "over": (Items(Number(u.LENGTH), "start", "end"), "the loaded part, as distances from the 'from' node."),
}
#: Each kind of load: the keys that give it away, its keys, and those that it needs.
_LOADS: list[tuple[set[str], Keys, tuple[str, ...]]] = [
    ({"node"}, _NODE_LOAD, ("node",)),
    ({"self_weight"}, {"self_weight": (Flag(), "the weight of every member, along -y.")}, ("self_weight",)),
    (
        {"temperature"},
        _ON_MEMBER | {"temperature": (Number(u.TEMPERATURE), "a uniform rise.")},
        ("member", "temperature"),
    ),
    ({"qx", "qy", "qn", "over", "per"}, _SPREAD_LOAD, ("member",)),
    ({"at"}, _ON_MEMBER | {"at": (Number(u.LENGTH), "the distance from the 'from' node.")} | _FORCES, ("member", "at")),
]


def _load_number(value: Any) -> int:
    if type(value) is not dict:
        raise FaultError(f"must be a mapping such as {{node: B, fy: -100}}, not {quoted(value)}.")
    if "node" in value:
        return 0
    keys = {key.casefold() for key in value}
    for number, (signs, _, _) in enumerate(_LOADS):
        if keys & signs:
            return number
    return 0 if "member" not in keys else 4 if keys & _FORCES.keys() else 3


_IMPERFECTIONS = Record(
    {
        "sway": (Number(), "a tilt towards +x, such as 1/200."),
        "modes": (Named(None, Number(u.LENGTH)), "buckling modes by number, each with its largest translation."),
    }
)

UNITS = Record(
    {
        "force": (Keyword(*u.FORCES), "the unit of force."),
        "length": (Keyword(*u.LENGTHS), "the unit of length."),
        "temperature": (Keyword(*u.TEMPERATURES), "the unit of temperature; K unless given."),
    },
    "force",
    "length",
)

FRAME = Record(
    {
        "version": (Whole(1, VERSION), "the version of the file format."),
        "title": (Text(), "a title for the output."),
        "units": (UNITS, "the units of plain numbers and of the results."),
        "parameters": (Named("parameter", Text()), "named values for arithmetic, which --set overrides."),
        "materials": (Named("material", Record(PROPERTIES)), "properties shared by sections."),
        "sections": (Named("section", Record(_MATERIAL | PROPERTIES)), "properties shared by members."),
        "nodes": (Named("node", Items(Number(u.LENGTH), "x", "y")), "each node's name, with [x, y]."),
        "members": (Named("member", _MEMBER), "each member's name, with its nodes and stiffness."),
        "supports": (Named("the support at", _SUPPORT), "what is held at each supported node."),
        "springs": (Named("the spring at", _SPRING), "springs from nodes to the ground."),
        "loads": (
            Numbered("load", Either(_load_number, *(Record(keys | _ANY_LOAD, *needed) for _, keys, needed in _LOADS))),
            "loads on nodes and members.",
        ),
        "combinations": (Named("combination", Named(None, Number())), "each combination's factor for each load case."),
        "imperfections": (_IMPERFECTIONS, "the frame's initial shape, which solve does not use."),
        "$schema": (Text(), "the address of this schema, for an editor."),
    },
    "nodes",
    "members",
)


def frame_schema() -> Schema:
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "A frame for buckle",
        "description": "A number may also be text: arithmetic on parameters, or a number with a unit.",
        **FRAME.schema(),
    }
