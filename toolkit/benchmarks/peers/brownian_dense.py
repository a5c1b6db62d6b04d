"""One Brownian step of a bead-spring chain with a dense RPY matrix and its Cholesky factor.

Reads positions (all x, all y, all z) from a file. Units: radius, kT and 6 pi eta are 1.
"""

import os
import sys
import time
from typing import TypeAlias

# These would pin OpenBLAS to an older, slower kernel. It reads them when it is loaded.
os.environ.pop("OPENBLAS_CORETYPE", None)
os.environ.pop("OPENBLAS_L2_SIZE", None)

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import blas, lapack

Array: TypeAlias = NDArray[np.float64]
STIFFNESS = 100.0
REST_LENGTH = 2.0
TIME_STEP = 1e-5


def forces(x: Array) -> Array:
    bonds = np.diff(x, axis=1)
    pull = STIFFNESS * (1 - REST_LENGTH / np.linalg.norm(bonds, axis=0)) * bonds
    f = np.zeros_like(x)
    f[:, :-1] += pull
    f[:, 1:] -= pull
    return f.ravel()


def fill_upper_triangle(x: Array, matrix: Array) -> None:
    """Works on a few rows at a time, so that the temporaries stay in the cache."""
    n = x.shape[1]
    blocks = matrix.reshape(3, n, 3, n)
    for first in range(0, n, 20):
        rows = slice(first, first + 20)
        d = x[:, rows, None] - x[:, None, :]
        r2 = np.maximum(np.einsum("aij,aij->ij", d, d), 1e-100)
        s = 1 / np.sqrt(r2)
        s2 = s * s
        isotropic = np.where(r2 < 4, 1 - 9 / 32 * r2 * s, s * (0.75 + 0.5 * s2))
        axial = np.where(r2 < 4, 3 / 32 * s, s * s2 * (0.75 - 1.5 * s2))
        for a in range(3):
            along = axial * d[a]
            for b in range(a, 3):
                np.multiply(along, d[b], out=blocks[a, rows, b])
            blocks[a, rows, a] += isotropic


def main() -> None:
    x = np.loadtxt(sys.argv[1]).reshape(3, -1)
    matrix = np.zeros((x.size, x.size))
    random = np.random.default_rng(1)
    steps, factorisations, squares = [], [], []
    for _ in range(5):
        start = time.perf_counter()
        fill_upper_triangle(x, matrix)
        u = blas.dsymv(1.0, matrix.T, forces(x), lower=1)
        filled = time.perf_counter()
        factor, status = lapack.dpotrf(matrix.T, lower=1, clean=0, overwrite_a=1)
        factorisations.append(time.perf_counter() - filled)
        if status != 0:
            sys.exit("the mobility is not positive definite")
        kick = blas.dtrmv(factor, random.standard_normal(x.size), lower=1)
        x += (TIME_STEP * u + np.sqrt(2 * TIME_STEP) * kick).reshape(3, -1)
        steps.append(time.perf_counter() - start)
        squares.append(float(u @ u))
    print("uu", squares[0], "factor", 1e3 * min(factorisations), "step", 1e3 * min(steps))


if __name__ == "__main__":
    main()
