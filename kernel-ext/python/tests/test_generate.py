"""`jostle refresh`, on a small course of its own, and the committed course against it."""

import base64
import io
import re

import pytest
from nbformat import v4
from PIL import Image

from jostle import checks, layout, notebook
from jostle.generate import exercises, refresh, syllabus
from jostle.system import JostleError

ROOT = layout.checkout()
HEADER = "quantity,source,expected,measured,error,tolerance,passed\n"
SYLLABUS = """
[1-start]
title = Start
line = The first chapter.

[1-start/walk]
line = 100% of a walk.
picture = 2
citation = Einstein, Ann. Phys. 17, 549 (1905).
default = 10 beads
paper = 1000 beads

[1-start/drift]
line = A drift.
after = walk
"""


def plot(colour):
    png = io.BytesIO()
    Image.new("RGB", (800, 400), colour).save(png, "png")
    return {"image/png": base64.b64encode(png.getvalue()).decode()}


def store(file, title, *bundles):
    outputs = [v4.new_output("display_data", data) for data in bundles]
    cells = [v4.new_markdown_cell(f"# {title}\n\nText."), v4.new_code_cell("x", outputs=outputs)]
    notebook.write(v4.new_notebook(cells=cells), file)


@pytest.fixture
def course(tmp_path):
    chapter = tmp_path / "notebooks/1-start"
    chapter.mkdir(parents=True)
    (tmp_path / "docs/paper-size").mkdir(parents=True)
    (tmp_path / syllabus.FILE).write_text(SYLLABUS)
    (tmp_path / syllabus.TIMES).write_text("notebook,seconds\nnotebooks/1-start/walk.ipynb,12\n")
    rows = "|<b>x*|,theory,2.0,2.01234,0.0123,0.0492,true\nR,disputed,500,712.3,0,4.0E-1,false\n"
    table = {checks.MIME_TYPE: HEADER + rows}
    store(chapter / "walk.ipynb", "A walk", plot("red"), plot("blue"), table)
    store(chapter / "drift.ipynb", "A drift")
    return tmp_path


def validation(course):
    refresh(course)
    return (course / "docs/validation.md").read_text()


def test_the_page_shows_the_stored_checks_and_says_their_size(course):
    page = validation(course)
    assert "Einstein, Ann. Phys." in page
    assert "default size (10 beads). The paper size (1000 beads) has not been run." in page
    assert r"| \|\<b\>x\*\| | theory | 2 | 2.012 ± 0.012 | 0.049 | passed |" in page
    assert "| [walk](#walk) | default | 1 | 0 | 1 |" in page
    assert "| [walk](#walk) | R | 500 | 712.3 | 0.4 | does not reproduce |" in page


def test_a_paper_size_run_takes_their_place_even_if_it_failed(course):
    (course / "docs/paper-size/walk.checks.csv").write_text(HEADER + "D,paper,0,NaN,0,1e-9,false\n")
    page = validation(course)
    assert "[paper size](paper-size/walk.checks.csv) (1000 beads)" in page
    assert "| [walk](#walk) | paper | 0 | 1 | 0 |" in page
    assert "| [walk](#walk) | D | 0 | nan | 1e-9 | **failed** |" in page
    assert "712.3" not in page
    assert "has not been run" not in page


def test_the_index_has_the_order_the_times_and_the_chosen_picture(course):
    refresh(course)
    text = notebook.read(course / "notebooks/index.ipynb").cells[1].source
    assert "**1.1 [A walk](1-start/walk.ipynb)**<br>100% of a walk. |  | 12&nbsp;s |" in text
    assert "|  | **1.2 [A drift](1-start/drift.ipynb)**<br>A drift. | 1.1 | not timed |" in text
    with Image.open(course / "notebooks/thumbnails/walk.png") as picture:
        assert picture.size == (260, 130)
        assert picture.convert("RGB").getpixel((9, 9)) == (0, 0, 255)


def test_emptied_progress_bars_are_dropped_from_a_stored_notebook(course):
    file = course / "notebooks/1-start/drift.ipynb"
    store(file, "A drift", {"text/plain": ""}, {"text/plain": "42"})
    refresh(course)
    assert [out.data for out in notebook.outputs(notebook.read(file))] == [{"text/plain": "42"}]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("1-start/drift", "1-start/other", r"needs the sections .* \[1-start/drift\]"),
        ("after = walk", "after = run", "comes after run"),
        ("picture = 2", "picture = 3", "no picture 3; choose 1 to 2"),
        ("picture = 2", "picture = two", "cannot be read.*two"),
        ("line = A drift.", "", "line.*1-start/drift"),
    ],
)
def test_a_fault_in_the_syllabus_is_named(course, old, new, words):
    (course / syllabus.FILE).write_text(SYLLABUS.replace(old, new))
    with pytest.raises(JostleError, match=words):
        refresh(course)


def test_every_notebook_is_in_the_syllabus_and_every_chapter_has_solutions():
    folders = [chapter.folder for chapter in syllabus.read(ROOT)]
    assert folders == [file.stem for file in exercises.solutions(ROOT)]


@pytest.mark.parametrize("solution", exercises.solutions(ROOT), ids=lambda file: file.stem)
def test_each_question_is_answered_in_the_solutions_alone(solution):
    assert exercises.is_current(solution), "run ./jostle refresh"
    solved, blank = notebook.read(solution), notebook.read(exercises.place(solution))
    questions = "".join(cell.source for cell in blank.cells).count(exercises.BLANK)
    assert questions == len(notebook.stored_checks(solved)) >= 3
    marks = [output.data["text/plain"] for output in notebook.outputs(blank)]
    assert [mark.endswith("not answered yet.") for mark in marks] == [True] * questions


def test_the_links_of_the_index_lead_somewhere():
    text = "".join(cell.source for cell in notebook.read(ROOT / "notebooks/index.ipynb").cells)
    links = re.findall(r"\]\(([^)]+)\)", text)
    assert links
    assert [link for link in links if not (ROOT / "notebooks" / link).exists()] == []
