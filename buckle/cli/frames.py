"""Runs one analysis on each combination of each file. A failure loses no other result."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from buckle.analysis.loaded import combination_names
from buckle.analysis.statics.first_order import Statics
from buckle.api.studies.workers import Workers
from buckle.cli.delivery import Delivery, failure
from buckle.cli.inputs import Inputs
from buckle.cli.options import refuse_unless
from buckle.cli.progress import progress
from buckle.errors import BuckleError, InputError
from buckle.model.frame import Frame
from buckle.output.views.view import Data, Outcome, View, Wanted
from buckle.reading.files import Source


@dataclass(frozen=True)
class Analysis:
    """`view` takes what `prepare` makes of a frame, and a combination. Both must pickle, for other processes."""

    view: Callable[[Any, str | None], View]
    prepare: Callable[[Frame], Any] = Statics
    #: False for an analysis of the frame alone, and not of each combination.
    loaded: bool = True
    #: Top-level JSON keys that stand even when there is no result.
    top: Data | None = None


def unchanged(frame: Frame) -> Frame:
    return frame


@dataclass(frozen=True)
class Job:
    analysis: Analysis
    wanted: Wanted
    parameters: Mapping[str, str]
    combination: str | None

    def __call__(self, file: str | tuple[bytes, str]) -> list[Outcome]:
        name, frame = file if isinstance(file, str) else file[1], None
        try:
            frame = Source(*(Inputs().contents(file) if isinstance(file, str) else file)).frame(self.parameters)
            names = combination_names(frame, self.combination) if self.analysis.loaded else [None]
            prepared = self.analysis.prepare(frame)
        except BuckleError as error:
            # A slip that was warned of is often the cause.
            return [replace(failure(error, name), warnings=frame.warnings if frame else ())]
        outcomes = []
        for combination in names:
            try:
                outcomes.append(Outcome.of(self.analysis.view(prepared, combination), self.wanted, name, combination))
            except BuckleError as error:
                outcomes.append(replace(failure(error, name, combination), warnings=frame.warnings))
        return outcomes


def run_on_files(delivery: Delivery, files: tuple[str, ...], job: Job, workers: Workers) -> int:
    refuse_unless(files.count("-") < 2, "standard input can be read only once.")

    inputs = Inputs(files)

    def task(file: str) -> str | tuple[bytes, str]:
        """Another process has no standard input, and another machine none of the files."""
        try:
            return inputs.contents(file) if inputs.is_stream(file) or workers.scheduler else file
        except InputError:
            return file

    def work() -> list[Outcome]:
        tasks, done, lost = list(map(task, files)), {}, []
        try:
            with progress(delivery.command, len(files) if len(files) > 1 else None, quiet=delivery.quiet) as bar:
                for number, outcomes in workers.run(job, tasks):
                    done[number] = outcomes
                    bar.completed += 1
        except InputError as error:
            lost = [failure(error)]
        return [outcome for number in sorted(done) for outcome in done[number]] + lost

    return delivery.run(work, inputs, {**(job.analysis.top or {}), "results": []})
