"""What ./jostle runs: the command line, with a checkout's own virtual environment for Jupyter."""

import sys

from jostle.cli import main

sys.exit(main(own_environment=True))
