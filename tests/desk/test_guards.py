import re

import pytest

SITE = "http://127.0.0.1:8123"


def addresses(app, method):
    """Every route, with its blanks filled."""
    blanks = {"<exam>": "test", "<path:filename>": "desk.css", "<int:number>": "1"}
    for rule in app.url_map.iter_rules():
        if method in rule.methods:
            yield re.sub(r"<(any\((\w+))?[^>]*>", lambda m: m[2] or blanks.get(m[0], "x"), rule.rule)


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize("token", ["", "?token=", "?token=wrong", "?token=é"])
def test_no_route_answers_without_the_token(tab, token):
    stranger = tab.app.test_client()
    for method in ("GET", "POST"):
        for path in (*addresses(tab.app, method), "/nowhere"):
            reply = stranger.open(path + token, method=method, base_url=SITE, headers={"Origin": SITE})
            assert (reply.status_code, "Set-Cookie" in reply.headers) == (401, False), path


def test_the_link_sets_a_cookie_for_this_port_that_no_script_or_other_site_gets(tab):
    reply = tab.app.test_client().get("/?token=the-token", base_url=SITE)
    assert reply.status_code == 200
    assert {"vibexam-desk-8123=the-token", "HttpOnly", "SameSite=Strict"} < set(
        reply.headers["Set-Cookie"].split("; ")
    )
    assert "default-src 'none'; script-src 'self';" in reply.headers["Content-Security-Policy"]
    assert reply.headers["Cache-Control"] == "no-store"


@pytest.mark.parametrize("host", ["example.test:8123", "127.0.0.1:8000", "127.0.0.1"])
def test_another_host_is_refused_even_with_the_token(tab, host):
    reply = tab.client.get("/?token=the-token", base_url=SITE, headers={"Host": host})
    assert (reply.status_code, "Set-Cookie" in reply.headers) == (403, False)


@pytest.mark.parametrize("origin", [None, "null", "http://127.0.0.1:8000"])
def test_no_change_is_taken_from_another_origin_such_as_the_practice_server(tab, home, origin):
    before = contents(home)
    for path in addresses(tab.app, "POST"):
        headers = {"Origin": origin} if origin else {}
        assert (
            tab.client.post(path, base_url=SITE, data={"name": "answers.csv"}, headers=headers).status_code
            == 403
        )
    assert contents(home) == before


def test_a_page_of_the_practice_server_can_load_nothing(tab):
    assert tab.get("/exam/test/issue/key.csv", headers={"Sec-Fetch-Site": "same-site"}).status_code == 403
    assert tab.get("/exam/test/issue/key.csv", headers={"Sec-Fetch-Site": "same-origin"}).status_code == 200


def test_nothing_outside_the_folder_is_served(tab, home, tmp_path):
    (secret := tmp_path / "private.csv").write_text("student_id,1a\n004,private\n")
    for link in ("handout/link.csv", "submissions/link.csv"):
        (home / link).symlink_to(secret)
    paths = [
        f"{start}/{name}"
        for start in ("issue/handout", "collect/file", "results/file")
        for name in ("link.csv", "../../../../private.csv", "..%2f..%2f..%2f..%2fprivate.csv", "%00", secret)
    ]
    paths += ["collect/columns?name=link.csv", f"issue/roster?name={secret}", "results/script?student=004"]
    for path in paths:
        reply = tab.get(f"/exam/test/{path}")
        assert reply.status_code in (404, 422) and "004,private" not in reply.text, path
    assert "leads outside" in tab.text("/exam/test/collect/")


def test_an_exam_that_is_a_link_to_elsewhere_is_not_listed(home, tmp_path, open_desk):
    (other := tmp_path / "other" / "output").mkdir(parents=True)
    (other / "test").symlink_to(home)
    assert open_desk(other.parent).get("/exam/test/issue/key.csv").status_code == 404


@pytest.mark.parametrize(
    "name", ["bank.py", "bank.PY", "bank.py.", "bank.toml", "x.pth", "x.pyc", "x.html", ".."]
)
def test_no_upload_is_code(tab, home, name):
    before = contents(home)
    for route in ("collect/files", "issue/roster"):
        assert "was not kept" in tab.drop(f"/exam/test/{route}", {name: b"print(1)"})["error"]
    assert contents(home) == before


def test_an_upload_stays_among_the_submissions(tab, home):
    tab.drop(
        "/exam/test/collect/files", {"../instructor/adjustments.csv": b"a", "/top.csv": b"b", ".x.csv": b"c"}
    )
    kept = {path.relative_to(home / "submissions").as_posix() for path in contents(home / "submissions")}
    assert kept == {"answers.csv", "instructor/adjustments.csv", "top.csv", "x.csv"}


def test_students_text_stays_text_on_every_page(tab):
    pages = ["issue/", "grid/", "collect/columns?name=answers.csv", "review/?at=1", "results/"]
    for page in (*pages, "hand/1?student=002", "results/script?student=002"):
        reply = tab.get(f"/exam/test/{page}")
        assert reply.status_code == 200 and "&lt;" in reply.text, page
        assert "<script>Ben" not in reply.text and "<b>8" not in reply.text, page
