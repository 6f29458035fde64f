"""Workers and clusters that are stopped. Every process here is started by the test, on loopback."""

import json
import os
import signal
import subprocess
import sys
import time
from contextlib import ExitStack, suppress
from pathlib import Path

import pytest

from tests.frames import ROOT, column

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs signals and named pipes")
ENVIRONMENT = os.environ | {"PYTHONPATH": str(ROOT), "BUCKLE_WORKER_WAIT": "2"}
# Only against a hang: nothing here is timed.
SECONDS = 60


@pytest.fixture
def start(tmp_path):
    with ExitStack() as stack:

        def process(*words, **options):
            options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "env": ENVIRONMENT} | options
            child = subprocess.Popen(
                [sys.executable, *map(str, words)], cwd=tmp_path, start_new_session=True, **options
            )
            stack.enter_context(child)
            stack.callback(kill_group, child)
            return child

        yield process


def kill_group(child):
    with suppress(ProcessLookupError):
        os.killpg(child.pid, signal.SIGKILL)


def until(condition):
    deadline = time.monotonic() + SECONDS
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.05)
    return found


def long_sweep(folder):
    frame = column(EI="x", tension_only=False) | {"parameters": {"x": 1}}
    frame["members"]["AB"]["arch"] = {"rise": 0.1, "pieces": 200}
    (folder / "frame.json").write_text(json.dumps(frame))
    return "-m", "buckle", "sweep", "frame.json", "--vary", "x=1:2:3000", "--json"


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGKILL])
def test_workers_end_with_the_command(start, tmp_path, number):
    child = start(*long_sweep(tmp_path), "--jobs", 2)
    until(lambda: len(Path(f"/proc/{child.pid}/task/{child.pid}/children").read_text().split()) >= 2)
    child.send_signal(number)
    # The workers hold these pipes, which close only when the last has ended.
    _, err = child.communicate(timeout=SECONDS)
    assert child.returncode == -number
    assert b"Traceback" not in err


class Cluster:
    def __init__(self, start, folder):
        self.start, self.folder = start, folder
        flags = "--host", "127.0.0.1", "--port", 0, "--no-dashboard", "--dashboard-address", "127.0.0.1:0"
        self.scheduler = self.dask("scheduler", *flags, "--scheduler-file", "cluster.json", buckle=False)
        self.address = until(self.read_address)

    def read_address(self):
        with suppress(OSError, ValueError):
            return json.loads((self.folder / "cluster.json").read_text())["address"]

    def dask(self, role, *flags, buckle):
        hide = "" if buckle else "sys.modules['buckle'] = None; "
        code = f"import sys; {hide}from distributed.cli.dask_{role} import main; main()"
        return self.start("-c", code, *flags, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)

    def worker(self, buckle=True):
        from distributed import Client

        flags = "--host", "127.0.0.1", "--nthreads", 1, "--no-nanny", "--no-dashboard"
        worker = self.dask("worker", self.address, *flags, "--dashboard-address", "127.0.0.1:0", buckle=buckle)
        with Client(self.address, set_as_default=False) as client:
            client.wait_for_workers(1, SECONDS)
        return worker

    def busy(self):
        from distributed import Client

        with Client(self.address, set_as_default=False) as client:
            until(lambda: any(client.processing().values()))


def error_of(child):
    out, err = child.communicate(timeout=SECONDS)
    assert (child.returncode, b"Traceback" in err) == (2, False)
    return json.loads(out)["errors"][0]["message"]


@pytest.mark.filterwarnings("ignore")
def test_a_cluster_whose_parts_fail_one_by_one(start, tmp_path):
    cluster = Cluster(start, tmp_path)
    sweep = (*long_sweep(tmp_path), "--scheduler", cluster.address)

    worker = cluster.worker(buckle=False)
    assert "cannot import buckle" in error_of(start(*sweep))
    worker.kill()
    worker.wait()

    worker, child = cluster.worker(), start(*sweep)
    cluster.busy()
    worker.kill()
    assert "worker" in error_of(child)

    _, child = cluster.worker(), start(*sweep)
    cluster.busy()
    cluster.scheduler.kill()
    assert "scheduler" in error_of(child)
