"""Other programs write what Jostle reads, read what it writes, and repeat its analyses."""

import itertools
import os
import subprocess
import sys
from pathlib import Path

import pytest

from jostle import jars, jdk, layout

if sys.version_info < (3, 11):
    pytest.skip("the outside readers need Python 3.11", allow_module_level=True)

import ase.io
import freud
import gsd.hoomd
import MDAnalysis
import meshio
import numpy as np
from MDAnalysis.lib.mdamath import triclinic_box

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning", "ignore::DeprecationWarning")

FRAMES, PARTICLES = 60, 50
BOX = freud.box.Box(6, 7, 8, 0.25, -0.125, 0.375)
EDGES = BOX.to_matrix().T
TYPES = np.arange(PARTICLES) % 2
SOURCES = ["images.gsd", "wrapped.gsd", "wrapped.dcd", "wrapped.pdb", "wrapped.xyz", "start.data"]

random = np.random.default_rng(1)
PATHS = random.uniform(-0.5, 0.5, (PARTICLES, 3)) @ EDGES + np.cumsum(
    random.normal(0, 0.3, (FRAMES, PARTICLES, 3)), axis=0
)
IMAGES = np.floor(PATHS @ np.linalg.inv(EDGES) + 0.5)
WRAPPED = PATHS - IMAGES @ EDGES
VELOCITIES = random.normal(0, 1.7, PATHS.shape)


def java(*options):
    return [*jdk.newest().java(), "-cp", jars.classpath(layout.CLI), *map(str, options)]


def write_sources(folder):
    for name in ("images.gsd", "wrapped.gsd"):
        with gsd.hoomd.open(folder / name, "w") as file:
            for k in range(FRAMES):
                frame = gsd.hoomd.Frame()
                frame.configuration.step = 10 * k
                frame.configuration.box = [*BOX.L, BOX.xy, BOX.xz, BOX.yz]
                particles = frame.particles
                particles.N, particles.types, particles.typeid = PARTICLES, ["Ar", "bead"], TYPES
                particles.position, particles.velocity = WRAPPED[k], VELOCITIES[k]
                particles.diameter = np.full(PARTICLES, 0.75)
                # By default HOOMD writes the images of the first frame only.
                particles.image = IMAGES[k] if k == 0 or name == "images.gsd" else None
                frame.bonds.N, frame.bonds.types, frame.bonds.group = 1, ["b"], [[3, 4]]
                file.append(frame)
    universe = MDAnalysis.Universe.empty(PARTICLES, trajectory=True)
    for name in ("wrapped.dcd", "wrapped.pdb"):
        with MDAnalysis.Writer(str(folder / name), PARTICLES, multiframe=True) as file:
            for positions in WRAPPED:
                universe.atoms.positions, universe.dimensions = positions, triclinic_box(*EDGES)
                file.write(universe.atoms)
    atoms = [ase.Atoms(f"Ar{PARTICLES}", r, cell=EDGES, pbc=True) for r in WRAPPED]
    ase.io.write(folder / "start.data", atoms[0], format="lammps-data")
    for frame in atoms:
        frame.rotate(40, (1, 2, 3), rotate_cell=True)
    ase.io.write(folder / "wrapped.xyz", atoms)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("files")
    write_sources(folder)
    command = java(Path(__file__).with_name("FileExchange.java"), *SOURCES)
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True) as process:
        started = process.stdout.readline()
        process.kill()
    assert started == "running\n"
    return folder


def table(path):
    return np.genfromtxt(path, delimiter=",", names=True)


def positions(path):
    rows = table(path)
    return np.stack([rows[axis] for axis in "xyz"], axis=1).reshape(-1, PARTICLES, 3)


@pytest.mark.parametrize("source", SOURCES)
def test_jostle_finds_the_paths_in_files_of_other_programs(folder, source):
    found = positions(folder / f"{source}.csv")
    expected = PATHS if source.endswith(".gsd") else PATHS - IMAGES[0] @ EDGES
    assert len(found) == (1 if source == "start.data" else FRAMES)
    # PDB rounds positions and edges to 0.001, and angles to 0.01 degrees.
    rounding = 5e-3 if source.endswith(".pdb") else 2e-5
    np.testing.assert_allclose(found, expected[: len(found)], atol=rounding)


