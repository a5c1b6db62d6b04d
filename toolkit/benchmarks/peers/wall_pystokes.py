"""Times the wall product of pystokes: wall_pystokes.py FILE.

FILE holds big-endian doubles: all x, y and z of spheres of radius 1, then the forces likewise.
The viscosity is 1/8π. Prints f·u, u·u and the best rate, in millions of ordered pairs a second.
"""

import importlib
import math
import sys
import time


def main(path: str) -> None:
    numpy = importlib.import_module("numpy")
    wall = importlib.import_module("pystokes.wallBounded")
    positions, forces = numpy.fromfile(path, dtype=">f8").astype(float).reshape(2, -1)
    size = len(positions) // 3
    mobility = wall.Rbm(radius=1, particles=size, viscosity=1 / (8 * math.pi))
    best = math.inf
    start = time.perf_counter()
    while time.perf_counter() - start < 2:
        velocities = numpy.zeros(3 * size)
        before = time.perf_counter()
        mobility.mobilityTT(velocities, positions, forces)
        best = min(best, time.perf_counter() - before)
    rate = 1e-6 * size * size / best
    print("fu", forces @ velocities, "uu", velocities @ velocities, "Mpairs/s", rate)


if __name__ == "__main__":
    main(sys.argv[1])
