"""The file's restraints, each on one straight member: at one place, or all along."""

from collections.abc import Iterator
from dataclasses import replace

from buckle import limits
from buckle.model.frame import Restraint
from buckle.model.loads import AT_CENTROID
from buckle.reading.context import Entry, spot
from buckle.reading.parts.members import OVERSHOOT, Members
from buckle.reading.parts.properties import faulty, refer

_STIFFNESSES = ("lateral", "twist", "shear_panel")


def read_restraints(document: Entry, members: Members) -> tuple[Restraint, ...] | None:
    """None if the file has no word on them."""
    if "restraints" not in document:
        return None
    found: list[Restraint] = []
    for number, entry in enumerate(document["restraints"] or (), 1):
        if faulty(entry) or not _complete(owner := f"restraint {number}", entry, members):
            continue
        for name in dict.fromkeys(names) if type(names := entry["member"]) is tuple else (names,):
            found += _on_member(owner, entry | {"member": name}, members, limits.RESTRAINTS - len(found))
    return tuple(found)


def _complete(owner: str, entry: Entry, members: Members) -> bool:
    if entry.keys().isdisjoint(_STIFFNESSES):
        members.context.fault(
            "missing-key", f"{owner} holds nothing. Give it 'lateral: rigid' or the like.", spot(entry)
        )
    elif "at" in entry and "every" in entry:
        members.context.fault(
            "conflict", f"{owner} takes 'at' or 'every', not both.", spot(entry, "every", on_key=True)
        )
    elif empty := next((key for key in ("member", "at") if entry.get(key) == ()), None):
        members.context.fault("bad-value", f"'{empty}' of {owner} is an empty list.", spot(entry, empty))
    else:
        return True
    return False


def _on_member(owner: str, entry: Entry, members: Members, room: int) -> Iterator[Restraint]:
    name, context = entry["member"], members.context
    if members.names.get(name) is None:
        if members.names and not members.broken_arch:
            refer(entry, "member", members.names, f"{owner} is on member", context)
        return
    if members.properties_of(name).bar:
        message = f"{owner} is on the bar '{name}', which is held only at its nodes. Hold those, or make it a beam."
        context.fault("conflict", message, spot(entry, "member"))
        return
    members.check_level(owner, entry)
    held = Restraint(name, None, entry.get("level", AT_CENTROID), *(entry.get(key, 0.0) for key in _STIFFNESSES))
    run = members.run_of(name)
    length = sum(each for _, each in run)
    if "at" in entry:
        places = at if type(at := entry["at"]) is tuple else (at,)
        if not members.within(owner, entry, "at", places):
            return
    elif "every" in entry:
        count = int(length * (1 + OVERSHOOT) / entry["every"])
        if not 0 < count <= room:
            cause = f"more than the limit of {limits.RESTRAINTS:,} restraints" if count else "no restraint"
            message = (
                f"'every' of {owner} is {entry['every']:g}, which puts {cause} on member '{name}', {length:.6g} long."
            )
            context.fault("bad-value", message, spot(entry, "every"))
            return
        places = tuple(entry["every"] * step for step in range(1, count + 1))
    else:
        yield from (replace(held, member=piece) for piece, _ in run)
        return
    yield from (replace(held, member=piece, at=at) for piece, at in (members.piece_at(run, at) for at in places))
