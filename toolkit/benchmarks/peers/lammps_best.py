"""Runs a LAMMPS input in several ways, and reports the fastest.

Arguments: the input file, then neighbour skins to try. The input uses the variable `skin`, and
its last `run` is the one that is timed. Its lines that start with "result" are passed on.
"""

import os
import re
import subprocess
import sys
from pathlib import Path

PROGRAMS = Path(sys.executable).parent
REPEATS = 5
"""More runs at the best settings, as Jostle too reports the fastest of several."""


def run(script: Path, skin: str, ranks: int, threads: int, suffix: str) -> tuple[float, str]:
    """Returns the milliseconds per step, and the output."""
    command = [str(PROGRAMS / "mpiexec"), "-n", str(ranks)] if ranks > 1 else []
    command += [str(PROGRAMS / "lmp"), "-in", script.name, "-log", "none", "-var", "skin", skin]
    output = subprocess.run(
        [*command, "-suffix", suffix],
        cwd=script.parent,
        env={**os.environ, "OMP_NUM_THREADS": str(threads)},
        capture_output=True,
        text=True,
        check=False,
    )
    loops = re.findall(r"Loop time of (\S+) on \d+ procs for (\d+) steps", output.stdout)
    if output.returncode != 0 or not loops:
        sys.exit(output.stdout[-2000:] + output.stderr[-2000:])
    return 1e3 * float(loops[-1][0]) / int(loops[-1][1]), output.stdout


def main() -> None:
    script = Path(sys.argv[1])
    skins = sys.argv[2:]
    cores = int(os.environ["OMP_NUM_THREADS"])
    layouts = {(cores, 1, "opt"), (cores, 1, "omp"), (1, cores, "omp")}
    results = {(skins[0], *layout): run(script, skins[0], *layout) for layout in sorted(layouts)}
    _, ranks, threads, suffix = min(results, key=results.__getitem__)
    for skin in skins[1:]:
        results[skin, ranks, threads, suffix] = run(script, skin, ranks, threads, suffix)
    best = min(results, key=results.__getitem__)
    milliseconds, output = min(results[best], *(run(script, *best) for _ in range(REPEATS)))
    print("LAMMPS: fastest with skin, ranks, threads and styles", best, file=sys.stderr)
    print(*(line for line in output.splitlines() if line.startswith("result")), sep="\n")
    print("ms/step", milliseconds)


if __name__ == "__main__":
    main()
