"""The page as a student uses it, in headless Chromium."""

import json
import re

import pytest

from vibexam.documents import html
from vibexam.web.practice import teaching

SPRING = "/problem/own-spring/standard/a"


@pytest.fixture(scope="module")
def expect(browser):
    from playwright.sync_api import expect

    expect.set_options(timeout=20_000)
    return expect


def stored(page):
    return json.loads(page.evaluate("localStorage.getItem('vibexam-progress')"))


def test_a_wrong_answer_a_hint_the_right_answer_and_the_next_problem(page, expect, problem_at):
    address = "/problem/transmissibility/standard/a"
    given = problem_at(address).given
    omega_n = (given["k"] / given["m"]) ** 0.5
    r, zeta = given["omega"] / omega_n, given["zeta"]
    magnification = ((1 - r**2) ** 2 + (2 * zeta * r) ** 2) ** -0.5
    ratio = magnification * (1 + (2 * zeta * r) ** 2) ** 0.5
    page.goto(address)
    expect(page.get_by_role("img", name=re.compile("mass", re.IGNORECASE))).to_be_visible()
    a, b, c = page.locator(".part").all()

    a.get_by_role("textbox").focus()  # from here on, the keyboard alone
    page.keyboard.type(f"{omega_n / 6.2832:.4g} Hz")
    expect(a.locator(".reading")).to_contain_text(re.compile(r"Read as [\d.]+ Hz = [\d.]+ rad/s"))
    expect(a.locator(".result")).to_be_empty()
    for _ in range(3):
        page.keyboard.press("Tab")
    page.keyboard.type(f"{magnification:.3g}\n")
    expect(a.locator(".result")).to_contain_text("Correct")
    expect(b.locator(".result")).to_contain_text("The damper also passes force to the floor.")

    for key in ("Tab", "Tab", "Enter"):
        page.keyboard.press(key)
    expect(b.locator(".hint")).to_contain_text("the spring force and the damper force")

    b.get_by_role("textbox").fill(f"{ratio:.3g}")
    c.get_by_role("textbox").fill(f"{ratio * given['F_0'] / 1000:.3g} kN")
    page.keyboard.press("Enter")
    expect(page.locator("#total")).to_have_text("4 of 4 marks. Well done!")
    assert stored(page) == {"isolation": [[address, 0.75]]}  # a second try counts half

    page.get_by_role("button", name="Show the first step").press("Enter")
    expect(page.locator("#steps > li")).to_have_count(1)
    page.get_by_role("button", name="Show it all").press("Enter")
    expect(page.locator(".answers")).to_be_focused()

    page.get_by_role("link", name="Next problem").press("Enter")
    page.wait_for_url(lambda url: "/problem/" in url and not url.endswith(address))
    expect(page.locator(".part").first).to_be_visible()
    page.get_by_role("link", name="All topics").click()
    expect(page.locator("[data-topic=isolation]")).to_contain_text("75% on one problem")
    page.once("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Reset my progress").click()
    expect(page.locator("[data-topic=isolation]")).to_contain_text("Not tried yet")


def test_options_symbols_matrices_and_written_answers(page, expect, problem_at):
    page.goto(address := "/problem/own-spring/choice/a")
    page.get_by_role("radio").nth("ABCD".index(problem_at(address).parts[0].answer)).check()
    page.get_by_role("button", name="Check").first.click()
    expect(page.locator("#total")).to_have_text("2 of 3 marks.")

    page.get_by_role("link", name="Symbols").click()
    page.wait_for_url("**/symbolic/a")
    given = problem_at(page.url).given
    page.get_by_role("textbox").first.fill(f"sqrt({given['k']}k/({given['m']}m))")
    page.keyboard.press("Enter")
    expect(page.locator(".result").first).to_contain_text("Correct")

    page.goto(address := "/problem/stiffness-matrix/standard/a")
    matrix = page.locator(".part").first
    for box, value in zip(matrix.locator("input").all(), problem_at(address).parts[0].values, strict=True):
        box.fill(f"{value:.1f}".replace(".", ","))
    page.keyboard.press("Enter")
    expect(matrix.locator(".result")).to_contain_text("Correct")

    page.goto(address := "/problem/own-essay/standard/a")
    page.get_by_role("button", name="Compare with the model answer").click()
    page.get_by_label("Sketches the curve.").check()
    expect(page.locator(".tally")).to_have_text("You give yourself 3 of 5.")
    assert stored(page)["own-essays"] == [[address, 0.6]]


