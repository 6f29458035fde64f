"""The text that names or describes a section in an argument: 'IPE 300, axis=minor', or 'tube, d=0.2, t=0.01'."""

import re
from math import hypot

from buckle.api.arguments import assignments, require
from buckle.errors import Notice
from buckle.reading.context import Entry
from buckle.reading.shape_format import TYPES
from buckle.sections.designations import designation
from buckle.sections.shapes import SHAPES
from buckle.wording import choices, quoted, suggestion


def split_section(subject: str, text: str) -> tuple[dict[str, str], dict[str, str]]:
    """The keys of a `shape`: those that say which it is, and the rest."""
    # A comma between two digits of a name is a decimal comma.
    first, *rest = re.split(r"(?<!\d),|,(?!\d)", text, maxsplit=1)
    kind = first.strip()
    if kind.casefold() in map(str.casefold, TYPES):
        which = {"type": kind}
    else:
        require(
            designation(kind),
            f"{subject} starts with {quoted(kind)}, which is no name such as 'IPE 300' and no shape."
            f"{suggestion(kind, SHAPES)} The shapes are {choices(SHAPES)}, as in 'tube, d=0.2, t=0.01'.",
        )
        which = {"type": "rolled", "name": kind}
    keys = assignments(rest[0].split(",") if rest else (), f"each part of {subject} after the first")
    for key in keys:
        require(key.casefold() not in which, f"{subject} gives its {key.casefold()} twice.")
    return which, keys


def skew_warnings(section: Entry) -> list[Notice]:
    """For a column that is analysed in one plane, if its section would not stay in it."""
    if not section["I_product"]:
        return []
    I, lateral = section["I"], section["I_lateral"]
    least = (I + lateral) / 2 - hypot((I - lateral) / 2, section["I_product"])
    message = (
        f"an angle is weakest about a skew axis, where it has {least / I:.0%} of the I in the plane of its leg 'h'. A "
        "critical load in that plane holds only if the angle is held sideways all along."
    )
    return [Notice("skew-axes", message)]
