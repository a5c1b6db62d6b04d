"""The `test` command: the Java tests, the Python tests, then every notebook."""

import os
import subprocess
import sys
import time
from collections import Counter
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from xml.etree import ElementTree

from jostle import jars, layout
from jostle.system import locked, write_whole

NOTEBOOKS_AT_ONCE = 2
"""Each on one thread: small systems gain nothing from a second."""


def test() -> int:
    root = layout.checkout()
    tally = _java(root)
    jars.classpath(layout.KERNEL)
    tally += _python(root)
    # The solutions hold every cell of the exercises, as a test makes sure.
    names = [file.relative_to(root) for file in layout.notebooks() if file.name != layout.EXERCISES]
    with ThreadPoolExecutor(min(NOTEBOOKS_AT_ONCE, os.cpu_count() or 1)) as pool:
        runs = dict(zip(names, pool.map(_notebook, names), strict=True))
    tally += Counter(verdict for verdict, _ in runs.values())
    times = "".join(f"{name},{seconds:.0f}\n" for name, (_, seconds) in runs.items())
    (root / "out").mkdir(exist_ok=True)
    write_whole(root / "out" / "times.csv", f"notebook,seconds\n{times}")
    skipped = f", {tally['skipped']} skipped" if tally["skipped"] else ""
    print(f"{tally['passed']} passed, {tally['failed']} failed{skipped}")
    return 1 if tally["failed"] else 0


def count(reports: Iterable[Path], status: int) -> Counter[str]:
    """Tallies JUnit XML reports. A runner that fails without blaming a test counts as one."""
    tally: Counter[str] = Counter()
    for report in reports:
        for case in ElementTree.parse(report).iter("testcase"):
            tags = {child.tag for child in case}
            if tags & {"failure", "error"}:
                tally["failed"] += 1
            else:
                tally["skipped" if "skipped" in tags else "passed"] += 1
    if status and not tally["failed"]:
        tally["failed"] = 1
    return tally


def _java(root: Path) -> Counter[str]:
    def reports() -> list[Path]:
        pattern = "*/target/surefire-reports/TEST-*.xml"
        return [*root.glob(pattern), *root.glob(f"toolkit/{pattern}")]

    with locked(jars.build_lock()):
        for stale in reports():
            stale.unlink()
        environment = {**os.environ, **jars.maven_environment()}
        done = subprocess.run(
            [*jars.maven(), "--fail-at-end", "verify"], cwd=root, env=environment, check=False
        )
        return count(reports(), done.returncode)


def _python(root: Path) -> Counter[str]:
    report = root / "target" / "pytest.xml"
    report.unlink(missing_ok=True)
    done = subprocess.run(
        [sys.executable, "-m", "pytest", f"--junitxml={report}"], cwd=root, check=False
    )
    return count([report] if report.exists() else [], done.returncode)


def _notebook(name: Path) -> tuple[str, float]:
    """The verdict and the seconds taken."""
    start = time.monotonic()
    done = subprocess.run(
        [sys.executable, "-m", "jostle", "run", name, "--out", Path("out") / name.parent],
        cwd=layout.checkout(),
        env={**os.environ, "JOSTLE_THREADS": "1"},
        capture_output=True,
        text=True,
        check=False,
    )
    verdict = "failed" if done.returncode else "passed"
    seconds = time.monotonic() - start
    print(f"{name} {verdict} in {seconds:.0f} s", flush=True)
    if done.returncode:
        print(done.stderr, flush=True)
    return verdict, seconds
