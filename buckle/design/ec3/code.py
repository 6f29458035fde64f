"""The check of one member, from the clauses beside this file."""

from collections.abc import Iterator
from dataclasses import dataclass

from buckle.design.ec3.buckling import (
    IMPERFECTION_FACTORS,
    buckling_curve,
    interaction_factor,
    moment_factor,
    reduction,
)
from buckle.design.ec3.classes import effective_area, section_class
from buckle.design.ec3.cross_section import cross_section
from buckle.design.member import Demand, MissingError, Rating, Step, need
from buckle.model.frame import Section
from buckle.sections.plates import plates


@dataclass(frozen=True)
class Eurocode:
    gamma_M0: float = 1.0
    gamma_M1: float = 1.0
    #: A millimetre and a megapascal in the frame's units, if it has any.
    millimetre: float | None = None
    megapascal: float | None = None

    def epsilon(self, section: Section) -> float:
        """Table 5.2. With no units, E stands for 210 GPa."""
        unit = self.megapascal or need(section, "E", ", or units, to class its section") / 210000
        return (235 * unit / need(section, "fy")) ** 0.5

    def classify(self, section: Section, compression: float, moment: float) -> tuple[int, bool]:
        """The class, and whether it is known."""
        if section.section_class or section.Aeff:
            return section.section_class or 4, True
        if section.shape and section.shape.kind not in ("laced", "battened"):
            return section_class(section, section.shape, self.epsilon(section), compression, moment), True
        return 2 if section.Wpl else 3, False

    def area(self, section: Section, rank: int) -> float:
        area, shape = need(section, "A"), section.shape
        if rank < 4:
            return area
        if section.Aeff or not (shape and plates(shape)):
            return need(section, "Aeff", ", as its section is of class 4")
        return effective_area(area, shape, self.epsilon(section))

    def _modulus(self, section: Section, rank: int) -> float:
        if rank < 3:
            return section.Wpl or need(section, "Wel", " or 'Wpl', as it bends")
        # A section that is slender only in compression is whole in bending.
        shape = section.shape
        if rank == 4 and (section.Weff or not shape or section_class(section, shape, self.epsilon(section), 0, 1) == 4):
            return need(section, "Weff", ", as its section is of class 4 and bends")
        return need(section, "Wel", " or 'Wpl', as it bends")

    def curve(self, section: Section) -> str:
        strength = self.megapascal and need(section, "fy") / self.megapascal
        if curve := section.curve or (section.shape and buckling_curve(section.shape, self.millimetre, strength)):
            return curve
        hollow = section.shape and section.shape.kind in ("tube", "box")
        raise MissingError("'curve'" + " (a if hot-finished, c if cold-formed)" * bool(hollow))

    def rate(self, section: Section, demand: Demand) -> Rating:
        fy, gross = need(section, "fy"), need(section, "A")
        N, bends = demand.compression, bool(demand.moment)
        rank, known = self.classify(section, N, demand.moment) if N or bends else (1, True)
        squash = self.area(section, rank if N else 1) * fy
        Mk = self._modulus(section, rank) * fy if bends else 1.0
        steps = [
            Step("class", str(rank), "", "Table 5.2" if known else "assumed"),
            Step("N_Rk", squash, "{F}", "Table 6.7"),
        ]
        steps += [Step("M_Rk", Mk, "{F}·{L}", "Table 6.7")] * bends
        n, m = self.gamma_M0 * max(N / squash, demand.tension / (gross * fy)), self.gamma_M0 * demand.moment / Mk
        checks = [cross_section(section, rank, n, m)]
        slenderness = chi = None
        if N and demand.critical:
            curve, slenderness = self.curve(section), (squash / demand.critical) ** 0.5
            phi, chi = reduction(slenderness, curve)
            n = N * self.gamma_M1 / (chi * squash)
            steps += [
                Step("lambda", slenderness, "", "(6.50), (6.51)"),
                Step("alpha", IMPERFECTION_FACTORS[curve], "", f"Table 6.1, curve {curve}"),
                Step("Phi", phi, "", "6.3.1.2"),
                Step("chi", chi, "", "(6.49)"),
                Step("N_b,Rd", N / n, "{F}", "(6.47), (6.48)"),
            ]
            checks.append((n, "6.3.1 (6.46)"))
            if bends:
                Cm = max(moment_factor(demand.ends, span) for span in demand.spans) if demand.alone else 1.0
                k = interaction_factor(
                    Cm, slenderness, min(n, 1), plastic=rank < 3, minor_I=bool(section.shape and section.shape.minor)
                )
                steps += [
                    Step("M_Ed, no P-delta", demand.unamplified, "{F}·{L}", "6.3.3(4)"),
                    Step("C_m", Cm, "", "Table B.3" if demand.alone else "1: part of a longer column"),
                    Step("k", k, "", "Table B.1"),
                ]
                checks.append((n + k * demand.unamplified * self.gamma_M1 / Mk, "6.3.3 (6.61)"))
        steps += [Step("utilisation", value, "", clause) for value, clause in checks]
        utilisation, clause = max(reversed(checks), key=lambda check: check[0])
        resistance = chi * squash / self.gamma_M1 if chi else gross * fy / self.gamma_M0
        return Rating(
            utilisation, clause, slenderness, chi, resistance, tuple(steps), tuple(self._assumptions(demand, known))
        )

    @staticmethod
    def _assumptions(demand: Demand, known: bool) -> Iterator[str]:
        if not known:
            yield "with no 'shape' or 'class', the section of {} is taken to be of class 2 if it has Wpl, or else 3."
        if demand.critical and any(demand.ends) and demand.compression > demand.critical / 4:
            yield "5.3.2(6) may ask for a 'bow' in the analysis of {}, with moment at an end and N above N_cr / 4."
