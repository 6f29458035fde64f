"""Says which way through a code a check took."""

from buckle.design.check import FrameCheck
from buckle.design.ec3.code import Eurocode
from buckle.wording import number

NAMES = {"ec3": "EN 1993-1-1:2005", "aisc": "AISC 360-16"}
# The alpha_cr from which first order will do, and amplified first order: EN 1993-1-1 5.2.1(3) and 5.2.2(5).
_FIRST_ORDER, _AMPLIFIED = 10, 3


def route(result: FrameCheck) -> str:
    """How the frame was analysed and its members checked, in words."""
    code = result.code
    tilt = f"a tilt of 1/{1 / result.sway:.0f} each way"
    lengths = (
        "Members are checked over their system lengths, or over a longer one from a mode that a tilt does not cover."
    )
    if not isinstance(code, Eurocode):
        basis = "ASD, analysed at 1.6 times the loads" if code.asd else "LRFD"
        return (
            f"{NAMES['aisc']}, {basis}, direct analysis method: second-order, with 0.8 tau_b EI, 0.8 EA and "
            f"{tilt} as the notional loads. {lengths}"
        )
    alpha = result.critical_factor
    limit = (
        "second-order effects must be included"
        if alpha and alpha < _FIRST_ORDER
        else "first-order elastic analysis would do"
    )
    limit += ", and amplified first-order moments would not do" * bool(alpha and alpha < _AMPLIFIED)
    return (
        f"{NAMES['ec3']}, with gamma_M0 = {code.gamma_M0:g} and gamma_M1 = {code.gamma_M1:g}. alpha_cr is "
        f"{number(alpha, 4) if alpha else 'infinite'}, so by 5.2.1 {limit}. The route is 5.2.2(7)b: "
        f"second-order moments with {tilt} (5.3.2). {lengths}"
    )
