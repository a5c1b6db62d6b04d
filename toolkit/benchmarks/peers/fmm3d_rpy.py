"""The RPY product of separate spheres of radius 1 from four Laplace sums of fmm3dpy.

Usage: fmm3d_rpy.py INPUT OUTPUT EPS. INPUT holds positions and then forces, by component, as
big-endian doubles. OUTPUT gets 6 pi eta times the velocities. Prints the seconds taken.
"""

import sys
import time

import fmm3dpy
import numpy as np


def main() -> None:
    x, f = np.fromfile(sys.argv[1], dtype=">f8").astype(float).reshape(2, 3, -1)
    start = time.perf_counter()
    # Dipoles in the fourth sum give the finite-size term, and are faster than Hessians.
    dipoles = np.zeros((4, *f.shape))
    dipoles[3] = 2 / 3 * f
    charges = np.vstack([f, (f * x).sum(axis=0)])
    out = fmm3dpy.lfmm3d(
        eps=float(sys.argv[3]), sources=x, charges=charges, dipvec=dipoles, pg=2, nd=4
    )
    far = out.pot[:3] - np.einsum("jn,jin->in", x, out.grad[:3]) + out.grad[3]
    velocities = f + 3 * np.pi * far
    seconds = time.perf_counter() - start
    velocities.astype(">f8").tofile(sys.argv[2])
    print(seconds)


if __name__ == "__main__":
    main()
