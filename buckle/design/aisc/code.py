"""AISC 360 as a `Code`."""

from dataclasses import dataclass, replace

import numpy as np

from buckle.arrays import BoolArray, FloatArray
from buckle.design.aisc import stability
from buckle.design.aisc.combined import hollow_torsion, interaction
from buckle.design.aisc.compression import compression, effective_area
from buckle.design.aisc.flexure import flexure
from buckle.design.aisc.shear import shear_strength
from buckle.design.code import Code
from buckle.design.member import FORCE, MOMENT, STRESS, Demand, Working
from buckle.design.section import CrossSection
from buckle.model.frame import Frame

# The bow that the column curve allows for, over a member's length.
_BOW = 0.001
# Up to this share of the strength, a warping stress only adds to the lateral moment. Beyond it, nothing may yield.
_WARPS = 0.1


@dataclass(frozen=True)
class American(Code):
    asd: bool = False

    name = "AISC 360-16"
    brace_clause = "Appendix 6"
    flange_factor = 2.0
    stiffness_share = stability.REDUCTION

    @property
    def load_factor(self) -> float:
        """C2.1(d)."""
        return 1.6 if self.asd else 1.0

    @property
    def available(self) -> float:
        """phi, or one over Omega. They are the same for all but the shear of a stocky rolled web."""
        return 1 / 1.67 if self.asd else 0.9

    def kept_stiffness(self, section: CrossSection, compression: FloatArray) -> FloatArray:
        squash = section.squash / section.A * effective_area(section, np.array([section.fy]))
        return stability.tau_b(self.load_factor * compression / squash)

    def for_forces(self, frame: Frame, kept: FloatArray) -> Frame:
        return stability.reduced(frame, self.load_factor, kept)

    def for_modes(self, frame: Frame) -> Frame:
        softer = stability.softer_restraints(frame, stability.BRACE_SHARE)
        return frame if softer == frame.restraints else replace(frame, restraints=softer)

    def tilt(self, _height: float, _columns: int) -> float:
        return stability.OUT_OF_PLUMB

    def mode_slope(self, _section: CrossSection, _way: int, _critical: FloatArray, steep: BoolArray) -> FloatArray:
        """The tilt is all that the method asks of a column."""
        return np.where(steep, 0, np.pi * _BOW)

    def rate(self, section: CrossSection, d: Demand, working: Working) -> None:
        yielding = self.available * section.squash
        working.give(resistance=yielding)
        working.note("Pr, tension", d.tension, FORCE, "largest in the span", d.tension > 0)
        working.note("Pc, tension", yielding, FORCE, "D2-1", d.tension > 0)
        working.check(d.tension / yielding, "D2-1")
        pressed, clause = compression(section, d, self.available, working)
        working.check(pressed, clause)
        if not section.shape and not section.given.section_class and (pressed.any() or d.span.any()):
            working.assumptions.append("with no 'shape' or 'class', the section of {} is taken not to buckle locally.")

        axial, sheared, bending = np.maximum(pressed, d.tension / yielding), self._shear(section, d, working), []
        for axis in (1, 0):
            strength, clause = flexure(section, d, axis, self.available, working)
            bending.append(np.abs(d.span[axis]) / strength)
            working.give(d.span[axis] != 0, moment_resistance=strength)
            working.check(bending[-1], clause)
        stress = section.warping_stress(d.bimoment)
        working.note("warping stress", stress, STRESS, "H3.3, from the bimoment", stress > 0)
        amplified = section.warping_stress(d.amplified_bimoment)
        working.note("amplified", amplified, STRESS, "that over 1 - Mr / Mcr", amplified > stress)
        bending.append(amplified / (self.available * section.fy))
        # A round section has one moment, whatever its axes.
        flexed = np.hypot(*bending[:2]) if section.kind in ("tube", "circle") else np.sum(bending, axis=0)
        working.check(*interaction(section, axial, flexed), (np.array([axial, *bending]) > 0).sum(axis=0) > 1)
        if (warps := stress > _WARPS * self.available * section.fy).any():
            working.check((section.stress(d.N, d.M) + stress) / (self.available * section.fy), "H3-7", warps)
        if d.torques.any():
            here = np.abs(d.M[::-1] / np.where(d.span != 0, d.span, 1)[::-1]) * bending[:2]
            self._torsion(
                section, d, axial + (np.hypot(*here) if section.kind == "tube" else here.sum(axis=0)), sheared, working
            )
        if section.shape and d.restrained.any():
            # Cd is 2 beside a point of inflection.
            Cd = 1 + (d.lateral.values.max(axis=0) * d.lateral.values.min(axis=0) < -1e-6)
            apart = section.reach[0].sum() - section.size.get("tf", 0)
            force = 0.01 * d.compression[1] + 0.02 * np.abs(d.span[0]) * Cd / apart
            working.note("force on a restraint", force, FORCE, "A-6-3 and A-6-7", d.restrained & (force > 0))

    def _shear(self, section: CrossSection, d: Demand, working: Working) -> FloatArray:
        ratios = np.zeros(d.V.shape)
        for axis in np.flatnonzero(d.V.any(axis=1)).tolist():
            nominal, clause, stocky = shear_strength(section, axis, d.V)
            strength, name = nominal * ((1 / 1.5 if self.asd else 1.0) if stocky else self.available), "yx"[axis]
            ratios[axis] = np.abs(d.V[axis]) / strength
            working.note(f"Vr{name}", d.V[axis], FORCE, "at this place", ratios[axis] > 0)
            working.note(f"Vc{name}", strength, FORCE, clause, ratios[axis] > 0)
            working.check(ratios[axis], clause)
        if section.kind not in ("tube", "circle"):
            return np.asarray(ratios.max(axis=0))
        working.check(np.hypot(*ratios), "G5-1", ratios.all(axis=0))
        return np.asarray(np.hypot(*ratios))

    def _torsion(
        self, section: CrossSection, d: Demand, normal: FloatArray, sheared: FloatArray, working: Working
    ) -> None:
        """H3, given the ratios of the other forces."""
        acts, hollow = d.torques.any(axis=0), section.kind in ("tube", "box")
        stress = self.available * 0.6 * section.fy
        strength = self.available * hollow_torsion(section) if hollow else stress * section.torsional_modulus
        twisted = np.abs(d.torques[0]) / strength + section.warping_shear(d.torques[1]) / stress
        working.note("Tr", d.torques[0], MOMENT, "St Venant's, at this place", acts)
        working.note("Tr, warping", d.torques[1], MOMENT, "at this place", d.torques[1] != 0)
        working.note("Tc", strength, MOMENT, "H3-1" if hollow else "H3-8", acts)
        if hollow:
            working.check(twisted, "H3-1")
            working.check(normal + (sheared + twisted) ** 2, "H3-6", twisted > 0.2)
        else:
            working.check(twisted + sheared, "H3-8", acts)

    def route(self, _critical_factor: float | None, tilt: str) -> str:
        basis = "ASD, analysed at 1.6 times the loads" if self.asd else "LRFD"
        return (
            f"{self.name}, {basis}, by the direct analysis method. The forces are second-order, with 0.8 tau_b EI, "
            f"0.8 of every other stiffness, and {tilt} (C2.2a)."
        )
