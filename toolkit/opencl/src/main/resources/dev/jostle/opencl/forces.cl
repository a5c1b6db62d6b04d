// Each particle gathers its own force, so nothing is shared and the sums have a fixed order. Lists
// per particle run from starts[i] to starts[i + 1]. A potential is the kind and the parameters of
// a ClosedForm, and a cutoff.

#define POTENTIAL int kind, real3 p, real cutoff

// dU/dr, within the cutoff.
INLINE real slope(int kind, real3 p, real r) {
  switch (kind) {
    case HARMONIC:
      return p.x * (r - p.y);
    case FENE: {
      real x = (r - p.y) / p.z;
      return fabs(x) < 1 ? p.x * p.z * x / (1 - x * x) : x * INFINITY;
    }
    case LENNARD_JONES: {
      real s2 = p.y * p.y / (r * r);
      real s6 = s2 * s2 * s2;
      return 24 * p.x * s6 * (1 - 2 * s6) / r;
    }
    case SOFT:
      return p.x * (r / p.y - 1);
    case EXPONENTIAL:
      return -p.x / p.z * exp(fmin((real)0, (p.y - r) / p.z));
    case SCREENED_CONTACT:
      return r <= p.y ? -INFINITY
                      : -p.x * p.y * exp((p.y - r) / p.z) / (r - p.y) * (1 / p.z + 1 / (r - p.y));
    default:
      return NAN;
  }
}

// The force on a particle from another at d. Coinciding ones have no direction to go in.
INLINE real3 pull(real3 d, POTENTIAL) {
  real r = sqrt(dot3(d, d));
  if (r >= cutoff) return (real3)0;
  return slope(kind, p, r) / (r == 0 ? 1 : r) * d;
}

KERNEL bonds(int n, global const real *x, global real *f, global const int *starts,
             global const int *partners, POTENTIAL) {
  FOR_EACH(i, n);
  real3 own = load3(x, i, n), sum = 0;
  for (int k = starts[i]; k < starts[i + 1]; k++) {
    sum += pull(load3(x, partners[k], n) - own, kind, p, cutoff);
  }
  add3(f, i, n, sum);
}

KERNEL broken_bonds(int n, global const real *x, global const int *starts,
                    global const int *partners, real longest, global int *alarm) {
  FOR_EACH(i, n);
  for (int k = starts[i]; k < starts[i + 1]; k++) {
    real3 d = load3(x, partners[k], n) - load3(x, i, n);
    if (dot3(d, d) >= longest * longest) *alarm = 1;
  }
}

// The list of a particle has the three corners of each angle that it is part of.
KERNEL bending(int n, global const real *x, global real *f, global const int *starts,
               global const int *corners, real stiffness) {
  FOR_EACH(i, n);
  real3 sum = 0;
  for (int k = starts[i]; k < starts[i + 1]; k += 3) {
    real3 apex = load3(x, corners[k + 1], n);
    real3 a = load3(x, corners[k], n) - apex, b = load3(x, corners[k + 2], n) - apex;
    real a2 = dot3(a, a), b2 = dot3(b, b), ab = dot3(a, b);
    real scale = stiffness / sqrt(a2 * b2);
    real3 on_a = scale * (ab / a2 * a - b), on_b = scale * (ab / b2 * b - a);
    sum += i == corners[k] ? on_a : i == corners[k + 2] ? on_b : -on_a - on_b;
  }
  add3(f, i, n, sum);
}

// The edges of the box are 0 along axes without images. Without leaders a trap has none.
#define IMAGES global const int *leaders, real3 edge_x, real3 edge_y, real3 edge_z

// Turns the separation d of particle i from a trap into that from the image nearest to its leader.
INLINE real3 from_image(real3 d, int i, int n, global const real *x, IMAGES) {
  if (!leaders) return d;
  real3 lead = load3(x, leaders[i], n) - load3(x, i, n);
  d += lead;
  if (edge_z.z > 0) d -= rint(d.z / edge_z.z) * edge_z;
  if (edge_y.y > 0) d -= rint(d.y / edge_y.y) * edge_y;
  if (edge_x.x > 0) d -= rint(d.x / edge_x.x) * edge_x;
  return d - lead;
}

KERNEL wells(int count, global const int *members, int n, global const real *x, global real *f,
             IMAGES, global const real *centers, real3 stiffness, real3 shift) {
  FOR_EACH(k, count);
  int i = members[k];
  real3 d = load3(x, i, n) - load3(centers, i, n) - shift;
  add3(f, i, n, -stiffness * from_image(d, i, n, x, leaders, edge_x, edge_y, edge_z));
}

