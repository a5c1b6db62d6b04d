"""The committed notebooks can be read without running them."""

import json
import re

import pytest

from jostle import layout, notebook


@pytest.mark.parametrize("file", layout.notebooks(), ids=lambda file: file.stem)
def test_stored_notebook(file):
    document = notebook.read(file)
    code = [cell for cell in document.cells if cell.cell_type == "code" and cell.source.strip()]
    outputs = list(notebook.outputs(document))

    assert file.stat().st_size < 500_000
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    assert outputs or not code
    assert not [output for output in outputs if output.output_type == "error"]
    assert not [check for check in notebook.stored_checks(document) if check.fails_run()]
    assert document.metadata == notebook.METADATA
    assert not [cell for cell in code if "execution" in cell.metadata]
    for output in outputs:
        output.get("data", {}).pop("image/png", None)
    assert not re.findall(
        r"(?<![\w./])/(?:home|Users|root|tmp|var|work)/[\w./-]*", json.dumps(document)
    )


def test_every_dataset_has_a_note_on_its_source():
    def has_note(file):
        notes = file.parent.glob("*.md")
        return any(
            file.stem.startswith(note.stem) or file.name in note.read_text(encoding="utf-8")
            for note in notes
        )

    files = layout.course_files(layout.home())
    data = [file for file in files if "datasets" in file.relative_to(layout.home()).parts]
    assert data
    assert [file.name for file in data if not has_note(file)] == []
