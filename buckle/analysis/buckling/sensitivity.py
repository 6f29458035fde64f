"""How the first critical factor answers to each member's stiffnesses, from the mode's energy."""

from dataclasses import replace

from buckle.analysis.buckling.modes import Mode
from buckle.analysis.buckling.results import MemberBuckling

_KEYS = ("sensitivity", "sensitivity_lateral", "sensitivity_torsion")


def with_sensitivities(members: dict[str, MemberBuckling], mode: Mode) -> dict[str, MemberBuckling]:
    """d ln(factor) / d ln(stiffness), with the forces held: that stiffness's energy over the work of the loads."""
    known = {key: energy for key, energy in zip(_KEYS, mode.energy.bending, strict=True) if energy is not None}
    rates = zip(*((energy / -mode.load_work).tolist() for energy in known.values()), strict=True)
    return {
        name: replace(member, **dict(zip(known, own, strict=True)))
        for (name, member), own in zip(members.items(), rates, strict=True)
    }
