"""The command for instructors who would rather use a browser: `desk`."""

import sys
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from vibexam.errors import InputError

from .terminal import say


def desk(
    folder: Annotated[
        Path, Argument(metavar="[FOLDER]", help="Where the exam files are, and their output/.")
    ] = Path(),
    port: Annotated[int, Option(metavar="P", help="The port; by default, any free one.")] = 0,
    no_browser: Annotated[bool, Option("--no-browser", help="Only print the link.")] = False,
) -> None:
    """Set, issue and mark exams in the browser."""
    import secrets
    import threading
    import webbrowser

    from vibexam.web.server import Server

    if not folder.is_dir():
        raise InputError(f"{folder}: there is no such folder. Make it, or give another.")
    server, token = Server("127.0.0.1", port), secrets.token_urlsafe(24)
    link = f"{server.url}?token={token}"
    say(f"The desk is open at {link}")
    say("Keep this link to yourself. Press Ctrl+C to stop.")
    sys.stdout.flush()
    if not no_browser:
        threading.Thread(target=webbrowser.open, args=[link], daemon=True).start()

    from vibexam.web.desk.app import MOST_BYTES, create_app

    server.run(create_app(folder, token, server.port), MOST_BYTES)
