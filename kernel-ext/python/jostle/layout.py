"""Where things are, in a checkout and in an installed wheel."""

from pathlib import Path

from jostle.system import JostleError

PACKAGE = Path(__file__).resolve().parent

BUNDLE = PACKAGE / "bundle"
"""In a wheel only: the jars, the notebooks, their datasets and the manual."""

COURSE = ("notebooks", "datasets", "docs")
"""Folders that refer to each other by relative paths, and so travel together."""

EXERCISES = "exercises.ipynb"
"""In each chapter, made from its notebook in notebooks/solutions."""

KERNEL = "kernel-ext"
CLI = "toolkit/cli"
BENCHMARKS = "toolkit/benchmarks"
SPARK = "toolkit/spark"

SPARK_JAR = "lib/jostle-spark.jar"
"""In a wheel only, which comes without Spark itself."""


def installed() -> bool:
    return BUNDLE.is_dir()


def checkout() -> Path:
    if installed():
        raise JostleError("this command needs the sources: run it as ./jostle in a clone")
    return PACKAGE.parents[2]


def home() -> Path:
    """The folder that holds the course."""
    return BUNDLE if installed() else checkout()


def course_files(root: Path) -> list[Path]:
    """The files of the course below `root`, without Jupyter's checkpoints and pip's bytecode."""
    return sorted(
        file
        for folder in COURSE
        for file in (root / folder).rglob("*")
        if file.is_file()
        and not any(part.startswith((".", "__pycache__")) for part in file.relative_to(root).parts)
    )


def notebooks() -> list[Path]:
    return [file for file in course_files(home()) if file.suffix == ".ipynb"]
