"""The `jostle` command line. Modules that need Jupyter are imported only when they are used."""

import argparse
import os
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import NoReturn

from jostle import course, environment, jars, jdk, layout
from jostle.system import JostleError, hand_over, say


def main(*, own_environment: bool = False) -> int:
    """With `own_environment`, commands that need Jupyter move into the checkout's .venv."""
    try:
        return _dispatch(sys.argv[1:], own_environment)
    except JostleError as error:
        say(str(error))
    except OSError as error:
        say(f"{error.filename}: {error.strerror}" if error.filename else str(error))
    except KeyboardInterrupt:
        return 130
    return 1


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="jostle", description="Brownian dynamics and fluctuating hydrodynamics in Java."
    )
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, summary: str) -> argparse.ArgumentParser:
        return commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)

    command("lab", "open JupyterLab on the notebooks; further options go to JupyterLab")
    command("test", "run all tests and every notebook")
    run = command("run", "run a notebook headless; fails if a cell or a check does")
    run.add_argument("notebook", type=Path, metavar="NB.ipynb")
    run.add_argument("--paper", action="store_true", help="use the paper's system sizes")
    run.add_argument(
        "--out",
        type=Path,
        default=Path("out"),
        metavar="DIR",
        help="where NB.ipynb, NB.html and NB.checks.csv go (default: out)",
    )
    command("analyze", "print a trajectory's MSD or velocity autocorrelation as CSV")
    command("convert", "convert a trajectory to another format")
    bench = command("bench", "measure speed beside other programs, and print CSV")
    bench.add_argument("names", nargs="*", metavar="NAME", help="default: all benchmarks")
    bench.add_argument("--list", action="store_true", help="print the benchmarks' names")
    notebooks = command("notebooks", "copy out the notebooks with their datasets and the manual")
    notebooks.add_argument("folder", type=Path, metavar="DIR")
    command("refresh", "rewrite the index, the exercises and docs/validation.md from the notebooks")
    setup = command("setup", "do the set-up of lab, run, analyze and convert now")
    setup.add_argument("--tests", action="store_true", help="also install pytest and the linters")
    return parser


def _dispatch(arguments: Sequence[str], own_environment: bool) -> int:
    if arguments and arguments[0] in ("analyze", "convert"):
        # Reading takes most of the time here, and the vector module would print a warning.
        _java(layout.CLI, ["-Djostle.scalar=true", "dev.jostle.cli.Main", *arguments])
    parser = _parser()
    options, rest = parser.parse_known_args(arguments or ["--help"])
    if rest and options.command != "lab":
        parser.error(f"unrecognized arguments: {' '.join(rest)}")
    if options.command == "bench":
        places = [f"-Djostle.root={layout.checkout()}", f"-Djostle.python={sys.executable}"]
        _java(layout.BENCHMARKS, [*places, "dev.jostle.bench.Main", *arguments[1:]])
    if options.command == "notebooks":
        course.copy(options.folder)
        return 0
    if options.command == "run" and not options.notebook.is_file():
        raise JostleError(f"there is no notebook {options.notebook}")

    jdk.newest()  # A missing prerequisite is reported before anything is downloaded.
    if own_environment:
        jars.classpath(layout.KERNEL)
        tests = options.command in ("test", "refresh") or "--tests" in arguments
        environment.enter(arguments, tests=tests)
    if options.command == "lab":
        course.lab(rest)
    if options.command == "setup":
        jars.classpath(layout.CLI)
        return 0
    if options.command == "refresh":
        root = layout.checkout()
        from jostle.generate import refresh

        refresh(root)
        return 0
    if options.command == "test":
        from jostle.suite import test

        return test()
    from jostle.run import run

    return run(options.notebook, options.out, paper=options.paper)


def _java(module: str, arguments: Sequence[str]) -> NoReturn:
    if os.environ.get("LC_ALL") in ("C", "POSIX"):  # Java could not open a name beyond ASCII.
        os.environ["LC_ALL"] = "C.UTF-8"
    hand_over([*jdk.newest().java(), "-cp", jars.classpath(module), *arguments])
