package dev.jostle.mobility;

import dev.jostle.model.Box;
import dev.jostle.sim.Setup;
import java.util.function.Consumer;

/** The box and the flow around the spheres, which the operators of one simulation share. */
final class RpySurroundings {
  private final Consumer<Box> images;
  private final int spheres;
  private Box box;

  /** In unbounded solvent. */
  RpySurroundings(Setup setup) {
    this(setup, null);
  }

  /** In a periodic box, of whose changes the sum over {@code images} has to be told. */
  RpySurroundings(Setup setup, Consumer<Box> images) {
    this.images = images;
    spheres = setup.size();
    box = setup.box();
  }

  int spheres() {
    return spheres;
  }

  Box box() {
    return box;
  }

  void moveTo(Box now) {
    if (images != null) {
      images.accept(now);
      box = now;
    }
  }
}
