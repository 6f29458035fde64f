"""ANSI/AISC 360-16, in the plane of the frame. Each function is one section of it."""

from dataclasses import dataclass

from buckle.design.member import Demand, MissingError, Rating, Step, need
from buckle.model.frame import Section

#: C2.2: the out-of-plumbness, for which notional loads of this share of the gravity loads stand.
OUT_OF_PLUMB = 0.002
#: C2.3(a).
REDUCTION = 0.8


def tau_b(ratio: float) -> float:
    """C2.3(b), from alpha Pr over the squash load."""
    return 1.0 if ratio <= 0.5 else 4 * ratio * (1 - ratio)


def critical_share(slenderness: float) -> float:
    """E3: Fcr / Fy, where the slenderness squared is Fy / Fe."""
    return 0.658 ** (slenderness**2) if slenderness <= 1.5 else 0.877 / slenderness**2


def interaction(axial: float, bending: float) -> tuple[float, str]:
    """H1.1 and H1.2, from the required strengths over the available ones."""
    return (axial + 8 / 9 * bending, "H1-1a") if axial >= 0.2 else (axial / 2 + bending, "H1-1b")


def flexural_strength(section: Section) -> tuple[float, str]:
    """Chapter F without lateral-torsional buckling: the plastic moment, less for a flange that is not compact."""
    fy, shape = need(section, "fy"), section.shape
    plastic = fy * (section.Wpl or need(section, "Wel", " or 'Wpl', as it bends"))
    if section.Weff or (section.section_class or 0) > 2:
        return fy * (section.Weff or need(section, "Wel", ", as it is not compact")), "Fy S"
    if not shape or not section.Wel:
        return plastic, "Fy Z" if section.Wpl else "Fy S"
    plastic, size, root = min(plastic, 1.6 * fy * section.Wel), shape.sizes, (need(section, "E") / fy) ** 0.5
    # Table B4.1b: each part's ratio, with the limits for compact and for noncompact.
    parts = []
    if shape.kind == "I":
        flange = size["b"] / (2 * size["tf"]) / root
        if 0.38 < flange <= 1 and (shape.minor or (size["h"] - 2 * size["tf"]) / size["tw"] <= 3.76 * root):
            return plastic - (plastic - 0.7 * fy * section.Wel) * (
                flange - 0.38
            ) / 0.62, "F6-2" if shape.minor else "F3-1"
        parts = [
            (flange, 0.38, 0.38),
            ((size["h"] - 2 * size["tf"]) / size["tw"] / root * (not shape.minor), 3.76, 5.7),
        ]
    elif shape.kind == "box":
        parts = [((size["b"] / size["t"] - 3) / root, 1.12, 1.4), ((size["h"] / size["t"] - 3) / root, 2.42, 5.7)]
    elif shape.kind == "tube":
        parts = [(size["d"] / size["t"] / root**2, 0.07, 0.31)]
    if any(ratio > limit for ratio, _, limit in parts):
        raise MissingError("'Weff', as its section is slender in bending")
    return (
        (fy * section.Wel, "Fy S, not compact")
        if any(ratio > limit for ratio, limit, _ in parts)
        else (plastic, "Fy Z")
    )


def slender(section: Section) -> bool:
    """Table B4.1a: whether some part is slender in compression."""
    if not (shape := section.shape):
        return False
    size, root = shape.sizes, (need(section, "E") / need(section, "fy")) ** 0.5
    if shape.kind == "I":
        web = (size["h"] - 2 * (size["tf"] + size.get("r", 0))) / size["tw"]
        return size["b"] / (2 * size["tf"]) > 0.56 * root or web > 1.49 * root
    if shape.kind == "box":
        return max(size["b"], size["h"]) / size["t"] - 3 > 1.4 * root
    return shape.kind == "tube" and size["d"] / size["t"] > 0.11 * root**2


@dataclass(frozen=True)
class American:
    asd: bool = False

    @property
    def alpha(self) -> float:
        """C2.1(d): the factor on the loads for the second-order analysis."""
        return 1.6 if self.asd else 1.0

    @property
    def available(self) -> float:
        """phi, or one over Omega. They are the same for compression, bending and yielding in tension."""
        return 1 / 1.67 if self.asd else 0.9

    def rate(self, section: Section, demand: Demand) -> Rating:
        fy, area = need(section, "fy"), need(section, "A")
        resistance, slenderness, chi = self.available * fy * area, None, None
        axial, clause = demand.tension / resistance, "D2-1"
        steps: list[Step] = []
        doubts: tuple[str, ...] = ()
        if demand.compression and demand.critical:
            slenderness = (fy * area / demand.critical) ** 0.5
            chi = critical_share(slenderness)
            resistance = self.available * chi * fy * (section.Aeff or area)
            steps += [
                Step("Fe", demand.critical / area, "{F}/{L}²", "E3-4"),
                Step("Fcr", chi * fy, "{F}/{L}²", "E3-2" if slenderness <= 1.5 else "E3-3"),
            ]
            axial, clause = max((axial, clause), (demand.compression / resistance, "E3"))
            if slender(section) and not section.Aeff:
                doubts = ("the section of {} is slender in compression, and E7 is not applied. Give its 'Aeff'.",)
        steps.append(Step("Pc", resistance, "{F}", "Pn / 1.67" if self.asd else "0.9 Pn"))
        checks = [(axial, clause)]
        if demand.moment:
            nominal, source = flexural_strength(section)
            steps += [Step("Mn", nominal, "{F}·{L}", source), Step("Mc", self.available * nominal, "{F}·{L}", "F1")]
            checks.append(interaction(axial, demand.moment / (self.available * nominal)))
        steps += [Step("utilisation", value, "", source) for value, source in checks]
        utilisation, clause = max(checks)
        return Rating(utilisation, clause, slenderness, chi, resistance, tuple(steps), doubts)
