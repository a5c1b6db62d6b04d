"""The `refresh` command: the files of the course that follow from its stored notebooks."""

from pathlib import Path

from nbformat import NotebookNode

from jostle import notebook
from jostle.generate import exercises, index, syllabus, validation
from jostle.system import say, write_whole


def refresh(root: Path) -> None:
    """Rewrites the exercises, the index with its thumbnails, and docs/validation.md."""
    course = syllabus.read(root)
    for lecture in (lecture for chapter in course for lecture in chapter.lectures):
        _tidy(lecture.document, root / "notebooks" / lecture.path)
    exercises.refresh(root)
    notebook.write(index.build(root, course), root / "notebooks" / "index.ipynb")
    write_whole(root / "docs" / "validation.md", validation.page(root, course))
    say("refreshed the exercises, notebooks/index.ipynb and docs/validation.md")


def _tidy(document: NotebookNode, file: Path) -> None:
    """A notebook saved from JupyterLab still has its emptied progress bars."""
    before = len(list(notebook.outputs(document)))
    notebook.drop_finished_bars(document)
    if len(list(notebook.outputs(document))) < before:
        notebook.write(document, file)
