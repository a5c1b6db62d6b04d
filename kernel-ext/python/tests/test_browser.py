"""JupyterLab in the system's Chromium, served on loopback by `jostle lab`."""

import json
import os
import re
import shutil
import subprocess
import sys
import time

import nbformat
import pytest
from cells import IS_ON_A_WHOLE_STEP, SLOW_SIMULATION
from playwright.sync_api import expect, sync_playwright

CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser"))), None)
PATIENCE_SECONDS = 180
CELLS = [
    SLOW_SIMULATION
    + """
    Plot.of(new double[] {1, 2, 4}, new double[] {3e-15, 5e-15, 9e-15})
        .theory("line", x -> 2e-15 * x).title("<b>a</b> costs $1 or $2")""",
    "sim.run(1_000_000);",
    "sim.run(2);" + IS_ON_A_WHOLE_STEP,
    "Plot.of(path).frames(2)",
]

pytestmark = pytest.mark.skipif(
    CHROMIUM is None and not os.environ.get("CI"), reason="Chromium is not installed"
)


@pytest.fixture
def lab(tmp_path):
    """The address of a notebook of CELLS, in a JupyterLab with settings of its own."""
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code) for code in CELLS])
    notebook.metadata.kernelspec = {"name": "jostle", "display_name": "Java", "language": "java"}
    nbformat.write(notebook, tmp_path / "trial.ipynb")
    runtime = tmp_path / "runtime"
    own = {"JUPYTER_RUNTIME_DIR": runtime, "JUPYTER_CONFIG_DIR": tmp_path / "config"}
    command = [sys.executable, "-m", "jostle", "lab", "--no-browser", "--port=0"]
    command += [f"--ServerApp.root_dir={tmp_path}", "--LabApp.extension_manager=readonly"]
    server = subprocess.Popen(command, env={**os.environ, **own})
    try:
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not any(file.stat().st_size for file in runtime.glob("jpserver-*.json")):
            assert server.poll() is None and time.monotonic() < deadline, "JupyterLab did not start"
            time.sleep(0.2)
        info = json.loads(next(runtime.glob("jpserver-*.json")).read_text())
        assert info["url"].startswith("http://127.0.0.1:")
        assert info["token"]
        yield f"{info['url']}lab/tree/trial.ipynb?token={info['token']}"
    finally:
        server.terminate()
        server.wait(60)


@pytest.fixture
def page():
    assert CHROMIUM, "install chromium"
    offline = [
        "--disable-background-networking",
        "--no-proxy-server",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ]
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=CHROMIUM, args=[*offline, "--enable-unsafe-swiftshader"]
        )
        page = browser.new_page(viewport={"width": 1200, "height": 1800})
        page.set_default_timeout(1000 * PATIENCE_SECONDS)
        expect.set_options(timeout=1000 * PATIENCE_SECONDS)
        yield page
        browser.close()


def run_cell(page, index):
    cell = page.locator(".jp-CodeCell").nth(index)
    cell.locator(".jp-InputPrompt").click()
    page.keyboard.press("Control+Enter")
    return cell.locator(".jp-OutputArea")


def wake(output):
    """Plotly's renderer shows the static picture until the pointer enters it."""
    picture = output.locator("img.plot-img")
    expect(picture).to_be_visible()
    picture.dispatch_event("mouseenter")
    return output


def test_a_figure_a_progress_bar_and_the_stop_button(lab, page):
    with page.expect_websocket(lambda socket: "/api/kernels/" in socket.url):
        page.goto(lab)
    expect(page.locator(".jp-Toolbar-kernelName")).to_contain_text("Jostle")

    figure = wake(run_cell(page, 0))
    expect(figure.locator(".scatterlayer .point")).to_have_count(3)
    expect(figure.locator(".scatterlayer .js-line")).to_have_count(2)
    expect(figure.locator(".gtitle")).to_have_text("<b>a</b> costs $1 or $2")

    run = run_cell(page, 1)
    expect(run.locator("progress")).to_be_visible()
    expect(run).to_contain_text(re.compile(r"\d+ of 1,000,000 steps, \d+ \w+ left"))
    page.locator('[data-command="notebook:interrupt-kernel"]').first.click()
    expect(run).to_contain_text("Stopped after")
    expect(run.locator("progress")).to_have_count(0)
    expect(run_cell(page, 2)).to_contain_text("true")

    view = wake(run_cell(page, 3))
    expect(view.locator(".gl-container canvas").first).to_be_visible()
    clock = view.locator(".slider-label", has_text="t = ")
    expect(clock).to_have_text("t = 0")
    view.locator(".updatemenu-button", has_text="Play").click()
    expect(clock).not_to_have_text("t = 0")

    assert page.get_by_text("Jupyter news").count() == 0
