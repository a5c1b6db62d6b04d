"""Writes spheres.csv and matrix.csv beside this file. It needs pygrpy and numpy from PyPI."""

import csv
from pathlib import Path

import numpy as np
from pygrpy import grpy_tensors

SPHERES = [
    (0.0, 0.0, 0.0, 0.9),
    (0.7, -0.4, 0.3, 0.35),
    (-0.5, 0.6, 0.8, 0.6),
    (-0.8, 0.9, 1.3, 0.6),
    (2.9, 1.7, -2.2, 0.2),
]


def main() -> None:
    folder = Path(__file__).parent
    spheres = np.array(SPHERES)
    matrix = grpy_tensors.mu(spheres[:, :3], spheres[:, 3])
    with (folder / "spheres.csv").open("w", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows([("x", "y", "z", "radius"), *SPHERES])
    with (folder / "matrix.csv").open("w", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(("row", "column", "value"))
        writer.writerows((i, j, f"{value:.15e}") for (i, j), value in np.ndenumerate(matrix))


if __name__ == "__main__":
    main()
