"""The page as a student uses it, in headless Chromium."""

import json
import re

import pytest

from vibexam.web.practice import teaching
from vibexam.web.practice.serving import blocks

SPRING = "/problem/own-spring/standard/a"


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


def test_answers_outlast_a_reload_and_going_back(page, expect, problem_at, check_access):
    page.goto(SPRING)
    first, second = page.get_by_role("textbox").all()
    first.fill("1234")
    page.keyboard.press("Enter")
    expect(page.locator(".result").first).to_contain_text("Not right")
    page.reload()
    expect(first).to_have_value("1234")
    expect(page.locator(".result").first).to_contain_text("Not right")
    second.fill("unfinished")
    page.get_by_role("link", name="All topics").click()
    expect(page.locator("#revise")).to_have_text("Own springs needs more work.")
    expect(page.get_by_role("link", name="Carry on")).to_have_attribute(
        "href", re.compile("after=own-spring")
    )
    page.go_back()
    expect(second).to_have_value("unfinished")

    page.get_by_role("button", name="Check").first.click()
    expect(page.locator(".working")).to_have_count(0)
    page.get_by_role("button", name="Show the worked step").click()
    expect(page.locator(".working")).to_contain_text("rad/s")
    check_access()
    page.reload()
    first.fill(problem_at(SPRING).parts[0].answer)
    page.keyboard.press("Enter")
    expect(page.locator("#total")).to_have_text("2 of 3 marks.")
    assert stored(page) == {"own-springs": [[SPRING, 0]]}  # its answer had been shown

    page.get_by_role("link", name="US units").click()
    expect(page.locator("#problem")).to_contain_text("lb/in")
    expect(first).to_have_value("")


def test_a_table_shows_its_first_wrong_cell(page, expect, problem_at, check_access):
    page.goto(address := "/problem/stodola-chain/standard/a")
    page.get_by_role("button", name="Fit the figure to the screen").click()
    assert page.locator(".drawing svg").bounding_box()["width"] <= 390
    page.get_by_text("Fill in Stodola’s table").click()
    m = problem_at(address).given["m"]
    page.get_by_label(re.compile("^Inertia force")).first.focus()
    page.keyboard.type("".join(f"{each:g}\n" for each in [*m, m[-1], m[-2]]))  # with nothing added up
    page.reload()
    page.get_by_role("button", name="Check the table").click()
    expect(page.locator(".fill-in .result")).to_contain_text("That is one body's inertia force alone.")
    expect(page.get_by_label(re.compile("^Spring force")).nth(len(m) - 2)).to_have_attribute(
        "aria-invalid", "true"
    )
    expect(page.locator("[aria-invalid=true]")).to_have_count(1)
    check_access()


def test_a_mock_exam_keeps_its_clock_and_is_handed_in_at_time_up(page, expect, app, check_access):
    _, paper = app.config["COURSE"].sitting("quiz", "a", None)
    place, part = next((i, p) for i, (_, _, p) in enumerate(paper.parts()) if p.kind == "number")
    page.clock.install()
    page.goto("/mock/quiz/a")
    page.get_by_role("button", name="Start the clock").click()
    box = page.locator(".part").nth(place).get_by_role("textbox")
    box.fill(part.answer)
    expect(page.locator(".part").nth(place)).to_contain_text("Read as")
    page.clock.fast_forward("10:00")
    page.get_by_role("link", name="All topics").click()
    page.get_by_role("link", name="Go back to your mock exam: Quiz").click()
    expect(page.get_by_role("timer")).to_have_text(re.compile(r"^(10:00|0[89]:\d\d)$"))
    expect(box).to_have_value(part.answer)

    page.context.set_offline(True)
    page.clock.fast_forward("10:00")
    expect(page.get_by_role("alert")).to_contain_text("cannot be reached")
    expect(box).not_to_be_editable()
    page.context.set_offline(False)
    page.get_by_role("button", name="Get my marks").first.click()
    expect(page.locator("#total")).to_contain_text(f"{part.marks:g} of ")
    page.reload()
    expect(page.get_by_text("The time was up")).to_be_visible()
    expect(page.locator(".part").nth(place)).to_contain_text("Correct")
    check_access()


def test_a_mock_exam_handed_in_early_counts_the_points_ticked(page, expect):
    page.add_init_script(
        "Object.defineProperty(window, 'localStorage', {get() { throw new Error('blocked') }})"
    )
    page.goto("/mock/final/a")
    page.get_by_role("button", name="Start the clock").click()
    page.locator(".option input").first.check()
    page.reload()
    expect(page.locator("#answered")).to_contain_text(re.compile("^1 of"))
    page.get_by_role("button", name="Leave it blank").first.click()
    page.once("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Hand in").last.click()
    expect(page.locator("#total")).to_have_text("0 of 100 marks")
    for point in page.locator(".result input").all():
        point.check()
    expect(page.locator("#total")).to_have_text("5 of 100 marks")


def test_a_students_own_numbers_are_solved(page, expect, check_access):
    page.goto("/solve/transmissibility")
    page.locator("[name='v.zeta']").fill("0.2")
    page.locator("[name='v.m_as']").select_option("W")
    for name, text in {"W": "386.1 lb", "k": "3 kg", "F_0": "10 lb", "omega": "1800"}.items():
        page.locator(f"[name='v.{name}']").fill(text)
    page.keyboard.press("Enter")
    expect(page.locator("[name='v.k']")).to_be_focused()
    expect(page.locator("[name='v.k']")).to_have_accessible_description(
        re.compile("cannot be measured in 'kg'")
    )
    check_access()
    page.locator("[name='v.k']").fill("900 lb/in")
    page.get_by_role("link", name="US units").click()
    page.wait_for_url(re.compile("units=US"))
    page.get_by_role("button", name="Solve").click()
    expect(page.locator(".answers")).to_contain_text(re.compile(r"30(\.00)?\srad/s"))
    expect(page.locator(".answers")).to_contain_text("lb")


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
    expect(page.locator("[data-topic=own-springs] .topic")).to_have_attribute("href", re.compile("after=$"))
    expect(page.locator("#reset")).to_be_hidden()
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
    const pixels = (text) => text.getAttribute("font-size") * text.getScreenCTM().a;
    const tiny = [...main.querySelectorAll("svg > text")].filter((text) => pixels(text) < 11.9);
    const faults = strays.length + main.querySelectorAll("merror").length;
    return [root.scrollWidth - root.clientWidth, faults, tiny.length];
}"""


def test_every_template_fits_a_phone_with_sound_mathematics_and_legible_labels(
    page, client, addresses, problem_at
):
    page.set_viewport_size({"width": 360, "height": 740})  # a small one
    page.goto("/problem/transmissibility/standard/a", wait_until="load")
    page.evaluate("Promise.all([...document.fonts].map((font) => font.load()))")
    faults = {}
    for address in addresses:
        if "/standard/" in address:
            steps = teaching.steps(problem_at(address))
            answers = client.get(f"{address}/step/{len(steps)}").json["html"]
            listed = "".join(f"<li>{blocks(step)}" for step in steps) + f"<li class=answers>{answers}"
            faults[address] = page.evaluate(LAY_OUT, [client.get(address).text, listed])
    assert len(faults) > 50
    assert not {address: found for address, found in faults.items() if any(found)}
