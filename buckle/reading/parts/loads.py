"""The file's loads and combinations, checked against the frame that carries them."""

from collections.abc import Iterator, Mapping
from math import inf
from typing import Any

from buckle.model.frame import PLANE, Support
from buckle.model.loads import (
    Load,
    NodeLoad,
    Pair,
    PointLoad,
    SelfWeight,
    SpreadLoad,
    SupportMovement,
    Temperature,
    Triple,
)
from buckle.reading.context import RAW, Context, Entry, spot
from buckle.reading.parts.members import Members
from buckle.reading.parts.properties import refer
from buckle.reading.syntax.tree import Spot
from buckle.wording import named, quoted, suggestion

# A distance may pass the end of a member by this fraction, as a rounded length does.
_OVERSHOOT = 1e-4


def _force(entry: Entry) -> Triple:
    return entry.get("fx", 0.0), entry.get("fy", 0.0), entry.get("mz", 0.0)


class LoadReader:
    def __init__(self, members: Members, supports: Mapping[str, Support | None] | None, context: Context) -> None:
        self.members, self.supports, self.context = members, supports, context
        self._names: dict[str, Any] = members.members | members.arches

    def read(self, number: int, entry: Entry) -> Iterator[Load]:
        owner = f"load {number + 1}"
        shared = {"case": entry.get("case"), "constant": entry.get("constant", False)}
        if "self_weight" in entry:
            if entry["self_weight"]:
                self._check_weights(owner, entry)
                yield SelfWeight(**shared)
            return
        kind, known = ("node", self.members.nodes) if "node" in entry else ("member", self._names)
        if not known or known.get(entry[kind]) is None:
            if known and not self.members.broken_arch:
                refer(entry, kind, known, f"{owner} is on {kind}", self.context)
        elif None in entry.values():
            return
        elif not entry.keys() - {RAW, kind, "at", "over", "per", "case", "constant"}:
            self.context.fault("missing-key", f"{owner} has no size. Give it 'fy', 'qy' or the like.", spot(entry))
        elif kind == "node":
            yield from self._on_node(owner, entry, shared)
        elif "temperature" in entry:
            yield from self._heat(owner, entry, shared)
        elif "at" in entry:
            yield from self._point(owner, entry, shared)
        else:
            yield from self._spread(owner, entry, shared)

    def _on_node(self, owner: str, entry: Entry, shared: dict[str, Any]) -> Iterator[Load]:
        node = entry["node"]
        yield NodeLoad(node, _force(entry), **shared)
        if entry.keys().isdisjoint(PLANE.names) or self.supports is None:
            return
        support = self.supports.get(node, Support((False, False, False)))
        for freedom, held in zip(PLANE.names, support.held if support else (True,) * 3, strict=True):
            if freedom in entry and not held:
                message = (
                    f"{owner} moves '{freedom}' of node '{node}', which no support holds. Only a support can be moved."
                )
                self.context.fault("conflict", message, spot(entry, freedom, on_key=True))
        yield SupportMovement(node, (entry.get("ux", 0.0), entry.get("uy", 0.0), entry.get("rz", 0.0)), **shared)

    def _heat(self, owner: str, entry: Entry, shared: dict[str, Any]) -> Iterator[Load]:
        for name, _ in self.members.run_of(entry["member"]):
            member = self.members.members[name]
            if member and (member.properties.alpha is None or inf == member.properties.EA):
                needs = "'alpha'" if member.properties.alpha is None else "a finite 'EA'"
                message = f"{owner} heats member '{entry['member']}', which needs {needs} for that."
                self.context.fault("missing-key", message, spot(entry, "temperature"))
            yield Temperature(name, entry["temperature"], **shared)

    def _within(self, owner: str, entry: Entry, key: str, places: tuple[float, ...], length: float) -> bool:
        for place in places:
            if not 0 <= place <= length * (1 + _OVERSHOOT):
                message = (
                    f"{owner} reaches {place:g}, off member '{entry['member']}', which runs from 0 to {length:.6g}."
                )
                self.context.fault("bad-value", message, spot(entry, key))
                return False
        return True

    def _point(self, owner: str, entry: Entry, shared: dict[str, Any]) -> Iterator[Load]:
        run, at = self.members.run_of(entry["member"]), entry["at"]
        if self._within(owner, entry, "at", (at,), sum(length for _, length in run)):
            for name, length in run:
                if at <= length or name == run[-1][0]:
                    yield PointLoad(name, min(at, length), _force(entry), **shared)
                    return
                at -= length

    def _spread(self, owner: str, entry: Entry, shared: dict[str, Any]) -> Iterator[Load]:
        run = self.members.run_of(entry["member"])
        total = sum(length for _, length in run)
        start, end = entry.get("over", (0.0, total))
        if not self._within(owner, entry, "over", (start, end), total):
            return
        if start >= (end := min(end, total)):
            self.context.fault(
                "bad-value", f"'over' of {owner} must run from a smaller distance to a larger.", spot(entry, "over")
            )
            return
        projected = entry.get("per") == "projection"
        if projected and "qx" not in entry and "qy" not in entry:
            self.context.fault(
                "conflict", f"{owner} has only 'qn', which is always per length of member.", spot(entry, "per")
            )
        ends = [q if type(q := entry.get(key, 0.0)) is tuple else (q, q) for key in ("qx", "qy", "qn")]
        origin = 0.0
        for name, length in run:
            first, last = max(start, origin), min(end, origin + length)
            if first < last:
                a, b = (first - start) / (end - start), (last - start) / (end - start)
                qx, qy, qn = ((q0 + a * (q1 - q0), q0 + b * (q1 - q0)) for q0, q1 in ends)
                over: Pair | None = (first - origin, last - origin) if "over" in entry else None
                yield SpreadLoad(name, qx, qy, qn, over, projected, **shared)
            origin += length

    def _check_weights(self, owner: str, entry: Entry) -> None:
        members = self.members.members
        lacking = [name for name, m in members.items() if m and m.properties.weight_per_length is None]
        if lacking and len(lacking) == len(members):
            message = f"{owner} is the self-weight, but no member has both 'weight' (force per volume) and 'A'."
            self.context.fault("missing-key", message, spot(entry, "self_weight"))
        elif lacking:
            message = f"the self-weight leaves out {named('member', lacking)}, for want of 'weight' or 'A'."
            self.context.warn("no-weight", message, spot(entry, "self_weight"))


def check_cases(document: Entry, context: Context) -> None:
    """Every case in a combination must have loads, and every load should be in a combination."""
    combinations, entries = document.get("combinations"), document.get("loads", [])
    if not combinations or entries is None or None in entries:
        return
    cases: dict[str | None, Entry] = {}
    for entry in entries:
        cases.setdefault(entry.get("case"), entry)
    names = [case for case in cases if case is not None]
    raw = document[RAW][spot(document, "combinations").key]
    for name, factors in combinations.items():
        if factors == {}:
            context.fault("missing-key", f"combination '{name}' names no load case.", Spot(raw, name, on_key=True))
        for case in factors or ():
            if case not in cases:
                message = (
                    f"combination '{name}' has the case {quoted(case)}, but no load is in it.{suggestion(case, names)}"
                )
                context.fault("unknown-name", message, Spot(raw[name], case, on_key=True))
    used = {case for factors in combinations.values() for case in factors or ()}
    for case, entry in cases.items():
        if case is None:
            context.warn(
                "no-case", "loads with no 'case', such as this one, act once in every combination.", spot(entry)
            )
        elif case not in used:
            context.warn(
                "unused-case", f"no combination has the case '{case}', so its loads never act.", spot(entry, "case")
            )
