package dev.jostle.plot;

/** Gathers the stretch of an axis that is in use, in that axis's coordinate. */
final class Extent {
  private final Axis axis;
  private double low = Double.POSITIVE_INFINITY;
  private double high = Double.NEGATIVE_INFINITY;

  Extent(Axis axis) {
    this.axis = axis;
  }

  void include(double value) {
    double place = axis.place(value);
    if (Double.isFinite(place)) {
      low = Math.min(low, place);
      high = Math.max(high, place);
    }
  }

  /** Grows towards {@code other}, on each side by at most {@code share} of its own length. */
  void reachFor(Extent other, double share) {
    double reach = high > low ? share * (high - low) : Double.POSITIVE_INFINITY;
    boolean empty = low > high;
    low = empty ? other.low : Math.max(low - reach, Math.min(low, other.low));
    high = empty ? other.high : Math.min(high + reach, Math.max(high, other.high));
  }

  /** The axis, with ends that leave {@code margin} of its length free unless they were given. */
  Axis fitted(double margin) {
    if (axis.isFixed()) {
      return axis;
    }
    if (low > high) {
      return axis.between(axis.valueAt(0), axis.valueAt(1));
    }
    double size = Math.max(Math.abs(low), Math.abs(high));
    double pad = margin * (high - low);
    if (high - low <= 1e-12 * (axis.log() ? 1 + size : size)) {
      pad = axis.log() || size == 0 ? 0.5 : size / 10;
    }
    return axis.between(axis.valueAt(low - pad), axis.valueAt(high + pad));
  }
}