def test_xtc_of_crowded_and_scattered_atoms_agrees_with_mdanalysis(tmp_path):
    """Clusters of many sizes use every branch of the compression."""
    generator = np.random.default_rng(2)
    universe = MDAnalysis.Universe.empty(900, trajectory=True)
    with MDAnalysis.Writer(str(tmp_path / "in.xtc"), 900) as file:
        for spread in np.geomspace(0.02, 3e4, 20):
            centers = generator.uniform(-30, 30, (300, 3)) * spread
            owners = np.sort(generator.integers(300, size=900))
            widths = spread * generator.choice([0.01, 0.3, 1], (300, 1))[owners]
            universe.atoms.positions = centers[owners] + widths * generator.normal(size=(900, 3))
            file.write(universe.atoms)
    command = java("dev.jostle.cli.Main", "convert", "in.xtc", "out.csv", "--scale", 10)
    subprocess.run(command, cwd=tmp_path, check=True, timeout=600)
    universe.load_new(str(tmp_path / "in.xtc"))
    expected = np.concatenate([frame.positions.copy() for frame in universe.trajectory])
    rows = table(tmp_path / "out.csv")
    np.testing.assert_allclose(np.stack([rows[axis] for axis in "xyz"], 1), expected, rtol=4e-7)


def test_ase_reads_extended_xyz(folder):
    frames = ase.io.read(folder / "out.xyz", ":")
    np.testing.assert_allclose([frame.positions for frame in frames], PATHS, atol=1e-6)
    np.testing.assert_allclose(frames[5].cell, EDGES)
    np.testing.assert_allclose(frames[5].arrays["velo"], VELOCITIES[5], atol=1e-6)
    assert list(frames[5].arrays["type_name"][:2]) == ["Ar", "bead"]
    assert (frames[5].info["Step"], frames[5].info["Time"]) == (50, 0.5)


def test_ase_and_mdanalysis_read_dumps(folder):
    frames = ase.io.read(folder / "out.lammpstrj", ":", format="lammps-dump-text")
    np.testing.assert_allclose([frame.positions for frame in frames], PATHS, atol=1e-6)
    np.testing.assert_allclose(frames[5].cell, EDGES)
    universe = MDAnalysis.Universe(folder / "out.lammpstrj", format="LAMMPSDUMP")
    corner = -EDGES.sum(axis=0) / 2  # MDAnalysis moves it to the origin.
    found = [frame.positions + corner for frame in universe.trajectory]
    np.testing.assert_allclose(found, PATHS, atol=1e-5)
    np.testing.assert_allclose(universe.dimensions, triclinic_box(*EDGES), rtol=1e-6)
    assert list(universe.atoms.types[:2]) == ["1", "2"]


def test_gsd_and_mdanalysis_read_gsd(folder):
    with gsd.hoomd.open(folder / "out.gsd") as file:
        frames = list(file)
    np.testing.assert_allclose([f.particles.position for f in frames], WRAPPED, atol=1e-6)
    np.testing.assert_array_equal([f.particles.image for f in frames], IMAGES)
    last = frames[-1]
    assert freud.box.Box.from_box(last.configuration.box) == BOX
    assert (last.configuration.step, last.particles.types) == (590, ["Ar", "bead"])
    assert (last.bonds.group.tolist(), last.particles.diameter[0]) == ([[3, 4]], 0.75)
    np.testing.assert_array_equal(last.particles.typeid, TYPES)
    np.testing.assert_allclose(last.particles.velocity, VELOCITIES[-1], atol=1e-6)
    assert len(MDAnalysis.Universe(folder / "out.gsd").trajectory) == FRAMES


