"""Times lbmpy's vectorised fluctuating D3Q19 kernel in doubles: lbmpy_fluctuating.py SIDE.

Prints million site updates per second on one and on two threads, the better of ordinary and
streaming stores. The exchange of periodic ghost layers is left out, in lbmpy's favour.
"""

import ctypes
import sys
import time
from typing import Any

import numpy as np
import pystencils as ps
import sympy as sp
from lbmpy import LBMConfig, LBMOptimisation, LBStencil, Method, Stencil
from lbmpy.creationfunctions import create_lb_update_rule
from pystencils.alignedarray import aligned_zeros
from pystencils.jit import CpuJit
from pystencils.jit.cpu import GccInfo

KT = 1e-4
SECONDS = 3


def update_rule() -> Any:
    """Collision in the weighted orthogonal basis, with noise on all 15 modes."""
    source, target = ps.fields("src(19), dst(19): double[3D]", layout="fzyx")
    config = LBMConfig(
        stencil=LBStencil(Stencil.D3Q19),
        method=Method.MRT,
        weighted=True,
        compressible=True,
        zero_centered=False,
        relaxation_rates=list(sp.symbols("shear bulk odd even")),
        fluctuating={"temperature": sp.Symbol("kT")},
    )
    options = LBMOptimisation(
        symbolic_field=source, symbolic_temporary_field=target, cse_global=True
    )
    return create_lb_update_rule(lbm_config=config, lbm_optimisation=options)


def compiled(rule: Any, streaming_stores: bool) -> Any:
    config = ps.CreateKernelConfig(target=ps.Target.auto_cpu(), ghost_layers=1, index_dtype="int32")
    config.jit = CpuJit(GccInfo(target=ps.Target.CurrentCPU))
    config.cpu.openmp.enable = True
    config.cpu.vectorize.enable = True
    config.cpu.vectorize.assume_inner_stride_one = True
    config.cpu.vectorize.assume_aligned = True
    config.cpu.vectorize.use_nontemporal_stores = streaming_stores
    return ps.create_kernel(rule, config).compile()


def at_rest(side: int) -> Any:
    """Populations whose rows start on cache lines, after one ghost site."""
    shape = (19, side + 2, side + 2, side + 2)
    populations = aligned_zeros(shape, byte_alignment=64, byte_offset=8).transpose(3, 2, 1, 0)
    populations[...] = [1 / 3] + 6 * [1 / 18] + 12 * [1 / 36]
    return populations


def rate(kernel: Any, side: int) -> float:
    source, target = at_rest(side), at_rest(side)
    rates = {"shear": 1.25, "bulk": 1.0, "odd": 1.0, "even": 1.0}
    best = float("inf")
    steps = 0
    end = time.perf_counter() + SECONDS
    while time.perf_counter() < end or steps < 20:
        start = time.perf_counter()
        for _ in range(4):
            kernel(src=source, dst=target, kT=KT, seed=1, time_step=steps, **rates)
            source, target = target, source
            steps += 1
        best = min(best, (time.perf_counter() - start) / 4)
    variance = np.var(source[4:-4, 4:-4, 4:-4].sum(axis=3)) / (3 * KT)
    if not 0.9 < variance < 1.1:
        sys.exit(f"lbmpy's density fluctuates with {variance} of the thermal variance")
    return 1e-6 * side**3 / best


def main() -> None:
    side = int(sys.argv[1])
    rule = update_rule()
    kernels = [compiled(rule, streaming) for streaming in (False, True)]
    for threads in (1, 2):
        ctypes.CDLL("libgomp.so.1").omp_set_num_threads(threads)
        print(f"threads{threads} {max(rate(kernel, side) for kernel in kernels)}")


if __name__ == "__main__":
    main()
