"""Uvicorn's supervisor of several server processes, mended in what it leaves behind and leaves unsaid."""

from uvicorn.supervisors.multiprocess import Multiprocess

from app.server.log import ending, log_fault
from app.server.metrics_files import forget_gauges_except


class Supervisor(Multiprocess):
    def init_processes(self) -> None:
        self._forget_the_dead()  # of an earlier run, in a folder that the administrator named
        super().init_processes()

    def keep_subprocess_alive(self) -> None:
        before = list(self.processes)
        super().keep_subprocess_alive()
        for process in before:
            if process not in self.processes:
                log_fault(f"Worker {process.pid} {ending(process.exitcode)}.")
                self._forget_the_dead()

    def terminate_all(self) -> None:
        """While we held the port open it would take connections that no worker answers."""
        for listening in self.sockets:
            listening.close()
        super().terminate_all()

    def _forget_the_dead(self) -> None:
        forget_gauges_except([process.pid for process in self.processes])
