import os
import shutil
from pathlib import Path

import pytest

import lplusc
from lplusc.studies.drawing import draw
from tests.studies.drawing.scenes.record import SCENES, lay_out, settings_of


@pytest.fixture(scope="session")
def drawn():
    """The drawing of a finished run."""

    def run(model, colour_map=None, **settings):
        simulation = model.start(set=settings)
        simulation.complete()
        return draw(simulation, colour_map=colour_map)

    return run


@pytest.fixture(scope="session")
def figures():
    return lplusc.load(Path(__file__).with_name("figures.l"))


@pytest.fixture(scope="session")
def sampler(drawn, figures):
    return drawn(figures, figure="SAMPLER")


@pytest.fixture
def staged(tmp_path, drawn):
    """The drawing of a scene: one of scenes.toml, or a figure with a view file's text.

    `files` replace those of the scenes' folder, or if None remove them.
    """

    def run(scene, view="", files=(), **keys):
        scene = SCENES.get(scene) or {"figure": scene, "view": view, **keys}
        model, *companions = (tmp_path / name for name in lay_out(scene, tmp_path))
        for name, data in dict(files).items():
            (tmp_path / name).unlink(missing_ok=True)
            if data is not None:
                (tmp_path / name).write_bytes(data)
                companions += [tmp_path / name] * name.endswith(".a")
        return drawn(lplusc.load(model, companions=companions), **settings_of(scene))

    return run


@pytest.fixture(scope="module")
def browser():
    """Not for the whole session: Playwright keeps an event loop running until it stops."""
    if not (chromium := shutil.which("chromium") or shutil.which("chromium-browser")):
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)("needs chromium on PATH")
    from playwright.sync_api import sync_playwright

    flags = ["--enable-unsafe-swiftshader", "--disable-background-networking"]
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=flags)


@pytest.fixture
def tab(browser):
    """A tab with no network, which must end with no error and must have fetched nothing."""
    context, faults = browser.new_context(offline=True, viewport={"width": 600, "height": 500}), []
    page = context.new_page()
    page.on("pageerror", lambda error: faults.append(error.message))
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))
    page.on("request", lambda asked: asked.is_navigation_request() or faults.append(asked.url))
    yield page
    context.close()
    assert faults == []


@pytest.fixture
def sprout(tmp_path):
    """A started run of sprout.l, with the text of its animation file and of its view file."""

    def start(animation, view="line style: cylinder\nz buffer: on\n"):
        (tmp_path / "m.a").write_text(animation)
        (tmp_path / "m.v").write_text(view or "")
        companions = [tmp_path / "m.a", *[tmp_path / "m.v"] * (view is not None)]
        return lplusc.load(Path(__file__).with_name("sprout.l"), companions=companions).start()

    return start
