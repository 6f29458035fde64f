"""K from the equations of the alignment charts."""

from dataclasses import dataclass
from math import inf
from typing import ClassVar

import numpy as np

from buckle.api.arguments import Value, as_text, positive, require
from buckle.api.quantities import Quantities
from buckle.api.results import Result
from buckle.design.chart import chart_K, semi_rigid
from buckle.errors import AnalysisError, Notice
from buckle.reading.fields import NOT_NEGATIVE, Number

_G = Number(sign=NOT_NEGATIVE, words={"inf": inf, "infinity": inf})


@dataclass(frozen=True, repr=False, kw_only=True)
class ChartFactor(Result):
    """An effective length factor, with the G at each end that gave it. A pinned end has None."""

    K: float
    sway: bool
    ga: float | None
    gb: float | None
    warnings: tuple[Notice, ...] = ()

    KEYS: ClassVar = ("K", "sway", "ga", "gb")
    LEADING: ClassVar = KEYS


def kfactor(
    ga: Value,
    gb: Value,
    *,
    sway: bool | None = None,
    braced: bool | None = None,
    joint_a: float | None = None,
    joint_b: float | None = None,
) -> ChartFactor:
    """For a frame that can `sway` or is `braced`. G is the columns' EI/L at an end over the beams': inf is pinned.

    `joint_a` and `joint_b` are semi-rigid joints of the beams at those ends, in multiples of the beams' EI/L.
    """
    said = {bool(sway)} if sway is not None else set()
    said |= {not braced} if braced is not None else set()
    require(len(said) == 1, "give one of `sway` and `braced`.")
    positive(joint_a=joint_a, joint_b=joint_b)
    sways = said.pop()
    a, b = (
        semi_rigid(Quantities(None, ()).number(f"`{name}`", as_text(name, G), _G), joint or inf, sway=sways)
        for name, G, joint in (("ga", ga, joint_a), ("gb", gb, joint_b))
    )
    if (K := float(chart_K(np.array([a]), np.array([b]), sway=sways)[0])) == inf:
        raise AnalysisError(Notice("mechanism", "a column that is pinned at both ends and can sway is a mechanism."))
    return ChartFactor(K=K, sway=sways, ga=a if a < inf else None, gb=b if b < inf else None)
