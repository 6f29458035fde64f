"""The nominal resistance of a single column, with no partial factor."""

from dataclasses import dataclass

from buckle.design.aisc.code import American
from buckle.design.aisc.compression import critical_share, slender
from buckle.design.ec3.buckling import ayrton_perry, reduction
from buckle.design.ec3.code import Eurocode
from buckle.design.member import UnsupportedError, need
from buckle.design.scope import require_rules
from buckle.errors import InputError, Notice
from buckle.model.frame import Section


@dataclass(frozen=True)
class Resistance:
    code: str
    curve: str | None
    slenderness: float
    #: Over A fy.
    chi: float
    resistance: float
    #: The load at first yield with the given bow.
    perry_load: float | None

    def chi_at(self, slenderness: float) -> float:
        return reduction(slenderness, self.curve)[1] if self.curve else critical_share(slenderness)


def resistance(section: Section, critical: float, code: Eurocode | American, bow: float) -> Resistance:
    try:
        require_rules(section)
    except UnsupportedError as lack:
        raise InputError(
            Notice("unsupported", f"the column has no resistance to give, as buckle has {lack}.")
        ) from None
    fy, gross = need(section, "fy"), need(section, "A")
    if isinstance(code, Eurocode):
        area, curve = code.area(section, code.classify(section, critical, 0)[0]), code.curve(section)
        slenderness = (area * fy / critical) ** 0.5
        load = reduction(slenderness, curve)[1] * area * fy
    else:
        curve, slenderness = None, (gross * fy / critical) ** 0.5
        load = critical_share(slenderness) * gross * fy
    perry = None
    if bow:
        eta = abs(bow) * gross / need(section, "Wel", ", for the bow")
        perry = ayrton_perry((gross * fy / critical) ** 0.5, eta)[1] * gross * fy
    return Resistance("ec3" if curve else "aisc", curve, slenderness, load / (gross * fy), load, perry)


def assumptions(section: Section, code: str) -> list[Notice]:
    """What makes the resistance too high for this section."""
    if code != "aisc" or not slender(section):
        return []
    message = "the section is slender in compression, and E7 is not applied: the resistance may be much too high."
    return [Notice("check-assumption", message)]
