"""Times freud's MSD, or MDAnalysis reading a dump. Prints a check value, then the seconds."""

import sys
import time
import warnings
from collections.abc import Callable

import numpy as np


def msd(file: str, frames: str) -> Callable[[], float]:
    import freud

    # freud works in single precision, so it is given that.
    by_axis = np.fromfile(file, "<f8").reshape(int(frames), 3, -1)
    positions = np.ascontiguousarray(by_axis.transpose(0, 2, 1), np.float32)
    return lambda: float(freud.msd.MSD(mode="window").compute(positions).msd[100])


def dump(file: str) -> Callable[[], float]:
    from MDAnalysis.coordinates.LAMMPS import DumpReader

    def read() -> float:
        reader = DumpReader(file, unwrap_images=True)
        return sum(float(frame.positions[0, 0]) for frame in reader)

    return read


def main() -> None:
    warnings.simplefilter("ignore")
    work = msd(*sys.argv[2:]) if sys.argv[1] == "msd" else dump(sys.argv[2])
    best = float("inf")
    begun = time.perf_counter()
    while time.perf_counter() - begun < 4:
        start = time.perf_counter()
        check = work()
        best = min(best, time.perf_counter() - start)
    print("check", check, "seconds", best)


if __name__ == "__main__":
    main()
