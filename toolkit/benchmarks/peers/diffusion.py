"""Prints the root mean square of the relative error of kinisi's D, in percent."""

import sys
import warnings
from types import SimpleNamespace

import numpy as np
import numpy.typing as npt
import scipp as sc
from kinisi.diffusion import Diffusion
from kinisi.displacement import calculate_msd
from scipy.linalg import pinvh

# kinisi needs the square of this many covariances, and longer lags hardly add to the fit.
LAGS = 64


def diffusion(paths: npt.NDArray[np.float64]) -> float:
    """Of positions by frame, particle and axis, in cm and with frames a second apart."""
    lags = np.arange(1, len(paths))
    parsed = SimpleNamespace(
        displacements=sc.array(
            dims=["obs", "particle", "dimension"], values=paths[1:] - paths[0], unit="cm"
        ),
        dt_index=sc.array(dims=["time interval"], values=lags),
        dt=sc.array(dims=["time interval"], values=lags.astype(float), unit="s"),
        dimensionality=sc.scalar(paths.shape[2]),
    )
    curve = calculate_msd(parsed, progress=False)
    curve["da"] = curve["da"]["time interval", :LAGS]
    fit = Diffusion(curve)
    # Its posterior is Gaussian, so the centre follows from its covariance without a long chain.
    fit.bayesian_regression(
        sc.scalar(1.0, unit="s"), n_samples=1, n_burn=0, n_thin=1, progress=False
    )
    design = np.column_stack([lags[:LAGS], np.ones(LAGS)])
    weighted = design.T @ pinvh(fit.covariance_matrix.values)
    slope, _ = np.linalg.solve(weighted @ design, weighted @ curve["da"].values)
    return float(slope) / (2 * int(paths.shape[2]))


def main() -> None:
    warnings.simplefilter("ignore")
    file, frames, particles, exact = sys.argv[1:]
    sets = np.fromfile(file, "<f8").reshape(-1, int(frames), 3, int(particles))
    misses = [diffusion(paths.transpose(0, 2, 1)) / float(exact) - 1 for paths in sets]
    print(100 * float(np.sqrt(np.mean(np.square(misses)))))


if __name__ == "__main__":
    main()
