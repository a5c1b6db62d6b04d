// Interpolation and spreading between points and a grid, as Footprints. Site k under point i is
// entry k n + i of the sites and weights.

// Stencils 0 to 3 are the nearest site, trilinear, Peskin's and the cosine.
INLINE real stencil_weight(int stencil, real offset) {
  real r = fabs(offset);
  switch (stencil) {
    case 0:
      return 1;
    case 1:
      return 1 - r;
    case 2:
      return r <= 1 ? (3 - 2 * r + sqrt(1 + 4 * r - 4 * r * r)) / 8
                    : fmax((real)0, 5 - 2 * r - sqrt(-7 + 12 * r - 4 * r * r)) / 8;
    default:
      return (1 + cospi(r / 2)) / 4;
  }
}

// Raises the alarm for a point that has flown off or has no fluid around it.
KERNEL locate(int n, global const real *x, global ulong *sites, global real *weights, int stencil,
              int width, real3 origin, real spacing, int nx, int ny, int nz, int walled,
              global const int *solid, global int *alarm) {
  FOR_EACH(i, n);
  const real3 scaled = (load3(x, i, n) - origin) / spacing;
  const real cells[3] = {scaled.x, scaled.y, scaled.z};
  const int counts[3] = {nx, ny, nz};
  int layers[3][4];
  real shares[3][4];
  bool cut = solid != 0;
  for (int a = 0; a < 3; a++) {
    const bool lost = !(fabs(cells[a]) < 1e9);
    if (lost) *alarm = 1;
    const real at = lost ? 0 : cells[a] - 0.5;
    const int first = (int)floor(at - 0.5 * width) + 1;
    for (int k = 0; k < width; k++) {
      const bool outside = (walled >> a & 1) && (first + k < 0 || first + k >= counts[a]);
      layers[a][k] = ((first + k) % counts[a] + counts[a]) % counts[a];
      shares[a][k] = outside ? 0 : stencil_weight(stencil, first + k - at);
      cut |= outside;
    }
  }
  const int reach = width * width * width;
  real sum = 0;
  for (int k = 0; k < reach; k++) {
    const int kx = k % width, ky = k / width % width, kz = k / (width * width);
    const int site = (layers[2][kz] * ny + layers[1][ky]) * nx + layers[0][kx];
    const real w = solid && solid[site] ? 0 : shares[2][kz] * shares[1][ky] * shares[0][kx];
    sites[k * n + i] = site;
    weights[k * n + i] = w;
    sum += w;
  }
  if (!(sum > 0)) {
    *alarm = 1;
  } else if (cut) {
    for (int k = 0; k < reach; k++) weights[k * n + i] /= sum;
  }
}

// out = the weighted sum of (sampled + factor field), plus a constant. The field is over the grid,
// and `sampled` over the entries; it may be missing.
KERNEL interpolate(int n, int reach, global const ulong *sites, global const real *weights,
                   global const real *sampled, real factor, global const real *field,
                   int grid_sites, real3 everywhere, global real *out) {
  FOR_EACH(i, n);
  real3 sum = 0;
  for (int e = i; e < reach * n; e += n) {
    real3 u = factor * load3(field, sites[e], grid_sites);
    sum += weights[e] * (sampled ? load3(sampled, e, reach * n) + u : u);
  }
  store3(out, i, n, sum + everywhere);
}

// The first entry of each site sums all of that site's, so no two work-items write to one place.
KERNEL spread(int n, int reach, global const ulong *sites, global const real *weights, int bits,
              global const uint *table, global const uint *next, real factor,
              global const real *values, global real *field, int grid_sites, int adding) {
  FOR_EACH(e, reach * n);
  const ulong site = sites[e];
  real3 sum = 0;
  for (uint other = table[bucket_of(site, bits)]; other != END; other = next[other]) {
    if (sites[other] != site) continue;
    if (other < e) return;
    sum += weights[other] * load3(values, other % n, n);
  }
  sum *= factor;
  store3(field, site, grid_sites, adding ? load3(field, site, grid_sites) + sum : sum);
}
