"""The transforms alone of one immersed-boundary step: three real ones forward and three back.

Arguments: the side of the grid. Prints the milliseconds of the fastest round.
"""

import os
import sys
import time

import numpy as np
from scipy import fft


def main() -> None:
    side = int(sys.argv[1])
    workers = int(os.environ.get("OMP_NUM_THREADS", "1"))
    field = np.random.default_rng(1).standard_normal((3, side, side, side))
    best = float("inf")
    end = time.perf_counter() + 1
    while time.perf_counter() < end:
        # SciPy may prefer the components together or one by one, so it gets the better of the two.
        for parts in ([field], list(field)):
            start = time.perf_counter()
            for part in parts:
                modes = fft.rfftn(part, axes=(-3, -2, -1), workers=workers)
                fft.irfftn(modes, (side,) * 3, axes=(-3, -2, -1), overwrite_x=True, workers=workers)
            best = min(best, time.perf_counter() - start)
    print(1e3 * best)


if __name__ == "__main__":
    main()
