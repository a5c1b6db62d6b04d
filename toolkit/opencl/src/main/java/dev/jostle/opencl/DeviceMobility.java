package dev.jostle.opencl;

import dev.jostle.random.Noise;

/** The three operations of a mobility, on arrays that stay on the device. */
interface DeviceMobility {
  /** out = M(x) f. */
  void apply(DeviceArray x, DeviceArray f, DeviceArray out);

  /** Replaces w by M(x)^½ w, and returns the number of products that this took. */
  int applyRoot(DeviceArray x, DeviceArray w);

  /** Writes ∇·M(x) or an estimate of it, with the draws that Java's operator takes. */
  void divergence(DeviceArray x, Noise noise, DeviceArray out);
}
