import gc
import json
import os
from dataclasses import dataclass

# Before NumPy loads: the tests run in parallel, and threads would only compete with them.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import jsonschema
import pytest
from hypothesis import HealthCheck, settings

from buckle.cli.main import main
from buckle.output.formats.schema import result_schema

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
RESULT = jsonschema.Draft202012Validator(result_schema())

# As the command does. The collector would spend its time walking through the modules.
gc.set_threshold(100_000, 50, 100)


def shortened(value):
    """With long lists of floats cut to seven, which no rule of the schema can tell from more."""
    if isinstance(value, dict):
        return {key: shortened(item) for key, item in value.items()}
    if isinstance(value, list):
        return value[:7] if all(type(item) is float for item in value) else list(map(shortened, value))
    return value


@dataclass
class Run:
    status: int
    out: str
    err: str

    @property
    def json(self):
        """The output, which must be strict JSON that fits the published schema."""
        document = json.loads(self.out, parse_constant=pytest.fail)
        RESULT.validate(shortened(document))
        return document

    @property
    def result(self):
        assert self.status == 0, self.err
        return self.json["results"][0]

    @property
    def text(self):
        """All output, with line breaks undone."""
        return " ".join((self.out + self.err).split())


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    """Runs a command line in a scratch folder. A dict among the arguments is written to a frame file."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("BUCKLE_DEBUG", "1")

    def command(*arguments):
        words = []
        for argument in arguments:
            if isinstance(argument, dict):
                path = tmp_path / f"frame{len(words)}.json"
                path.write_text(json.dumps(argument, indent=1))
                argument = path.name
            words.append(str(argument))
        status = main(words)
        return Run(status, *capsys.readouterr())

    return command
