"""Tells the administrator what went wrong with a process, among uvicorn's own lines on standard error."""

import logging
import signal

_HINTS = {
    "SIGKILL": "as when the machine or the container is out of memory",
    "SIGBUS": "as when the temporary folder is full",
}


def log_fault(text: str) -> None:
    logging.getLogger("uvicorn.error").error(text)


def ending(status: int | None) -> str:
    """A process's exit status in words.

    >>> ending(1), ending(-signal.SIGTERM)
    ('exited with status 1', 'was killed by SIGTERM')
    """
    if status is None:
        return "stopped answering"
    if status >= 0:
        return f"exited with status {status}"
    name = next((each.name for each in signal.Signals if each == -status), f"signal {-status}")
    return f"was killed by {name}, {_HINTS[name]}" if name in _HINTS else f"was killed by {name}"
