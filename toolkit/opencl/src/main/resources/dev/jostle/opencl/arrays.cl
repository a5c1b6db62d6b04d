// Operations on whole arrays, and the end of a step.

KERNEL gaussian(int n, global real *out, ulong seed, ulong stream, ulong tick) {
  FOR_EACH(k, n);
  out[k] = normal_number(seed, stream, tick, k);
}

// out = a x + b w y. An x that is missing counts as 0, and a w as 1.
KERNEL blend(int n, global real *out, real a, global const real *x, real b, global const real *w,
             global const real *y) {
  FOR_EACH(k, n);
  out[k] = (x ? a * x[k] : 0) + b * (w ? w[k] * y[k] : y[k]);
}

// out -= numbers[slot] x, with a factor that the host never sees.
KERNEL subtract(int n, global real *out, global const real *numbers, int slot,
                global const real *x) {
  FOR_EACH(k, n);
  out[k] -= numbers[slot] * x[k];
}

// Each work-group sums its share of x y, or of x if there is no y, in a fixed order.
KERNEL reduce(int first, int n, global const real *x, global const real *y, global real *out,
              int slot) {
  local real sums[GROUP];
  real sum = 0;
  for (int k = first + get_global_id(0); k < first + n; k += get_global_size(0)) {
    sum += y ? x[k] * y[k] : x[k];
  }
  sums[get_local_id(0)] = sum;
  barrier(CLK_LOCAL_MEM_FENCE);
  if (get_local_id(0) == 0) {
    real total = 0;
    for (int k = 0; k < GROUP; k++) total += sums[k];
    out[slot + get_group_id(0)] = total;
  }
}

// out += K x, for the rows of a velocity gradient K.
KERNEL advect(int n, global real *out, global const real *x, real3 kx, real3 ky, real3 kz) {
  FOR_EACH(i, n);
  real3 r = load3(x, i, n);
  add3(out, i, n, (real3)(dot3(kx, r), dot3(ky, r), dot3(kz, r)));
}

// Raises the alarm at a jump or a number that is not finite, and reflects at the walls. An axis
// without walls has the gap 0; v may be missing.
KERNEL settle(int n, global real *x, global real *v, global const real *expected, real limit,
              real3 lows, real3 gaps, global int *alarm) {
  FOR_EACH(k, 3 * n);
  real r = x[k];
  if (!(fabs(r - expected[k]) <= limit) || !isfinite(r) || (v && !isfinite(v[k]))) {
    *alarm = 1;
    return;
  }
  real low = k < n ? lows.x : k < 2 * n ? lows.y : lows.z;
  real gap = k < n ? gaps.x : k < 2 * n ? gaps.y : gaps.z;
  if (gap > 0 && (r < low || r > low + gap)) {
    real folded = isinf(gap) ? r - low : r - low - 2 * gap * rint((r - low) / (2 * gap));
    x[k] = low + fabs(folded);
    if (v && folded < 0) v[k] = -v[k];
  }
}
