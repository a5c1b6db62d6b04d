"""Starts JJava with the toolkit on its class path. The kernelspec runs this module."""

import os
import shlex
import sys
from importlib import metadata
from pathlib import Path
from typing import NoReturn

from jostle import jars, jdk, layout
from jostle.system import JostleError, hand_over, say

NAME = "jostle"


def start(connection_file: str) -> NoReturn:
    own_options = shlex.split(os.environ.get("JJAVA_JVM_OPTS", ""))
    chose_collector = any(
        option.startswith("-XX:+Use") and option.endswith("GC") for option in own_options
    )
    command = [
        *jdk.newest().java(),
        jdk.VECTOR_API,
        "--add-opens=jdk.jshell/jdk.jshell=ALL-UNNAMED",
        f"-Djostle.python={sys.executable}",  # To fetch Spark when a cell first wants it.
        # Stepping allocates nothing, so the collector with the cheapest barriers is the best.
        *([] if chose_collector else ["-XX:+UseSerialGC"]),
        *own_options,
        "-jar",
        str(_jjava()),
        connection_file,
    ]
    classpath = [jars.classpath(layout.KERNEL), os.environ.get("JJAVA_CLASSPATH", "")]
    environment = {
        "JJAVA_CLASSPATH": os.pathsep.join(filter(None, classpath)),
        # With debug tables, a later import resets earlier variables (dflib/jjava#119).
        "JJAVA_COMPILER_OPTS": f"-g:none {os.environ.get('JJAVA_COMPILER_OPTS', '')}".strip(),
    }
    hand_over(command, environment)


def _jjava() -> Path:
    for file in metadata.files("jjava") or []:
        if file.name == "jjava.jar":
            return Path(file.locate()).resolve()
    raise JostleError("the jjava package has lost its jar: reinstall it")


if __name__ == "__main__":
    try:
        start(sys.argv[1])
    except JostleError as error:
        say(str(error))
        sys.exit(1)
