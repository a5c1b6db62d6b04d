"""The `refresh` command: the files of the course that follow from its stored notebooks."""

from pathlib import Path

from jostle import notebook
from jostle.generate import exercises, index, syllabus, validation
from jostle.system import say, write_whole


def refresh(root: Path) -> None:
    """Rewrites the exercises, the index with its thumbnails, and docs/validation.md."""
    course = syllabus.read(root)
    exercises.refresh(root)
    notebook.write(index.build(root, course), root / "notebooks" / "index.ipynb")
    write_whole(root / "docs" / "validation.md", validation.page(root, course))
    say("refreshed the exercises, notebooks/index.ipynb and docs/validation.md")
