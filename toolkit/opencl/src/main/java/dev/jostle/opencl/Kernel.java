package dev.jostle.opencl;

import dev.jostle.math.Vec3;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_kernel;

/** A kernel of one session. */
final class Kernel {
  private final Session session;
  private final cl_kernel kernel;
  private final long[] items = new long[1];
  private final long[] group = {Session.GROUP};
  private final ByteBuffer value =
      ByteBuffer.allocateDirect(4 * Double.BYTES).order(ByteOrder.nativeOrder());
  private final Pointer toValue = Pointer.to(value);
  private Object[] last;

  Kernel(Session session, cl_kernel kernel) {
    this.session = session;
    this.kernel = kernel;
  }

  /**
   * Queues at least {@code count} work-items. An argument is an Integer or Boolean for an int, a
   * Long for a ulong, a Double for a real, a Vec3 for a real3, or a {@link DeviceArray}, which may
   * be null.
   */
  void run(long count, Object... arguments) {
    if (count == 0) {
      return;
    }
    for (int k = 0; k < arguments.length; k++) {
      if (last == null || !Objects.equals(last[k], arguments[k])) {
        set(k, arguments[k]);
      }
    }
    last = arguments;
    items[0] = (count + Session.GROUP - 1) / Session.GROUP * Session.GROUP;
    session.launch(kernel, items, group);
  }

  private void set(int index, Object argument) {
    if (argument == null || argument instanceof DeviceArray) {
      Pointer memory = argument instanceof DeviceArray array ? Pointer.to(array.memory()) : null;
      CL.clSetKernelArg(kernel, index, Sizeof.cl_mem, memory);
      return;
    }
    if (argument instanceof Integer whole) {
      value.putInt(whole);
    } else if (argument instanceof Boolean truth) {
      value.putInt(truth ? 1 : 0);
    } else if (argument instanceof Long word) {
      value.putLong(word);
    } else if (argument instanceof Vec3 vector) {
      put(vector.x());
      put(vector.y());
      put(vector.z());
      put(0);
    } else {
      put((Double) argument);
    }
    int size = value.position();
    value.clear();
    CL.clSetKernelArg(kernel, index, size, toValue);
  }

  private void put(double real) {
    if (session.isSingle()) {
      value.putFloat((float) real);
    } else {
      value.putDouble(real);
    }
  }
}
