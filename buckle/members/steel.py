"""Stress against strain: a section's law, and fibres that follow it as they load and are elastic as they unload."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from buckle.arrays import BoolArray, FloatArray
from buckle.model.frame import Section

# The share of E that never yields, so that a fully plastic section has a tangent.
_HARDENING = 1e-5
# The straight parts of a law; and the plastic strain at which Ramberg and Osgood's is cut off, over 0.2%.
_PARTS, _FURTHEST = 400, 100


def greatest_stress(section: Section) -> float:
    """Where the law ends: at fy for the parabola, and at the first zero or the last row of a table."""
    law = section.law
    assert law is not None
    if law.stresses:
        return next((s for s, ratio in zip(law.stresses, law.ratios, strict=True) if ratio <= 0), law.stresses[-1])
    return np.inf if law.exponent else section.fy or np.inf


def tangent(section: Section, stress: float) -> float:
    """The modulus, as a share of E."""
    law = section.law
    assert law is not None
    if law.stresses:
        return float(np.interp(stress, law.stresses, law.ratios))
    x = stress / (section.fy or np.inf)
    if law.exponent:
        # Ramberg and Osgood, with fy as the 0.2% proof stress.
        with np.errstate(over="ignore"):
            return float(
                1 / (1 + 0.002 * law.exponent * (section.E or 0) / (section.fy or 1) * np.power(x, law.exponent - 1))
            )
    return 1.0 if x <= 0.5 else max(4 * x * (1 - x), 0.0)


def strength(section: Section) -> float | None:
    """fy; or with none, where a table ends."""
    return section.fy or (greatest_stress(section) if section.law and section.law.stresses else None)


@cache
def _backbone(section: Section) -> tuple[FloatArray, FloatArray]:
    """Strains times E, and the stresses there, under a load that only grows."""
    assert section.law is not None
    top = (section.fy or 0) * _FURTHEST ** (1 / n) if (n := section.law.exponent) else greatest_stress(section)
    stress = top * np.sin(np.linspace(0, np.pi / 2, _PARTS + 1))
    ratios = [min(max(tangent(section, each), _HARDENING), 1) for each in (stress[1:] + stress[:-1]) / 2]
    return np.append(0, np.cumsum(np.diff(stress) / ratios)), stress


class Stressed(NamedTuple):
    stress: FloatArray
    modulus: FloatArray
    #: What the stress would have been, had the last step been elastic.
    trial: FloatArray
    #: The stress without the share that never yields.
    bounded: FloatArray


class Steel:
    """Arrays have a first axis for the `sections`. Those with no law are perfectly plastic, and others harden alike in
    tension and in compression.
    """

    def __init__(self, sections: Sequence[Section], residual: FloatArray) -> None:
        column = (-1, *[1] * (residual.ndim - 1))
        self.E, self.fy = np.reshape([s.E for s in sections], column), np.reshape(list(map(strength, sections)), column)
        laws = [Section(E=s.E, fy=s.fy, law=s.law) for s in sections]
        self._laws = [(np.array([s == law for s in laws]), *_backbone(law)) for law in set(laws) if law.law]
        #: The stress at no strain, and E times all the plastic strain so far.
        self.offset, self.flow = residual * self.fy, np.zeros(residual.shape)

    def at(self, strain: FloatArray) -> Stressed:
        elastic = self.E * strain
        trial = elastic + self.offset
        bounded = np.minimum(np.maximum(trial, -self.fy), self.fy)
        ratio = 1.0 * (bounded == trial)
        for own, strains, stresses in self._laws:
            size = np.abs(trial[own])
            limit = np.interp(size + self.flow[own], strains, stresses)
            slopes = np.append(np.diff(stresses) / np.diff(strains), 0)
            part = np.searchsorted(strains, size + self.flow[own], side="right") - 1
            bounded[own] = np.copysign(np.minimum(size, limit), trial[own])
            ratio[own] = np.where(size > limit, slopes[part], 1)
        stress = bounded + _HARDENING * (elastic - bounded)
        return Stressed(stress, self.E * (_HARDENING + (1 - _HARDENING) * ratio), trial, bounded)

    @property
    def yielded(self) -> BoolArray:
        """With a law, which has no sharp yield, that is a plastic strain of a tenth of fy/E."""
        least = np.zeros(self.fy.shape)
        for own, _, _ in self._laws:
            least[own] = self.fy[own] / 10
        return np.asarray(self.flow > least)

    def commit(self, found: Stressed) -> None:
        self.offset = self.offset + found.bounded - found.trial
        self.flow = self.flow + np.abs(found.bounded - found.trial)
