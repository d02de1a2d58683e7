"""What must hold on every page of the built book."""

import functools
import http.server
import threading

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.browser.driver import PAGES, PHONE, ROOT, SITE, Figure

OPEN_EVERYTHING = """async () => {
  await window.MathJax?.startup?.promise;
  document.querySelectorAll("article details").forEach((fold) => (fold.open = true));
  dispatchEvent(new Event("beforeprint")); // draws the explorers that are off screen
  await document.fonts.ready;
}"""

UNRENDERED_TEX = r"""() => {
  const article = document.querySelector("article").cloneNode(true);
  const errors = article.querySelectorAll("mjx-merror, mjx-mtext[style*=red]");
  const found = [...errors].map((error) => error.closest("mjx-container").textContent);
  article.querySelectorAll("pre, code, script, style, mjx-container").forEach((n) => n.remove());
  return [...found, ...(article.textContent.match(/.{0,20}(\\[a-zA-Z([]|\$).{0,20}/g) ?? [])];
}"""


def serious_findings(page, **options):
    # axe would fetch the style sheets again, which a page opened from a disk may not do.
    options |= {"resultTypes": ["violations"], "preload": False}
    found = Axe().run(page, options=options).response
    return [
        (rule["id"], node["html"][:150], node["failureSummary"])
        for rule in found["violations"]
        if rule["impact"] in ("serious", "critical")
        for node in rule["nodes"][:3]
    ]


@pytest.mark.parametrize("address", PAGES)
def test_a_page_is_whole_and_accessible(visit, address):
    page = visit(address, color_scheme="light")
    page.evaluate(OPEN_EVERYTHING)
    assert page.evaluate(UNRENDERED_TEX) == []
    assert serious_findings(page) == []

    page.set_viewport_size(PHONE["viewport"])
    page.emulate_media(color_scheme="dark")
    expect(page.locator("html")).to_have_attribute("data-theme", "dark")
    page.evaluate(OPEN_EVERYTHING)
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["viewport"]["width"]
    # Only these can change with the theme or the width.
    rules = ["color-contrast", "link-in-text-block", "scrollable-region-focusable", "button-name"]
    assert serious_findings(page, runOnly=rules) == []


def explorer_pages():
    def source(address):
        return next((ROOT / address).parent.glob((ROOT / address).stem + ".[mp][dy]"))

    return [page for page in PAGES if "\nexplorers." in source(page).read_text(encoding="utf-8")]


@pytest.mark.parametrize("address", explorer_pages())
def test_each_explorer_answers_keys_and_a_finger(visit, address):
    page = visit(address, **PHONE)
    for index in range(page.locator("[data-explorer]").count()):
        figure = Figure(page, index)
        name = f"explorer {index} ({figure.root.get_attribute('data-explorer')})"
        height = figure.root.bounding_box()["height"]
        expect(figure.sentence).to_have_attribute("aria-live", "polite")
        assert figure.root.locator("figcaption > span").inner_text(), f"{name} sets no task"
        if figure.root.get_attribute("data-explorer") == "dilation" and "playground" not in address:
            expect(figure.role("playground")).to_have_count(1)

        drawings = [figure.drawing()]
        if figure.number("iterations") > 0:
            figure.role("step").press("End" if figure.number("step") == 0 else "Home")
            drawings.append(figure.drawing())
            assert figure.sentence.evaluate("(p) => p.scrollHeight <= p.clientHeight + 1"), name
            figure.role("reset").press("Enter")
            drawings.append(figure.drawing())
        for key in ("ArrowLeft", "ArrowUp"):
            figure.handles.first.press(key)
        drawings.append(figure.drawing())
        figure.touch(figure.handles.first, 25, 20)
        drawings.append(figure.drawing())
        assert all(map(list.__ne__, drawings, drawings[1:])), f"{name} did not move"
        assert figure.root.bounding_box()["height"] == height, name
        assert page.url.endswith(address)


def test_with_scripts_off_each_explorer_shows_its_picture(visit):
    for address in explorer_pages():
        figures = visit(address, java_script_enabled=False).locator("[data-explorer]")
        sizes = figures.evaluate_all("all => all.map((f) => f.querySelector('img[alt]').height)")
        assert min(sizes) > 200, address


def test_the_front_page_s_explorer_is_on_its_first_screen(visit):
    page = visit("index.html")
    for part in ('[data-handle="vertex-0"]', '[data-role="play"]'):
        expect(page.locator(part)).to_be_in_viewport()


@pytest.fixture
def hosted():
    """The book under a sub-path of a static host."""

    class Handler(http.server.SimpleHTTPRequestHandler):
        def translate_path(self, path):
            inside = path.startswith("/some/course/")
            return super().translate_path(path.removeprefix("/some/course") if inside else "/none")

        def log_message(self, *_):
            pass

    handler = functools.partial(Handler, directory=SITE)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/some/course"
        server.shutdown()


@pytest.mark.parametrize("served", [False, True], ids=["file", "sub-path"])
def test_search_leads_to_a_working_chapter(visit, hosted, served):
    home = hosted if served else SITE.as_uri()
    page = visit(f"{home}/book/index.html", home=home)
    page.keyboard.press("Control+k")
    page.locator("input[type=search]:visible").first.fill("secant")
    page.keyboard.press("Enter")
    page.locator('#search-results a[href*="03_bfgs_update"]').first.click()
    expect(page.locator("mjx-container").first).to_be_attached()
    figure = Figure(page)
    before = figure.drawing()
    figure.drag(figure.handles.first, 20, 20)
    assert figure.drawing() != before
    page.wait_for_load_state("networkidle")
