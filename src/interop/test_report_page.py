"""The report of a real run, in a real browser with no network."""

import csv
import shutil
import subprocess
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

ROOT = Path(__file__).resolve().parents[2]
MARKUP = "<img src=x onerror=alert(1)><!--<script>"
TIME_RANGES = "charts.map(group => group.map(chart => [chart.scales.x.min, chart.scales.x.max]))"


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    """The bilinear scenario, under a name that is markup."""
    folder = tmp_path_factory.mktemp("report")
    scenario = folder / f"{MARKUP}.yaml"
    shutil.copy(ROOT / "scenarios/bilinear.yaml", scenario)
    plant = f"plant.fmu={ROOT / 'fmus/BilinearPlant.fmu'}"
    command = [ROOT / "rokdeepc", "run", scenario, "--set", plant, "--out", folder / "out"]
    subprocess.run(command, check=True)
    return folder / "out"


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"))


@pytest.fixture
def page(browser, results):
    """Fails any test during which the page logs, throws or asks for anything but itself."""
    url = (results / "report.html").as_uri()
    trouble, requests = [], []
    with browser.new_context(offline=True, locale="de-DE") as context:
        page = context.new_page()
        page.on("console", lambda message: trouble.append(message.text))
        page.on("pageerror", lambda error: trouble.append(error.message))
        page.on("request", lambda request: requests.append(request.url))
        page.goto(url)
        yield page
    assert trouble == []
    assert requests == [url]


def drag(page, start, end):
    box = page.locator(".u-over").first.bounding_box()
    middle = box["y"] + box["height"] / 2
    page.mouse.move(box["x"] + start * box["width"], middle)
    page.mouse.down()
    page.mouse.move(box["x"] + end * box["width"], middle, steps=4)
    page.mouse.up()


def test_plots_show_the_trajectory(page, results):
    with (results / "trajectory.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    output, held = page.evaluate("charts[0].slice(0, 2).map(chart => chart.data.at(-1))")
    assert output == pytest.approx([float(row["y"]) for row in rows], rel=1e-9)
    assert held == pytest.approx([float(row["u"]) for row in rows], rel=1e-9)
    expect(page.locator("header + .verdict strong")).to_contain_text("Tracks")


def test_folded_plots_fill_the_page_once_opened(page):
    page.get_by_text("Solve times, and").click()
    page.wait_for_function("() => charts[2][0].width === charts[0][0].width")
    expect(page.locator("details figcaption b").first).to_have_text("Solve time")


def test_dragging_zooms_the_plots_of_one_section_and_reset_undoes_it(page):
    before = page.evaluate(TIME_RANGES)
    drag(page, 0.25, 0.5)
    loop, *others = page.evaluate(TIME_RANGES)
    assert loop == [pytest.approx([0.1, 0.2], abs=0.002)] * len(before[0])
    assert others
    assert others == before[1:]

    page.get_by_role("button", name="Reset zoom").first.click()
    assert page.evaluate(TIME_RANGES) == before


def test_double_click_undoes_a_zoom(page):
    before = page.evaluate(TIME_RANGES)
    drag(page, 0.6, 0.3)
    assert page.evaluate(TIME_RANGES) != before
    page.locator(".u-over").nth(1).dblclick()
    assert page.evaluate(TIME_RANGES) == before


def test_names_stay_text(page):
    expect(page.locator("h1")).to_have_text(MARKUP)
    expect(page.locator("img")).to_have_count(0)


def test_fits_a_phone(page):
    page.set_viewport_size({"width": 360, "height": 700})
    page.wait_for_function("() => charts[0][0].width < 360")
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
