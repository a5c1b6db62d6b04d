"""Runs a notebook headless in the real kernel."""

import os
import re
import subprocess
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, DeadKernelError
from nbformat import NotebookNode

from jostle import checks, kernel
from jostle.system import JostleError, write_whole

METADATA = {
    "kernelspec": {"name": kernel.NAME, "display_name": "Java (Jostle)", "language": "java"},
    "language_info": {
        "name": "java",
        "file_extension": ".jshell",
        "mimetype": "text/x-java-source",
        "codemirror_mode": "java",
        "pygments_lexer": "java",
    },
}
"""All that is stored, so that a notebook says nothing about the machine that ran it."""


@dataclass(frozen=True)
class Outcome:
    checks: list[checks.Check]
    failures: list[str]


def read(file: Path) -> NotebookNode:
    try:
        notebook: NotebookNode = nbformat.reads(file.read_text(encoding="utf-8-sig"), as_version=4)
        nbformat.validate(notebook)
    except (ValueError, AttributeError, TypeError, KeyError, nbformat.ValidationError) as error:
        reason = str(error).partition("\n")[0]
        raise JostleError(f"{file} is not a Jupyter notebook: {reason}") from error
    return notebook


def write(notebook: NotebookNode, file: Path) -> None:
    write_whole(file, nbformat.writes(notebook) + "\n")


def outputs(notebook: NotebookNode) -> Iterator[NotebookNode]:
    for cell in notebook.cells:
        yield from cell.get("outputs", [])


def stored_checks(notebook: NotebookNode) -> list[checks.Check]:
    bundles = (output.get("data", {}) for output in outputs(notebook))
    return checks.parse(data[checks.MIME_TYPE] for data in bundles if checks.MIME_TYPE in data)


def execute(notebook: NotebookNode, folder: Path, *, paper: bool = False) -> Outcome:
    """Replaces the outputs with those of a run in `folder`, up to the first cell that fails."""
    for cell in notebook.cells:
        cell.metadata.pop("execution", None)
        if cell.cell_type == "code":
            cell.outputs, cell.execution_count = [], None
    failures = _run_cells(notebook, folder, paper)
    drop_finished_bars(notebook)
    notebook.metadata.update(nbformat.from_dict(METADATA))
    rows = stored_checks(notebook)
    failures += [f"check failed: {row.describe()}" for row in rows if row.fails_run()]
    return Outcome(rows, failures)


def drop_finished_bars(notebook: NotebookNode) -> None:
    """The kernel can only empty a progress bar, which leaves an output with nothing in it."""
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs = [out for out in cell.outputs if out.get("data") != {"text/plain": ""}]


def _run_cells(notebook: NotebookNode, folder: Path, paper: bool) -> list[str]:
    client = NotebookClient(
        notebook,
        kernel_name=kernel.NAME,
        timeout=None,
        startup_timeout=300,
        record_timing=False,
        coalesce_streams=True,
    )
    environment = {name: value for name, value in os.environ.items() if name != "JOSTLE_PAPER"}
    if paper:
        environment["JOSTLE_PAPER"] = "1"
    with tempfile.TemporaryFile("w+", errors="replace") as log:
        try:
            client.execute(cwd=str(folder), env=environment, stdout=log, stderr=subprocess.STDOUT)
        except CellExecutionError as error:
            reason = "\n".join(
                line for output in outputs(notebook) for line in output.get("traceback", [])
            )
            reason = without_colour(reason) or error.evalue
            return [f"cell {client.code_cells_executed} failed:\n{reason}"]
        except (DeadKernelError, RuntimeError) as error:
            log.seek(0)
            reason = f"{error}\n{log.read()[-4000:]}"
            return [f"the kernel ended in cell {client.code_cells_executed}: {reason}"]
    return []


def without_colour(text: str) -> str:
    return re.sub(r"\x1b\[[0-9;]*m", "", text)
