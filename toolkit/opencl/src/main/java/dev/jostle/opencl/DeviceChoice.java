package dev.jostle.opencl;

import java.io.Serializable;
import java.util.Locale;

/** Says which device is wanted, on whichever machine builds the simulation. */
record DeviceChoice(int number, String name, boolean gpu) implements Serializable {
  Device among(Driver driver) {
    if (driver.devices().isEmpty()) {
      throw new IllegalArgumentException(
          "there is no OpenCL device: "
              + driver.problem()
              + "; "
              + Driver.REMEDY
              + ", or leave out .on(..)");
    }
    String wanted = name.toLowerCase(Locale.ROOT);
    return driver.devices().stream()
        .filter(device -> device.isGpu() || !gpu)
        .filter(device -> device.toString().toLowerCase(Locale.ROOT).contains(wanted))
        .skip(number)
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "OpenCL has no "
                        + this
                        + " here; choose by name, or by number from 0, among "
                        + driver.devices()
                        + (gpu ? ", or install the driver of your GPU" : "")));
  }

  @Override
  public String toString() {
    return gpu ? "GPU" : name.isEmpty() ? "device " + number : "device named '" + name + "'";
  }
}
