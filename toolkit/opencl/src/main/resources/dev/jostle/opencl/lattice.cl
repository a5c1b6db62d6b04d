// Fluctuating D3Q19 lattice Boltzmann, as ScalarKernel and Links. Population i of site s is entry
// i sites + s, less its value at rest. The host supplies the tables VELOCITY, MODE, WEIGHT and
// PER_NORM; loops over them are unrolled, so that their zeros cost nothing.

#define Q 19
#define UNROLL _Pragma("unroll")

// Where the numbers of a fluid are in its array of constants.
#define RATES 0
#define AMPLITUDES Q
#define WALL_VELOCITIES (2 * Q)

INLINE real equilibrium(int k, real3 j) {
  return k == 4   ? dot3(j, j)
         : k == 5 ? 2 * j.x * j.x - j.y * j.y - j.z * j.z
         : k == 6 ? j.y * j.y - j.z * j.z
         : k == 7 ? j.x * j.y
         : k == 8 ? j.y * j.z
                  : j.z * j.x;
}

INLINE real mode(int k, const real *f) {
  real sum = 0;
  UNROLL for (int i = 0; i < Q; i++) {
    if (MODE[k][i] != 0) sum += MODE[k][i] * f[i];
  }
  return sum;
}

// Collides a site and pushes its populations to their neighbours, or back off a boundary. Bit a
// of `walled` says that axis a has walls. The solids and both force fields may be missing.
KERNEL collide(int nx, int ny, int nz, int walled, global const real *from, global real *to,
               global const int *solid, constant real *numbers, int stokes, int noisy_modes,
               real limit, real3 force, global const real *steady, global const real *impulses,
               real per_impulse, ulong seed, ulong stream, ulong tick, global int *alarm) {
  const int sites = nx * ny * nz;
  FOR_EACH(site, sites);
  real f[Q], m[Q];
  UNROLL for (int i = 0; i < Q; i++) f[i] = from[(size_t)i * sites + site];
  UNROLL for (int k = 0; k < Q; k++) m[k] = mode(k, f);

  const real density = stokes ? 1 : 1 + m[0];
  const real inertia = stokes ? 0 : 1 / density;
  const real3 before = (real3)(m[1], m[2], m[3]);
  if (!(dot3(before, before) < limit * density)) *alarm = 1;
  real3 after = before + force;
  if (steady) after += load3(steady, site, sites);
  if (impulses) after += per_impulse * load3(impulses, site, sites);
  m[1] = after.x, m[2] = after.y, m[3] = after.z;
  UNROLL for (int k = 4; k < Q; k++) {
    m[k] = k < 10 ? numbers[RATES + k] * (m[k] - inertia * equilibrium(k, before)) +
                        inertia * equilibrium(k, after)
                  : numbers[RATES + k] * m[k];
  }

  // The random numbers of ModeNoise.
  if (noisy_modes > 0) {
    const real root = sqrt(density);
#ifdef GAUSSIAN
    for (int r = 0; r < noisy_modes; r++) {
      ulong index = (ulong)r * ((sites + 7) / 8 * 8) + site;
      m[4 + r] += numbers[AMPLITUDES + 4 + r] * root * normal_number(seed, stream, tick, index);
    }
#else
    const ulong2 words = threefry(seed, stream, site, tick);
    UNROLL for (int r = 0; r < Q - 4; r++) {
      int level = (r < 8 ? words.x : words.y) >> (56 - 8 * (r % 8)) & 255;
      real even = ((real)level / 256 - (0.5 - 0x1p-9)) * sqrt((real)(12 / (1 - 0x1p-16)));
      m[4 + r] += numbers[AMPLITUDES + 4 + r] * root * even;
    }
#endif
  }

  UNROLL for (int k = 0; k < Q; k++) m[k] *= PER_NORM[k];
  const int counts[3] = {nx, ny, nz};
  const int cell[3] = {site % nx, site / nx % ny, site / (nx * ny)};
  UNROLL for (int i = 0; i < Q; i++) {
    real sum = 0;
    UNROLL for (int k = 0; k < Q; k++) {
      if (MODE[k][i] != 0) sum += MODE[k][i] * m[k];
    }
    int neighbor = 0;
    bool bounces = false;
    UNROLL for (int a = 2; a >= 0; a--) {
      int layer = cell[a] + VELOCITY[i][a];
      if (VELOCITY[i][a] != 0 && layer == (VELOCITY[i][a] < 0 ? -1 : counts[a])) {
        layer -= VELOCITY[i][a] * counts[a];
        if (walled >> a & 1) {
          constant real *u = numbers + WALL_VELOCITIES + 3 * (2 * a + (VELOCITY[i][a] > 0));
          sum -= 6 * (VELOCITY[i][0] * u[0] + VELOCITY[i][1] * u[1] + VELOCITY[i][2] * u[2]);
          bounces = true;
        }
      }
      neighbor = neighbor * counts[a] + layer;
    }
    bounces |= solid && solid[site] != solid[neighbor];
    const int opposite = i == 0 ? 0 : i % 2 == 1 ? i + 1 : i - 1;
    to[bounces ? (size_t)opposite * sites + site : (size_t)i * sites + neighbor] = WEIGHT[i] * sum;
  }
}

// The velocity at listed sites, with half a step of the steady forces.
KERNEL velocities(int count, global const ulong *listed, global real *out, int sites,
                  global const real *from, global const int *solid, int stokes, real3 force,
                  global const real *steady, real speed) {
  FOR_EACH(e, count);
  const int site = listed[e];
  real f[Q];
  UNROLL for (int i = 0; i < Q; i++) f[i] = from[(size_t)i * sites + site];
  real3 j = (real3)(mode(1, f), mode(2, f), mode(3, f)) + force / 2;
  if (steady) j += load3(steady, site, sites) / 2;
  store3(out, e, count, (solid && solid[site] ? 0 : speed / (stokes ? 1 : 1 + mode(0, f))) * j);
}

// Sets a field at listed sites, which are distinct.
KERNEL place(int count, global const ulong *listed, global const real *values, int sites,
             global real *field) {
  FOR_EACH(e, count);
  store3(field, listed[e], sites, load3(values, e, count));
}
