import io
import re
import socket
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from http.client import HTTPConnection
from itertools import groupby, pairwise
from urllib.request import urlopen

import pytest
from msgspec.structs import replace
from pypdf import PdfReader
from typer.testing import CliRunner

from vibexam import cli
from vibexam.documents import html
from vibexam.markup import plain
from vibexam.web.practice import teaching
from vibexam.web.practice.app import create_app
from vibexam.worksheet.blocks import Text
from vibexam.worksheet.tape.formula import values_with

SPRING = "/problem/own-spring/standard/a"
TAILS = ["", "/hint/0/0", "/step/0", "/question.pdf", "/solution.pdf"]


def marked(client, address, *answers):
    return client.post(f"{address}/mark", data={"answer": list(answers)}).json


def test_every_template_renders_and_accepts_its_key(client, addresses, problem_at):
    assert len(addresses) > 100
    for address in addresses:
        problem, page = problem_at(address), client.get(address)
        assert page.status_code == 200, address
        assert page.text.count('class="part"') == len(problem.parts), address
        assert "$" not in page.text and 'aria-label=""' not in page.text, address
        marks = marked(client, address, *(part.answer for part in problem.parts))
        assert {mark["verdict"] for mark in marks} <= {"correct", "manual"}, address
        steps = teaching.steps(problem)
        assert [block for step in steps for block in step] == list(problem.solution), address
        assert client.get(f"{address}/step/{len(steps)}").json["left"] == 0, address


def test_no_hint_holds_the_figures_of_its_answer(addresses, problem_at):
    for address in addresses:
        problem = problem_at(address)
        for part in problem.parts:
            text = re.sub(r"<[^>]*>", " ", "".join(map(html.blocks, teaching.hints(problem, part))))
            keys = {f"{abs(value):.4g}" for value in part.values}
            assert text.strip(), address
            assert not {key for key in keys if len(key) > 3} & set(re.findall(r"[\d.]*\d", text)), address


@pytest.mark.parametrize("address", [SPRING, "/problem/own-spring/choice/a", "/problem/own-essay/standard/a"])
def test_the_page_is_the_same_whatever_the_key(app, client, problem_at, monkeypatch, address):
    page, problem = client.get(address).text, problem_at(address)
    parts = tuple(
        replace(
            part,
            values=tuple(7 * value for value in part.values),
            tolerances=(),
            mistakes=(),
            scheme=(),
            options=tuple(replace(o, right=not o.right, why="", value=None) for o in part.options),
        )
        for part in problem.parts
    )
    other = replace(problem, parts=parts, solution=(Text("Other working."),), formula=())
    monkeypatch.setattr(app.config["COURSE"], "problem", lambda link: other)
    assert client.get(address).text == page


def test_follow_through_and_named_mistakes(client, problem_at):
    given = problem_at(SPRING).given
    upside_down = (given["m"] / given["k"]) ** 0.5
    first, second = marked(client, SPRING, f"{upside_down:.4g}", f"{upside_down / 6.2832:.4g}")
    assert first["verdict"] == "wrong" and "The stiffness goes on top." in first["result"]
    assert (second["verdict"], second["marks"]) == ("follow_through", 1)


def test_a_slip_is_named_without_its_answer_until_the_working_is_asked_for(client, problem_at):
    address = "/problem/damped-response/standard/a"
    problem = problem_at(address)
    skipped, *later = problem.parts
    slip = {skipped.nodes[0]: 0.63 * skipped.values[0]}
    answers = ["", *(f"{values_with(problem.formula, slip, part.nodes)[0]:.4g} m" for part in later)]
    _, second, third = marked(client, address, *answers)
    assert (second["verdict"], third["verdict"]) == ("wrong", "follow_through")
    assert "Your answers fit one slip" in second["result"] and "Mend (b) first." in third["result"]
    key = f"{skipped.values[0]:.4g}"
    assert key not in second["result"] + third["result"]
    working = client.post(f"{address}/working/1", data={"answer": answers}).json
    assert key in working["html"] and working["opened"] == [1, 0]


