package dev.jostle.opencl;

import dev.jostle.math.Vectors;
import dev.jostle.sim.Step;
import org.jocl.Pointer;
import org.jocl.cl_mem;

/** An array on a device. Reals are doubles on the host, whatever their precision there. */
record DeviceArray(Session session, cl_mem memory, long length, int entryBytes) {
  private static final Pointer ZEROS = Pointer.to(new int[] {0});

  long bytes() {
    return Math.max(1, length) * entryBytes;
  }

  /** The length as kernels take it. */
  int size() {
    return Math.toIntExact(length);
  }

  DeviceArray clear() {
    session.fill(this, ZEROS);
    return this;
  }

  DeviceArray write(double[] values) {
    write(0, values, 0, values.length);
    return this;
  }

  void write(long first, double[] values, int offset, int count) {
    if (!session.isSingle()) {
      session.write(this, first, count, at(values, offset));
      return;
    }
    float[] rounded = new float[count];
    for (int k = 0; k < count; k++) {
      rounded[k] = (float) values[offset + k];
    }
    session.write(this, first, count, Pointer.to(rounded));
  }

  /** Fills {@code values} from the start of this array, and returns them. */
  double[] read(double[] values) {
    read(0, values, 0, values.length);
    return values;
  }

  void read(long first, double[] values, int offset, int count) {
    if (!session.isSingle()) {
      session.read(this, first, count, at(values, offset));
      return;
    }
    float[] rounded = new float[count];
    session.read(this, first, count, Pointer.to(rounded));
    for (int k = 0; k < count; k++) {
      values[offset + k] = rounded[k];
    }
  }

  /** For one int that kernels set as a flag: waits for them, and says whether one did. */
  boolean isRaised() {
    int[] flag = new int[1];
    session.read(this, 0, 1, Pointer.to(flag));
    return flag[0] != 0;
  }

  /** Shows these reals as a stage, if the step is being explained. */
  void stage(Step step, String name) {
    if (step.isExplaining()) {
      step.stage(name, Vectors.wrap(read(new double[size()])));
    }
  }

  private static Pointer at(double[] values, int offset) {
    return Pointer.to(values).withByteOffset((long) Double.BYTES * offset);
  }
}
