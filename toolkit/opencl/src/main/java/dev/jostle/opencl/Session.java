package dev.jostle.opencl;

import java.lang.ref.Cleaner;
import java.util.ArrayList;
import java.util.List;
import org.jocl.CL;
import org.jocl.CLException;
import org.jocl.Pointer;
import org.jocl.cl_command_queue;
import org.jocl.cl_kernel;
import org.jocl.cl_mem;

/**
 * One simulation's use of a device: its queue, kernels and arrays, and the count of what it copies.
 * All are released once the simulation has been collected.
 */
final class Session {
  /** The size of every work-group, so that each kernel is compiled once. */
  static final int GROUP = 64;

  private static final Cleaner CLEANER = Cleaner.create();

  private final Device device;
  private final boolean single;
  private final Context context;
  private final cl_command_queue queue;
  private final List<Runnable> releases = new ArrayList<>();
  private long bytesCopied;

  Session(Device device, boolean single) {
    if (!single && !device.hasDoubles()) {
      throw new IllegalArgumentException(
          "the OpenCL device "
              + device
              + " has no doubles; add .inSinglePrecision(), as in"
              + " OpenCl.device().inSinglePrecision(), or choose another from Backends.table()");
    }
    this.device = device;
    this.single = single;
    context = Context.of(device);
    cl_command_queue opened = context.newQueue();
    queue = opened;
    List<Runnable> pending = releases;
    CLEANER.register(
        this,
        () -> {
          pending.forEach(Runnable::run);
          CL.clReleaseCommandQueue(opened);
        });
  }

  boolean isSingle() {
    return single;
  }

  /** How many numbers a work-item should take at once. */
  int width() {
    return Math.max(1, Integer.highestOneBit(single ? device.floatWidth() : device.doubleWidth()));
  }

  long bytesCopied() {
    return bytesCopied;
  }

  Kernel kernel(Program program, String name) {
    String options =
        "-w -DGROUP="
            + GROUP
            + " -DWIDTH="
            + width()
            + (single ? " -DSINGLE -cl-single-precision-constant" : "");
    cl_kernel kernel = context.newKernel(program, options, name);
    releases.add(() -> CL.clReleaseKernel(kernel));
    return new Kernel(this, kernel);
  }

  /** Zeros in the precision of this session. */
  DeviceArray reals(long length) {
    return array(length, single ? Float.BYTES : Double.BYTES);
  }

  DeviceArray reals(double[] values) {
    return reals(values.length).write(values);
  }

  DeviceArray ints(long length) {
    return array(length, Integer.BYTES);
  }

  DeviceArray ints(int[] values) {
    DeviceArray array = ints(values.length);
    write(array, 0, values.length, Pointer.to(values));
    return array;
  }

  DeviceArray longs(long length) {
    return array(length, Long.BYTES);
  }

  void launch(cl_kernel kernel, long[] items, long[] group) {
    try {
      CL.clEnqueueNDRangeKernel(queue, kernel, 1, null, items, group, 0, null, null);
    } catch (CLException failure) {
      throw context.explain(failure);
    }
  }

  /** Sets every 32 bits of an array to the same pattern. */
  void fill(DeviceArray array, Pointer pattern) {
    try {
      CL.clEnqueueFillBuffer(
          queue, array.memory(), pattern, Integer.BYTES, 0, array.bytes(), 0, null, null);
    } catch (CLException failure) {
      throw context.explain(failure);
    }
  }

  void write(DeviceArray to, long first, long count, Pointer from) {
    copy(to, first, count, from, true);
  }

  /** Waits for all work that is queued. */
  void read(DeviceArray from, long first, long count, Pointer to) {
    copy(from, first, count, to, false);
  }

  void finish() {
    try {
      CL.clFinish(queue);
    } catch (CLException failure) {
      throw context.explain(failure);
    }
  }

  @Override
  public String toString() {
    return "OpenCL on " + device + (single ? ", single precision" : ", double precision");
  }

  private void copy(DeviceArray array, long first, long count, Pointer host, boolean toDevice) {
    // A copy pins its array, which holds up garbage collection, so it must not be what waits.
    finish();
    long offset = first * array.entryBytes();
    long bytes = count * array.entryBytes();
    try {
      if (bytes > 0 && toDevice) {
        CL.clEnqueueWriteBuffer(queue, array.memory(), true, offset, bytes, host, 0, null, null);
      } else if (bytes > 0) {
        CL.clEnqueueReadBuffer(queue, array.memory(), true, offset, bytes, host, 0, null, null);
      }
    } catch (CLException failure) {
      throw context.explain(failure);
    }
    bytesCopied += bytes;
  }

  private DeviceArray array(long length, int entryBytes) {
    long bytes = Math.max(1, length) * entryBytes;
    // The release must not hold this session, or that would never be collected.
    Context owner = context;
    cl_mem memory = owner.allocate(bytes);
    releases.add(() -> owner.release(memory, bytes));
    return new DeviceArray(this, memory, length, entryBytes).clear();
  }
}
