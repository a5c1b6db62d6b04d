package dev.jostle.opencl;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jocl.CL;
import org.jocl.CLException;
import org.jocl.Pointer;
import org.jocl.cl_device_id;
import org.jocl.cl_platform_id;

/**
 * The OpenCL devices of this machine, GPUs first.
 *
 * @param problem why there are none, if so
 */
record Driver(List<Device> devices, String problem) {
  static final String REMEDY =
      "install your GPU's OpenCL driver, or PoCL for the CPU (Debian: apt install"
          + " pocl-opencl-icd), and restart the kernel";

  private static final class Found {
    static final Driver DRIVER = find();
  }

  /** Loads the native libraries at the first call. */
  static Driver installed() {
    return Found.DRIVER;
  }

  private static Driver find() {
    try {
      return SignalHandlers.keptDuring(Driver::load);
    } catch (CLException none) {
      return new Driver(List.of(), "no driver is installed");
    } catch (LinkageError none) {
      return new Driver(List.of(), "the OpenCL library could not be loaded");
    }
  }

  private static Driver load() {
    CL.setExceptionsEnabled(true);
    int[] count = new int[1];
    CL.clGetPlatformIDs(0, null, count);
    cl_platform_id[] platforms = new cl_platform_id[count[0]];
    CL.clGetPlatformIDs(platforms.length, platforms, null);
    return new Driver(
        Stream.of(platforms)
            .flatMap(Driver::devicesOf)
            .sorted(Comparator.comparing(device -> !device.isGpu()))
            .toList(),
        "no driver offers a device");
  }

  private static Stream<Device> devicesOf(cl_platform_id platform) {
    try {
      int[] count = new int[1];
      CL.clGetDeviceIDs(platform, CL.CL_DEVICE_TYPE_ALL, 0, null, count);
      cl_device_id[] ids = new cl_device_id[count[0]];
      CL.clGetDeviceIDs(platform, CL.CL_DEVICE_TYPE_ALL, ids.length, ids, null);
      String driver =
          text(
              (size, to, needed) ->
                  CL.clGetPlatformInfo(platform, CL.CL_PLATFORM_NAME, size, to, needed));
      return Stream.of(ids).map(id -> describe(id, driver)).toList().stream();
    } catch (CLException noHardware) {
      // A driver without its hardware must not hide the devices of the others.
      return Stream.empty();
    }
  }

  private static Device describe(cl_device_id id, String driver) {
    return new Device(
        id,
        text(info(id, CL.CL_DEVICE_NAME)),
        driver,
        (number(id, CL.CL_DEVICE_TYPE) & CL.CL_DEVICE_TYPE_GPU) != 0,
        (int) number(id, CL.CL_DEVICE_MAX_COMPUTE_UNITS),
        text(info(id, CL.CL_DEVICE_EXTENSIONS)).contains("cl_khr_fp64"),
        number(id, CL.CL_DEVICE_GLOBAL_MEM_SIZE),
        number(id, CL.CL_DEVICE_MAX_MEM_ALLOC_SIZE),
        (int) number(id, CL.CL_DEVICE_PREFERRED_VECTOR_WIDTH_FLOAT),
        (int) number(id, CL.CL_DEVICE_PREFERRED_VECTOR_WIDTH_DOUBLE));
  }

  /** One of OpenCL's calls that first tell the size of their answer. */
  private interface Query {
    void ask(long size, Pointer to, long[] needed);
  }

  private static Query info(cl_device_id id, int what) {
    return (size, to, needed) -> CL.clGetDeviceInfo(id, what, size, to, needed);
  }

  private static byte[] answer(Query query) {
    long[] size = new long[1];
    query.ask(0, null, size);
    byte[] bytes = new byte[(int) size[0]];
    query.ask(bytes.length, Pointer.to(bytes), null);
    return bytes;
  }

  private static String text(Query query) {
    return new String(answer(query), StandardCharsets.UTF_8).trim();
  }

  private static long number(cl_device_id id, int what) {
    ByteBuffer bytes = ByteBuffer.wrap(answer(info(id, what))).order(ByteOrder.nativeOrder());
    return bytes.capacity() == Long.BYTES ? bytes.getLong() : bytes.getInt();
  }
}
