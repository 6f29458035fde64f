"""Words that may be a unit or a parameter: `N`, `m`, `tf`, `Lb`."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from buckle.reading.faults import FaultError
from buckle.reading.values import units
from buckle.wording import quoted


class Ambiguity(NamedTuple):
    """Which of two readings was taken, in a sentence without its subject. One warning serves a whole `topic`."""

    topic: str
    message: str


@dataclass(frozen=True)
class Names(Collection[str]):
    """The names of the parameters, but for one that is `hidden`."""

    exact: Collection[str] = ()
    #: The same by their letters in lower case.
    folded: dict[str, str] = field(default_factory=dict)
    hidden: str | None = None

    @classmethod
    def of(cls, names: Collection[str]) -> "Names":
        return cls(names, {name.casefold(): name for name in names})

    def __contains__(self, name: object) -> bool:
        return name != self.hidden and name in self.exact

    def __iter__(self) -> Iterator[str]:
        return (name for name in self.exact if name != self.hidden)

    def __len__(self) -> int:
        return len(self.exact) - (self.hidden is not None)


def clash(word: str, parameters: Names, *, as_factor: bool, inside: bool) -> Ambiguity | None:
    """For a word that is read as a unit, though a parameter has its name in this or another letter case.

    It stands `as_factor` if it follows a `*` or a `/`, where a parameter could stand too; and `inside` a longer unit
    if it follows another.
    """
    if word in parameters:
        return Ambiguity(
            word, f"has {quoted(word)}, which is read as the unit and not as the parameter. Rename the parameter."
        )
    exact = units.is_exact(word)
    if exact and not as_factor:
        return None
    near = parameters.folded.get(word.casefold())
    if near not in parameters:
        return None
    if as_factor and not exact and not inside:
        raise FaultError(
            f"uses {quoted(word)}, which is not a parameter. Did you mean the parameter '{near}', or the unit "
            f"{units.spelling(word)}? Letter case matters here."
        )
    return Ambiguity(
        word, f"has {quoted(word)}, which is read as the unit {units.spelling(word)} and not as the parameter '{near}'."
    )


def looks_like_symbol(word: str) -> bool:
    """Whether a unit is spelt as a parameter might be: `n`, `K`, `M1`, `Lb`."""
    return not units.is_exact(word) or len(word.rstrip("0123456789")) == 1


def undefined(word: str) -> Ambiguity:
    """For a unit that multiplies a parameter with none, so that the dimension of the product proves nothing."""
    return Ambiguity(
        word,
        f"has {quoted(word)}, which is no parameter, and so is read as the unit {units.spelling(word)}. If a "
        f"parameter is meant, define it. If the unit is, write (1 {units.spelling(word)}).",
    )


def shadowed(word: str) -> Ambiguity:
    """For a parameter in a place where the unit of its name would fit as well."""
    return Ambiguity(
        word, f"has {quoted(word)}, which is read as the parameter and not as the unit. Rename the parameter."
    )
