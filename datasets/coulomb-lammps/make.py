"""Writes Coulomb forces, energies and virials from LAMMPS beside this file.

Usage: python make.py PATH/TO/lmp
"""

import math
import random
import subprocess
import sys
import tempfile
from pathlib import Path

LENGTHS = (7.0, 8.0, 6.0)
COUNT = 30
STRENGTH = 1.6
NO_TILT = (0.0, 0.0, 0.0)

# Name: tilts xy, xz and yz; net charge; whether it is a slit.
CASES = {
    "periodic": (NO_TILT, 0.0, False),
    "tilted": ((1.5, -1.0, 2.0), 0.0, False),
    "background": (NO_TILT, 4.5, False),
    "slit": (NO_TILT, 0.0, True),
    "charged-slit": (NO_TILT, 4.5, True),
}

INPUT = """units lj
atom_style charge
boundary p p {z}
read_data data
dielectric {dielectric}
pair_style coul/long 12
pair_coeff * *
pair_modify table 0
kspace_style ewald 1e-12
{slab}
compute virial all pressure NULL virial
thermo_style custom pe c_virial[*]
thermo_modify norm no format float %.12g
dump forces all custom 1 dump id fx fy fz
dump_modify forces sort id format float %.12g
run 0
"""


def charges(net: float, draws: random.Random) -> list[list[float]]:
    """Rows of charge, x, y and z."""
    rows = [
        [draws.choice((-2, -1, 0.5, 1, 1.5)), *(round(draws.uniform(0, x), 4) for x in LENGTHS)]
        for _ in range(COUNT)
    ]
    rows[0][0] += net - sum(row[0] for row in rows)
    return rows


def data(rows: list[list[float]], tilt: tuple[float, float, float]) -> str:
    lines = ["charges", "", f"{COUNT} atoms", "1 atom types"]
    lines += [f"0 {length} {a}lo {a}hi" for length, a in zip(LENGTHS, "xyz", strict=True)]
    lines += [" ".join(map(str, tilt)) + " xy xz yz"] if any(tilt) else []
    lines += ["", "Masses", "", "1 1", "", "Atoms", ""]
    lines += [f"{i + 1} 1 " + " ".join(map(str, row)) for i, row in enumerate(rows)]
    return "\n".join(lines) + "\n"


def run(program: str, text: str, slit: bool) -> tuple[list[float], list[list[str]]]:
    """Returns the energy and the six pressures, and the forces."""
    script = INPUT.format(
        z="f" if slit else "p", dielectric=1 / STRENGTH, slab="kspace_modify slab 6" if slit else ""
    )
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "data").write_text(text)
        Path(folder, "input").write_text(script)
        lines = subprocess.check_output([program, "-in", "input"], cwd=folder, text=True).split(
            "\n"
        )
        forces = [line.split()[1:] for line in Path(folder, "dump").read_text().splitlines()[9:]]
    header = next(k for k, line in enumerate(lines) if "PotEng" in line)
    return [float(word) for word in lines[header + 1].split()], forces


def main() -> None:
    draws = random.Random(1)
    forces = ["case,charge,x,y,z,fx,fy,fz"]
    totals = ["case,energy,xx,yy,zz,xy,xz,yz"]
    for name, (tilt, net, slit) in CASES.items():
        rows = charges(net, draws)
        (energy, *pressures), found = run(sys.argv[1], data(rows, tilt), slit)
        forces += [",".join([name, *map(str, r), *f]) for r, f in zip(rows, found, strict=True)]
        virial = [f"{p * math.prod(LENGTHS):.12g}" for p in pressures]
        totals.append(",".join([name, str(energy), *virial]))
    Path(__file__).with_name("forces.csv").write_text("\n".join(forces) + "\n")
    Path(__file__).with_name("totals.csv").write_text("\n".join(totals) + "\n")


if __name__ == "__main__":
    main()
