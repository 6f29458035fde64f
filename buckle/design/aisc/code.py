"""The check of one member, from the chapters beside this file."""

from dataclasses import dataclass

from buckle.design.aisc.combined import interaction
from buckle.design.aisc.compression import critical_share, slender
from buckle.design.aisc.flexure import flexural_strength
from buckle.design.member import Demand, Rating, Step, need
from buckle.model.frame import Section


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
        assumptions: tuple[str, ...] = ()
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
                assumptions = ("the section of {} is slender in compression, and E7 is not applied. Give its 'Aeff'.",)
        steps.append(Step("Pc", resistance, "{F}", "Pn / 1.67" if self.asd else "0.9 Pn"))
        checks = [(axial, clause)]
        if demand.moment:
            nominal, source = flexural_strength(section)
            steps += [Step("Mn", nominal, "{F}·{L}", source), Step("Mc", self.available * nominal, "{F}·{L}", "F1")]
            checks.append(interaction(axial, demand.moment / (self.available * nominal)))
        steps += [Step("utilisation", value, "", source) for value, source in checks]
        utilisation, clause = max(checks)
        return Rating(utilisation, clause, slenderness, chi, resistance, tuple(steps), assumptions)
