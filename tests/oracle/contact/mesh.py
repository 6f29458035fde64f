"""A frame as a list of strains, each with a stiffness and bounds on its force. What is rigid is a stiff spring."""

import numpy as np
from scipy import sparse

from tests.oracle.dense import HELD

RIGID = 1e11
FREEDOMS = ("ux", "uy", "rz")
WORDS = {"rigid": RIGID, "pinned": 0.0, "free": 0.0}
BEAM, BAR, JOINT = range(3)
CELLS = 400


def pair(value):
    return [WORDS.get(item, item) for item in (value if isinstance(value, list) else [value, value])]


class Mesh:
    """A piece joins two stations and has three strains. A link is one strain, linear in the displacements.

    `force`, `rest` and `pressure` have a row for the constant loads and one for the others.
    """

    def __init__(self, frame, elements=10, *, yielding=False):
        self.frame, self.elements, self.yielding = frame, elements, yielding
        self.node = {name: 3 * number for number, name in enumerate(frame["nodes"])}
        self.size = 3 * len(self.node)
        self.pieces, self.links, self.members, self.ground = [], [], {}, {}
        for name, member in frame["members"].items():
            self._add_member(name, member)
        self._add_holds()
        for key in ("columns", "kind", "length", "axis", "turn", "inner"):
            setattr(self, key, np.array([piece[key] for piece in self.pieces]))
        self.first_link = 3 * len(self.pieces)
        laws = [law for piece in self.pieces for law in piece["laws"]] + [link[2] for link in self.links]
        self.stiffness, self.low, self.high = np.array(laws, float).T
        self.linear = self._matrix([link[:2] for link in self.links])
        #: How much a foundation's strain changes across its cell.
        self.spread = self._matrix([(link[0], link[3]) for link in self.links])
        self.force, self.rest = np.zeros((2, self.size)), np.zeros((2, len(laws)))
        self.pressure = np.zeros((2, len(self.pieces)))
        for load in frame["loads"]:
            (self._load_node if "node" in load else self._load_member)(load, int(not load.get("constant")))

    def _matrix(self, rows):
        starts = np.cumsum([0] + [len(columns) for columns, _ in rows])
        columns, values = (np.concatenate([row[j] for row in rows]) for j in (0, 1))
        return sparse.csr_array((values.astype(float), columns, starts), shape=(len(rows), self.size))

    def _link(self, columns, values, stiffness, pushes=False, spread=None):
        law = (stiffness, -np.inf, 0 if pushes else np.inf)
        self.links.append((columns, values, law, np.zeros(len(columns)) if spread is None else spread))
        return len(self.links) - 1

    def _add_member(self, name, member):
        span = np.subtract(*(self.frame["nodes"][member[key]] for key in ("to", "from")))
        length = np.hypot(*span)
        axis = span / length
        EA, EI = pair(member.get("EA", "rigid"))[0], member.get("EI")
        first, last = member.get("rigid_zones", [0, 0])
        count = 1 if EI == "rigid" else self.elements
        h = (length - first - last) / count

        def free(*stiffnesses):
            return [(k, -np.inf, np.inf) for k in stiffnesses]

        def joint(side):
            laws = free(*(pair(member.get(key, "rigid"))[side] for key in ("ends_axial", "ends_shear", "ends")))
            if self.yielding and "Mp" in member:
                laws[2] = (min(laws[2][0], RIGID / 100), -member["Mp"], member["Mp"])
            return [(JOINT, 1.0, laws, False, 1 - side)]

        def zone(size):
            return [(BEAM, size, free(10 * RIGID, RIGID, RIGID), False, 0)] * bool(size)

        if member.get("type") == "bar":
            low, high = 0 if member.get("tension_only") else -np.inf, 0 if member.get("compression_only") else np.inf
            chain = [(BAR, length, [(EA / length, low, high), *free(0, 0)], True, 0)]
        else:
            bending = (RIGID, RIGID) if EI == "rigid" else (3 * EI / h, EI / h)
            body = [(BEAM, h, free(EA / h, *bending), True, 0)] * count
            chain = zone(first) + joint(0) + body + joint(1) + zone(last)
        stations = [self.node[member["from"]], *(self.size + 3 * np.arange(len(chain) - 1)), self.node[member["to"]]]
        self.size += 3 * (len(chain) - 1)
        self.members[name] = len(self.pieces) + np.arange(len(chain))
        for (kind, size, laws, inner, turn), a, b in zip(chain, stations, stations[1:], strict=False):
            columns = [a, a + 1, a + 2, b, b + 1, b + 2]
            self.pieces.append(
                {"columns": columns, "kind": kind, "length": size, "axis": axis, "laws": laws}
                | {"inner": inner, "turn": turn}
            )
        if "foundation" in member:
            self._add_foundation(name, member, count, h, axis)

    @staticmethod
    def top(axis):
        """1 if the section's top is towards local +y, and else −1."""
        return np.sign(axis[0] if abs(axis[0]) > 1e-9 else axis[1])

    def _add_foundation(self, name, member, count, h, axis):
        cells, (x, y) = CELLS // count, self.top(axis) * np.array([-axis[1], axis[0]])
        side = self.top(axis) * h

        def shape(t):
            a, b = 1 - 3 * t**2 + 2 * t**3, 3 * t**2 - 2 * t**3
            return np.array([a * x, a * y, side * t * (1 - t) ** 2, b * x, b * y, side * t**2 * (t - 1)]).T

        edges = np.linspace(0, 1, cells + 1)
        middles = (edges[1:] + edges[:-1]) / 2
        rows, spreads = shape(middles), np.diff(shape(edges), axis=0)
        for number, piece in enumerate(self.pieces[i] for i in self.members[name] if self.pieces[i]["inner"]):
            moduli = np.interp((number + middles) / count, [0, 1], pair(member["foundation"]))
            for row, spread, k in zip(rows, spreads, moduli, strict=True):
                self._link(piece["columns"], row, k * h / cells, member.get("compression_only"), spread)

    def _add_holds(self):
        self.supports = {}
        for name, support in self.frame["supports"].items():
            support = support if isinstance(support, dict) else {"fix": support}
            angle, fix = np.radians(support.get("angle", 0)), support["fix"]
            axes = {"ux": [np.cos(angle), np.sin(angle), 0], "uy": [-np.sin(angle), np.cos(angle), 0], "rz": [0, 0, 1]}
            for key in fix if isinstance(fix, list) else HELD[fix]:
                pushes = key == "uy" and support.get("compression_only")
                self.supports[name, key] = self._link(self.node[name] + np.arange(3), axes[key], RIGID, pushes)
                self.ground.setdefault(name, []).append(self.supports[name, key])
        for name, spring in self.frame.get("springs", {}).items():
            for offset, key in enumerate(("kx", "ky", "kr")):
                pushes = key == "ky" and spring.get("compression_only")
                link = self._link([self.node[name] + offset], [1], spring.get(key, 0), pushes)
                self.ground.setdefault(name, []).append(link)
        for coupling in self.frame.get("couplings", []):
            for key in ["ux"] if coupling["share"] == "floor" else coupling["share"]:
                self._link([self.node[name] + FREEDOMS.index(key) for name in coupling["nodes"]], [1, -1], RIGID)
        turned = {piece["columns"][j] for piece in self.pieces if piece["laws"][2][0] for j in (2, 5)}
        self.spinning = [name for name, at in self.node.items() if at + 2 not in turned]
        for name in self.spinning:
            self._link([self.node[name] + 2], [1], 1.0)

    def _load_node(self, load, row):
        self.force[row, self.node[load["node"]] + np.arange(3)] += [load.get(key, 0) for key in ("fx", "fy", "mz")]
        for key in load.keys() & set(FREEDOMS):
            self.rest[row, self.first_link + self.supports[load["node"], key]] += load[key]

    def _load_member(self, load, row):
        member = self.frame["members"][load["member"]]
        for i in self.members[load["member"]]:
            h, (cos, sin) = self.length[i], self.axis[i]
            if self.inner[i]:
                top, bottom = pair(load.get("temperature", 0))
                alpha = member.get("alpha", 0)
                self.rest[row, 3 * i] += h * (
                    alpha * (top + bottom) / 2 - load.get("prestress", 0) / member.get("EA", 1)
                )
                self.rest[row, 3 * i + 2] -= (
                    h * alpha * (top - bottom) / member.get("depth", 1) * self.top(self.axis[i])
                )
            if self.kind[i] == JOINT:
                continue
            q = load.get("qn", 0)
            if load.get("follower"):
                self.pressure[row, i] += q
            else:
                moment = q * h**2 / 12 * (self.kind[i] == BEAM)
                ends = [-sin * q * h / 2, cos * q * h / 2]
                self.force[row, self.columns[i]] += [*ends, moment, *ends, -moment]
