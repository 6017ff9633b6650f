"""Listening for browsers, with waitress."""

import errno
import logging
import socket
from wsgiref.types import WSGIApplication

from vibexam.errors import InputError


class Server:
    """Bound to its port once made, so that a browser can call while the application is still loading."""

    def __init__(self, host: str, port: int) -> None:
        self._listener = _listener(host, port)
        self.port: int = self._listener.getsockname()[1]
        name = socket.gethostname() if host in ("0.0.0.0", "::", "") else f"[{host}]" if ":" in host else host
        self.url = f"http://{name}:{self.port}/"

    def run(self, app: WSGIApplication, most_bytes: int) -> None:
        """Until Ctrl+C. A request of more than `most_bytes` is refused."""
        from waitress import create_server

        logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # a short queue is no fault
        create_server(
            app,
            sockets=[self._listener],
            ident="vibexam",
            max_request_body_size=most_bytes,
            max_request_header_size=min(most_bytes, 2**18),
            connection_limit=200,  # within the 256 open files that macOS allows
            channel_timeout=10,  # so that idle browsers soon give their places up
            cleanup_interval=2,
            log_socket_errors=False,
        ).run()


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
