"""Inelastic buckling: each member's EI and EA are those at its own largest stress, under the elastic axial forces."""

from dataclasses import replace
from functools import cache

import numpy as np

from buckle.analysis.buckling.critical import Request
from buckle.analysis.buckling.lengths import member_results
from buckle.analysis.buckling.results import CriticalLoads
from buckle.analysis.buckling.spectrum import Spectrum
from buckle.analysis.loaded import LoadedFrame
from buckle.arrays import FloatArray
from buckle.design import moduli
from buckle.errors import AnalysisError, InputError, Notice
from buckle.members import steel
from buckle.solver.roots import Certificate
from buckle.system.axial import AxialForce
from buckle.system.structure import Structure


class Inelastic(Request):
    """`theory` is 'tangent' or 'reduced'."""

    def __init__(self, theory: str, modes: int | None = None) -> None:
        super().__init__(modes)
        self.theory = theory

    def state(self, loaded: LoadedFrame) -> LoadedFrame:
        return loaded

    def solve(self, loaded: LoadedFrame, working: LoadedFrame | None = None) -> CriticalLoads:
        from scipy.optimize import brentq

        loaded.refuse_strings("--inelastic")
        frame, elastic = _Softening(loaded, self.theory), super().solve(loaded)
        top, spent = frame.exhaustion()
        warnings = [notice for notice in elastic.warnings if notice.code != "above-yield"] + frame.warnings()
        modes, low = [], 0.0
        for order in range(1, self.wanted + 1):

            def excess(factor: float, order: int = order) -> float:
                found = frame.spectrum(factor).lowest(order)
                return min(found.modes[-1].factor - 1, 1.0) if found and len(found.modes) == order else 1.0

            high = min(top, elastic.modes[order - 1].factor * (1 + 1e-9) if order <= len(elastic.modes) else np.inf)
            if high == np.inf or excess(high) > 0:
                break
            if not low and excess(0.0) <= 0:
                raise AnalysisError(
                    Notice("constant-loads", "the constant loads alone buckle the frame inelastically.")
                )
            low = low if excess(low) <= 0 else brentq(excess, low, high, xtol=1e-13 * high, rtol=1e-12)
            softer = frame.spectrum(low * (1 + 1e-11)).lowest(order)
            assert softer is not None
            modes.append(replace(softer.modes[-1], factor=low))
        if not modes and top == np.inf:
            return replace(elastic, method=self.theory, warnings=tuple(warnings))
        first = modes[0].factor if modes else top
        if not modes:
            message = (
                f"the frame does not buckle first: the factor is that at which {spent} reaches the end of its "
                "stress-strain law."
            )
            warnings.append(Notice("law-ends", message))
        below, above = first * (1 - 1e-6), (modes[-1].factor if modes else top) * (1 + 1e-6)
        proof = Certificate(below, frame.count(below), above, frame.count(min(above, top))) if modes else None
        at_one = replace(loaded.axial(1), mesh=frame.spectrum(first).variable.mesh)
        members = member_results(at_one, loaded.axial(first), modes[:1])
        return replace(
            elastic,
            method=self.theory,
            critical_factor=first,
            modes=tuple(modes),
            certificate=proof,
            members=members,
            warnings=tuple(warnings),
        )


class _Softening:
    def __init__(self, loaded: LoadedFrame, theory: str) -> None:
        self.loaded, self.theory, self.layout = loaded, theory, loaded.layout
        self.sections = [member.properties.section for member in self.layout.frame.members.values()]
        self.known = [i for i, section in enumerate(self.sections) if section.law]
        if not self.known:
            raise InputError(Notice("missing-key", "--inelastic needs a 'stress_strain' law on at least one member."))
        for key in ("A", "fy", "E"):
            lacking = [i for i in self.known if not getattr(self.sections[i], key) and self._uses(i, key)]
            if lacking:
                raise InputError(
                    Notice("missing-key", f"the stress-strain law of {self.layout.named(lacking)} needs '{key}'.")
                )
        for i in self.known:
            law, E = self.sections[i].law, self.sections[i].E
            if law and law.modulus and E and not law.starts_at(E):
                message = (
                    f"the stress-strain table of {self.layout.named([i])} starts at a slope of {law.modulus:g}, but E "
                    f"is {E:g}. Check its units."
                )
                raise InputError(Notice("conflict", message))
        self.spectrum = cache(self._spectrum)

    def _uses(self, member: int, key: str) -> bool:
        law = self.sections[member].law
        return law is not None and (key == "A" or bool(law.exponent) or (key == "fy" and not law.stresses))

    def _stresses(self, factor: float) -> FloatArray:
        return self.loaded.axial(factor).greatest() / np.array([section.A or np.inf for section in self.sections])

    def exhaustion(self) -> tuple[float, str]:
        """The factor just before some member's stress leaves its law, and that member."""
        ends = np.array([steel.greatest_stress(s) if s.law else np.inf for s in self.sections])
        if (self._stresses(0) >= ends).any():
            raise AnalysisError(
                Notice(
                    "constant-loads", "the constant loads alone take a member past the end of its stress-strain law."
                )
            )
        low, high = 1e-40, 1e40
        for _ in range(70):
            middle = (low * high) ** 0.5
            low, high = (low, middle) if (self._stresses(middle) >= ends).any() else (middle, high)
        return (low * (1 - 1e-9) if high < 1e40 else np.inf), self.layout.named(
            [int(np.argmax(self._stresses(high) / ends))]
        )

    def warnings(self) -> list[Notice]:
        elastic = sorted({*np.flatnonzero(self.loaded.axial(1).least() < 0).tolist()} - {*self.known})
        return (
            [Notice("no-law", f"with no 'stress_strain', {self.layout.named(elastic)} stays elastic.")]
            if elastic
            else []
        )

    def _spectrum(self, factor: float) -> Spectrum:
        loaded, shares, stresses = self.loaded, np.ones(len(self.sections)), self._stresses(factor).tolist()
        for i in self.known:
            tau = max(steel.tangent(self.sections[i], stresses[i]), 1e-9)
            shares[i] = moduli.reduced(self.sections[i].shape, tau) if self.theory == "reduced" and tau < 1 else tau
        mesh = replace(loaded.statics.mesh, layout=loaded.statics.layout.softened(shares))
        structure = Structure(mesh.layout.system.resolved(mesh), mesh.layout.EA * shares)
        # All loads grow together here, since the softened frame may not even carry the constant ones.
        return Spectrum(structure, AxialForce.zero(mesh), replace(loaded.axial(factor), mesh=mesh))

    def count(self, factor: float) -> int:
        return self.spectrum(factor).pencil(1.0).count(1.0).roots
