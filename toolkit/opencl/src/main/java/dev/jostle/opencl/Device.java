package dev.jostle.opencl;

import java.util.Locale;
import org.jocl.cl_device_id;

/**
 * What a driver says of a device.
 *
 * @param memory its memory in bytes
 * @param largestArray the bytes that one array may have
 * @param floatWidth how many floats it likes to work on at once: 1 on a GPU
 */
record Device(
    cl_device_id id,
    String name,
    String driver,
    boolean isGpu,
    int units,
    boolean hasDoubles,
    long memory,
    long largestArray,
    int floatWidth,
    int doubleWidth) {

  String details() {
    return String.format(
        Locale.ROOT,
        "%s, compute units: %d, %.1f GB, %s, %s",
        isGpu ? "GPU" : "not a GPU",
        units,
        memory / 1e9,
        hasDoubles ? "doubles" : "no doubles",
        driver);
  }

  @Override
  public String toString() {
    return name + " (" + driver + ")";
  }
}
