"""Finds the installed JDKs."""

import glob
import os
import re
import shutil
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from jostle.system import JostleError

MINIMUM = 17
VECTOR_API = "--add-modules=jdk.incubator.vector"
USUAL_PLACES = (
    "/usr/lib/jvm/*",
    "/usr/java/*",
    "/Library/Java/JavaVirtualMachines/*/Contents/Home",
    "~/Library/Java/JavaVirtualMachines/*/Contents/Home",
    "/opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home",
    "~/.sdkman/candidates/java/*",
    "~/.jdks/*",
)


@dataclass(frozen=True, order=True)
class Jdk:
    version: int
    home: Path

    def java(self) -> list[str]:
        """The start of a command line that runs the toolkit."""
        command = [str(self.home / "bin" / "java"), "-Djava.awt.headless=true"]
        # Leaves room for Jupyter in a container of 2 GB; Java's own default is a quarter.
        command.append("-XX:MaxRAMPercentage=60")
        if _has_huge_pages():  # Large grids run up to 1.5 times faster on them.
            command.append("-XX:+UseTransparentHugePages")
        if self.version >= 24:  # These warn about Tablesaw and about native back ends.
            command += [
                "--sun-misc-unsafe-memory-access=allow",
                "--enable-native-access=ALL-UNNAMED",
            ]
        return command


def newest() -> Jdk:
    """The JDK that runs simulations, since newer ones compile faster vector code."""
    return max(_usable())


def oldest() -> Jdk:
    """The JDK that builds the jars, so that they run on all the others."""
    return min(_usable())


def _has_huge_pages() -> bool:
    """Whether Linux gives huge pages to programs that ask. Java warns if it asks in vain."""
    try:
        return "[madvise]" in Path("/sys/kernel/mm/transparent_hugepage/enabled").read_text()
    except OSError:
        return False


def _usable() -> list[Jdk]:
    if chosen := os.environ.get("JOSTLE_JAVA_HOME"):
        if jdk := _inspect(Path(chosen)):
            return [jdk]
        raise JostleError(f"JOSTLE_JAVA_HOME is {chosen}, which is not a JDK {MINIMUM} or newer")
    if found := [jdk for home in _homes() if (jdk := _inspect(home))]:
        return found
    raise JostleError(
        f"install a JDK {MINIMUM} or newer (Debian: apt install default-jdk-headless)"
    )


def _homes() -> Iterator[Path]:
    if home := os.environ.get("JAVA_HOME"):
        yield Path(home)
    if javac := shutil.which("javac"):
        yield Path(javac).resolve().parent.parent
    for pattern in USUAL_PLACES:
        yield from map(Path, glob.glob(os.path.expanduser(pattern)))


def _inspect(home: Path) -> Jdk | None:
    try:
        release = (home / "release").read_text(errors="replace")
    except OSError:
        return None
    version = re.search(r'^JAVA_VERSION="(\d+)', release, re.MULTILINE)
    if version and int(version[1]) >= MINIMUM and (home / "bin" / "javac").exists():
        return Jdk(int(version[1]), home.resolve())
    return None
