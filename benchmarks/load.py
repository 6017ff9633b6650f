"""Many students at once against `vibexam serve`, which this starts on 127.0.0.1 and stops.

python benchmarks/load.py [--clients 50] [--seconds 30] [--pause 0]
"""

import argparse
import json
import random
import re
import subprocess
import sys
import time
from collections import Counter, defaultdict
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from http.client import HTTPConnection, HTTPException
from math import ceil
from urllib.parse import urlencode
from urllib.request import urlopen

TIMEOUT = 20  # seconds; a slower reply is an error
PDF_EVERY = 10  # problems


class Finished(Exception):
    """The time is up."""


class Student:
    """Works through fresh problems from the whole bank, on one connection."""

    def __init__(self, port: int, end: float, pause: float, templates: list[str]) -> None:
        self.connection = HTTPConnection("127.0.0.1", port, timeout=TIMEOUT)
        self.end, self.pause, self.templates = end, pause, templates
        self.times: list[tuple[str, float]] = []
        self.errors: list[str] = []

    def run(self, count: int) -> None:
        with closing(self.connection):
            while True:
                count += 1
                try:
                    self.problem(pdf=count % PDF_EVERY == 0)
                except Finished:
                    return
                except (OSError, HTTPException, ValueError) as error:
                    self.errors.append(f"{type(error).__name__}: {error}")
                    self.connection.close()
                    time.sleep(0.1)

    def problem(self, pdf: bool) -> None:
        link = self.fetch("new", f"/new?template={random.choice(self.templates)}").decode()
        parts = self.fetch("page", link).count(b'class="part"')
        answers = urlencode([("answer", "sqrt(412.5)/2")] * parts)
        for kind in ("read", "mark"):
            if len(json.loads(self.fetch(kind, f"{link}/{kind}", answers))) != parts:
                raise ValueError(f"{link}/{kind} left a part out")
        json.loads(self.fetch("hint", f"{link}/hint/0/0"))
        json.loads(self.fetch("step", f"{link}/step/0"))
        if pdf and not self.fetch("pdf", f"{link}/solution.pdf").startswith(b"%PDF"):
            raise ValueError(f"{link}/solution.pdf is not a PDF")

    def fetch(self, kind: str, path: str, form: str | None = None) -> bytes:
        """The body, or where it redirects to."""
        time.sleep(self.pause)
        if (start := time.perf_counter()) > self.end:
            raise Finished
        headers = {"Content-Type": "application/x-www-form-urlencoded"} if form else {}
        self.connection.request("POST" if form else "GET", path, form and form.encode(), headers)
        response = self.connection.getresponse()
        body = response.read()
        self.times.append((kind, time.perf_counter() - start))
        if response.status not in (200, 302):
            raise ValueError(f"status {response.status} for {path}")
        return response.getheader("Location", "").encode() or body


def report(students: list[Student], seconds: float) -> int:
    times = defaultdict(list)
    for kind, taken in (each for student in students for each in student.times):
        times[kind].append(1000 * taken)
    times["all"] = [taken for each in times.values() for taken in each]
    errors, count = Counter(error for student in students for error in student.errors), len(times["all"])
    print(f"{len(students)} clients, {count:,} requests ({count / seconds:.0f}/s), {errors.total()} errors")
    print(f"{'request':<8}{'count':>8}{'p50 ms':>8}{'p95 ms':>8}{'p99 ms':>8}{'max ms':>8}")
    for kind, every in times.items():
        ranked = sorted(every) or [0.0]
        shown = "".join(f"{ranked[ceil(share * len(ranked)) - 1]:8.0f}" for share in (0.5, 0.95, 0.99, 1))
        print(f"{kind:<8}{len(every):8}{shown}")
    for error, repeats in errors.most_common(10):
        print(f"{repeats} x {error}")
    return int(bool(errors) or not count)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--clients", type=int, default=50, help="1 to 150")
    parser.add_argument("--seconds", type=float, default=30, help="up to 300")
    parser.add_argument("--pause", type=float, default=0, help="seconds before each request, up to 5")
    options = parser.parse_args()
    if not (1 <= options.clients <= 150 and 0 < options.seconds <= 300 and 0 <= options.pause <= 5):
        parser.error("a value is out of range; see --help")
    command = [sys.executable, "-m", "vibexam", "serve", "--host", "127.0.0.1", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            if not (address := re.search(r":(\d+)/", server.stdout.readline() if server.stdout else "")):
                sys.exit("The server did not start.")
            port = int(address[1])
            with urlopen(f"http://127.0.0.1:{port}/", timeout=TIMEOUT) as home:
                templates = re.findall(r"template=([\w-]+)", home.read().decode())
            start = time.perf_counter()
            end = start + options.seconds
            students = [Student(port, end, options.pause, templates) for _ in range(options.clients)]
            with ThreadPoolExecutor(options.clients) as pool:
                list(pool.map(Student.run, students, range(options.clients)))
            return report(students, time.perf_counter() - start)
        finally:
            server.terminate()


if __name__ == "__main__":
    sys.exit(main())