def test_next_follows_the_course(app, client):
    templates, met = app.config["COURSE"].templates, []
    for _ in range(len(templates) + 1):
        met.append(client.get(f"/new?after={met[-1] if met else ''}").location.split("/")[2])
    assert met[0] == met.pop() == "spring-mass" and sorted(met) == sorted(templates)
    runs = [(topic, list(run)) for topic, run in groupby(map(templates.get, met), lambda each: each.topic)]
    topics = [topic for topic, _ in runs]
    assert topics[:3] == ["free-vibration", "damping", "forced-vibration"]
    assert topics[-3:] == ["continuous", "own-essays", "own-springs"]  # so every built-in one has its place
    assert len(topics) == len(set(topics))
    assert all(a.level <= b.level for _, run in runs for a, b in pairwise(run))


def test_us_units_travel_in_the_links(client):
    link = client.get("/new?template=transmissibility&units=US").location
    page = client.get(link).text
    assert link.endswith("?units=US") and "lb/in" in page and "N/m" not in page
    assert re.search(r'id="next".*units=US', page)
    assert "lb/in" in client.get("/mock/gate/a?units=US").text


def test_a_figures_description_carries_its_values(client, problem_at):
    address = "/problem/stodola-chain/standard/a"
    described = re.search(r'<svg[^>]* aria-label="(.*?)"', client.get(address).text)[1]
    assert all(f"{mass:g} kg" in " ".join(described.split()) for mass in problem_at(address).given["m"])


def test_reading_an_answer_does_not_judge_it(client):
    readings = client.post(f"{SPRING}/read", data={"answer": ["3/4", ""]}).json
    assert [each.strip() for each in readings] == ["Read as 0.75 rad/s", ""]


def test_a_link_gives_the_same_problem_on_another_server(client, own_bank):
    links = [client.get("/new?template=own-spring&form=choice").location for _ in range(2)]
    assert links[0] != links[1] and "/own-spring/choice/" in links[0]
    other = create_app(["own-springs"], [own_bank]).test_client()
    question = re.compile("<article.*</article>", re.DOTALL)
    assert question.search(other.get(links[0]).text)[0] == question.search(client.get(links[0]).text)[0]


def test_only_the_solution_pdf_holds_the_answers(client, problem_at):
    question, solution = (
        PdfReader(io.BytesIO(client.get(f"{SPRING}/{kind}.pdf").data)).pages[0].extract_text()
        for kind in ("question", "solution")
    )
    assert plain(problem_at(SPRING).statement[0].text).split()[3] in question
    assert "Accepted" in solution and "Accepted" not in question


def test_topic_limits_hold_on_every_route(client):
    limited = create_app(["Whirling"]).test_client()
    outside = "/problem/transmissibility/standard/a"
    for address in [*(outside + tail for tail in TAILS), "/new?topic=isolation", "/new?template=vibrometer"]:
        assert client.get(address).status_code in (200, 302)
        assert limited.get(address).status_code == 404
    for action in ("read", "mark"):
        assert limited.post(f"{outside}/{action}", data={"answer": ["1"] * 3}).status_code == 404
    for address in ("/solve/transmissibility", "/mock/gate", "/mock/gate/a"):
        assert client.get(address).status_code in (200, 302)
        assert limited.get(address).status_code == 404
    assert re.findall(r'data-topic="(.*?)"', limited.get("/").text) == ["whirling"]


