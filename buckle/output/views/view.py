"""What every kind of result can be turned into."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from buckle.errors import Notice
from buckle.output.document import Block
from buckle.output.pictures.panel import Panel

Data = dict[str, Any]


class Verdict(NamedTuple):
    """A requirement, whether it holds, and the figures."""

    name: str
    holds: bool
    message: str


class View(ABC):
    """One result. Only the form that is asked for gets made."""

    warnings: Sequence[Notice] = ()
    verdicts: Sequence[Verdict] = ()
    #: Why a result that is shown is not the whole answer.
    errors: Sequence[Notice] = ()
    #: Codes of the warnings that `blocks` states in its own text.
    stated: frozenset[str] = frozenset()

    @abstractmethod
    def blocks(self) -> Iterable[Block]: ...

    @abstractmethod
    def data(self) -> Data:
        """For JSON."""

    @abstractmethod
    def rows(self) -> Iterable[Data]:
        """For CSV, all with the same keys."""

    def headline(self) -> "Headline | None":
        return None

    def panels(self) -> Iterable[Panel]:
        """For a picture file."""
        return ()

    def sketch(self) -> Panel | None:
        """What a terminal shows unasked."""
        return None


class Wanted(NamedTuple):
    form: str = "table"
    sketch: bool = False
    plot: bool = False
    #: Whether a drawing in the text was asked for in so many words.
    insist: bool = False


class Joined(View):
    """A view, followed by others that add blocks and keys to it."""

    def __init__(self, main: View, *parts: View) -> None:
        self.main, self.parts = main, parts
        self.warnings, self.verdicts, self.errors, self.stated = main.warnings, main.verdicts, main.errors, main.stated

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


class Headline(NamedTuple):
    """A result's line in a summary of several. The lowest `rank` governs."""

    rank: float
    cells: dict[str, str]
    #: Top-level JSON keys. Each gets the lowest of all results, or what `pick` picks.
    data: Data
    pick: Callable[..., Any] = min
    #: For a check: each member's utilisation and clause.
    members: dict[str, tuple[float, str]] | None = None


def placed(notice: Notice, file: str | None, combination: str | None) -> Notice:
    """A notice that says which file and combination it is about."""
    lead = f"in combination '{combination}', " * (combination is not None)
    return notice if notice.file else replace(notice, file=file, message=lead + notice.message)


@dataclass(frozen=True)
class Outcome:
    """A view in one format, or the errors in its place. It holds plain data, so it can pass between processes."""

    file: str | None
    combination: str | None = None
    content: Any = None
    headline: Headline | None = None
    verdicts: Sequence[Verdict] = ()
    warnings: Sequence[Notice] = ()
    stated: frozenset[str] = frozenset()
    errors: Sequence[Notice] = ()
    error_status: int = 0
    panels: Sequence[Panel] = ()

    @classmethod
    def of(cls, view: View, wanted: Wanted, file: str | None = None, combination: str | None = None) -> "Outcome":
        form = wanted.form
        content: Any = (
            view.data() if form == "json" else list({"table": view.blocks, "csv": view.rows}.get(form, list)())
        )
        if wanted.sketch and (sketch := view.sketch() or (wanted.insist and [None, *view.panels()][-1])):
            content.insert(2, sketch)
        panels = list(view.panels()) if wanted.plot else []
        stated = view.stated if form == "table" else frozenset()
        errors = [placed(notice, file, combination) for notice in view.errors]
        return cls(
            file,
            combination,
            content,
            view.headline(),
            view.verdicts,
            view.warnings,
            stated,
            errors,
            3 * bool(errors),
            panels,
        )

    @property
    def status(self) -> int:
        return self.error_status or int(not all(verdict.holds for verdict in self.verdicts))

    @property
    def title(self) -> str:
        return (self.file or "") + (f", combination '{self.combination}'" if self.combination is not None else "")
