"""The `lab` and `notebooks` commands: open the course, or copy it out."""

import os
import shutil
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import NoReturn

from jostle import jars, kernel, layout
from jostle.system import hand_over, say


def lab(jupyter_options: Sequence[str]) -> NoReturn:
    """Serves the checkout or, if installed, the current folder."""
    jars.classpath(layout.KERNEL)
    root = Path.cwd() if layout.installed() else layout.checkout()
    defaults = {
        "ServerApp.ip": "127.0.0.1",
        "ServerApp.root_dir": str(root),
        "MappingKernelManager.default_kernel_name": kernel.NAME,
        "LabApp.check_for_updates_class": "jupyterlab.NeverCheckForUpdate",
        "LabApp.news_url": "None",
    }
    if os.geteuid() == 0:
        defaults["ServerApp.allow_root"] = "True"
    start = next(
        (name for name in ("notebooks/index.ipynb", "notebooks") if (root / name).exists()), None
    )
    if start:
        defaults["LabApp.default_url"] = f"/lab/tree/{start}"
    elif layout.installed():
        say("no notebooks here; `jostle notebooks DIR` copies out the course")
    # Jupyter refuses an option that is given twice.
    given = {
        option.lstrip("-").partition("=")[0].rpartition(".")[2]
        for option in jupyter_options
        if option.startswith("--")
    }
    given = {name.replace("notebook-dir", "root_dir").replace("-", "_") for name in given}
    options = [
        f"--{name}={value}"
        for name, value in defaults.items()
        if name.partition(".")[2] not in given
    ]
    if not layout.installed():  # Hides JJava's own kernel, which lacks the toolkit.
        options += [
            f"--KernelSpecManager.allowed_kernelspecs={name}" for name in (kernel.NAME, "python3")
        ]
    # Defaults of the front end, which have no option: no news, and the manual opens rendered.
    settings = [os.environ.get("JUPYTER_CONFIG_PATH", ""), str(layout.PACKAGE / "settings")]
    hand_over(
        [sys.executable, "-m", "jupyterlab", *options, *jupyter_options],
        {"JUPYTER_CONFIG_PATH": os.pathsep.join(filter(None, settings))},
    )


def copy(destination: Path) -> None:
    """Copies the notebooks, datasets and manual. A file that is there already is kept."""
    files = layout.course_files(layout.home())
    kept = 0
    for file in files:
        target = destination / file.relative_to(layout.home())
        if target.exists():
            kept += 1
        else:
            target.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(file, target)
    say(
        f"copied {len(files) - kept} files to {destination}"
        + (f", and kept {kept} that were there" if kept else "")
    )
