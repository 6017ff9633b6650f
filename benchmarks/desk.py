"""How quickly the desk answers with 1,000 students: python benchmarks/desk.py [FOLDER]

Each figure is the server's whole work for what a person does, through Flask's client: a decision includes
writing it to disk and making the next query's page. A FOLDER keeps the generated class for another run.
"""

import csv
import re
import shutil
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from html import unescape
from itertools import count
from pathlib import Path
from statistics import median

from werkzeug.datastructures import MultiDict

import vibexam
from vibexam.jobs.setting.init import READY
from vibexam.web.desk.app import create_app

EXAM = Path(__file__).with_name("exam.toml")
STUDENTS, DECISIONS, EARLIER_ROWS = 1000, 30, 1000
SITE = "http://127.0.0.1:8000"


def prepare(folder: Path) -> None:
    """Simulated answers, of which every fifth student's has a query; and adjustments made earlier."""
    out = folder / "output" / "exam"
    if not out.exists():
        vibexam.generate(EXAM, fake=STUDENTS, out=out, solutions=False)
        vibexam.simulate(out, folder / "answers.csv", seed=1)
    with (folder / "answers.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    for row in rows[::5]:
        row["5a"] = "about twelve"
    shutil.rmtree(out / "results", ignore_errors=True)
    (out / "instructor" / "evidence.json").unlink(missing_ok=True)
    (out / "submissions").mkdir(exist_ok=True)
    with (out / "submissions" / "answers.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, rows[0])
        writer.writeheader()
        writer.writerows(rows)
    earlier = (f"{rows[n % len(rows)]['student_id']},1a,add,0.1,Method {n}\n" for n in range(EARLIER_ROWS))
    (out / "instructor" / "adjustments.csv").write_text(
        "student_id,part,action,value,reason\n" + "".join(earlier)
    )


def timed(name: str, work: Callable[[], object], times: int = 1) -> None:
    cpu, wall = [], []
    for _ in range(times):
        start = time.process_time(), time.perf_counter()
        work()
        cpu.append(1000 * (time.process_time() - start[0]))
        wall.append(1000 * (time.perf_counter() - start[1]))
    print(
        f"{name:<34}CPU median {median(cpu):6.0f} ms, most {max(cpu):6.0f}; wall median {median(wall):6.0f}"
    )


def setting(folder: Path) -> None:
    """Saving a box in Set, the page after it, and the two pictures of the paper that may be in sight."""
    client, page, marks = create_app(folder, "token", 8000).test_client(), "", count(11)

    def change(address: str) -> None:
        nonlocal page
        data = {"at": 1, "marks": next(marks), "seen": re.findall(r'data-seen="(\w+)"', page)[0]}
        reply = client.post(address, base_url=SITE, data=data, headers={"Origin": SITE})
        page = client.get(reply.location, base_url=SITE).text
        for source in re.findall(r'<img src="([^"]+\.png[^"]*)"', page)[:2]:
            assert client.get(unescape(source), base_url=SITE).mimetype == "image/png"

    for exam in ("starter", "final"):
        shutil.copyfile(READY[exam], folder / f"{exam}.toml")
        page = client.get(f"/exam/{exam}/set/?token=token", base_url=SITE).text
        timed(f"A change to {exam}, previewed", partial(change, f"/exam/{exam}/set/"), 10)


def main(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    setting(folder)
    prepare(folder)
    app = create_app(folder, "token", 8000)
    app.config["PATIENCE"] = 600
    client, page = app.test_client(), ""
    client.get("/?token=token", base_url=SITE)

    def get(path: str) -> None:
        nonlocal page
        reply = client.get(f"/exam/exam/{path}", base_url=SITE, follow_redirects=True)
        assert reply.status_code == 200, reply.text
        page = reply.text

    def press(action: str) -> None:
        """The first form that goes there, and the page after it."""
        form = page.split(f'action="/exam/exam/{action}"')[1].split("</form>")[0]
        fields = re.findall(r'type="hidden" name="(\w+)" value="([^"]*)"', form)
        data = MultiDict((name, unescape(value)) for name, value in fields)
        reply = client.post(f"/exam/exam/{action}", base_url=SITE, data=data, headers={"Origin": SITE})
        assert reply.status_code == 302, reply.text
        get(reply.location.removeprefix("/exam/exam/"))

    timed("Marking the class", lambda: get("review/"))
    timed("A decision, and the next query", lambda: press("review/"), DECISIONS)
    timed("Undo", lambda: press("review/undo"), 5)
    for action in ("void", "widen"):
        for part in ("2a", "4a"):
            path = f"results/change?part={part}&action={action}&width=5"
            timed(f"Preview: {action} {part}", lambda path=path: get(path))
    timed("A script to mark by hand", lambda: get("hand/2"), 5)
    timed("Writing the results", lambda: get("results/"))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(sys.argv[1] if sys.argv[1:] else scratch).resolve())
