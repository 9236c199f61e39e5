"""The command beside that of the last release, which is taken from the repository's history. Linux only."""

import os
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from benchmarks.measure import Ratio
from benchmarks.schedules import triple_units

RELEASE, RELEASE_COMMIT = "0.3.0", "ea7d769"

ROOT = Path(__file__).parents[1]
_SITE = "glazing=triple terrain=III building_height_m=20"
# Either version's defaults are spelled out, so that both find the same glass.
_DEFAULTS = {
    f"{RELEASE}'s defaults": "prefer=weight small_unit_rule=false coating=none gas=none interlayer_family=0",
    "today's defaults": "prefer=cost small_unit_rule=true coating=LowE gas=argon",
}
_ROUNDS = 3

# A process's peak starts from its parent's size, so the command is started from a small one.
_LAUNCHER = """
import resource, subprocess, sys, time
start = time.perf_counter()
subprocess.run(sys.argv[1:], stderr=subprocess.DEVNULL)
print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024)
"""


@contextmanager
def released() -> Iterator[Path]:
    """A folder with the last release's code."""
    with tempfile.TemporaryDirectory() as name:
        archive = subprocess.run(["git", "archive", RELEASE_COMMIT], cwd=ROOT, capture_output=True, check=True)
        subprocess.run(["tar", "-x", "-C", name], input=archive.stdout, check=True)
        subprocess.run([sys.executable, "-m", "compileall", "-q", Path(name, "app")], check=True)
        yield Path(name)


def measure() -> Iterator[Ratio]:
    with released() as folder:
        file = folder / "windows.csv"
        file.write_bytes(triple_units(10_000))
        for name, given in _DEFAULTS.items():
            rounds = [(*_run(folder, file, given), *_run(ROOT, file, given)) for _ in range(_ROUNDS)]
            medians = map(statistics.median, zip(*rounds, strict=True))
            yield from _ratios(f"10 000 different triple units to CSV by the command, {name}", *medians)


def _ratios(what: str, was_s: float, was_mb: float, now_s: float, now_mb: float) -> Iterator[Ratio]:
    yield Ratio(f"{what}: {RELEASE} ÷ now, time", was_s / now_s, f"{was_s:.3g} s and {now_s:.3g} s", at_least=2)
    yield Ratio(f"{what}: now ÷ {RELEASE}, memory", now_mb / was_mb, f"{now_mb:.0f} MB and {was_mb:.0f} MB", at_most=1)


def _run(source: Path, file: Path, given: str) -> tuple[float, float]:
    """The seconds and the peak megabytes of the command whose code is in `source`."""
    output = file.with_name("glass.csv")
    command = [sys.executable, "-m", "app", "schedule", str(file), "--method=en16612", f"--output={output}"]
    command += [f"--set={each}" for each in f"{_SITE} {given}".split()]
    environment = os.environ | {"PYTHONPATH": str(source)}
    report = subprocess.check_output([sys.executable, "-c", _LAUNCHER, *command], cwd=source, env=environment)
    if len(output.read_bytes().splitlines()) != len(file.read_bytes().splitlines()):
        raise RuntimeError(f"The command in {source} did not answer every row.")
    output.unlink()
    seconds, megabytes = map(float, report.split())
    return seconds, megabytes
