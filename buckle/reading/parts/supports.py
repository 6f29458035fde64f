"""What holds the file's nodes: supports, springs, and couplings to other nodes."""

from collections.abc import Mapping
from typing import Any

from buckle.model.frame import TWIST, WARP, Coupling, Freedoms, Support
from buckle.model.loads import Six
from buckle.model.planes import directions, in_line
from buckle.reading.context import RAW, Entry, spot
from buckle.reading.parts.members import Members
from buckle.reading.parts.properties import faulty
from buckle.reading.support_format import FLOOR, STIFFNESSES
from buckle.reading.syntax.tree import Spot
from buckle.wording import quoted, suggestion

#: A support that could not be read is None, and so is the whole if none could.
Supports = Mapping[str, Support | None] | None


def _place(document: Entry, key: str, name: str) -> Spot:
    return Spot(document[RAW][spot(document, key).key], name, on_key=True)


def _require_node(name: str, phrase: str, members: Members, where: Spot) -> None:
    if members.nodes is not None and name not in members.nodes and not members.broken_arch:
        message = f"{phrase} node {quoted(name)}, which does not exist.{suggestion(name, members.nodes)}"
        members.context.fault("unknown-name", message, where)


def _support(entry: Any, freedoms: Freedoms) -> Support | None:
    held, angle = (entry["fix"], entry.get("angle")) if type(entry) is dict else (entry, 0.0)
    if type(held) is str:
        translations = freedoms.names[: len(freedoms.axes)]
        fixed = freedoms.names + (WARP,) * (len(freedoms.axes) == 3)
        held = {"fixed": fixed, "pinned": translations, "roller": (translations[freedoms.up],)}[held]
    return None if held is None else Support(frozenset(held), angle or 0.0)


def read_supports(document: Entry, members: Members) -> Supports:
    if (entries := document.get("supports", {})) is None:
        return None
    for name in entries:
        _require_node(name, "the support is at", members, _place(document, "supports", name))
    supports = {name: _support(entry, members.freedoms) for name, entry in entries.items()}
    untwisted = [name for name, support in supports.items() if support and TWIST in support.held]
    if untwisted and not members.context.faults:
        along = directions(members.nodes, filter(None, members.members.values()), set(untwisted))
        for name in (name for name in untwisted if not in_line(along[name])):
            cause = "the members there are not in line" if along[name] else "no member that can twist ends there"
            message = f"the support at '{name}' holds 'twist', but {cause}. Name rx, ry or rz, or use a restraint."
            members.context.fault("conflict", message, _place(document, "supports", name))
    return supports


def read_springs(document: Entry, members: Members) -> dict[str, Six]:
    springs = {}
    for name, entry in (document.get("springs") or {}).items():
        _require_node(name, "the spring is at", members, _place(document, "springs", name))
        if entry is None:
            continue
        if "kr" in entry:
            if members.in_space or "krz" in entry:
                cause = "names no axis in space. Write 'krx', 'kry' or 'krz'" if members.in_space else "is 'krz' again"
                members.context.fault(
                    "conflict", f"'kr' of the spring at '{name}' {cause}.", spot(entry, "kr", on_key=True)
                )
            entry["krz"] = entry["kr"]
        springs[name] = tuple(entry.get(key, 0.0) for key in STIFFNESSES)
    return springs


def read_couplings(document: Entry, members: Members, supports: Supports) -> tuple[Coupling, ...]:
    entries, fault, found = document.get("couplings") or [], members.context.fault, []
    if entries and not members.in_space:
        message = "'couplings' are built for space frames only. In a plane frame, join the nodes by a bar."
        fault("conflict", message, spot(document, "couplings", on_key=True))
        return ()
    for number, entry in enumerate(entries, 1):
        if faulty(entry):
            continue
        nodes, share, where = entry["nodes"], entry["share"], spot(entry, "nodes")
        for name in nodes:
            _require_node(name, f"coupling {number} has the", members, where)
            if (support := (supports or {}).get(name)) and support.angle:
                fault(
                    "conflict",
                    f"coupling {number} has the node '{name}', whose support is turned by an 'angle'.",
                    where,
                )
        if len(set(nodes)) < max(len(nodes), 2):
            fault("bad-value", f"coupling {number} needs two or more nodes, each named once.", where)
        if not share:
            fault("bad-value", f"'share' of coupling {number} names no freedom.", spot(entry, "share"))
        shared = (share,) if type(share) is str else tuple(dict.fromkeys(share))
        found.append(Coupling(nodes, None if share == FLOOR else shared))
    return tuple(found)
