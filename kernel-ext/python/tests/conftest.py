import subprocess
import sys

import pytest


@pytest.fixture(scope="session")
def jostle():
    """Runs the command line of this environment."""

    def run(*arguments, **options):
        command = [sys.executable, "-m", "jostle", *map(str, arguments)]
        return subprocess.run(
            command, capture_output=True, text=True, timeout=600, check=False, **options
        )

    return run
