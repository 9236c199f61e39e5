"""The files through which several server processes sum their metrics."""

import os
from contextlib import suppress
from pathlib import Path

from app.server.log import log_fault

FOLDER_VARIABLE = "PROMETHEUS_MULTIPROC_DIR"

# By prometheus_client's names for them. Each is several times what all our routes can fill.
_FILE_BYTES = {"counter": 256 * 1024, "histogram": 256 * 1024, "gauge_livesum": 4096}


def reserve_files() -> bool:
    """Whether this process has its files.

    prometheus_client would map them into memory before the disk has given them any room. If it then has none, the
    process is killed as it counts a request. So they are written in full first.
    """
    if FOLDER_VARIABLE not in os.environ:
        return False
    folder = Path(os.environ[FOLDER_VARIABLE])
    sizes = {folder / f"{kind}_{os.getpid()}.db": size for kind, size in _FILE_BYTES.items()}
    new = [file for file in sizes if not file.exists()]
    try:
        for file in new:
            file.write_bytes(bytes(sizes[file]))
    except OSError as error:
        for file in new:
            with suppress(OSError):
                file.unlink()
        log_not_summed(error, str(folder))
        return False
    return True


def log_not_summed(error: OSError, folder: str) -> None:
    log_fault(f"Cannot write to {folder}: {error.strerror}. /metrics will count only the worker that answers it.")


def forget_gauges_except(living: list[int | None]) -> None:
    """A gauge is the sum of a file for each process, which stays when that is killed."""
    if FOLDER_VARIABLE in os.environ:
        for file in Path(os.environ[FOLDER_VARIABLE]).glob("gauge_live*_*.db"):
            if file.stem.rpartition("_")[2] not in map(str, living):
                file.unlink(missing_ok=True)
