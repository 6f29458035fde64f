"""The keys of a `shape`, which are part of the frame file's definition."""

from typing import Any

from buckle.reading.faults import FaultError
from buckle.reading.fields import NOT_NEGATIVE, POSITIVE, Either, Flag, Keys, Keyword, Number, Record, Text, Whole
from buckle.reading.values import units as u
from buckle.wording import choices

_SIZE, _AREA, _INERTIA = (Number(dimension, POSITIVE) for dimension in (u.LENGTH, u.AREA, u.INERTIA))
_DEPTH: Keys = {"h": (_SIZE, "the depth, in the plane of the frame.")}
_SIDES: Keys = {"b": (_SIZE, "the width."), **_DEPTH}
_DIAMETER: Keys = {"d": (_SIZE, "the outer diameter.")}
_WALL: Keys = {"t": (_SIZE, "the thickness of the wall.")}
_CHORDS: Keys = {
    "chord_area": (_AREA, "the area of one of the two chords."),
    "h": (_SIZE, "the distance between the centres of the chords."),
    "panel": (_SIZE, "the length along the member that one diagonal spans, or between battens."),
}
_PLANES: Keys = {"planes": (Whole(1, 10), "the number of planes of lacing or battens; 2 unless given.")}
_AXIS: Keys = {"axis": (Keyword("major", "minor"), "the axis of bending; major unless given.")}
_FLANGED: Keys = {
    "b": (_SIZE, "the width of the flanges."),
    "h": (_SIZE, "the depth over the flanges."),
    "tw": (_SIZE, "the thickness of the web."),
    "tf": (_SIZE, "the thickness of the flanges."),
}
_ROOT: Keys = {"r": (Number(u.LENGTH, NOT_NEGATIVE), "the root radius.")}
#: For each shape, the keys that it needs and those that it may have.
_SHAPES: dict[str, tuple[Keys, Keys]] = {
    "rectangle": (_SIDES, {}),
    "circle": (_DIAMETER, {}),
    "tube": (_DIAMETER | _WALL, {}),
    "box": (_SIDES | _WALL, {"r": (Number(u.LENGTH, NOT_NEGATIVE), "the outer radius of the corners.")}),
    "I": (
        _FLANGED,
        {
            **_ROOT,
            "b_bottom": (_SIZE, "the width of the bottom flange, if it is not 'b'."),
            "tf_bottom": (_SIZE, "the thickness of the bottom flange, if it is not 'tf'."),
            **_AXIS,
        },
    ),
    "channel": (_FLANGED, _ROOT | _AXIS),
    "tee": (_FLANGED, _ROOT | _AXIS),
    "angle": (
        {
            "b": (_SIZE, "the length of the level leg."),
            "h": (_SIZE, "the length of the upright leg."),
            "t": (_SIZE, "the thickness of the legs."),
        },
        _ROOT,
    ),
    "rolled": ({"name": (Text(), "such as IPE 300, HE 200 B, SHS 100x5 hot or W14x99.")}, _AXIS),
    "laced": (
        _CHORDS | {"diagonal_area": (_AREA, "the area of one diagonal.")},
        {
            "post_area": (_AREA, "the area of one post, where posts carry shear (N lacing)."),
            "crossed": (Flag(), "two crossing diagonals in each panel."),
            **_PLANES,
        },
    ),
    "battened": (
        _CHORDS
        | {
            "chord_I": (_INERTIA, "the second moment of one chord about its own axis."),
            "batten_I": (_INERTIA, "the second moment of one batten."),
        },
        _PLANES,
    ),
}
TYPES = tuple(_SHAPES)


def _shape_number(value: Any) -> int:
    typed = next((item for key, item in value.items() if key.casefold() == "type"), "") if type(value) is dict else ""
    names = [name.casefold() for name in _SHAPES]
    if type(typed) is not str or typed.casefold() not in names:
        raise FaultError(
            f"must be a mapping whose 'type' is {choices(_SHAPES)}, such as {{type: tube, d: 0.2, t: 0.01}}."
        )
    return names.index(typed.casefold())


SHAPE = Either(
    _shape_number,
    *(
        Record({"type": (Keyword(name), "the kind of shape."), **needed, **optional}, "type", *needed)
        for name, (needed, optional) in _SHAPES.items()
    ),
)