KERNEL central(int count, global const int *members, int n, global const real *x, global real *f,
               IMAGES, real3 center, POTENTIAL) {
  FOR_EACH(k, count);
  int i = members[k];
  real3 d = -from_image(load3(x, i, n) - center, i, n, x, leaders, edge_x, edge_y, edge_z);
  if (dot3(d, d) != 0) add3(f, i, n, pull(d, kind, p, cutoff));
}

// An axis without walls has the gap 0.
KERNEL walls(int count, global const int *members, int n, global const real *x, global real *f,
             real3 lows, real3 gaps, POTENTIAL) {
  FOR_EACH(k, 3 * count);
  int axis = k / count;
  int e = axis * n + members[k % count];
  real height = x[e] - (axis == 0 ? lows.x : axis == 1 ? lows.y : lows.z);
  real gap = axis == 0 ? gaps.x : axis == 1 ? gaps.y : gaps.z;
  for (int side = -1; gap > 0 && side <= 1; side += 2) {
    real away = side < 0 ? height : gap - height;
    if (!(away >= cutoff)) f[e] += side * slope(kind, p, fabs(away));
  }
}

// A cell is 21 bits per axis. A periodic axis has `count` cells; an open one has the count 2^21,
// and far cells that share a key cost only time.
INLINE ulong cell_key(int x, int y, int z) { return (ulong)z << 42 | (ulong)y << 21 | x; }

INLINE int cell_along(real cells, int count) {
  real c = floor(cells);
  return clamp((int)(c - count * floor(c / count)), 0, count - 1);
}

// The rows turn a position into cells along the edges of the box.
KERNEL cells(int n, global const real *x, global ulong *keys, real3 row_x, real3 row_y,
             real3 row_z, int nx, int ny, int nz) {
  FOR_EACH(i, n);
  real3 r = load3(x, i, n);
  keys[i] = cell_key(cell_along(dot3(row_x, r), nx), cell_along(dot3(row_y, r), ny),
                     cell_along(dot3(row_z, r), nz));
}

// The edges of the box are 0 along axes without images. Types and bonded partners may be missing.
KERNEL pairs(int n, global const real *x, global real *f, global const ulong *keys, int bits,
             global const uint *table, global const uint *next, int nx, int ny, int nz,
             real3 edge_x, real3 edge_y, real3 edge_z, global const int *types, int type_a,
             int type_b, global const int *starts, global const int *partners, POTENTIAL) {
  FOR_EACH(i, n);
  if (types && types[i] != type_a && types[i] != type_b) return;
  const int wanted = types && types[i] == type_a ? type_b : type_a;
  const int cx = keys[i] & 0x1FFFFF, cy = keys[i] >> 21 & 0x1FFFFF, cz = keys[i] >> 42;
  const real3 per_edge = (real3)(edge_x.x > 0 ? 1 / edge_x.x : 0, edge_y.y > 0 ? 1 / edge_y.y : 0,
                                 edge_z.z > 0 ? 1 / edge_z.z : 0);
  const real3 own = load3(x, i, n);
  real3 sum = 0;
  // With fewer than three cells along an axis, each is visited once.
  const int span_x = min(nx, 3), span_y = min(ny, 3), span_z = min(nz, 3);
  for (int c = 0; c < span_x * span_y * span_z; c++) {
    ulong key = cell_key((cx + nx - 1 + c % span_x) % nx, (cy + ny - 1 + c / span_x % span_y) % ny,
                         (cz + nz - 1 + c / (span_x * span_y)) % nz);
    for (uint j = table[bucket_of(key, bits)]; j != END; j = next[j]) {
      if (keys[j] != key || j == i || (types && types[j] != wanted)) continue;
      real3 d = load3(x, j, n) - own;
      d -= rint(d.z * per_edge.z) * edge_z;
      d -= rint(d.y * per_edge.y) * edge_y;
      d -= rint(d.x * per_edge.x) * edge_x;
      bool acts = dot3(d, d) < cutoff * cutoff;
      for (int k = starts ? starts[i] : 0; acts && starts && k < starts[i + 1]; k++) {
        acts = partners[k] != j;
      }
      if (acts) sum += pull(d, kind, p, cutoff);
    }
  }
  add3(f, i, n, sum);
}
