"""What must hold for every explorer of the built book."""

from itertools import pairwise

import pytest
from playwright.sync_api import expect

from rescale.explorers import CycleMap
from tests.browser.driver import PAGES, PHONE, ROOT, Figure, centre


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

        drawings = {"opening": figure.drawing()}
        if figure.number("iterations") > 0:
            figure.role("step").press("End" if figure.number("step") == 0 else "Home")
            drawings["stepping"] = figure.drawing()
            assert figure.sentence.evaluate("(p) => p.scrollHeight <= p.clientHeight + 1"), name
            figure.role("reset").press("Enter")
            drawings["resetting"] = figure.drawing()
        for key in ("ArrowLeft", "ArrowUp"):
            figure.handles.first.press(key)
        drawings["the arrow keys"] = figure.drawing()
        figure.touch(figure.handles.first, 25, 20)
        drawings["a finger"] = figure.drawing()
        ignored = [act for last, act in pairwise(drawings) if drawings[act] == drawings[last]]
        assert not ignored, name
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


def test_a_click_on_the_map_of_cycles_loads_that_run(visit):
    figure = Figure(visit("notebooks/11_when_shor_cycles.html"))
    assert figure.number("iterations") == 200
    x, y = centre(figure.handles.first)
    figure.page.mouse.click(x - 70, y + 130)
    iterations = figure.number("iterations")
    chosen = {name: float(figure.role(name).input_value()) for name in ("angle", "factor")}
    assert iterations == CycleMap(**chosen).run.iterations < 200
