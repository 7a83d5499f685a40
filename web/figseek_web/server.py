"""Waitress, set up for figseek."""

import logging
import threading
from typing import Any

from waitress.channel import HTTPChannel
from waitress.server import create_server
from waitress.task import ErrorTask

from figseek.errors import UsageError
from figseek.model import Chart
from figseek_qa import ask
from figseek_web.app import app_of
from figseek_web.errors import ErrorReport, Fault
from figseek_web.site import FORM_ROOM, MEGABYTE, Site

THREADS = 8
ANY_ADDRESS = {"0.0.0.0": "127.0.0.1", "::": "::1"}  # with the one that a browser can open


class Server:
    """Listens from its making, so that a port in use is reported before anything else starts."""

    def __init__(self, site: Site, host: str, port: int) -> None:
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # a page of pictures always queues
        try:
            self._server: Any = create_server(
                app_of(site),
                host="127.0.0.1" if host == "localhost" else host,
                port=port,
                threads=THREADS,
                ident="figseek",
                max_request_body_size=site.upload_limit * MEGABYTE + FORM_ROOM,
                clear_untrusted_proxy_headers=False,  # the guard must see that a proxy is there
                asyncore_use_poll=True,
            )
        except (OSError, ValueError) as error:
            cause = (getattr(error, "strerror", None) or str(error)).lower().rstrip(".")
            raise UsageError(f"cannot listen on {host}, port {port}: {cause}") from error
        self._server.channel_class = _channel_class(site.upload_limit)
        listening = getattr(self._server, "effective_listen", None)
        name, port = listening[0] if listening else (self._server.effective_host, self._server.effective_port)
        name = ANY_ADDRESS.get(name, name)
        self.url = f"http://[{name}]:{port}/" if ":" in name else f"http://{name}:{port}/"

    def run(self) -> None:
        """Until Ctrl+C or SystemExit."""
        threading.Thread(target=_warm_up, daemon=True).start()
        self._server.run()


def _warm_up() -> None:
    """Loads spaCy, so that the first visitor with a question does not wait for it."""
    ask("max?", chart=Chart(series=[]))


def _channel_class(upload_limit: int) -> type:
    """Waitress refuses an oversized or malformed request by itself. This words that like any other error."""

    class JsonErrorTask(ErrorTask):
        def execute(self) -> None:
            error = self.request.error
            too_large = f"The request is larger than the limit of {upload_limit} MB."
            fault = Fault(status=error.code, message=too_large if error.code == 413 else f"{error.reason}.")
            body = ErrorReport(error=fault).model_dump_json().encode()
            self.status, self.content_length = f"{error.code} {error.reason}", len(body)
            self.response_headers.append(("Content-Type", "application/json"))
            self.set_close_on_finish()
            self.write(body)

    return type("Channel", (HTTPChannel,), {"error_task_class": JsonErrorTask})
