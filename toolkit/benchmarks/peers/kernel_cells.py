"""Times cells in a new Jostle kernel: the first plot, a first and a warm run, warm steps."""

import time

from jupyter_client.manager import start_new_kernel

from jostle import kernel

FIRST_PLOT = """
var water = new Solvent(0.7, 1.3);
var bead = Simulation.of(Particles.atOrigin(1), water).mobility(FreeDraining.stokes())
    .integrator(new ErmakMcCammon()).timeStep(0.1).build();
var path = bead.record(1);
bead.run(1000);
Msd.of(path).plot()
"""
COIL = """
var coil = Simulation.of(Chains.selfAvoiding(500, 1, 1, 1).withRadius(0.4), water)
    .force(Bonds.harmonic(100, 1)).mobility(Rpy.unbounded())
    .integrator(new ErmakMcCammon()).timeStep(1e-4).build();
"""
FLUIDS = """
var lattice = Simulation.of(Particles.none(), new Solvent(0.1, 1e-4).withDensity(1))
    .box(Box.periodic(48)).fluid(LatticeBoltzmann.withSpacing(1)).timeStep(1).build();
var dpd = Simulation.of(Suspensions.uniform(12_288, 0.5, Box.periodic(16), 1), water)
    .box(Box.periodic(16)).force(Pairs.soft(25, 1)).integrator(new Dpd(4.5, 1))
    .timeStep(0.02).build();
"""


def main() -> None:
    start = time.perf_counter()
    manager, client = start_new_kernel(kernel_name=kernel.NAME)
    try:

        def seconds(code: str) -> float:
            before = time.perf_counter()
            reply = client.execute_interactive(code, output_hook=lambda message: None)
            if reply["content"]["status"] != "ok":
                raise RuntimeError(f"{code} failed: {reply['content']}")
            return time.perf_counter() - before

        seconds(FIRST_PLOT)
        print("plot", time.perf_counter() - start)
        seconds(COIL)
        runs = [seconds("coil.run(300);") for _ in range(4)]
        print("first", runs[0], "warm", min(runs))
        seconds(FLUIDS)
        for name in ("coil", "lattice", "dpd"):
            seconds(f"{name}.run(1000);")
            print(name, seconds(f"{name}.run(1000);"))
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


if __name__ == "__main__":
    main()
