package dev.jostle.opencl;

import dev.jostle.math.internal.Require;
import dev.jostle.sim.Backend;
import dev.jostle.sim.Setup;

/**
 * An OpenCL device as a back end, as in {@code Simulation.of(..).on(OpenCl.device())}.
 *
 * <p>The state stays on the device, and returns when it is read. What the device cannot run is
 * refused by name at {@code build()}; only your own forces run in Java, with a notice. {@link
 * Backends#table()} lists the devices.
 */
public final class OpenCl implements Backend {
  private static final long serialVersionUID = 1;

  private final DeviceChoice choice;
  private final boolean single;
  private final boolean javaAllowed;

  private OpenCl(DeviceChoice choice, boolean single, boolean javaAllowed) {
    this.choice = choice;
    this.single = single;
    this.javaAllowed = javaAllowed;
  }

  /** The first GPU, or else the first OpenCL device of any kind, which may be the CPU's driver. */
  public static OpenCl device() {
    return device(0);
  }

  /** The device with this number in {@link Backends#table()}, where GPUs come first. */
  public static OpenCl device(int number) {
    return of(new DeviceChoice(Require.atLeast("the device number", number, 0), "", false));
  }

  /** The first device with this text in its name or its driver's, in upper or lower case. */
  public static OpenCl device(String name) {
    return of(new DeviceChoice(0, Require.present("name", name), false));
  }

  /** The first GPU, and no other kind of device. */
  public static OpenCl gpu() {
    return of(new DeviceChoice(0, "", true));
  }

  /** Whether there is any OpenCL device. */
  public static boolean isAvailable() {
    return !Driver.installed().devices().isEmpty();
  }

  /** With floats in place of doubles, for the state and all arithmetic on the device. */
  public OpenCl inSinglePrecision() {
    return new OpenCl(choice, true, javaAllowed);
  }

  /**
   * Lets an integrator or a built-in force that has no kernel run in Java, in place of refusing it.
   * The mobility and the fluid stay on the device, and each step copies data to and fro.
   */
  public OpenCl allowingJava() {
    return new OpenCl(choice, single, true);
  }

  /**
   * As {@link #claim}.
   *
   * @deprecated its result has an internal type; call {@link #claim}
   */
  @Deprecated
  @Override
  public dev.jostle.sim.internal.Engine open(Setup setup) {
    return new DeviceEngine(
        setup, new Session(choice.among(Driver.installed()), single), javaAllowed);
  }

  @Override
  public String name() {
    return "OpenCL";
  }

  @Override
  public String toString() {
    return "OpenCL, " + choice + (single ? ", single precision" : "");
  }

  private static OpenCl of(DeviceChoice choice) {
    return new OpenCl(choice, false, false);
  }
}
