"""docs/validation.md: the checks of every notebook, expected against measured."""

import math
import re
from dataclasses import dataclass
from pathlib import Path

from jostle import checks, notebook
from jostle.checks import Check
from jostle.generate.syllabus import Chapter, Lecture

PAPER_SIZE = "paper-size"
"""The folder of docs/ that keeps the checks of `jostle run --paper`."""

INTRODUCTION = """\
# Validation

`./jostle refresh` writes this page from the notebooks' tables of checks; do not edit it.

{totals} The others are of the smaller default size, as stored in the notebooks, which \
`./jostle test` runs again. A notebook's paper size is cut to minutes, and can be smaller than the \
publication's.

A measured value has its standard error, unless it is deterministic. A row passes if it lies \
within its tolerance of the expected value: four standard errors, plus any bias that the notebook \
states. Where the tolerance is wide, a pass says little. The papers' misprints are on the \
family pages, which [choosing a method](choosing.md) links.

| Source | The expected value is |
|---|---|
| paper | published |
| theory | a formula |
| reference | an independent calculation |
| control | what a wrong scheme is predicted to give |
| disputed | published, and in doubt; the row fails nothing |
"""


@dataclass(frozen=True)
class _Result:
    lecture: Lecture
    rows: list[Check]
    at_paper_size: bool

    @property
    def link(self) -> str:
        return f"[{self.lecture.name}](#{self.lecture.name})"


def page(root: Path, course: list[Chapter]) -> str:
    found = (_result(root, lecture) for chapter in course for lecture in chapter.lectures)
    results = [result for result in found if result.rows]
    large = sum(result.at_paper_size for result in results)
    totals = f"Figures of the paper size are shown for {large} of {len(results)} notebooks."
    lines = [INTRODUCTION.format(totals=totals), *_summary(results), *_misses(results)]
    for result in results:
        lines += _section(result)
    return "\n".join(lines).rstrip() + "\n"


def _result(root: Path, lecture: Lecture) -> _Result:
    kept = root / "docs" / PAPER_SIZE / f"{lecture.name}.checks.csv"
    if kept.exists():
        return _Result(lecture, checks.parse([kept.read_text(encoding="utf-8")]), True)
    return _Result(lecture, notebook.stored_checks(lecture.document), False)


def _summary(results: list[_Result]) -> list[str]:
    rows = []
    for result in results:
        disputed = sum(row.source == "disputed" for row in result.rows)
        failed = sum(row.fails_run() for row in result.rows)
        counts = (len(result.rows) - disputed - failed, failed, disputed)
        rows.append(
            [result.link, "paper" if result.at_paper_size else "default", *map(str, counts)]
        )
    return ["## Summary", "", *_table(["Notebook", "Size", "Passed", "Failed", "Disputed"], rows)]


def _misses(results: list[_Result]) -> list[str]:
    rows = [
        [result.link, _text(row.quantity), *_values(row), _verdict(row)]
        for result in results
        for row in result.rows
        if not row.agrees()
    ]
    header = ["Notebook", "Quantity", "Expected", "Measured", "Tolerance", "Verdict"]
    return ["## What does not reproduce", "", *(_table(header, rows) if rows else ["Nothing.", ""])]


def _section(result: _Result) -> list[str]:
    lecture = result.lecture
    if result.at_paper_size:
        kept = f"{PAPER_SIZE}/{lecture.name}.checks.csv"
        size = f"These figures are of the [paper size]({kept}){_aside(lecture.paper_size)}."
    else:
        size = f"These figures are of the default size{_aside(lecture.default_size)}. "
        if lecture.paper_size:
            size += f"The paper size{_aside(lecture.paper_size)} has not been run."
        else:
            size += "It has no other."
    header = ["Quantity", "Source", "Expected", "Measured", "Tolerance", "Verdict"]
    rows = [[_text(row.quantity), row.source, *_values(row), _verdict(row)] for row in result.rows]
    about = f"[{lecture.title}](../notebooks/{lecture.path}). {lecture.citation}".strip()
    return [f"## {lecture.name}", "", about, "", size, "", *_table(header, rows)]


def _aside(text: str) -> str:
    return f" ({text})" if text else ""


def _verdict(row: Check) -> str:
    if row.source == "disputed":
        return "not told apart" if row.agrees() else "does not reproduce"
    return "passed" if row.agrees() else "**failed**"


def _values(row: Check) -> list[str]:
    """Expected, measured and tolerance, with as many digits as the tolerance tells apart."""
    expected, measured, error, tolerance = map(float, row[2:6])
    resolved = abs(expected) / tolerance if tolerance else math.nan
    digits = min(13, max(3, int(math.log10(resolved)) + 3)) if 0 < resolved < math.inf else 4
    spread = f" ± {_number(error, 2)}" if error else ""
    return [_number(expected, digits), _number(measured, digits) + spread, _number(tolerance, 2)]


def _number(value: float, digits: int) -> str:
    text = f"{float(f'{value:.{digits}g}'):.{max(digits, 6)}g}"
    return re.sub(r"e\+?(-?)0*", r"e\1", text)


def _text(label: str) -> str:
    """Keeps a label from being read as Markdown, HTML or LaTeX."""
    return re.sub(r"([\\`*_\[\]<>|$~&])", r"\\\1", " ".join(label.removeprefix("'").split()))


def _table(header: list[str], rows: list[list[str]]) -> list[str]:
    return [f"| {' | '.join(cells)} |" for cells in [header, ["---"] * len(header), *rows]] + [""]
