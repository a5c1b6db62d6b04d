"""The class path of a Maven module: bundled in a wheel, or built when the sources have changed."""

import os
import shutil
from pathlib import Path

from jostle import jdk, layout
from jostle.system import JostleError, fingerprint, locked, set_up, write_whole

BUILDS_KEPT = 4
"""Earlier builds stay for a while, as running kernels still read their jars."""


def classpath(module: str) -> str:
    if prebuilt := os.environ.get("JOSTLE_PREBUILT_CLASSPATH"):
        return prebuilt
    if layout.installed():
        names = (layout.BUNDLE / listing_name(module)).read_text().splitlines()
        return os.pathsep.join(str(layout.BUNDLE / "lib" / name) for name in names)
    return os.pathsep.join(map(str, built(module)))


def listing_name(module: str) -> str:
    """The file in a wheel that lists the module's jars."""
    return f"{Path(module).name}.txt"


def maven() -> list[str]:
    if mvn := shutil.which("mvn"):
        return [mvn, "--batch-mode", "--no-transfer-progress"]
    raise JostleError("install Maven 3.8 or newer (Debian: apt install maven)")


def maven_environment() -> dict[str, str]:
    return {"JAVA_HOME": str(jdk.oldest().home)}


def build_lock() -> Path:
    return layout.checkout() / "target" / "launcher" / "lock"


def built(module: str) -> list[Path]:
    """The module's jar, then all that it needs at run time."""
    root = layout.checkout()
    folder = build_lock().parent / Path(module).name / fingerprint(_sources(root, module))
    if jars := _listed(folder):
        return jars
    with locked(build_lock()):
        return _listed(folder) or _build(root, module, folder)


def _sources(root: Path, module: str) -> list[Path]:
    poms = [*root.glob("*/pom.xml"), *root.glob("toolkit/*/pom.xml")]
    modules = {pom.parent for pom in poms} - {root / layout.BENCHMARKS} | {root / module}
    if module == layout.SPARK:  # It uses no other module.
        modules = {root / module}
    files = [file for each in modules for file in (each / "src" / "main").rglob("*")]
    return [root / "pom.xml", *poms, *filter(Path.is_file, files)]


def _listed(folder: Path) -> list[Path]:
    try:
        listing = (folder / "classpath.txt").read_text(encoding="utf-8")
    except FileNotFoundError:
        return []
    jars = [Path(line) for line in listing.splitlines()]
    return jars if all(jar.exists() for jar in jars) else []


def _build(root: Path, module: str, folder: Path) -> list[Path]:
    goal = ["-Plauncher", "-Dmaven.test.skip", "--projects", module, "--also-make", "package"]
    quick_start = f"-XX:TieredStopAtLevel=1 {os.environ.get('MAVEN_OPTS', '')}"
    environment = {**maven_environment(), "MAVEN_OPTS": quick_start}
    set_up(f"building {module}", [*maven(), "--quiet", *goal], root, environment)

    target = root / module / "target"
    own = max(target.glob("jostle-*[0-9].jar"), key=lambda jar: jar.stat().st_mtime)
    needed = (target / "classpath.txt").read_text(encoding="utf-8").split(os.pathsep)
    folder.mkdir(parents=True, exist_ok=True)
    jars = [
        Path(shutil.copy(jar, folder)) if jar.parent.name == "target" else jar
        for jar in [own, *map(Path, needed)]
    ]
    write_whole(folder / "classpath.txt", "\n".join(map(str, jars)))
    for old in sorted(folder.parent.iterdir(), key=os.path.getmtime)[:-BUILDS_KEPT]:
        shutil.rmtree(old)
    return jars