@pytest.mark.parametrize(
    "address",
    [
        "/problem/no-such/standard/a",
        "/problem/transmissibility/symbolic/a",
        "/problem/own-spring/standard",
        "/problem/own-spring/standard/" + "a" * 65,
        "/problem/own-spring/standard/%3Cb%3E",
        f"{SPRING}/hint/2/0",
        f"{SPRING}/hint/0/99",
        f"{SPRING}/step/99",
        "/new?topic=%3Cb%3E",
        "/fonts/none.ttf",
        "/mock/no-such/a",
        "/mock/quiz/%3Cb%3E",
        "/solve/own-essay",
    ],
)
def test_a_bad_link_gets_a_plain_message(client, address):
    response = client.get(address)
    assert response.status_code == 404
    assert "There is no problem at this link." in response.text and "<b>" not in response.text


def test_text_stays_text(client):
    assert "A &lt;b&gt;spring&lt;/b&gt;" in client.get(SPRING).text
    for typed in ("<i>20</i>", "20 <i>", "$x$ *y* {{7*7}}", "\x00", "9**9**9"):
        shown = "".join(mark["reading"] + mark["result"] for mark in marked(client, SPRING, typed, typed))
        assert "<i>" not in shown and "49" not in shown


def test_requests_are_limited(client, site):
    assert client.post(f"{SPRING}/mark", data={"answer": ["1"]}).status_code == 400
    assert client.post(f"{SPRING}/mark", data={"answer": ["1" * 40_000, ""]}).status_code == 413
    with closing(HTTPConnection(site.removeprefix("http://"), timeout=30)) as connection:
        connection.request("POST", f"{SPRING}/mark", headers={"Content-Length": "40000"})
        assert connection.getresponse().status == 413  # before any of it is read


@pytest.mark.parametrize("address", ["/", SPRING, "/nowhere", "/static/problem.js", "/new"])
def test_every_response_has_the_policy_and_no_cookie(client, address):
    with client.get(address) as response:
        assert "default-src 'none'; script-src 'self';" in response.headers["Content-Security-Policy"]
        assert "Set-Cookie" not in response.headers


def test_serving_opens_no_record_and_logs_nothing(own_bank, monkeypatch, caplog, tmp_path):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sqlite3, "connect", None)
    client = create_app(["own-springs"], [own_bank]).test_client()
    assert {client.get(SPRING + tail).status_code for tail in TAILS} == {200}
    assert marked(client, SPRING, "1", "nonsense")
    assert 'id="solved"' in client.get("/solve/own-spring?v.m=2&v.k=3&solve=1").text
    assert not caplog.records and not list(tmp_path.iterdir())


@pytest.mark.parametrize("fault", ["open(__file__ + '.gone')", r"q.text(r'$\nosuch$')"])
def test_a_faulty_template_is_told_to_the_instructor_alone(tmp_path, caplog, fault):
    (tmp_path / "faulty.py").write_text(
        "from vibexam.kit import template\n"
        "@template('faulty', topic='faults')\n"
        f"def faulty(q):\n    {fault}\n    q.ask_written('a', 'Why?', [('Because.', 1)])\n"
    )
    response = create_app(["faults"], [tmp_path]).test_client().get("/problem/faulty/standard/a")
    assert response.status_code == 500 and "could not be set" in response.text
    assert "faulty" not in response.text and tmp_path.name not in response.text
    assert "faulty" in caplog.text


def test_requests_at_once_get_what_they_would_alone(site):
    def fetch(tail):
        with urlopen(f"{site}/problem/{tail}") as response:
            return response.read()

    tails = [f"{t}/standard/{n}/solution.pdf" for t in ("vibrometer", "influence-beam") for n in range(4)]
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(fetch, tails)) == list(map(fetch, tails))


def test_a_busy_port_or_a_bad_option_gets_a_plain_message():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        for options, message in [
            (["--topic=whirling", f"--port={port}"], f"Port {port} is in use."),
            (["--topic=whirling", "--port=70000"], "from 0 to 65535"),
            (["--topic=whirlng", f"--port={port}"], "Did you mean 'whirling'?"),
        ]:
            result = CliRunner().invoke(cli.app, ["serve", *options])
            assert result.exit_code == 2 and message in result.output
