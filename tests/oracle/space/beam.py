"""One member: its motion in terms of its strains, its elastic energy, its forces and their second-order work."""

from itertools import pairwise
from types import SimpleNamespace

import numpy as np
from numpy.polynomial import legendre

from tests.oracle.space.section import axes_of, constants, joints_of, pair, place, slides_of

TERMS = 10
_XI, _WEIGHT = legendre.leggauss(TERMS + 3)
#: A field has a row for each Gauss point, and then for the two ends of its segment.
POINTS, GAUSS = np.append(_XI, [-1, 1]), slice(-2)
_FIT = np.linalg.inv(legendre.legvander(_XI, len(_XI) - 1))
_INTEGRAL = legendre.legval(POINTS, legendre.legint(_FIT, lbnd=-1)).T
_RATE = legendre.legval(POINTS, legendre.legder(_FIT)).T
STRAINS = ("stretch", "shear_y", "shear_z", "twist", "bend_y", "bend_z", "warp")
# A member's columns: its two nodes, the turns in its joints, the gaps in its slides, φ′ at its start,
# and each segment's strains.
_JOINTS, _SLIDES, _WARP, _FIRST = 12, 18, 24, 25


def stations(frame, name):
    """The places where something happens to a member, and its flexible part."""
    member = frame["members"][name]
    length = np.linalg.norm(place(frame, member["to"]) - place(frame, member["from"]))
    first, last = member.get("rigid_zones", [0, 0])
    places = [0, first, length - last, length]
    for load in frame.get("loads", []):
        if load.get("member") == name:
            places += [*load.get("over", []), load.get("at", 0)]
    for restraint in restraints_on(frame, name):
        places += held_at(restraint, length)
    return distinct(places), (first, length - last)


def distinct(places):
    places = sorted(places)
    return [x for x, after in zip(places, [*places[1:], np.inf], strict=True) if after - x > 1e-9 * places[-1]]


def restraints_on(frame, name):
    return [each for each in frame.get("restraints", []) if name in pair(each["member"])]


def held_at(restraint, length):
    if "every" in restraint:
        return [restraint["every"] * (k + 1) for k in range(int(length / restraint["every"] + 1e-9))]
    return list(np.atleast_1d(restraint.get("at", [])))


class Segment(SimpleNamespace):
    def polynomials(self, terms):
        return legendre.legvander(POINTS, terms - 1) * np.sqrt((2 * np.arange(terms) + 1) / (self.b - self.a))

    def integral(self, field):
        return _INTEGRAL @ field[..., GAUSS, :] * (self.b - self.a) / 2

    def rate(self, values):
        return _RATE @ (values[GAUSS] - values[-2]) * 2 / (self.b - self.a)

    def bending(self):
        """The curvatures of the line of shear centres."""
        twist, about_y, about_z = self.curvature
        return about_z - self.rate(self.c.sz)[:, None] * twist, self.rate(self.c.sy)[:, None] * twist - about_y

    def strain(self, name):
        field = np.zeros((len(POINTS), self.size))
        field[:, self.columns[name]] = self.basis
        return field


