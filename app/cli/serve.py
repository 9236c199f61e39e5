"""`lasimitta serve`."""

import argparse
import os
import signal
import sys
from contextlib import ExitStack, suppress
from tempfile import TemporaryDirectory

import uvicorn
from pydantic import ValidationError
from uvicorn.config import STARTUP_FAILURE

from app.garbage import lasting
from app.inputs.problems import Refusal
from app.locales.translator import translator
from app.project.makers_stock import read_stock
from app.server.metrics_files import FOLDER_VARIABLE, log_not_summed
from app.server.supervisor import Supervisor
from app.settings import Settings

# Longer than proxies keep an idle connection, so that they never reuse one that we are just closing.
_KEEP_ALIVE_SECONDS = 75


def run(options: argparse.Namespace) -> int:
    flags = {
        name: value
        for name in ("host", "port", "workers", "stock")
        if (value := getattr(options, name, None)) is not None
    }
    try:
        settings = Settings(**flags)
        read_stock(settings.stock)
    except ValidationError as error:
        for fault in error.errors():
            name = str(fault["loc"][0])
            source = f"--{name}" if name in flags else f"LASIMITTA_{name.upper()}"
            print(f"lasimitta: {source}: {fault['msg']}", file=sys.stderr)
        return 2
    except Refusal as refusal:
        print(f"lasimitta: {translator('en')(refusal.problems[0].message)}", file=sys.stderr)
        return 2
    if settings.stock:
        os.environ["LASIMITTA_STOCK"] = str(settings.stock)  # each worker reads its own settings
    with ExitStack() as cleanup:
        if settings.workers > 1 and FOLDER_VARIABLE not in os.environ:
            try:
                os.environ[FOLDER_VARIABLE] = cleanup.enter_context(TemporaryDirectory(prefix="lasimitta-metrics-"))
            except OSError as error:
                log_not_summed(error, "a temporary folder")
        # Uvicorn stops gracefully on SIGTERM and then raises it again, which is to be a clean exit.
        signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
        config = uvicorn.Config(
            "app.main:create_app",
            factory=True,
            http="app.server.protocol:BoundedProtocol",
            ws="none",
            host=settings.host,
            port=settings.port,
            workers=settings.workers,
            timeout_keep_alive=_KEEP_ALIVE_SECONDS,
            access_log=False,
            server_header=False,
            proxy_headers=False,  # nothing here depends on the client's address or scheme
        )
        if settings.workers > 1:
            Supervisor(config, sockets=[config.bind_socket()]).run()
            return 0
        with lasting():
            config.load()
        server = uvicorn.Server(config)
        with suppress(KeyboardInterrupt):
            server.run()
    return 0 if server.started else STARTUP_FAILURE
