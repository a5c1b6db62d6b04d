"""The wheel, installed into a fresh environment outside the checkout."""

import os
import site
import subprocess
import sys

import pytest

from jostle import jdk, layout

FIRST = "first-simulation.ipynb"


def call(*command, **options):
    done = subprocess.run(
        command, capture_output=True, text=True, timeout=1200, check=False, **options
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """Runs a command of the new environment. It borrows Jupyter's packages from this one."""
    folder = tmp_path_factory.mktemp("with spaces")
    venv = folder / "env"
    call(
        sys.executable,
        "-m",
        "hatchling",
        "build",
        "-t",
        "wheel",
        "-d",
        folder,
        cwd=layout.checkout(),
    )
    call(sys.executable, "-m", "venv", venv)
    outside = {
        name: value
        for name, value in os.environ.items()
        if not name.startswith(("JOSTLE_", "JUPYTER_", "PYTHON"))
    }
    call(
        venv / "bin/python", "-m", "pip", "install", "--no-deps", *folder.glob("*.whl"), env=outside
    )
    (packages,) = venv.glob("lib/*/site-packages")
    (packages / "borrowed.pth").write_text("\n".join(site.getsitepackages()))
    (venv / "share/jupyter/nbconvert").symlink_to(f"{sys.prefix}/share/jupyter/nbconvert")

    def run(program, *arguments):
        # With nothing on the path, Maven is out of reach.
        lean = {**outside, "PATH": "", "JAVA_HOME": str(jdk.newest().home)}
        return call(venv / "bin" / program, *arguments, cwd=folder, env=lean)

    return run, folder


def test_the_kernel_is_in_the_environments_jupyter(installed):
    run, folder = installed
    listing = run("python", "-m", "jupyter_client.kernelspecapp", "list")
    assert str(folder / "env/share/jupyter/kernels/jostle") in listing


def test_the_course_is_copied_out_and_its_first_notebook_runs(installed):
    run, folder = installed
    course = folder / "my course"
    run("jostle", "notebooks", course)
    assert [file.relative_to(course) for file in layout.course_files(course)] == [
        file.relative_to(layout.checkout()) for file in layout.course_files(layout.checkout())
    ]
    (first,) = course.rglob(FIRST)
    run("jostle", "run", first)
    assert ",true\n" in (folder / "out/first-simulation.checks.csv").read_text()

    first.write_text("my own work")
    run("jostle", "notebooks", course)
    assert first.read_text() == "my own work"


def test_analyze_needs_no_build(installed):
    run, folder = installed
    (folder / "track.csv").write_text(
        "particle,frame,x,y\n" + "".join(f"0,{t},{3 * t},{4 * t}\n" for t in range(8))
    )
    rows = [line.split(",") for line in run("jostle", "analyze", "msd", "track.csv").splitlines()]
    assert [float(row[2]) for row in rows if row[0] == "2"] == [pytest.approx(100)]
