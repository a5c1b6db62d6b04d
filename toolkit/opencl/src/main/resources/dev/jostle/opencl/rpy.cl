// Products with the Rotne-Prager-Yamakawa matrix. A work-item sums the velocities of WIDTH spheres,
// and a work-group brings the others through local memory in tiles. Lengths are in units of the
// largest radius.

#if WIDTH == 1
typedef real lanes;
#define TO_FLOAT(x) ((float)(x))
#define TO_LANES(x) ((real)(x))
#else
typedef JOIN(REAL, WIDTH) lanes;
#define TO_FLOAT JOIN(convert_float, WIDTH)
#define TO_LANES JOIN(convert_, JOIN(REAL, WIDTH))
#endif
typedef union {
  lanes all;
  real at[WIDTH];
} bundle;

// Stands in for the squared distance of a sphere from itself.
#define TINY 1e-34

// In doubles, a third-order correction of the float: far cheaper than a root and a division.
INLINE lanes inverse_root(lanes square) {
#ifdef SINGLE
  return rsqrt(square);
#else
  lanes y = TO_LANES(native_rsqrt(TO_FLOAT(square)));
  lanes e = 1.0 - square * y * y;
  return y + y * e * (0.5 + 0.375 * e);
#endif
}

// Lanes beyond the last sphere repeat it.
INLINE lanes gather(global const real *v, int i, int n) {
  bundle b;
  for (int l = 0; l < WIDTH; l++) b.at[l] = v[min(i + l, n - 1)];
  return b.all;
}

INLINE void scatter(global real *v, int i, int n, lanes value) {
  bundle b;
  b.all = value;
  for (int l = 0; l < WIDTH && i + l < n; l++) v[i + l] = b.at[l];
}

// As RpyTensor, for the spheres from `first` on. Without radii, all are 1.
KERNEL unbounded(int first, int n, global const real *x, global const real *f, global real *u,
                 global const real *radii, real per_length, real scale) {
  local real tile[8][GROUP];
  const int own = get_local_id(0);
  const int i = first + get_global_id(0) * WIDTH;
  const lanes xi = gather(x, i, n);
  const lanes yi = gather(x + n, i, n);
  const lanes zi = gather(x + 2 * n, i, n);
  const lanes a = radii ? gather(radii, i, n) : (lanes)1.0;
  const lanes per_a = 1.0 / a;
  lanes ux = 0, uy = 0, uz = 0;
  for (int start = 0; start < n; start += GROUP) {
    const int source = min(start + own, n - 1);
    for (int c = 0; c < 3; c++) {
      tile[c][own] = x[c * n + source] * per_length;
      tile[3 + c][own] = f[c * n + source];
    }
    tile[6][own] = radii ? radii[source] : 1;
    tile[7][own] = 1 / tile[6][own];
    barrier(CLK_LOCAL_MEM_FENCE);
    const int count = i < n ? min(GROUP, n - start) : 0;
    // Rounded as the tile is, so that a sphere is at no distance from itself.
    const lanes px = xi * per_length, py = yi * per_length, pz = zi * per_length;
    lanes sx = 0, sy = 0, sz = 0;
    for (int j = 0; j < count; j++) {
      lanes dx = tile[0][j] - px, dy = tile[1][j] - py, dz = tile[2][j] - pz;
      lanes r2 = dx * dx + (dy * dy + (dz * dz + TINY));
      lanes inv = inverse_root(r2);
      lanes inv2 = inv * inv;
      lanes iso, axial;
      if (radii) {
        real b = tile[6][j];
        lanes r = r2 * inv;
        lanes sizes = (a * a + b * b) * inv2;
        lanes q2 = (a - b) * (a - b) * inv2;
        lanes per_ab = per_a * (tile[7][j] / 32);
        iso = (16.0 * (a + b) - r * (q2 + 3.0) * (q2 + 3.0)) * per_ab;
        axial = 3.0 * (q2 - 1.0) * (q2 - 1.0) * per_ab * inv;
        iso = q2 >= 1.0 ? (a > b ? per_a : (lanes)tile[7][j]) : iso;
        axial = q2 >= 1.0 ? (lanes)0.0 : axial;
        iso = r < a + b ? iso : (0.75 + 0.25 * sizes) * inv;
        axial = r < a + b ? axial : (0.75 - 0.75 * sizes) * inv * inv2;
      } else {
        iso = r2 < 4.0 ? 1.0 - 9.0 / 32 * r2 * inv : (0.75 + 0.5 * inv2) * inv;
        axial = inv * (r2 < 4.0 ? (lanes)(3.0 / 32) : (0.75 - 1.5 * inv2) * inv2);
      }
      lanes along = axial * (dx * tile[3][j] + dy * tile[4][j] + dz * tile[5][j]);
      sx = iso * tile[3][j] + (along * dx + sx);
      sy = iso * tile[4][j] + (along * dy + sy);
      sz = iso * tile[5][j] + (along * dz + sz);
    }
    ux += sx, uy += sy, uz += sz;
    barrier(CLK_LOCAL_MEM_FENCE);
  }
  scatter(u, i, n, scale * ux);
  scatter(u + n, i, n, scale * uy);
  scatter(u + 2 * n, i, n, scale * uz);
}

// The block A P + B rho rho + C rho z + D z rho + E z z of WallTensor.translation.
typedef struct {
  lanes a, b, c, d, e;
} wall_block;

