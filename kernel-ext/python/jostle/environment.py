"""The checkout's virtual environment, which holds Jupyter, JJava and the kernelspec."""

import importlib.util
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import NoReturn

from jostle import layout
from jostle.system import JostleError, fingerprint, hand_over, locked, set_up


def enter(arguments: Sequence[str], *, tests: bool) -> NoReturn:
    """Runs a command in the environment, with Jupyter's settings and state kept inside it."""
    venv = prepare(tests=tests)
    private = {
        "JUPYTER_CONFIG_DIR": str(venv / "jupyter" / "config"),
        "JUPYTER_DATA_DIR": str(venv / "jupyter" / "data"),
        "IPYTHONDIR": str(venv / "jupyter" / "ipython"),
    }
    hand_over([venv / "bin" / "python", venv / "bin" / "jostle", *arguments], private)


def prepare(*, tests: bool) -> Path:
    root = layout.checkout()
    venv = root / ".venv"
    python = venv / "bin" / "python"
    # The digest covers paths too: an environment does not survive a move.
    pins = fingerprint([root / "pyproject.toml", layout.PACKAGE.parent / "kernelspec/kernel.json"])
    base = venv / f"ready-{pins}"
    wanted = venv / f"ready-{pins}-tests" if tests else base
    if wanted.exists() and python.exists():
        return venv
    with locked(root / "target" / "launcher" / "venv.lock"):
        if not (base.exists() and python.exists()):
            if importlib.util.find_spec("ensurepip") is None:
                raise JostleError("install Python's venv module (Debian: apt install python3-venv)")
            for stale in [
                *venv.glob("ready-*"),
                *([] if python.exists() else venv.glob("bin/python*")),
            ]:
                stale.unlink()
            set_up("creating .venv", [sys.executable, "-m", "venv", venv], root)
        if not wanted.exists():
            install = ["-m", "pip", "install", "--editable", ".[test]" if tests else "."]
            set_up("installing JupyterLab and JJava", [python, *install], root)
            base.touch()
            wanted.touch()
    return venv
