"""Finds or fetches Spark, and starts a small cluster on this machine for tests and benchmarks.

Run as a module, it prints the class path of the driver. With a number of workers as its argument it
prints the URL of such a cluster instead, which lasts until standard input ends.
"""

import importlib.util
import os
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from signal import SIGKILL

from jostle import jars, jdk, layout
from jostle.system import JostleError, locked, say

LOOPBACK = "127.0.0.1"
SECONDS_TO_START = 180


def classpath() -> str:
    return f"{driver_jar()}{os.pathsep}{home() / 'jars' / '*'}"


def driver_jar() -> Path:
    if layout.installed():
        return layout.BUNDLE / layout.SPARK_JAR
    return jars.built(layout.SPARK)[0]


def home() -> Path:
    """The folder that holds Spark's jars. A cluster's own comes first, as versions must match."""
    if chosen := os.environ.get("SPARK_HOME"):
        if not any(Path(chosen).glob("jars/spark-core_2.13-4.*.jar")):
            raise JostleError(f"SPARK_HOME is {chosen}, which holds no Spark 4")
        return Path(chosen).resolve()
    if not layout.installed():
        return _fetched()
    if (pyspark := importlib.util.find_spec("pyspark")) and pyspark.origin:
        return Path(pyspark.origin).parent
    raise JostleError("set SPARK_HOME, or fetch Spark with: pip install 'jostle[spark]'")


def _fetched() -> Path:
    """Maven's copies of the jars, linked into the layout of a Spark installation."""
    own, *needed = jars.built(layout.SPARK)
    folder = own.parent / "home"
    with locked(own.parent / "lock"):
        (folder / "jars").mkdir(parents=True, exist_ok=True)
        for jar in needed:
            if not (link := folder / "jars" / jar.name).is_symlink():
                link.symlink_to(jar)
    return folder


@dataclass(frozen=True)
class LocalCluster:
    url: str
    workers: list[subprocess.Popen[bytes]]
    """Each leads a process group, which also holds its executors."""


def kill(daemon: subprocess.Popen[bytes]) -> None:
    if daemon.returncode is None:
        with suppress(ProcessLookupError):
            os.killpg(daemon.pid, SIGKILL)
        daemon.wait()


@contextmanager
def local_cluster(workers: int, java: jdk.Jdk) -> Iterator[LocalCluster]:
    """A real master and workers of one core each, which listen on the loopback address only."""
    spark = home()
    environment = {
        **os.environ,
        "JAVA_HOME": str(java.home),
        "SPARK_HOME": str(spark),
        "SPARK_LOCAL_IP": LOOPBACK,
        "SPARK_SCALA_VERSION": "2.13",
    }
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="jostle-cluster")))
        environment["SPARK_LOCAL_DIRS"] = str(folder)

        def start(name: str, main: str, *arguments: str) -> subprocess.Popen[bytes]:
            command = [
                *java.java(),
                *("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx256m"),
                "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                "-Dspark.master.rest.enabled=false",
                *("-cp", str(spark / "jars" / "*"), f"org.apache.spark.deploy.{main}"),
                *("--host", LOOPBACK, "--webui-port", "0", *arguments),
            ]
            with (folder / f"{name}.log").open("wb") as log:
                daemon = subprocess.Popen(
                    command,
                    env=environment,
                    stdin=subprocess.DEVNULL,
                    stdout=log,
                    stderr=log,
                    start_new_session=True,
                )
            stack.callback(kill, daemon)
            return daemon

        port = _free_port()
        url = f"spark://{LOOPBACK}:{port}"
        master = start("master", "master.Master", "--port", str(port))
        _await(master, folder / "master.log", "I have been elected leader")
        names = [f"worker{k}" for k in range(workers)]
        started = [
            start(name, "worker.Worker", "-c", "1", "-m", "1g", "-d", str(folder / name), url)
            for name in names
        ]
        for name, worker in zip(names, started, strict=True):
            _await(worker, folder / f"{name}.log", "Successfully registered with master")
        yield LocalCluster(url, started)


def _free_port() -> int:
    with socket.socket() as probe:
        probe.bind((LOOPBACK, 0))
        return int(probe.getsockname()[1])


def _await(daemon: subprocess.Popen[bytes], log: Path, words: str) -> None:
    deadline = time.monotonic() + SECONDS_TO_START
    while words not in (text := log.read_text(errors="replace")):
        if daemon.poll() is not None or time.monotonic() > deadline:
            raise JostleError(f"Spark's {log.stem} did not start:\n{text[-2000:]}")
        time.sleep(0.1)


def _main(arguments: list[str]) -> None:
    if not arguments:
        print(classpath())
        return
    with local_cluster(int(arguments[0]), jdk.newest()) as cluster:
        print(cluster.url, flush=True)
        sys.stdin.read()


if __name__ == "__main__":
    try:
        _main(sys.argv[1:])
    except JostleError as error:
        say(str(error))
        sys.exit(1)
