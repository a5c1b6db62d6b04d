"""The hand-written facts about the course, from notebooks/course.ini, joined to its notebooks."""

import configparser
import csv
from dataclasses import dataclass
from pathlib import Path

from nbformat import NotebookNode

from jostle import notebook
from jostle.layout import EXERCISES
from jostle.system import JostleError, say

FILE = "notebooks/course.ini"
TIMES = "notebooks/times.csv"


@dataclass(frozen=True)
class Lecture:
    path: str
    """Below notebooks/."""
    document: NotebookNode
    line: str
    after: list[str]
    picture: int
    citation: str
    default_size: str
    paper_size: str
    seconds: float | None

    @property
    def name(self) -> str:
        return Path(self.path).stem

    @property
    def title(self) -> str:
        return str(self.document.cells[0].source).partition("\n")[0].lstrip("# ")


@dataclass(frozen=True)
class Chapter:
    folder: str
    title: str
    line: str
    lectures: list[Lecture]


def read(root: Path) -> list[Chapter]:
    """The chapters in the file's order. Every lecture on disk must have a section there."""
    sections = configparser.ConfigParser(interpolation=None)
    try:
        sections.read_string((root / FILE).read_text(encoding="utf-8"), FILE)
        chapters = _chapters(root, sections)
    except (configparser.Error, ValueError) as error:
        raise JostleError(f"{FILE} or {TIMES} cannot be read: {error}") from error
    listed = {lecture.path for chapter in chapters for lecture in chapter.lectures}
    for file in sorted(root.glob("notebooks/[0-9]*/*.ipynb")):
        name = f"{file.parent.name}/{file.stem}"
        if file.name != EXERCISES and f"{name}.ipynb" not in listed:
            raise JostleError(f"{FILE} needs the sections [{file.parent.name}] and [{name}]")
    return chapters


def _chapters(root: Path, sections: configparser.ConfigParser) -> list[Chapter]:
    times = _times(root / TIMES)
    names = {section.rpartition("/")[2] for section in sections.sections()}

    def lecture(section: str) -> list[Lecture]:
        facts, path = sections[section], f"{section}.ipynb"
        if unknown := set(facts.get("after", "").split()) - names:
            raise JostleError(f"{FILE}: [{section}] comes after {min(unknown)}, which is not there")
        if not (root / "notebooks" / path).is_file():
            say(f"left out notebooks/{path}, which does not exist")
            return []
        return [
            Lecture(
                path=path,
                document=notebook.read(root / "notebooks" / path),
                line=sections.get(section, "line"),
                after=facts.get("after", "").split(),
                picture=facts.getint("picture", 1),
                citation=facts.get("citation", ""),
                default_size=facts.get("default", ""),
                paper_size=facts.get("paper", ""),
                seconds=times.get(f"notebooks/{path}"),
            )
        ]

    return [
        Chapter(
            folder,
            sections.get(folder, "title"),
            sections.get(folder, "line"),
            [each for name in sections if name.startswith(f"{folder}/") for each in lecture(name)],
        )
        for folder in sections.sections()
        if "/" not in folder
    ]


def _times(file: Path) -> dict[str, float]:
    if not file.exists():
        return {}
    _, *rows = filter(None, csv.reader(file.read_text(encoding="utf-8").splitlines()))
    return {name: float(seconds) for name, seconds in rows}