class Beam:
    def __init__(self, frame, name, cuts, slack):
        self.name, self.member, self.slack = name, frame["members"][name], slack
        self.axes, self.joint_stiffness = axes_of(frame, self.member), joints_of(self.member)
        self.slide_stiffness = slides_of(self.member)
        places, (self.first, self.last) = stations(frame, name)
        places = distinct([*places, *cuts])
        self.length, self.size = places[-1], _FIRST + len(STRAINS) * TERMS * (len(places) - 1)
        self.warps = constants(self.member, [0]).ECw[0] > 0
        along = [each for each in restraints_on(frame, name) if not each.keys() & {"at", "every"}]
        #: Which of `lateral` and `twist` are rigid all along.
        self.rigid_all_along = {key for each in along for key in ("lateral", "twist") if each.get(key) == "rigid"}
        #: The columns that are free to be other than zero.
        self.active = np.zeros(self.size, bool)
        self.active[:_JOINTS] = True
        self.active[_JOINTS:_WARP] = np.isfinite([self.joint_stiffness, self.slide_stiffness]).ravel()
        self.active[_WARP] = self.warps
        self.segments, self.joints, self.slides = [], [], []
        unit = np.eye(_FIRST, self.size)
        u, theta, warp = self.axes @ unit[:3], self.axes @ unit[3:6], unit[_WARP]
        for index, (a, b) in enumerate(pairwise(places)):
            s = self._segment(index, a, b)
            if s.flexible and not self.joints:
                theta = self._joint(theta, unit)
                u = u + self._slide(theta, unit)
            self._integrate(s, u, theta, warp)
            u, theta, warp = s.u[:, -1], s.theta[:, -1], s.warp[-1] if s.flexible else warp
            if s.flexible and b > self.last - 2e-9 * self.length:
                u = u + self._slide(theta, unit)
                theta = self._joint(theta, unit)
            self.segments.append(s)
        self.flexible = [s for s in self.segments if s.flexible]
        #: Zero where the member reaches its second node.
        self.gap = np.vstack([u - self.axes @ unit[6:9], theta - self.axes @ unit[9:12]])
        self.end_warps = (unit[_WARP], warp)

    def _joint(self, before, unit):
        columns = _JOINTS + 3 * len(self.joints) + np.arange(3)
        self.joints.append((columns, before, before + unit[columns]))
        return before + unit[columns]

    def _slide(self, theta, unit):
        columns = _SLIDES + 3 * len(self.slides) + np.arange(3)
        self.slides.append((columns, theta, unit[columns]))
        return unit[columns]

    def _segment(self, index, a, b):
        s = Segment(a=a, b=b, size=self.size, x=(a + b + (b - a) * POINTS) / 2, dx=_WEIGHT * (b - a) / 2)
        s.flexible = self.first < (a + b) / 2 < self.last
        s.share = np.clip((s.x - self.first) / (self.last - self.first), 0, 1)
        s.c = c = constants(self.member, s.share)
        s.basis = s.polynomials(TERMS)
        start = _FIRST + len(STRAINS) * TERMS * index
        s.columns = {name: start + TERMS * k + np.arange(TERMS) for k, name in enumerate(STRAINS)}
        twist = (np.inf, c.ECw[0]) if self.warps else (c.GJ[0], np.inf)
        stiffness = (c.EA[0], c.GAs[0], c.GAs_lateral[0], twist[0], c.EI_lateral[0], c.EI[0], twist[1])
        for name, value in zip(STRAINS, stiffness, strict=True):
            self.active[s.columns[name]] = s.flexible and np.isfinite(value)
        if np.ptp(c.A) == 0:
            self.active[s.columns["stretch"][1:]] = False
        return s

    def _integrate(self, s, u, theta, warp):
        s.warp = (warp + s.integral(s.strain("warp"))) * s.flexible
        twist = s.warp + s.strain("twist")
        s.curvature = np.array([twist, s.strain("bend_y"), s.strain("bend_z")])
        s.theta = theta[:, None] + s.integral(s.curvature)
        s.gamma = np.array(
            [0 * twist, s.strain("shear_y") + s.c.sz[:, None] * twist, s.strain("shear_z") - s.c.sy[:, None] * twist]
        )
        s.slope = s.gamma + np.array([s.strain("stretch"), s.theta[2], -s.theta[1]])
        s.u = u[:, None] + s.integral(s.slope)

    def at(self, x):
        """The segment and the row of its fields at this station, on the flexible side if there is one."""
        ends = ((s, side) for s in self.segments for side in (-2, -1))
        return min(ends, key=lambda end: (round(abs(end[0].x[end[1]] - x) / self.length, 8), not end[0].flexible))

    def _warping_strain(self, s):
        return s.strain("warp") + 2 * s.c.flare[:, None] / (self.last - self.first) * s.warp

    def roots(self):
        """Rows whose squares add up to twice the strain energy."""
        stiffnesses = [*self.joint_stiffness, *self.slide_stiffness]
        for (columns, _, _), stiffness in zip(self.joints + self.slides, stiffnesses, strict=True):
            soft = np.isfinite(stiffness)
            yield np.eye(_FIRST, self.size)[columns[soft]] * np.sqrt(stiffness[soft, None])
        for s in self.flexible:
            c, twist, (v, w) = s.c, s.curvature[0], s.bending()
            for stiffness, strain in (
                (np.inf * c.EA if self.slack else c.EA, s.strain("stretch")),
                (c.GAs, s.strain("shear_y")),
                (c.GAs_lateral, s.strain("shear_z")),
                (c.EI, v + (c.product / c.EI)[:, None] * w),
                (c.EI_lateral - c.product**2 / c.EI, w),
                (c.GJ, twist),
                (c.ECw, self._warping_strain(s)),
            ):
                if 0 < stiffness[0] < np.inf:
                    yield np.sqrt(stiffness[GAUSS] * s.dx)[:, None] * strain[GAUSS]

    def section_forces(self, s, outer, motion, twist_is_held):
        """n and m about the centroid, from the work `outer` of all that acts on the member from outside."""
        N, torque, my, mz = (s.basis @ outer[s.columns[name]] for name in ("stretch", "twist", "bend_y", "bend_z"))
        n, c = np.array([N, -s.rate(mz), s.rate(my)]), s.c
        if twist_is_held and s.flexible and self.warps:
            # A rigid restraint all along is stated for smooth motions only, and does no definite work on a kink.
            bimoment = c.ECw * (self._warping_strain(s) @ motion)
            torque = c.GJ * (s.warp @ motion) - s.rate(bimoment) + 2 * bimoment * c.flare / (self.last - self.first)
            torque -= my * s.rate(c.sy) + mz * s.rate(c.sz)
        return n, np.array([torque + c.sy * n[2] - c.sz * n[1], my, mz])

    def work(self, outer, forces):
        """Pairs of rows (a, b): the sum of the products a·b is twice the second-order work."""
        for columns, before, after in self.joints:
            yield before, -np.cross(after, outer[columns, None], axis=0)
        for columns, theta, gap in self.slides:
            yield theta, -2 * np.cross(gap, outer[columns, None], axis=0)
        e = np.array([1.0, 0, 0])[:, None, None]
        for s, (n, m) in zip(self.segments, forces, strict=True):
            n, m, twist = n[..., None], m[..., None], s.curvature[0]
            theta, gamma, curvature = s.theta, s.gamma, s.curvature
            arm = np.cross(theta, e, axis=0) + 2 * gamma
            on_theta = -np.cross(arm, n, axis=0) - np.cross(curvature, m, axis=0)
            # ∫σ |γ + φ′ e×p|² dA, in which ∫σ y dA = −m_z and ∫σ z dA = m_y.
            on_gamma = n[0] * gamma[1:] - 2 * m[1:] * twist
            on_twist = stress_moment(s.c, n[0, :, 0], m[..., 0])[:, None] * twist
            for a, b in zip((*theta, *gamma[1:], twist), (*on_theta, *on_gamma, on_twist), strict=True):
                yield a[GAUSS], s.dx[:, None] * b[GAUSS]


def stress_moment(c, N, m):
    """∫σ |p|² dA."""
    return N * c.polar - 2 * m[2] * (c.sy - c.jy) + 2 * m[1] * (c.sz - c.jz)


def interpolate(values, xi):
    return np.tensordot(legendre.legvander(xi, len(_XI) - 1)[0] @ _FIT, values[GAUSS], 1)
