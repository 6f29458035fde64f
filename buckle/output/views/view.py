"""What every kind of result can be turned into."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from typing import Any, Generic, NamedTuple, TypeVar

from buckle.api.requirements import Requirement
from buckle.api.results import Data, Result
from buckle.errors import Notice
from buckle.output.document import Block
from buckle.output.pictures.panel import Panel

Kind = TypeVar("Kind", bound=Result)


class View(ABC):
    """One result. Only the form that is asked for gets made."""

    warnings: Sequence[Notice] = ()
    requirements: Sequence[Requirement] = ()
    #: Why a result that is shown is not the whole answer.
    errors: Sequence[Notice] = ()
    #: Codes of the warnings that `blocks` states in its own text.
    stated: frozenset[str] = frozenset()

    @abstractmethod
    def blocks(self) -> Iterable[Block]: ...

    def data(self) -> Data:
        """For JSON."""
        return {}

    def rows(self) -> Iterable[Data]:
        """For CSV."""
        return ()

    def headline(self) -> "Headline | None":
        return None

    def panels(self) -> Iterable[Panel]:
        """For a picture file."""
        return ()

    def sketch(self) -> Panel | None:
        """What a terminal shows unasked."""
        return None


class ResultView(View, Generic[Kind]):
    """The view of what a function of the API returns."""

    def __init__(self, result: Kind, *, whole: bool = False) -> None:
        """With `whole`, long tables show every row."""
        self.result, self.whole = result, whole
        self.warnings, self.requirements, self.errors = result.notices, result.requirements, result.errors

    def data(self) -> Data:
        return self.result.to_dict()


class Joined(View):
    """A view, followed by others that add blocks and keys to it."""

    def __init__(self, main: View, *parts: View) -> None:
        self.main, self.parts = main, parts
        self.warnings, self.requirements = main.warnings, main.requirements
        self.errors, self.stated = main.errors, main.stated

    def blocks(self) -> Iterable[Block]:
        return [block for view in (self.main, *self.parts) for block in view.blocks()]

    def data(self) -> Data:
        return {key: value for view in (self.main, *self.parts) for key, value in view.data().items()}

    def rows(self) -> Iterable[Data]:
        return self.main.rows()

    def headline(self) -> "Headline | None":
        return self.main.headline()

    def panels(self) -> Iterable[Panel]:
        return self.main.panels()

    def sketch(self) -> Panel | None:
        return self.main.sketch()


class Extremes(NamedTuple):
    members: list[str]
    #: By their keys in the JSON: a heading, and the largest size in each member.
    forces: dict[str, tuple[str, list[float]]]
    #: Whether the table has every member.
    whole: bool


class Headline(NamedTuple):
    """A result's line in a summary of several. The lowest `rank` governs."""

    rank: float
    cells: dict[str, str]
    #: Top-level JSON keys. Each gets the lowest of all results, or what `pick` picks.
    data: Data
    pick: Callable[..., Any] = min
    #: For a check: each member's utilisation and clause.
    members: dict[str, tuple[float, str]] | None = None
    #: For one combination of several: what goes into the envelope of forces.
    extremes: "Extremes | None" = None
    #: Where a plane frame was analysed; None for a space frame.
    planes: str | None = "in"
