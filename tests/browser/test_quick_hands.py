"""A gesture builds on the one before it, even if no frame was drawn between them."""

import pytest
from playwright.sync_api import expect

from rescale import explorers
from tests.browser.driver import Figure

KEYS = """async (knob, [keys, wait]) => {
  for (const key of keys) {
    knob.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
    if (wait) await new Promise(requestAnimationFrame);
  }
}"""
TALL = {"viewport": {"width": 1000, "height": 1800}}


@pytest.mark.parametrize("name", ["Dilation", "SecantLine", "Valley"])
def test_keys_within_one_frame_all_count(show, name):
    page = show(getattr(explorers, name)(), getattr(explorers, name)(), **TALL)
    quick, slow = Figure(page, 0), Figure(page, 1)
    before, keys = slow.drawing(), ["ArrowLeft", "ArrowLeft", "ArrowUp"]
    quick.handles.first.evaluate(KEYS, [keys, False])
    slow.handles.first.evaluate(KEYS, [keys, True])
    assert quick.drawing() == slow.drawing() != before


def test_clicks_within_one_frame_all_count(show):
    figure = Figure(show(explorers.Dilation()))
    figure.role("add-vertex").evaluate("(button) => { button.click(); button.click(); }")
    expect(figure.root.locator("[data-handle^=vertex]")).to_have_count(5)


def test_keys_count_while_the_figure_is_off_screen(show):
    page = show(*[explorers.Dilation()] * 4)
    away = Figure(page, 0)
    away.handle("vertex-0").focus()
    seen = Figure(page, 3)
    for figure in (away, seen):
        figure.handle("vertex-0").evaluate(KEYS, [["ArrowDown"] * 3, True])
    expected = seen.drawing()
    assert Figure(page, 0).drawing() == expected
