"""Listening for browsers, with waitress."""

import errno
import logging
import socket

from flask import Flask
from waitress import create_server

from vibexam.errors import InputError
from vibexam.web.practice.app import MOST_BYTES


class Server:
    """Bound to its port once made."""

    def __init__(self, app: Flask, host: str, port: int) -> None:
        listener = _listener(host, port)
        name = socket.gethostname() if host in ("0.0.0.0", "::", "") else f"[{host}]" if ":" in host else host
        self.url = f"http://{name}:{listener.getsockname()[1]}/"
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # a short queue is no fault
        self._waitress = create_server(
            app,
            sockets=[listener],
            ident="vibexam",
            max_request_body_size=MOST_BYTES,
            max_request_header_size=MOST_BYTES,
            connection_limit=200,  # within the 256 open files that macOS allows
            channel_timeout=10,  # so that idle browsers soon give their places up
            cleanup_interval=2,
            log_socket_errors=False,
        )

    def run(self) -> None:
        """Until Ctrl+C."""
        self._waitress.run()


def _listener(host: str, port: int) -> socket.socket:
    """Bound here since, on Windows, waitress would share a port that is in use."""
    if not 0 <= port <= 65535:
        raise InputError(f"--port is {port}. Give a number from 0 to 65535.")
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, TypeError) as error:  # TypeError: a name that cannot be encoded
        code = getattr(error, "errno", None)
        if code == errno.EADDRINUSE:
            raise InputError(
                f"Port {port} is in use. Stop the program that has it, or choose another with --port."
            ) from None
        if code == errno.EACCES:
            raise InputError(f"Port {port} is not allowed. Choose another with --port, above 1023.") from None
        raise InputError(
            f"--host '{host}' is not an address of this computer. Leave it out, or give 0.0.0.0 for a class."
        ) from None
