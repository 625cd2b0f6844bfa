"""The HTML viewer, in headless Chromium. Each `tab` also fails on an error or a fetch."""

import io

import pytest
from PIL import Image
from playwright.sync_api import expect

from lplusc import UsageError
from lplusc.studies.drawing import animate
from lplusc.studies.drawing.viewed import page
from tests.studies.drawing.likeness import pixels, unlikeness

PATIENCE = 60_000


def visit(tab, path):
    tab.goto(path.as_uri())
    expect(tab.locator("#status")).to_contain_text("Drag", timeout=PATIENCE)


def seen(tab):
    tab.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")
    return Image.open(io.BytesIO(tab.locator("main").screenshot()))


def ink(tab):
    picture = pixels(seen(tab))
    return (picture != picture[0, 0]).any(axis=2).sum()


@pytest.mark.parametrize(
    "name",
    [
        "textures",
        "lit_pixel_lines",
        "lights",
        "perspective",
        "wire_shapes",
        "culling",
        "filled_patches",
    ],
)
def test_the_page_opens_on_the_picture(staged, tab, tmp_path, name):
    drawing = staged(name)
    drawing.save(tmp_path / "a.html", size=600)
    visit(tab, tmp_path / "a.html")
    footer = tab.locator("footer").bounding_box()["height"]
    tab.set_viewport_size({"width": 600, "height": round(578 + footer)})
    assert unlikeness(seen(tab), drawing.picture(size=600), blur=2) < 0.03


@pytest.mark.parametrize("view", [None, "line style: cylinder\n"], ids=["plain", "view file"])
def test_turning_zooming_scrubbing_and_playing(sprout, tab, tmp_path, view):
    animate(sprout("step: 5", view)).save(tmp_path / "a.html")
    visit(tab, tmp_path / "a.html")
    grown, grown_ink = seen(tab), ink(tab)
    assert grown_ink > 3000

    tab.mouse.move(300, 200)
    tab.mouse.down()
    tab.mouse.move(420, 230, steps=3)
    tab.mouse.up()
    assert unlikeness(seen(tab), grown) > 0.3
    tab.click("#reset")
    assert unlikeness(seen(tab), grown) < 0.01
    tab.mouse.move(300, 200)
    tab.mouse.wheel(0, 1000)
    assert ink(tab) < 0.8 * grown_ink
    tab.click("#reset")

    tab.locator("#frame").fill("1")
    expect(tab.locator("#number")).to_have_text("2 / 3")
    assert 0.3 * grown_ink < ink(tab) < 0.7 * grown_ink
    tab.click("#play")
    expect(tab.locator("#number")).to_have_text("3 / 3")
    expect(tab.locator("#play")).to_have_text("Play")
    assert unlikeness(seen(tab), grown) < 0.01


def test_each_window_turns_alone(staged, tab, tmp_path):
    staged("windows").save(tmp_path / "a.html")
    visit(tab, tmp_path / "a.html")
    before = pixels(seen(tab))
    tab.mouse.move(300, 100)
    tab.mouse.down()
    tab.mouse.move(360, 130, steps=3)
    tab.mouse.up()
    changed = (pixels(seen(tab)) != before).any(axis=(1, 2))
    assert changed[:200].any() and not changed[240:].any()


def test_labels_and_file_names_stay_text(staged, tab, tmp_path):
    title = "<img src=x onerror=alert(1)>\"&'"
    staged("labels").save(tmp_path / f"{title}.html")
    visit(tab, tmp_path / f"{title}.html")
    assert tab.title() == title and not tab.locator("img, b").count()
    assert tab.locator(".window span").all_text_contents() == ["</script><b>&x", "Hamburg"]
    assert tab.locator("#frame").is_hidden()


def test_a_notebook_shows_the_viewer(sampler, tab):
    tab.set_content(sampler.viewer(view="30,15")._repr_html_())
    inside = tab.frame_locator("iframe")
    expect(inside.locator("#status")).to_contain_text("Drag", timeout=PATIENCE)
    assert inside.locator(".window span").all_text_contents() == ["a<b & $x^2$"]


def test_a_page_keeps_within_its_size(sprout, tab, tmp_path, monkeypatch):
    result = animate(sprout("step: 1"))
    monkeypatch.setattr(page, "MOST_FACETS", 2000)
    result.save(tmp_path / "a.html")
    visit(tab, tmp_path / "a.html")
    expect(tab.locator("#number")).to_have_text("11 / 11 (one frame in 2 fits in the page)")
    monkeypatch.setattr(page, "MOST_FACETS", 100)
    with pytest.raises(UsageError, match="holds 100 triangles"):
        result.save(tmp_path / "b.html")
