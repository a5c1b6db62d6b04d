package dev.jostle.mobility;

import dev.jostle.mobility.internal.Faxen;
import dev.jostle.model.Box;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Setup;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** The solvent around the spheres, which the operators of one simulation share. It is unbounded. */
class RpySurroundings {
  final int spheres;
  final Faxen faxen;

  RpySurroundings(Setup setup) {
    spheres = setup.size();
    faxen = new Faxen(setup.particles().radii());
  }

  void moveTo(Configuration at) {}

  /** How often the matrix has changed with the box, so that an old factor can be told. */
  long changes() {
    return 0;
  }

  /** A periodic box, with the sum over its images. */
  static final class Periodic<T> extends RpySurroundings {
    private final Setup setup;
    private final Function<Box, T> factory;
    private final BiConsumer<T, Box> mover;
    private Box start;
    private Box box;
    private T sum;
    private long changes;

    Periodic(Setup setup, Function<Box, T> factory, BiConsumer<T, Box> mover) {
      super(setup);
      this.setup = setup;
      this.factory = factory;
      this.mover = mover;
      setup.requireImagesFollowFlow("periodic RPY");
      begin();
    }

    T sum() {
      return sum;
    }

    @Override
    void moveTo(Configuration at) {
      // A checkpoint can bring another start, and the bits of a sum depend on that.
      if (!setup.box().equals(start)) {
        begin();
      }
      Box now = at.box();
      if (!now.equals(box)) {
        mover.accept(sum, now);
        box = now;
        changes++;
      }
    }

    @Override
    long changes() {
      return changes;
    }

    private void begin() {
      sum = factory.apply(setup.box());
      start = setup.box();
      box = start;
      changes++;
    }
  }
}
