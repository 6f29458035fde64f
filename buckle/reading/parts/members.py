"""The file's members, joined to their nodes."""

from math import dist, inf
from typing import Any

from buckle import limits
from buckle.model.frame import Member, Properties
from buckle.reading.context import Context, EnoughError, Entry, spot
from buckle.reading.parts.arches import arch_members, arch_nodes
from buckle.reading.parts.properties import Catalogue, faulty, refer


class Members:
    """`nodes` gains those inside arches. A node or member that has a fault is None."""

    def __init__(self, document: Entry, context: Context) -> None:
        self.context, self.nodes = context, document["nodes"]
        self.catalogue = Catalogue(document, context)
        self.members: dict[str, Member | None] = {}
        #: The straight members of each arch, in order.
        self.arches: dict[str, list[str]] = {}
        #: An arch with a fault leaves its nodes and members unmade, and nothing is to be said of their names.
        self.broken_arch = False
        entries: dict[str, Any] = document["members"] or {}
        self._count = len(entries)
        self._require_few(spot(document, "members", on_key=True))
        # Arches come first, since other members may end at their nodes.
        curves = {name: self._curve(name, entry) for name, entry in entries.items() if entry and "arch" in entry}
        for name, entry in entries.items():
            properties = entry and self.catalogue.properties(name, entry)
            if name in curves:
                self._add_arch(name, entry, curves[name], properties, entries)
            elif entry and (length := self._length(name, entry)) and properties:
                self.members[name] = Member(entry["from"], entry["to"], properties)
                if sum(properties.rigid_zones) > length * (1 - 1e-6):
                    message = f"the rigid zones of member '{name}' leave nothing of its length of {length:.6g} to bend."
                    context.fault("bad-value", message, spot(entry, "rigid_zones"))
            else:
                self.members[name] = None

    def _require_few(self, where: Any) -> None:
        if self._count > limits.MEMBERS:
            self.context.fault("limit", f"the frame has more members than the limit of {limits.MEMBERS:,}.", where)
            raise EnoughError

    def _length(self, name: str, entry: Entry) -> float | None:
        try:
            start, end = self.nodes[entry["from"]], self.nodes[entry["to"]]
        except (KeyError, TypeError):
            for key, verb in (("from", "starts"), ("to", "ends")):
                if not self.broken_arch:
                    refer(entry, key, self.nodes, f"member '{name}' {verb} at node", self.context)
            return None
        if start is None or end is None:
            return None
        length = dist(start, end)
        if length <= 1e-12 * (abs(start[0]) + abs(start[1])):
            cause = "starts and ends at one node" if entry["from"] == entry["to"] else "joins two nodes at one place"
            self.context.fault("bad-value", f"member '{name}' has no length: it {cause}.", spot(entry, "to"))
            return None
        return length

    def _curve(self, name: str, entry: Entry) -> list[str] | None:
        names = None
        if self._length(name, entry) and not faulty(entry["arch"]):
            names = arch_nodes(name, entry, self.nodes, self.context)
        self.broken_arch |= names is None
        self._count += len(names or ())
        self._require_few(spot(entry, "arch"))
        return names

    def _add_arch(
        self, name: str, entry: Entry, names: list[str] | None, properties: Properties | None, taken: Any
    ) -> None:
        if properties and (properties.bar or properties.taper or properties.bow or any(properties.rigid_zones)):
            message = f"the arch '{name}' cannot be a bar, or have a taper, a bow or rigid zones."
            self.context.fault("conflict", message, spot(entry, "arch"))
        if not names or not properties:
            self.members[name], self.broken_arch = None, True
            return
        pieces = arch_members(name, entry, names, properties)
        if clash := next((piece for piece in pieces if piece in taken), None):
            message = f"the arch '{name}' makes the member '{clash}', but that name is taken. Rename one of them."
            self.context.fault("duplicate", message, spot(entry, "arch"))
        self.members |= pieces
        self.arches[name] = list(pieces)

    def run_of(self, name: str) -> list[tuple[str, float]]:
        """The straight members behind a name, each with its length."""
        pieces = [(piece, self.members[piece]) for piece in self.arches.get(name, [name])]
        return [(piece, dist(self.nodes[m.start], self.nodes[m.end]) if m else inf) for piece, m in pieces]
