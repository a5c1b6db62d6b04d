"""Times cells in a new Jostle kernel: the first plot, a first and a warm run, RPY products."""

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
CLOUD = """
var cloud = Suspensions.uniform(4096, 1, Suspensions.boxFor(4096, 1, 0.1), 1);
var rpy = Simulation.of(cloud, water).mobility(Rpy.unbounded()).setup().mobility();
var x = cloud.positions();
var u = x.copy();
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
        seconds(CLOUD)
        products = min(seconds("for (int k = 0; k < 100; k++) rpy.apply(x, x, u);") for _ in "ab")
        print("Mpairs/s", 1e-6 * 100 * 4096**2 / products)
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


if __name__ == "__main__":
    main()
