"""A chapter's exercises are its solutions with the answers taken out."""

import re
from pathlib import Path

from nbformat import NotebookNode, v4

from jostle import notebook
from jostle.layout import EXERCISES
from jostle.system import JostleError, say

ANSWER = re.compile(r"^  // Solution\n.*?^(?=\})", re.DOTALL | re.MULTILINE)
BLANK = "  return Exercise.todo();\n"
EXPLANATION = "**Why.**"

INTRODUCTION = """\
# Exercises: {title}

Replace each `return Exercise.todo();` with your answer and run that cell. The cell below it marks \
the answer, by a simulation or a formula, and gives a hint if it is wrong. Answer before you read \
that cell. The [solutions](../solutions/{chapter}.ipynb) are apart."""


def solutions(root: Path) -> list[Path]:
    return sorted(root.glob("notebooks/solutions/*.ipynb"))


def place(solution: Path) -> Path:
    return solution.parent.parent / solution.stem / EXERCISES


def blank(solution: Path) -> NotebookNode:
    first, *rest = notebook.read(solution).cells
    title = first.source.partition("\n")[0].removeprefix("# Solutions: ")
    cells = [v4.new_markdown_cell(INTRODUCTION.format(title=title, chapter=solution.stem))]
    for cell in rest:
        if cell.cell_type == "code":
            cells.append(v4.new_code_cell(ANSWER.sub(BLANK, cell.source)))
        elif not cell.source.startswith(EXPLANATION):
            cells.append(v4.new_markdown_cell(cell.source))
    for number, cell in enumerate(cells, 1):
        cell.id = f"cell-{number}"
    document: NotebookNode = v4.new_notebook(cells=cells)
    return document


def is_current(solution: Path) -> bool:
    def sources(document: NotebookNode) -> list[str]:
        return [cell.source for cell in document.cells]

    file = place(solution)
    return file.exists() and sources(notebook.read(file)) == sources(blank(solution))


def refresh(root: Path) -> None:
    """Runs only those whose solutions have changed."""
    for solution in solutions(root):
        if not is_current(solution):
            document, file = blank(solution), place(solution)
            say(f"writing {file.relative_to(root)}")
            file.parent.mkdir(exist_ok=True)
            if failures := notebook.execute(document, file.parent).failures:
                raise JostleError(f"without its answers, {solution.name} fails: {failures[0]}")
            notebook.write(document, file)
