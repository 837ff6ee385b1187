"""The command line"""

import os
import signal
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import degcorr as dc
from benchmarks.harness import Row, benchmark_model, cost, race, timed

_COMMAND = [str(Path(sys.executable).with_name("degcorr"))]
_FIRST_RUNS = (
    "measure FILE",
    "randomize FILE -o OUT",
    "randomize FILE --preserve degrees -o OUT",
    "generate --gamma 2.5 --nodes 5000 --alpha 0.1 -o OUT",
    "test FILE --samples 20",
    "simulate sir FILE --beta 1",
    "simulate percolation FILE",
)


def _time_to_stop(arguments: list[str], after: float) -> float:
    restore = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)  # A background job starts with it ignored.
    with subprocess.Popen(
        [*_COMMAND, *arguments], preexec_fn=restore, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    ) as process:
        time.sleep(after)
        process.send_signal(signal.SIGINT)
        return timed(process.wait)


def rows() -> Iterator[Row]:
    run = partial(subprocess.run, check=True, capture_output=True)
    times = race(partial(run, [*_COMMAND, "--help"]), partial(run, [sys.executable, "-c", "import numpy"]))
    yield cost('`--help`, against `python -c "import numpy"`', times, 3)
    with tempfile.TemporaryDirectory() as folder:
        small, large, out = (str(Path(folder, name)) for name in ("small.txt", "large.dcn", "out.txt"))
        dc.write(benchmark_model(5000).sample(1), small)
        for number, command in enumerate(_FIRST_RUNS):
            arguments = [{"FILE": small, "OUT": out}.get(word, word) for word in command.split()]
            job = partial(run, [*_COMMAND, *arguments], env=os.environ | {"NUMBA_CACHE_DIR": f"{folder}/{number}"})
            yield Row(f"`{command}`, first run", "5,000 nodes, with compiling", timed(job), " s", most=15)
            yield Row("A later run", "the median of 3", statistics.median(timed(job) for _ in range(3)), " s", most=2)
        dc.write(benchmark_model(5 * 10**6).sample(1), large)
        jobs = (
            ["generate", "--gamma=2.5", "--nodes=3e7", "--alpha=-0.1", "-o", out],
            ["test", large],
            ["test", small, "--sweeps=1000000000"],
            ["simulate", "percolation", large, "--remove=all", "--runs=100"],
            ["simulate", "sis", large, "--beta=1", "--runs=4"],
        )
        slowest = max(_time_to_stop(job, after) for job in jobs for after in (1, 2.5, 4, 6))
        yield Row("Stopping at Ctrl-C", f"the slowest of {4 * len(jobs)} tries on long jobs", slowest, " s", most=2)
