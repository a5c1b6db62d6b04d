// A hash table of items by key. Each bucket is a linked list in ascending order, so that sums over
// it do not depend on the order in which work-items ran.

#define END 0xFFFFFFFFu

INLINE uint bucket_of(ulong key, int bits) { return (key * 0x9E3779B97F4A7C15UL) >> (64 - bits); }

// The table has the lowest item of each bucket, and then the one that came last.
KERNEL bin(int n, global const ulong *keys, int bits, global uint *table, global uint *earlier) {
  FOR_EACH(i, n);
  uint bucket = bucket_of(keys[i], bits);
  atomic_min(table + bucket, (uint)i);
  earlier[i] = atomic_xchg(table + (1 << bits) + bucket, (uint)i);
}

KERNEL order(int n, global const ulong *keys, int bits, global const uint *table,
             global const uint *earlier, global uint *next) {
  FOR_EACH(i, n);
  uint successor = END;
  for (uint j = table[(1 << bits) + bucket_of(keys[i], bits)]; j != END; j = earlier[j]) {
    if (j > i && j < successor) successor = j;
  }
  next[i] = successor;
}
