"""notebooks/index.ipynb: a picture and a line for each notebook, in the order of the course."""

import base64
import io
from pathlib import Path

from nbformat import NotebookNode, v4
from PIL import Image

from jostle import notebook
from jostle.generate.syllabus import FILE, Chapter, Lecture
from jostle.layout import EXERCISES
from jostle.system import JostleError

THUMBNAILS = "thumbnails"
THUMBNAIL_SIZE = (260, 170)

INTRODUCTION = """\
# Jostle: a course in Brownian dynamics and fluctuating hydrodynamics

Most notebooks take one paper, open up a step of its method, recompute its figures, and end with a \
table of checks. All are stored with their outputs, so they can be read without running. You need \
some statistical mechanics, Stokes flow, and enough Java to read a lambda.

Start with 1.1. After that, each notebook names those that it builds on, and each chapter ends \
with exercises that mark themselves. A time is that of the default size on one thread, with the \
kernel's start; `./jostle run NB.ipynb --paper` runs a larger size.

The manual says how to [choose a method](../docs/choosing.md) and \
[work in a notebook](../docs/notebooks.md), and [what reproduces](../docs/validation.md)."""


def build(root: Path, course: list[Chapter]) -> NotebookNode:
    """Also replaces the thumbnails."""
    numbers = {
        lecture.name: f"{c}.{n}"
        for c, chapter in enumerate(course, 1)
        for n, lecture in enumerate(chapter.lectures, 1)
    }
    pictures = _write_thumbnails(root / "notebooks" / THUMBNAILS, course)
    texts = [INTRODUCTION]
    for c, chapter in enumerate(course, 1):
        lines = [f"## {c}. {chapter.title}", "", chapter.line, ""]
        if chapter.lectures:
            lines += ["| | Notebook | After | Time |", "|:--|:--|:--|:--|"]
            lines += [_row(each, numbers, each.name in pictures) for each in chapter.lectures]
        if (root / "notebooks" / chapter.folder / EXERCISES).exists():
            solutions = f"[solutions](solutions/{chapter.folder}.ipynb)"
            lines += ["", f"[Exercises]({chapter.folder}/{EXERCISES}), and their {solutions}."]
        texts.append("\n".join(lines))
    cells = [v4.new_markdown_cell(text, id=f"cell-{i}") for i, text in enumerate(texts, 1)]
    document: NotebookNode = v4.new_notebook(cells=cells, metadata=notebook.METADATA)
    return document


def _row(lecture: Lecture, numbers: dict[str, str], has_picture: bool) -> str:
    number = numbers[lecture.name]
    picture = f"![A plot of {number}]({THUMBNAILS}/{lecture.name}.png)" if has_picture else ""
    text = f"**{number} [{lecture.title}]({lecture.path})**<br>{lecture.line}".replace("|", r"\|")
    after = ", ".join(numbers[name] for name in lecture.after if name in numbers)
    time = "not timed" if lecture.seconds is None else f"{lecture.seconds:.0f}&nbsp;s"
    return f"| {picture} | {text} | {after} | {time} |"


def _write_thumbnails(folder: Path, course: list[Chapter]) -> set[str]:
    """Returns the names of the notebooks that have one."""
    pictures = {
        lecture.name: picture
        for chapter in course
        for lecture in chapter.lectures
        if (picture := _thumbnail(lecture))
    }
    folder.mkdir(exist_ok=True)
    for old in folder.glob("*.png"):
        old.unlink()
    for name, picture in pictures.items():
        picture.save(folder / f"{name}.png", optimize=True)
    return set(pictures)


def _thumbnail(lecture: Lecture) -> Image.Image | None:
    bundles = (output.get("data", {}) for output in notebook.outputs(lecture.document))
    plots = [data["image/png"] for data in bundles if "image/png" in data]
    if not plots:
        return None
    if not 1 <= lecture.picture <= len(plots):
        raise JostleError(
            f"{FILE}: {lecture.name} has no picture {lecture.picture}; choose 1 to {len(plots)}"
        )
    picture = Image.open(io.BytesIO(base64.b64decode(plots[lecture.picture - 1]))).convert("RGB")
    picture.thumbnail(THUMBNAIL_SIZE, Image.Resampling.LANCZOS)
    return picture.quantize(128)
