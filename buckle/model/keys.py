"""Finds the keys of a frame's file that some analysis does not take, so that it can refuse them by name."""

from collections.abc import Callable, Iterator
from math import inf

from buckle.errors import NOT_BUILT, InputError, Notice
from buckle.model.frame import Frame, Properties
from buckle.model.loads import SpreadLoad, Temperature
from buckle.wording import named

SLIDES = ("ends_axial", "ends_shear")
FOLLOWER, COUPLINGS, COMPRESSION_ONLY, GRADIENT = "follower", "couplings", "compression_only", "temperature"


def _places(frame: Frame) -> Iterator[tuple[str, str, list[str]]]:
    """Each key, with a noun and the names of what has it."""

    def members(has: Callable[[Properties], bool]) -> list[str]:
        return [name for name, member in frame.members.items() if has(member.properties)]

    yield SLIDES[0], "member", members(lambda p: min(p.slides[0]) < inf)
    yield SLIDES[1], "member", members(lambda p: min(p.slides[1]) < inf)
    yield FOLLOWER, "member", [q.member for q in frame.loads if isinstance(q, SpreadLoad) and q.follower]
    yield GRADIENT, "member", [t.member for t in frame.loads if isinstance(t, Temperature) and t.difference]
    yield COUPLINGS, "node", [node for coupling in frame.couplings for node in coupling.nodes]
    yield COMPRESSION_ONLY, "member", members(lambda p: p.compression_only)
    lifting = [name for name, support in frame.supports.items() if support.compression_only]
    yield COMPRESSION_ONLY, "node", [*lifting, *frame.pushing_springs]


def first_use(frame: Frame, *keys: str) -> str | None:
    """The first of these keys that the frame has, and where, for a sentence."""
    for key, noun, names in _places(frame):
        if key in keys and names:
            return f"{'a gradient of ' * (key == GRADIENT)}'{key}', as at {named(noun, dict.fromkeys(names))}"
    return None


def refuse_keys(frame: Frame, asker: str, *keys: str, advice: str = "") -> None:
    if use := first_use(frame, *keys):
        message = f"{asker} does not take {use}. {advice}".rstrip()
        raise InputError(Notice(NOT_BUILT, message, frame.origin.name if frame.origin else None))
