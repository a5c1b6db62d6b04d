"""The `run` command: a notebook's outputs, page and checks, written to a folder."""

from pathlib import Path

from jostle import checks, jars, layout, notebook, page
from jostle.system import say, write_whole


def run(source: Path, out: Path, *, paper: bool) -> int:
    """Writes all three files even if the run fails, since they show where it did."""
    document = notebook.read(source)
    out.mkdir(parents=True, exist_ok=True)
    jars.classpath(layout.KERNEL)
    outcome = notebook.execute(document, source.absolute().parent, paper=paper)
    notebook.write(document, out / f"{source.stem}.ipynb")
    write_whole(out / f"{source.stem}.checks.csv", checks.to_csv(outcome.checks))
    write_whole(out / f"{source.stem}.html", page.render(document, source))
    for failure in outcome.failures:
        say(f"{source.name}: {failure}")
    verdict = "failed" if outcome.failures else "passed"
    say(f"{source.name} {verdict} with {len(outcome.checks)} checks; results are in {out}")
    return 1 if outcome.failures else 0
