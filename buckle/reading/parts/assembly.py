"""From the checked entries of a file to its frame."""

from dataclasses import replace
from math import dist

from buckle import limits
from buckle.errors import AMBIGUOUS
from buckle.model.frame import PLANE, SPACE, Frame, Freedoms, Imperfections
from buckle.model.loads import NodeLoad, PointLoad, SpreadLoad
from buckle.model.planes import OUT_OF_PLANE
from buckle.reading.context import RAW, Context, Entry, spot
from buckle.reading.parts.couplings import read_couplings
from buckle.reading.parts.loads import LoadReader, check_cases
from buckle.reading.parts.members import Members
from buckle.reading.parts.restraints import read_restraints
from buckle.reading.parts.supports import read_springs, read_supports
from buckle.reading.syntax.tree import Spot
from buckle.wording import quoted

#: The keys of springs and loads that act out of a plane frame's plane.
_LATERAL = frozenset({"kz", "krx", "kry", "fz", "mx", "my", "qz", *OUT_OF_PLANE})
# The steepest tilt that is an imperfection.
_TILT = 0.1


def assemble(document: Entry, context: Context) -> Frame | None:
    """None after a fault."""
    for key in ("nodes", "members"):
        if document[key] == {}:
            context.fault("missing-key", f"the file has no {key}.", spot(document, key, on_key=True))
            document[key] = None
    members = Members(document, _freedoms(document, context), context)
    supports, (springs, pushing) = read_supports(document, members), read_springs(document, members)
    restraints, couplings = read_restraints(document, members), read_couplings(document, members, supports)
    reader = LoadReader(members, supports, context)
    entries = document.get("loads") or []
    loads = tuple([load for number, entry in enumerate(entries) if entry for load in reader.read(number, entry)])
    check_cases(document, context)
    imperfections = _imperfections(document.get("imperfections") or {}, context)
    if context.faults:
        return None
    frame = Frame(
        nodes=members.nodes,
        members=members.members,  # type: ignore[arg-type]
        supports=supports,  # type: ignore[arg-type]
        springs=springs,
        loads=loads,
        combinations=document.get("combinations", {}),
        imperfections=imperfections,
        title=document.get("title") or None,
        units=context.units,
        freedoms=members.freedoms,
        restraints=restraints,
        couplings=couplings,
        pushing_springs=pushing,
        lateral_data=not members.in_space
        and (members.catalogue.has_lateral or any("level" in entry for entry in entries)),
        arches=tuple(map(tuple, members.arches.values())),
    )
    if frame.in_space and "up" not in document and _weighs_along_z(frame):
        message = "the loads act mostly along -z, but y is up unless the file says 'up: z'. That turns every section."
        context.warn(AMBIGUOUS, message, spot(document, "loads", on_key=True))
    if not loads:
        context.warn("no-loads", "the frame has no loads.", spot(document, "loads", on_key=True))
    elif all(load.constant for load in loads):
        message = "every load is constant, so the factor scales none."
        context.warn("no-loads", message, spot(document, "loads", on_key=True))
    return replace(frame, planes=None if frame.in_space else "both" if _speaks_of_lateral(document, frame) else "in")


def _freedoms(document: Entry, context: Context) -> Freedoms:
    up = document.get("up") or "y"
    if context.dimensions == 3:
        return replace(SPACE, up=SPACE.axes.index(up))
    if up != "y":
        message = "'up' is y in a plane frame. For a space frame, give every node three coordinates."
        context.fault("conflict", message, spot(document, "up"))
    return PLANE


def _weighs_along_z(frame: Frame) -> bool:
    total = [0.0, 0.0, 0.0]
    for load in frame.loads:
        if isinstance(load, NodeLoad | PointLoad):
            total = [before + force for before, force in zip(total, load.force, strict=False)]
        elif isinstance(load, SpreadLoad):
            member = frame.members[load.member]
            half = dist(frame.nodes[member.start], frame.nodes[member.end]) / 2
            total = [before + sum(q) * half for before, q in zip(total, (load.qx, load.qy, load.qz), strict=True)]
    return -total[2] > max(map(abs, total[:2]))


def _speaks_of_lateral(document: Entry, frame: Frame) -> bool:
    entries = (*document.get("springs", {}).values(), *document.get("loads", ()))
    held = (*(support.held for support in frame.supports.values()), *(each.shared or () for each in frame.couplings))
    keys = (*entries, *held)
    return frame.restraints is not None or not all(map(_LATERAL.isdisjoint, keys))


def _imperfections(entry: Entry, context: Context) -> Imperfections:
    modes: dict[int, float] = {}
    for name, size in (entry.get("modes") or {}).items():
        if name.isdecimal() and 1 <= int(name) <= limits.MODES and int(name) not in modes:
            modes[int(name)] = size
        else:
            message = (
                f"a mode of the imperfections is a number from 1 to {limits.MODES}, given once, not {quoted(name)}."
            )
            context.fault("bad-value", message, Spot(entry[RAW][spot(entry, "modes").key], name, on_key=True))
    sway, across = given if type(given := entry.get("sway") or 0.0) is tuple else (given, 0.0)
    if abs(steepest := max(sway, across, key=abs)) > _TILT:
        message = f"'sway' is a small slope such as 1/200, at most {_TILT}, not {steepest:g}."
        context.fault("bad-value", message, spot(entry, "sway"))
    return Imperfections(sway, modes, across)
