// The start of every program. The host defines GROUP, the size of all work-groups; WIDTH, the
// device's preferred vector width; and SINGLE or not. Vectors are stored by component: entry
// c n + i is component c of particle i.

#ifdef SINGLE
#define REAL float
#else
#pragma OPENCL EXTENSION cl_khr_fp64 : enable
#define REAL double
#endif
typedef REAL real;

#define PASTE(a, b) a##b
#define JOIN(a, b) PASTE(a, b)
typedef JOIN(REAL, 3) real3;

#define KERNEL kernel __attribute__((reqd_work_group_size(GROUP, 1, 1))) void
#define INLINE static inline __attribute__((always_inline))

// Names the work-item, and ends those that only fill up the last group.
#define FOR_EACH(i, count) \
  const int i = get_global_id(0); \
  if (i >= (count)) return

INLINE real3 load3(global const real *v, int i, int n) {
  return (real3)(v[i], v[n + i], v[2 * n + i]);
}

INLINE void store3(global real *v, int i, int n, real3 value) {
  v[i] = value.x;
  v[n + i] = value.y;
  v[2 * n + i] = value.z;
}

INLINE void add3(global real *v, int i, int n, real3 value) {
  store3(v, i, n, load3(v, i, n) + value);
}

INLINE real dot3(real3 a, real3 b) { return a.x * b.x + a.y * b.y + a.z * b.z; }

// Threefry-2x64-20 (Salmon et al., Proc. SC11, 16, 2011), keyed as in CounterNoise.
#define MIX(bits) x0 += x1, x1 = (x1 << (bits) | x1 >> (64 - (bits))) ^ x0
#define ODD_ROUNDS(a, b, n) MIX(16), MIX(42), MIX(12), MIX(31), x0 += a, x1 += b + n
#define EVEN_ROUNDS(a, b, n) MIX(16), MIX(32), MIX(24), MIX(21), x0 += a, x1 += b + n

INLINE ulong2 threefry(ulong seed, ulong stream, ulong block, ulong tick) {
  const ulong third = 0x1BD11BDAA9FC1A22UL ^ seed ^ stream;
  ulong x0 = block + seed;
  ulong x1 = tick + stream;
  ODD_ROUNDS(stream, third, 1);
  EVEN_ROUNDS(third, seed, 2);
  ODD_ROUNDS(seed, stream, 3);
  EVEN_ROUNDS(stream, third, 4);
  ODD_ROUNDS(third, seed, 5);
  return (ulong2)(x0, x1);
}

#ifdef SINGLE

// The numbers of the double version, to the precision of a float.
INLINE real box_muller(ulong word, bool sine) {
  float u = ((float)(word >> 24) + 0.5f) * 0x1p-40f;
  float angle = (float)(word & 0xFFFFFF) * 0x1p-23f - 1;
  return sqrt(-2 * log(u)) * (sine ? sinpi(angle) : cospi(angle));
}

#else

// ScalarNoiseKernel, operation for operation, so that the bits are the same.
#define ONE_BITS 0x3FF0000000000000UL
#define ROOT_HALF_BITS 0x3FE6A09E667F3BCDUL

INLINE double sin_pi(double t) {
#pragma OPENCL FP_CONTRACT OFF
  double x = t * M_PI;
  double z = x * x;
  double p = fma(z, -1 / 1307674368000.0, 1 / 6227020800.0);
  p = fma(z, p, -1 / 39916800.0);
  p = fma(z, p, 1 / 362880.0);
  p = fma(z, p, -1 / 5040.0);
  p = fma(z, p, 1 / 120.0);
  p = fma(z, p, -1 / 6.0);
  return x * fma(z, p, 1.0);
}

INLINE double box_muller(ulong word, bool sine) {
#pragma OPENCL FP_CONTRACT OFF
  double u = as_double(word >> 24 << 12 | ONE_BITS) - (1 - 0x1p-41);
  ulong shifted = as_ulong(u) + (ONE_BITS - ROOT_HALF_BITS);
  double e = as_double(shifted >> 52 | 0x4330000000000000UL) - (0x1p52 + 1023);
  double m = as_double((shifted & 0x000FFFFFFFFFFFFFUL) + ROOT_HALF_BITS);
  double q = (m - 1) / (m + 1);
  double z = q * q;
  double p = fma(z, -4.0 / 13, -4.0 / 11);
  p = fma(z, p, -4.0 / 9);
  p = fma(z, p, -4.0 / 7);
  p = fma(z, p, -4.0 / 5);
  p = fma(z, p, -4.0 / 3);
  p = fma(z, p, -4.0);
  double radius = sqrt(fma(q, p, e * (-2 * M_LN2)));
  double t = as_double(word << 40 >> 12 | ONE_BITS) - 1.5;
  double s = sin_pi(t);
  double c = sin_pi(0.5 - fabs(t));
  return radius * (sine ? (s + s) * c : (c - s) * (c + s));
}

#endif

// Eight blocks give 32 numbers: cosines and sines of their first words, then of their second.
INLINE real normal_number(ulong seed, ulong stream, ulong tick, ulong index) {
  ulong2 words = threefry(seed, stream, index / 32 * 8 + index % 8, tick);
  return box_muller(index & 16 ? words.y : words.x, (index & 8) != 0);
}
