"""The frame file: the one definition of its keys, from which come the reader's checks and the JSON Schema."""

from typing import Any, ClassVar

from buckle.reading.context import Context
from buckle.reading.faults import COMMA, FaultError
from buckle.reading.fields import (
    Field,
    Items,
    Keyword,
    Named,
    Number,
    Numbered,
    Record,
    Schema,
    Text,
    Whole,
    one_or_list,
)
from buckle.reading.load_format import LOAD
from buckle.reading.member_format import MATERIAL, MEMBER, PROPERTIES
from buckle.reading.support_format import COUPLING, RESTRAINT, SPRING, SUPPORT
from buckle.reading.values import units as u

VERSION = 1


class _Place(Field):
    """As many coordinates as most nodes have."""

    _FORMS: ClassVar = {len(axes): Items(Number(u.LENGTH), *axes) for axes in ("xy", "xyz")}

    def read(self, value: Any, context: Context) -> Any:
        if type(value) is list and len(value) == 5 - context.dimensions:
            comma = f" A decimal comma splits a number in two. {COMMA}." * (len(value) == 3)
            raise FaultError(
                f"has {len(value)} coordinates, and other nodes have {context.dimensions}. All are [x, y], or all "
                f"[x, y, z].{comma}"
            )
        return self._FORMS[context.dimensions].read(value, context)

    def schema(self) -> Schema:
        return self._FORMS[2].schema() | {"maxItems": 3}


_IMPERFECTIONS = Record(
    {
        "sway": (
            one_or_list(Number(), "along x", "along the other horizontal axis"),
            "a tilt towards +x, such as 1/200; or a pair.",
        ),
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
        "sections": (Named("section", Record(MATERIAL | PROPERTIES)), "properties shared by members."),
        "up": (Keyword("y", "z"), "the axis that points up in a space frame; y unless given."),
        "nodes": (Named("node", _Place()), "each node's name, with [x, y]; or in space with [x, y, z]."),
        "members": (Named("member", MEMBER), "each member's name, with its nodes and stiffness."),
        "supports": (Named("the support at", SUPPORT), "what is held at each supported node."),
        "springs": (Named("the spring at", SPRING), "springs from nodes to the ground."),
        "restraints": (Numbered("restraint", RESTRAINT), "what holds members sideways and against twist."),
        "couplings": (Numbered("coupling", COUPLING), "nodes that move together."),
        "loads": (Numbered("load", LOAD), "loads on nodes and members."),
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
