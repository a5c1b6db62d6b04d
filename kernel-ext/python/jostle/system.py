"""Messages, locks, files and processes, as every command needs them."""

import fcntl
import hashlib
import os
import subprocess
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import NoReturn

Command = Sequence[str | Path]


class JostleError(Exception):
    """A failure that the user can mend, shown without a traceback."""


def say(message: str) -> None:
    """Writes to standard error, which keeps standard output for results."""
    print(f"jostle: {message}", file=sys.stderr, flush=True)


@contextmanager
def locked(file: Path) -> Iterator[None]:
    """Keeps other calls out until the block ends, or this process does."""
    file.parent.mkdir(parents=True, exist_ok=True)
    with file.open("a") as handle:
        try:
            fcntl.flock(handle, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            say("waiting for another call to finish setting up")
            fcntl.flock(handle, fcntl.LOCK_EX)
        yield


def fingerprint(files: Iterable[Path]) -> str:
    """A digest of the files' paths and contents."""
    digest = hashlib.sha256()
    for file in sorted(files):
        digest.update(os.fsencode(file) + hashlib.sha256(file.read_bytes()).digest())
    return digest.hexdigest()[:16]


def write_whole(file: Path, text: str) -> None:
    """Replaces a file in one step, so that an interruption leaves the old one."""
    partial = file.with_name(f".{file.name}.{os.getpid()}")
    try:
        partial.write_text(text, encoding="utf-8")
        partial.replace(file)
    finally:
        partial.unlink(missing_ok=True)


def set_up(what: str, command: Command, cwd: Path, env: Mapping[str, str] | None = None) -> None:
    """Runs one step of the set-up, and shows its output only if it fails."""
    say(what)
    done = subprocess.run(
        command,
        cwd=cwd,
        env={**os.environ, **(env or {})},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        check=False,
    )
    if done.returncode:
        sys.stderr.write(done.stdout.decode(errors="replace"))
        raise JostleError(f"{what} failed; the reason is above")


def hand_over(command: Command, env: Mapping[str, str] | None = None) -> NoReturn:
    """Becomes the command, so that signals and the exit status need no forwarding."""
    sys.stdout.flush()
    os.execve(command[0], [str(word) for word in command], {**os.environ, **(env or {})})
