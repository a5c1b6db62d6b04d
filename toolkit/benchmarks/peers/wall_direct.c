/* Baseline: u = M f for spheres of radius 1 above a no-slip wall, with the Rotne-Prager-Yamakawa
 * mobility of Swan and Brady, all ordered pairs, double precision, viscosity 1/8π.
 *
 *   wall_direct FILE N
 *
 * FILE holds big-endian doubles: all x, y and z, then the forces likewise. Prints f·u, u·u and the
 * best rate, in millions of ordered pairs a second. */
#include <math.h>
#include <omp.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void apply(int n, const double *restrict r, const double *restrict f, double *restrict u) {
#pragma omp parallel for schedule(static)
  for (int i = 0; i < n; i++) {
    double ux = 0, uy = 0, uz = 0, zi = r[2 * n + i];
#pragma omp simd reduction(+ : ux, uy, uz)
    for (int j = 0; j < n; j++) {
      double x = r[i] - r[j], y = r[n + i] - r[n + j], zj = r[2 * n + j], d = zi - zj;
      double rho2 = x * x + y * y + 1e-60, r2 = rho2 + d * d, inv = 1 / sqrt(r2), inv2 = inv * inv;
      double iso = r2 < 4 ? 4. / 3 - 3. / 8 * r2 * inv : inv * (1 + 2. / 3 * inv2);
      double axial = r2 < 4 ? inv / 8 : inv * inv2 * (1 - 2 * inv2);
      double s = 1 / sqrt(rho2 + (zi + zj) * (zi + zj)), s2 = s * s;
      double c = (zi + zj) * s, c2 = c * c, p = zi * zj * s2;
      double a = iso + s * (-1 - 2 * p + s2 * (2 * c2 - 2. / 3 + s2 * (2. / 3 - 10. / 3 * c2)));
      double b = 6 * p - 1 + s2 * (2 - 10 * c2 + s2 * (70. / 3 * c2 - 10. / 3));
      double g = c * (b + 1 - 20. / 3 * s2 * s2), shared = d * (axial - s * s2);
      double e = 2 * p - 1 - c2 - c * g + s2 * (-2. / 3 - 2 * c2 + s2 * (10 * c2 - 2));
      double along = x * f[j] + y * f[n + j], fz = f[2 * n + j];
      double radial = (axial + s * s2 * b) * along + (shared - s2 * g) * fz;
      ux += a * f[j] + radial * x;
      uy += a * f[n + j] + radial * y;
      uz += (shared + s2 * g) * along + (iso + axial * d * d + s * e) * fz;
    }
    u[i] = ux, u[n + i] = uy, u[2 * n + i] = uz;
  }
}

int main(int argc, char **argv) {
  FILE *file = argc == 3 ? fopen(argv[1], "rb") : NULL;
  if (!file) return 1;
  int n = atoi(argv[2]);
  double *r = malloc(9 * sizeof(double) * n), *f = r + 3 * n, *u = f + 3 * n;
  for (int k = 0; k < 6 * n; k++) {
    uint64_t bits = 0;
    for (int byte = 0; byte < 8; byte++) bits = bits << 8 | (uint8_t)fgetc(file);
    memcpy(r + k, &bits, sizeof bits);
  }
  double best = 1e30, fu = 0, uu = 0;
  for (double start = omp_get_wtime(); omp_get_wtime() - start < 2;) {
    double t = omp_get_wtime();
    apply(n, r, f, u);
    best = fmin(best, omp_get_wtime() - t);
  }
  for (int k = 0; k < 3 * n; k++) fu += f[k] * u[k], uu += u[k] * u[k];
  printf("fu %.15g uu %.15g Mpairs/s %.1f\n", fu, uu, 1e-6 * n * n / best);
}