def test_next_is_mostly_a_weak_topic(page):
    page.goto("/")
    picks = page.evaluate("""async () => {
        const progress = await import("./static/progress.js");
        progress.record("isolation", "/a", 0.2);
        progress.record("influence", "/b", 1);
        const topics = progress.standings(document.querySelectorAll("[data-topic]"));
        const chances = [...Array(100).keys()].map((n) => [Math.floor(n / 10) / 10, (n % 10) / 10]);
        return chances.map((chance) => progress.choose(topics, chance).topic);
    }""")
    assert picks.count("isolation") == 70
    assert set(picks) == {"isolation", "own-springs", "own-essays"}  # the rest go to those not yet tried
    page.add_init_script("Math.random = () => 0.5")
    page.reload()
    assert page.get_attribute("#next", "href").endswith("/new?topic=isolation")


@pytest.mark.parametrize(
    "spoil",
    [
        "localStorage['vibexam-progress'] = '{not json'",
        """localStorage['vibexam-progress'] = '{"own-springs": [null, [1, ""], [1, 9]], "isolation": 3}'""",
        "Object.defineProperty(window, 'localStorage', {get() { throw new Error('blocked') }})",
    ],
)
def test_spoiled_storage_counts_as_no_progress(page, expect, problem_at, spoil):
    page.add_init_script(spoil)
    page.goto("/")
    expect(page.locator("#why")).to_contain_text("new to you")
    expect(page.get_by_text("Not tried yet")).to_have_count(4)
    page.goto(SPRING)
    page.get_by_role("textbox").first.fill(problem_at(SPRING).parts[0].answer)
    page.keyboard.press("Enter")
    expect(page.locator("#total")).to_have_text("2 of 3 marks.")
    expect(page.locator("#trouble")).to_be_empty()


def test_a_lost_connection_is_reported_and_loses_nothing(page, expect):
    page.goto(SPRING)
    page.context.set_offline(True)
    page.get_by_role("textbox").first.fill("12")
    page.keyboard.press("Enter")
    expect(page.get_by_role("alert")).to_contain_text("cannot be reached")
    page.context.set_offline(False)
    page.keyboard.press("Enter")
    expect(page.locator(".reading").first).to_have_text("Read as 12 rad/s")
    expect(page.locator("#trouble")).to_be_empty()


LAY_OUT = """([source, steps]) => {
    const main = new DOMParser().parseFromString(source, "text/html").querySelector("main");
    main.querySelector("#steps").innerHTML = steps;
    document.querySelector("main").replaceWith(main);
    const root = document.documentElement;
    const strays = [...main.querySelectorAll("math, math *")].filter((e) => !(e instanceof MathMLElement));
    return [root.scrollWidth - root.clientWidth, strays.length + main.querySelectorAll("merror").length];
}"""


def test_every_template_fits_a_phone_with_sound_mathematics(page, client, addresses, problem_at):
    page.goto("/problem/transmissibility/standard/a", wait_until="load")
    page.evaluate("Promise.all([...document.fonts].map((font) => font.load()))")
    faults = {}
    for address in addresses:
        if "/standard/" in address:
            steps = teaching.steps(problem_at(address))
            answers = client.get(f"{address}/step/{len(steps)}").json["html"]
            listed = "".join(f"<li>{html.blocks(step)}" for step in steps) + f"<li class=answers>{answers}"
            faults[address] = page.evaluate(LAY_OUT, [client.get(address).text, listed])
    assert len(faults) > 50
    assert not {address: found for address, found in faults.items() if any(found)}
