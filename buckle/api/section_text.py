"""The text that names or describes a section in an argument: 'IPE 300, axis=minor', or 'tube, d=0.2, t=0.01'."""

import re

from buckle.api.arguments import assignments, require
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
