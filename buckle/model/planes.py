"""A plane frame in its plane or out of it. Out of it, it is the space frame at z = 0."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace
from math import dist, inf

from buckle import limits
from buckle.errors import InputError, Notice
from buckle.model.frame import SPACE, TWIST, WARP, Frame, Member, Planes, Properties, Support
from buckle.model.keys import FOLLOWER, refuse_keys
from buckle.wording import named

#: What a support can hold out of the plane, in the order in which it is listed.
OUT_OF_PLANE = ("uz", "rx", "ry", TWIST, WARP)
#: Two members are in line if the sine of the angle between them is under this.
IN_LINE = 0.01
#: A member is vertical if the sine of its lean is under this.
VERTICAL = 1e-6
_UNUSED = Notice(
    "in-plane-only",
    "the file has levels or lateral properties, but no lateral support, so only its plane is looked in and they have "
    "no effect. Use --planes both, or add 'restraints: []' to the file.",
)


def lacking(properties: Properties) -> str | None:
    """What a member needs in space and does not have, as the rest of a sentence about it."""
    lateral, needs = properties.lateral, []
    if inf == properties.EI:
        return None
    if lateral.EI is None:
        needs.append("'EI_lateral' (or 'E' and 'I_lateral')")
    if lateral.GJ is None:
        needs.append("'GJ' (or 'J', with 'G' or 'E')")
    hint = "A 'shape' with 'E' gives them, unless it is built up or very stocky."
    return f"needs {' and '.join(needs)} to bend and twist out of its plane. {hint}" if needs else None


def in_planes(frame: Frame, planes: Planes | None) -> Frame:
    """Ready for the analysis of these modes, or of those that its file calls for."""
    if frame.in_space or (planes or frame.planes) != "in":
        advice = "How a pressure turns as a section twists depends on what it acts through."
        advice += " Use --planes in." * (not frame.in_space)
        refuse_keys(frame, "an analysis out of the plane", FOLLOWER, advice=advice)
    if frame.in_space:
        if planes in ("in", "out"):
            message = f"--planes {planes} is for plane frames. This is a space frame, and all its modes are looked for."
            raise InputError(Notice("usage", message, _file(frame)))
        return frame
    asked, planes = planes, planes or frame.planes
    if planes == "in":
        _require_upright(frame)
        if frame.lateral_data and not asked:
            return replace(frame, warnings=(*frame.warnings, _UNUSED))
        return frame if frame.planes == "in" else replace(frame, planes="in")
    _require_lateral_data(frame)
    assumed = _assumed(frame)
    return replace(
        frame,
        nodes={name: (*place, 0.0) for name, place in frame.nodes.items()},
        supports={
            name: replace(support, held=support.held.union(assumed.get(name, ())))
            for name, support in frame.supports.items()
        },
        freedoms=SPACE,
        planes=planes,
        assumed=assumed,
    )


def _file(frame: Frame) -> str | None:
    return frame.origin.name if frame.origin else None


def _require_upright(frame: Frame) -> None:
    if rolled := [name for name, member in frame.members.items() if member.properties.lateral.roll % 180]:
        message = (
            f"'roll' turns the section of {named('member', rolled)} out of the frame's plane, so the frame cannot be "
            "analysed in that plane alone. Use 'buckle solve --planes both'; or, for a quarter turn, 'axis: minor' in "
            "its 'shape'."
        )
        raise InputError(Notice("conflict", message, _file(frame)))


def _require_lateral_data(frame: Frame) -> None:
    members: defaultdict[str, list[str]] = defaultdict(list)
    for name, member in frame.members.items():
        if needs := lacking(member.properties):
            members[needs].append(name)
    if members:
        messages = [
            f"{named('member', names)}{' each' * (len(names) > 1)} {needs} Or use --planes in."
            for needs, names in members.items()
        ]
        raise InputError(*(Notice("missing-key", message, _file(frame)) for message in messages[: limits.FAULTS]))


def directions(
    places: Mapping[str, tuple[float, ...]], members: Iterable[Member], nodes: set[str]
) -> dict[str, list[tuple[float, ...]]]:
    """At each of these nodes, those of the members there. Bars do not count, since they have no twist."""
    found: dict[str, list[tuple[float, ...]]] = {name: [] for name in nodes}
    for member in members if nodes else ():
        for node in nodes.intersection((member.start, member.end)) if not member.properties.bar else ():
            start, end = places[member.start], places[member.end]
            found[node].append(tuple((b - a) / dist(start, end) for a, b in zip(start, end, strict=True)))
    return found


def in_line(along: list[tuple[float, ...]]) -> bool:
    """Whether there are any of these unit vectors, and all lie on one line."""
    cosines = (sum(a * b for a, b in zip(along[0], other, strict=True)) for other in along)
    return bool(along) and all(1 - cosine**2 < IN_LINE**2 for cosine in cosines)


def implied(support: Support) -> tuple[str, ...]:
    """What the support of a plane frame holds out of the plane, if it names nothing there; but for the twist."""
    if not support.held.isdisjoint(OUT_OF_PLANE):
        return ()
    return ("uz",) * (not support.held.isdisjoint(("ux", "uy"))) + ("rx", "ry", WARP) * ("rz" in support.held)


def _assumed(frame: Frame) -> dict[str, tuple[str, ...]]:
    """So a pin and a roller are forks, and a fixed end is fixed in every way."""
    added = {name: more for name, support in frame.supports.items() if (more := implied(support))}
    along = directions(frame.nodes, frame.members.values(), set(added))
    return {name: more + (TWIST,) * (WARP not in more and in_line(along[name])) for name, more in added.items()}