INLINE wall_block wall_tensor(lanes rho2, lanes zi, lanes zj) {
  lanes d = zi - zj;
  lanes r2 = d * d + rho2 + TINY;
  lanes inv = inverse_root(r2);
  lanes inv2 = inv * inv;
  lanes iso = r2 < 4.0 ? 4.0 / 3 - 3.0 / 8 * r2 * inv : inv * (1.0 + 2.0 / 3 * inv2);
  lanes axial = inv * (r2 < 4.0 ? (lanes)0.125 : inv2 * (1.0 - 2.0 * inv2));
  lanes s = inverse_root(rho2 + (zi + zj) * (zi + zj));
  lanes s2 = s * s;
  lanes c = (zi + zj) * s;
  lanes c2 = c * c;
  lanes p = zi * zj * s2;
  lanes a = -1.0 - 2.0 * p + s2 * (2.0 * c2 - 2.0 / 3 + s2 * (2.0 / 3 - 10.0 / 3 * c2));
  lanes b = 6.0 * p - 1.0 + s2 * (2.0 - 10.0 * c2 + s2 * (70.0 / 3 * c2 - 10.0 / 3));
  lanes g = c * (b + 1.0 - 20.0 / 3 * s2 * s2);
  lanes e = 2.0 * p - 1.0 - c2 - c * g + s2 * (-2.0 / 3 - 2.0 * c2 + s2 * (10.0 * c2 - 2.0));
  lanes both = d * (axial - s * s2);
  wall_block block = {iso + s * a, axial + s * s2 * b, both - s2 * g, both + s2 * g,
                      iso + axial * d * d + s * e};
  return block;
}

// As WallMatrix with three components. An axis without images has the period 0.
KERNEL above_wall(int first, int n, global const real *x, global const real *f, global real *u,
                  real level, real period_x, real period_y, real per_length, real scale) {
  local real tile[6][GROUP];
  const int own = get_local_id(0);
  const int i = first + get_global_id(0) * WIDTH;
  const int images_x = period_x > 0, images_y = period_y > 0;
  const real per_x = images_x ? 1 / period_x : 0, per_y = images_y ? 1 / period_y : 0;
  const lanes xi = gather(x, i, n) * per_length;
  const lanes yi = gather(x + n, i, n) * per_length;
  const lanes height = (gather(x + 2 * n, i, n) - level) * per_length;
  const lanes zi = height < 1.0 ? (lanes)1.0 : height;
  lanes ux = 0, uy = 0, uz = 0;
  for (int start = 0; start < n; start += GROUP) {
    const int source = min(start + own, n - 1);
    const real h = (x[2 * n + source] - level) * per_length;
    tile[0][own] = x[source] * per_length;
    tile[1][own] = x[n + source] * per_length;
    tile[2][own] = h < 1 ? 1 : h;
    for (int c = 0; c < 3; c++) tile[3 + c][own] = clamp(h, (real)0, (real)1) * f[c * n + source];
    barrier(CLK_LOCAL_MEM_FENCE);
    const int count = i < n ? min(GROUP, n - start) : 0;
    lanes sx = 0, sy = 0, sz = 0;
    for (int j = 0; j < count; j++) {
      lanes near_x = xi - tile[0][j], near_y = yi - tile[1][j];
      if (images_x) near_x -= period_x * rint(near_x * per_x);
      if (images_y) near_y -= period_y * rint(near_y * per_y);
      for (int p = -images_x; p <= images_x; p++) {
        for (int q = -images_y; q <= images_y; q++) {
          lanes dx = near_x + p * period_x, dy = near_y + q * period_y;
          wall_block m = wall_tensor(dx * dx + dy * dy, zi, (lanes)tile[2][j]);
          lanes along = dx * tile[3][j] + dy * tile[4][j];
          lanes radial = m.b * along + m.c * tile[5][j];
          sx += m.a * tile[3][j] + radial * dx;
          sy += m.a * tile[4][j] + radial * dy;
          sz += m.d * along + m.e * tile[5][j];
        }
      }
    }
    ux += sx, uy += sy, uz += sz;
    barrier(CLK_LOCAL_MEM_FENCE);
  }
  const lanes factor = scale * clamp(height, (real)0, (real)1);
  scatter(u, i, n, factor * ux);
  scatter(u + n, i, n, factor * uy);
  scatter(u + 2 * n, i, n, factor * uz);
}

// The slope of each sphere's own normal mobility, which is the divergence unless one touches the
// wall. That raises the flag.
KERNEL wall_slope(int n, global const real *x, global real *out, real level, real period_x,
                  real period_y, real per_length, real delta, real scale, global int *touching) {
  FOR_EACH(k, (n + WIDTH - 1) / WIDTH);
  const int i = k * WIDTH;
  const int images_x = period_x > 0, images_y = period_y > 0;
  bundle height;
  height.all = (gather(x + 2 * n, i, n) - level) * per_length;
  for (int l = 0; l < WIDTH; l++) {
    if (height.at[l] < 1) *touching = 1;
  }
  const lanes above = height.all + delta, below = height.all - delta;
  lanes sum = 0;
  for (int p = -images_x; p <= images_x; p++) {
    for (int q = -images_y; q <= images_y; q++) {
      lanes rho2 = p * p * period_x * period_x + q * q * period_y * period_y;
      sum += wall_tensor(rho2, above, above).e - wall_tensor(rho2, below, below).e;
    }
  }
  scatter(out, i, n, 0);
  scatter(out + n, i, n, 0);
  scatter(out + 2 * n, i, n, scale / (2 * delta) * sum);
}
