import io
import re
from html import unescape

import pytest

from vibexam.web.desk.app import create_app

TOKEN, PORT = "the-token", 8123
SITE = f"http://127.0.0.1:{PORT}"


class Tab:
    """A browser's tab on the desk, which has opened the link."""

    def __init__(self, app):
        self.app, self.client = app, app.test_client()
        self.get(f"/?token={TOKEN}")

    def get(self, path, **options):
        return self.client.get(path, base_url=SITE, follow_redirects=True, buffered=True, **options)

    def text(self, path):
        """The words of a page."""
        return " ".join(unescape(re.sub(r"<[^>]*>", " ", self.get(path).text)).split())

    def post(self, path, data=None, **fields):
        """As the page's script does: the reply has `location` or `error`."""
        headers = {"Origin": SITE, "X-Requested-With": "fetch"}
        return self.client.post(path, base_url=SITE, data=data or fields, headers=headers).json

    def drop(self, path, files):
        return self.post(path, files=[(io.BytesIO(data), name) for name, data in files.items()])


@pytest.fixture
def open_desk():
    """Starts a desk on a folder, and gives a tab on it."""

    def opened(folder):
        app = create_app(folder, TOKEN, PORT)
        app.config["PATIENCE"] = 120
        return Tab(app)

    return opened
