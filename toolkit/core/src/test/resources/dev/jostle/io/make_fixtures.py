"""Writes the files of this folder with other programs."""

import ctypes
import sys
from pathlib import Path
from typing import Any

import gsd.hoomd
import h5py
import lammps
import MDAnalysis
import numpy as np
import openpyxl
from scipy.io import savemat

FRAMES, SIDE = 5, 3.0


def paths(count: int) -> Any:
    """Clusters of three that drift, indexed by frame, particle and axis."""
    k, i, a = np.meshgrid(range(FRAMES), range(count), range(3), indexing="ij")
    return 0.37 * (i // 3 * (a + 1) % 7) + 0.11 * k * (a + 1) + 0.04 * np.sin(7 * i + 3 * k + a)


def with_mdanalysis(name: str, positions: Any, side: float) -> None:
    count = positions.shape[1]
    residues = np.arange(count) // 3
    universe = MDAnalysis.Universe.empty(count, count // 3, atom_resindex=residues, trajectory=True)
    universe.add_TopologyAttr("names", ["OW", "HW1", "HW2"] * (count // 3))
    universe.add_TopologyAttr("resids", range(1, count // 3 + 1))
    universe.add_TopologyAttr("bonds", [(0, 1), (0, 2)])
    options = {"multiframe": not name.endswith("gro")}
    unit = 1 if name.endswith("h5md") else 10  # MDAnalysis counts in Å, and converts to nm.
    with MDAnalysis.Writer(name, count, convert_units=unit == 10, **options) as file:
        for k, frame in enumerate(positions if options["multiframe"] else positions[:1]):
            universe.atoms.positions = unit * (frame % side)
            universe.dimensions = [unit * side] * 3 + [90] * 3
            universe.trajectory.ts.data["step"] = 100 * k
            universe.trajectory.ts.time = 0.2 * k
            file.write(universe.atoms)


def chain() -> None:
    frame = gsd.hoomd.Frame()
    frame.configuration.box = [SIDE] * 3 + [0] * 3
    frame.particles.N = 4
    frame.particles.position = [[0.75, 0, 0], [1.25, 0, 0], [-1.25, 0, 0], [-0.75, 0, 0]]
    frame.bonds.N, frame.bonds.types, frame.bonds.typeid = 3, ["a", "b"], [0, 1, 0]
    frame.bonds.group = [[0, 1], [1, 2], [2, 3]]
    frame.angles.N, frame.angles.types, frame.angles.typeid = 1, ["a", "b"], [1]
    frame.angles.group = [[1, 2, 3]]
    with gsd.hoomd.open("chain.gsd", "w") as file:
        file.append(frame)


def espresso() -> None:
    """Particles in changing order, of which the last leaves; its places are filled with -10."""
    order = np.array([np.roll(np.arange(6), k) for k in range(FRAMES)])
    order[3:] = np.arange(6)
    unwrapped = np.take_along_axis(paths(6), order[:, :, None], axis=1)
    series = {
        "id": order.copy(),
        "species": order % 2,
        "mass": 1.5 + order,
        "position": unwrapped % 1.0,
        "image": (unwrapped // 1.0).astype("i4"),
    }
    for values in series.values():
        values[3:, 5] = -10
    series["box/edges"] = np.ones((FRAMES, 3))
    with h5py.File("espresso.h5", "w") as file:
        file["particles/atoms/id/step"] = np.arange(FRAMES, dtype="i4")
        file["particles/atoms/id/time"] = 0.2 * np.arange(FRAMES)
        for name, values in series.items():
            group = file.require_group(f"particles/atoms/{name}")
            shape = values.shape
            group.create_dataset(
                "value", data=values, chunks=(1, *shape[1:]), maxshape=(None,) * len(shape)
            )
            for clock in ("step", "time") if name != "id" else ():
                group[clock] = file[f"particles/atoms/id/{clock}"]
        file["particles/atoms/box"].attrs["boundary"] = "periodic"
        file["connectivity/atoms/value"] = np.tile([[0, 1], [-10, -10]], (FRAMES, 1, 1))


def tracks() -> None:
    xy = paths(9)[:, ::3, :2].transpose(1, 0, 2)
    frames = np.arange(FRAMES, dtype=float)
    rows = np.array([[*xy[i, k], k, i + 1] for i in range(3) for k in range(FRAMES)])
    book = openpyxl.Workbook()
    book.active.append(["Notes without numbers"])
    sheet = book.create_sheet("Spots")
    for row in [["Beads, day 2"], [], ["x (µm)", "y (µm)", "Frame", "Track ID"], *rows.tolist()]:
        sheet.append(row)
    other = book.create_sheet("Stress")
    for row in (["time", "xy"], [0, 0.5], [10, -1.5]):
        other.append(row)
    book.save("tracks.xlsx")

    savemat("matrix.mat", {"title": "beads", "result": rows})
    savemat("vectors.mat", dict(zip(["x", "y", "frame", "id"], rows.T, strict=True)))
    cells = np.empty((3, 1), dtype=object)
    structures = np.empty(3, dtype=[("xy", object), ("Frame", object), ("note", object)])
    compound = np.empty(3, dtype=[("tracksCoordAmpCG", object), ("seqOfEvents", object)])
    for i in range(3):
        cells[i, 0] = np.column_stack([0.2 * frames, xy[i]])
        structures[i] = xy[i], frames, "bead"
        events = np.array([[1, 1, 1, np.nan], [FRAMES, 2, 1, np.nan]])
        compound[i] = np.pad(xy[i], [(0, 0), (0, 6)]).reshape(1, -1), events
    savemat("cells.mat", {"tracks": cells}, do_compression=True)
    savemat("structures.mat", {"trackedPar": structures}, do_compression=True)
    savemat("u-track.mat", {"tracksFinal": compound})

    with h5py.File("version-7.3.mat", "w", userblock_size=512) as file:
        for i in range(3):
            file[f"#refs#/{i}"] = cells[i, 0].T
            file[f"#refs#/{i}"].attrs["MATLAB_class"] = np.bytes_("double")
        references = [[file[f"#refs#/{i}"].ref for i in range(3)]]
        file.create_dataset("tracks", data=references, dtype=h5py.ref_dtype)
        file["tracks"].attrs["MATLAB_class"] = np.bytes_("cell")
    with Path("version-7.3.mat").open("r+b") as raw:
        raw.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")


RUN = """
lattice sc 0.5
region all block 0 3 0 3 0 3
create_box 1 all
create_atoms 1 box
mass 1 1.5
pair_style lj/cut 1.5
pair_coeff 1 1 1 1
velocity all create 1.3 5
fix move all nve
compute msd all msd
compute ke all ke/atom
compute slab all chunk/atom bin/1d x lower 1.0
variable pxy equal pxy
variable now equal step
fix 1 all ave/time 10 1 10 c_msd mode vector file lammps-vector.txt
fix 2 all ave/time 10 1 10 c_msd mode vector file lammps-vector.yaml
fix 3 all ave/chunk 10 1 10 slab density/number file lammps-chunk.txt
fix 4 all ave/histo 10 1 10 0 5 3 c_ke mode vector file lammps-histo.txt
fix 5 all ave/correlate 2 3 10 v_pxy file lammps-correlate.txt
fix 6 all ave/correlate/long 2 10 v_pxy file lammps-long.txt ncorr 2 nlen 4
dump 1 all custom 10 lammps-dump.txt id xu yu zu
dump 2 all yaml 10 lammps-dump.yaml id type x y z ix iy iz
thermo 10
thermo_style custom step temp press
log lammps-styles.txt
thermo_modify line multi
run 10 post no
thermo_modify line yaml
run 10 post no
thermo_modify line one
fix 7 all print 5 "${now} 0.5 ${pxy}"
run 10 post no
"""


def main() -> None:
    for name in ("water.xtc", "water.gro", "water.pdb", "water.h5md"):
        with_mdanalysis(name, paths(30 if name.endswith("xtc") else 12), SIDE)
    with_mdanalysis("few.xtc", paths(6), SIDE)
    with_mdanalysis("wide.xtc", 4000 * paths(12), 40000)
    chain()
    espresso()
    tracks()
    ctypes.CDLL(f"{sys.prefix}/lib/libmpi.so.12", ctypes.RTLD_GLOBAL)
    run = lammps.lammps(cmdargs=["-screen", "none", "-log", "none"])
    run.commands_string(RUN)
    run.close()


if __name__ == "__main__":
    main()
