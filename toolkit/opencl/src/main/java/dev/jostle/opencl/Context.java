package dev.jostle.opencl;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jocl.CL;
import org.jocl.CLException;
import org.jocl.cl_command_queue;
import org.jocl.cl_context;
import org.jocl.cl_device_id;
import org.jocl.cl_kernel;
import org.jocl.cl_mem;
import org.jocl.cl_program;

/** What all simulations on a device share: its compiled programs, and its memory. */
final class Context {
  private static final Map<Device, Context> OPEN = new ConcurrentHashMap<>();

  private final Device device;
  private final cl_context context;
  private final Map<String, cl_program> programs = new HashMap<>();
  private final AtomicLong used = new AtomicLong();

  private Context(Device device) {
    this.device = device;
    context = CL.clCreateContext(null, 1, new cl_device_id[] {device.id()}, null, null, null);
  }

  static Context of(Device device) {
    return OPEN.computeIfAbsent(device, Context::new);
  }

  /** The call that replaces this one is missing from OpenCL 1.2, and so from macOS. */
  @SuppressWarnings("deprecation")
  cl_command_queue newQueue() {
    return CL.clCreateCommandQueue(context, device.id(), 0, null);
  }

  synchronized cl_kernel newKernel(Program program, String options, String name) {
    return CL.clCreateKernel(
        programs.computeIfAbsent(program + options, key -> compile(program, options)), name, null);
  }

  cl_mem allocate(long bytes) {
    if (bytes > device.largestArray()) {
      throw tooLittleMemory(
          "an array of "
              + size(bytes)
              + " is needed, and one may have "
              + size(device.largestArray()));
    }
    if (used.get() + bytes > device.memory()) {
      awaitCleaning();
    }
    long total = used.addAndGet(bytes);
    try {
      if (total > device.memory()) {
        throw tooLittleMemory(
            "at least " + size(total) + " are needed, and it has " + size(device.memory()));
      }
      return CL.clCreateBuffer(context, CL.CL_MEM_READ_WRITE, bytes, null, null);
    } catch (RuntimeException failure) {
      used.addAndGet(-bytes);
      throw failure instanceof CLException refusal ? explain(refusal) : failure;
    }
  }

  void release(cl_mem memory, long bytes) {
    CL.clReleaseMemObject(memory);
    used.addAndGet(-bytes);
  }

  /** Drivers hand out memory on credit, so any call may be the one that finds it missing. */
  RuntimeException explain(CLException failure) {
    int status = failure.getStatus();
    RuntimeException explained =
        status == CL.CL_MEM_OBJECT_ALLOCATION_FAILURE || status == CL.CL_OUT_OF_HOST_MEMORY
            ? tooLittleMemory("its driver could not provide " + size(used.get()))
            : new IllegalStateException(
                "the OpenCL device "
                    + device
                    + " failed with "
                    + failure.getMessage()
                    + "; see that it has free memory and a current driver, or leave out .on(..)");
    explained.initCause(failure);
    return explained;
  }

  private cl_program compile(Program program, String options) {
    cl_program compiled =
        CL.clCreateProgramWithSource(context, 1, new String[] {program.source()}, null, null);
    SignalHandlers.keptDuring(() -> CL.clBuildProgram(compiled, 0, null, options, null, null));
    return compiled;
  }

  /** Simulations that nobody holds give their memory back once Java has collected them. */
  private void awaitCleaning() {
    System.gc();
    long before;
    do {
      before = used.get();
      LockSupport.parkNanos(200_000_000);
    } while (used.get() < before);
  }

  private IllegalArgumentException tooLittleMemory(String why) {
    return new IllegalArgumentException(
        "the OpenCL device "
            + device
            + " has too little memory: "
            + why
            + "; use a smaller system or .inSinglePrecision(), drop other simulations on it, or leave out .on(..)");
  }

  private static String size(long bytes) {
    return String.format(Locale.ROOT, "%.1f MB", bytes / 1e6);
  }
}
