package dev.jostle.force.internal;

import static dev.jostle.force.internal.UsersPotentials.definedAt;

import dev.jostle.compute.Notices;
import dev.jostle.force.RadialPotential;
import dev.jostle.sim.Setup;

/**
 * A user's potential as a spring. If its tension diverges at some length, as that of a wormlike
 * chain does, the formula means nothing beyond, and that is its greatest length. If the tension is
 * still rising where the cutoff ends it, the spring snaps there, which is said when it happens.
 */
public final class UsersSpring implements RadialPotential, UserWritten {
  private static final long serialVersionUID = 1;
  private static final double GROWTH = 1.02;

  private final RadialPotential given;
  private final transient Setup setup;
  private final double cutoff;
  private final double longest;
  private final boolean snaps;

  private UsersSpring(RadialPotential given, Setup setup, double length, boolean isBond) {
    this.given = given;
    this.setup = setup;
    cutoff = given.cutoff();
    longest = Math.min(given.longest(), pole(Double.isFinite(cutoff) ? cutoff / 30 : length));
    double last = definedAt(given::slope, cutoff * (1 - 1e-9));
    snaps = isBond && cutoff < longest && last > 0 && last >= definedAt(given::slope, 0.9 * cutoff);
  }

  /**
   * The potential as a spring of about this length. A built-in one stays as it is. A trap, unlike a
   * bond, may let go at its cutoff.
   */
  public static RadialPotential of(
      RadialPotential potential, Setup setup, double length, boolean isBond) {
    if (!UsersPotentials.isUsers(potential)) {
      return potential;
    }
    UsersSpring spring = new UsersSpring(potential, setup, length, isBond);
    UsersPotentials.checked(spring, setup, length);
    return spring;
  }

  @Override
  public double energy(double r) {
    return r >= longest ? Double.POSITIVE_INFINITY : r < cutoff ? given.energy(r) : 0;
  }

  @Override
  public double slope(double r) {
    if (r >= longest) {
      return Double.POSITIVE_INFINITY;
    }
    return isSlack(r) ? 0 : given.slope(r);
  }

  @Override
  public void slopesOverDistance(double[] squares, int count) {
    for (int k = 0; snaps && k < count; k++) {
      isSlack(Math.sqrt(squares[k]));
    }
    given.slopesOverDistance(squares, count);
  }

  @Override
  public double cutoff() {
    return cutoff;
  }

  @Override
  public double longest() {
    return longest;
  }

  @Override
  public String name() {
    return given.name();
  }

  private boolean isSlack(double r) {
    if (snaps && r >= cutoff) {
      Notices.giveOnce(
          setup,
          "snapped spring",
          "a spring '"
              + name()
              + "' is longer than its cutoff of "
              + cutoff
              + ", where its tension drops to nothing, so it has snapped; if it should hold, give"
              + " it the cutoff Double.POSITIVE_INFINITY");
    }
    return r >= cutoff;
  }

  /** The first length, within a factor of 1000 of this one, at which the tension diverges. */
  private double pole(double length) {
    for (double r = length / 1000; r < Math.min(1000 * length, cutoff); r *= GROWTH) {
      double tension = definedAt(given::slope, r);
      if (tension > 0 && !(isRising(r, GROWTH * r) && isRising(GROWTH * r, GROWTH * GROWTH * r))) {
        double low = r;
        double high = Math.min(cutoff, GROWTH * GROWTH * r);
        for (int halving = 0; halving < 50; halving++) {
          double middle = (low + high) / 2;
          boolean before = isRising(middle * (1 - 1e-13), middle);
          low = before ? middle : low;
          high = before ? high : middle;
        }
        if (definedAt(given::slope, low * (1 - 1e-12)) > 1e6 * tension) {
          return high;
        }
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /** Whether the spring pulls at the greater length, and no less than at the smaller. */
  private boolean isRising(double from, double to) {
    double tension = to < cutoff ? definedAt(given::slope, to) : 0;
    return tension > 0
        && Double.isFinite(tension)
        && tension >= definedAt(given::slope, from) * (1 - 1e-15);
  }
}
