"""From the arguments that name a design code to that code."""

from buckle.api.arguments import one_of, positive, require
from buckle.design.aisc.code import American
from buckle.design.ec3.code import Eurocode
from buckle.model.frame import Units
from buckle.reading.values import units


def require_code_arguments(code: str | None, gamma_m0: float | None, gamma_m1: float | None, asd: bool) -> None:
    one_of("ec3", "aisc", code=code)
    positive(gamma_m0=gamma_m0, gamma_m1=gamma_m1)
    require(code == "ec3" or not (gamma_m0 or gamma_m1), "`gamma_m0` and `gamma_m1` go with `code` ec3.")
    require(code == "aisc" or not asd, "`asd` goes with `code` aisc.")


def design_code(
    code: str, system: Units | None, gamma_m0: float | None = None, gamma_m1: float | None = None, asd: bool = False
) -> Eurocode | American:
    if code == "aisc":
        return American(asd)
    millimetre, megapascal = (units.size(unit, system)[0] if system else None for unit in ("mm", "MPa"))
    return Eurocode(gamma_m0 or 1.0, gamma_m1 or 1.0, millimetre, megapascal)