def test_meshio_reads_vtk(folder):
    mesh = meshio.read(folder / "field.vtk")
    index = ((mesh.points - [1, 2, 3]) / 0.5) @ [1, 2, 6]
    np.testing.assert_array_equal(mesh.point_data["index"].ravel(), index)
    np.testing.assert_array_equal(mesh.point_data["u"], np.outer(index, [0, 1, 0]))


def test_a_killed_run_leaves_its_finished_frames(folder):
    expected = np.outer(np.arange(51), [0.5, 1, 0.25])
    for name, kind in (("killed.xyz", "extxyz"), ("killed.lammpstrj", "lammps-dump-text")):
        frames = ase.io.read(folder / name, ":51", format=kind)
        np.testing.assert_array_equal([frame.positions[7] for frame in frames], expected)
    with gsd.hoomd.open(folder / "killed.gsd") as file:
        assert 51 <= len(file) < 10_000
        for frame in itertools.chain(file[:51], file[-1:]):
            box = frame.configuration.box[:3]
            unwrapped = frame.particles.position[7] + frame.particles.image[7] * box
            np.testing.assert_allclose(unwrapped, expected[1] * frame.configuration.step / 2)


def test_msd_agrees_with_freud_and_with_its_definition(folder):
    found = table(folder / "msd.csv")["msd"]
    stored = positions(folder / "images.gsd.csv")
    direct = [np.sum((stored[k:] - stored[: FRAMES - k]) ** 2, 2).mean() for k in range(FRAMES)]
    np.testing.assert_allclose(found, direct, rtol=1e-12)
    # freud subtracts sums of squared positions in single precision.
    rounding = 10 * np.finfo(np.float32).eps * np.sum(PATHS**2, 2).mean()
    peer = freud.msd.MSD(mode="window").compute(PATHS).msd
    np.testing.assert_allclose(found, peer, rtol=0, atol=rounding)


def test_radial_distribution_agrees_with_freud(folder):
    rdf = freud.density.RDF(bins=12, r_max=2.4, normalization_mode="finite_size")
    for points in WRAPPED:
        rdf.compute((BOX, points), reset=False)
    found = table(folder / "rdf.csv")
    np.testing.assert_array_equal(2 * found["pairs"], rdf.bin_counts)
    np.testing.assert_allclose(found["g"], rdf.rdf, rtol=1e-5)


def test_conversion_needs_less_memory_than_the_file(tmp_path):
    atoms = "".join(f"{i} 1 0.5 1.5 2.5\n" for i in range(1, 5001))
    box = "ITEM: BOX BOUNDS pp pp pp\n0 9\n0 9\n0 9\nITEM: ATOMS id type x y z\n"
    with open(tmp_path / "long.dump", "w") as file:
        for step in range(500):
            file.write(f"ITEM: TIMESTEP\n{step}\nITEM: NUMBER OF ATOMS\n5000\n{box}{atoms}")
    command = java("-Xmx24m", "dev.jostle.cli.Main", "convert", "long.dump", "long.gsd")
    subprocess.run(command, cwd=tmp_path, check=True, timeout=600)
    with gsd.hoomd.open(tmp_path / "long.gsd") as file:
        assert len(file) == 500


def test_analyze_says_nothing_about_a_clean_file(jostle, tmp_path):
    file = tmp_path / "track.csv"
    file.write_text("particle,frame,x,y\n" + "".join(f"1,{t},{t},0\n" for t in range(500)))
    jostle("analyze", "msd", file)  # The first call may report a build.
    result = jostle("analyze", "msd", file)
    assert (result.returncode, result.stderr) == (0, "")


def test_analyze_takes_any_file_name_in_an_ascii_locale(jostle, tmp_path):
    file = tmp_path / "Größe (2).csv"
    file.write_text("particle,frame,x,y\n1,0,0,0\n1,1,1,2\n")
    result = jostle("analyze", "msd", file, "--dt", 0.5, env={**os.environ, "LC_ALL": "C"})
    assert result.stdout.splitlines()[2].startswith("1,0.5,5.0,"), result.stderr
