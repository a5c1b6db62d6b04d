package dev.jostle.plot;

import dev.jostle.plot.internal.Formats;
import java.util.ArrayList;
import java.util.List;

/** An axis. Its ends are NaN until they are given or found from the data. */
record Axis(String label, boolean log, double low, double high, List<String> categories) {
  static final Axis AUTOMATIC = new Axis("", false, Double.NaN, Double.NaN, List.of());

  /** A mark on the axis. */
  record Tick(double value, String text) {}

  Axis labelled(String text) {
    return new Axis(text, log, low, high, categories);
  }

  Axis logarithmic() {
    return new Axis(label, true, low, high, categories).checked();
  }

  Axis between(double from, double to) {
    if (!(from < to) || !Double.isFinite(to - from)) {
      throw new IllegalArgumentException(
          "the range is " + from + " to " + to + "; give finite ends, the lower one first");
    }
    return new Axis(label, log, from, to, categories).checked();
  }

  Axis listing(List<String> names) {
    return new Axis(label, log, low, high, names);
  }

  private Axis checked() {
    if (log && low <= 0) {
      throw new IllegalArgumentException(
          "a log axis starts at " + low + "; give a range that starts above 0");
    }
    return this;
  }

  boolean isFixed() {
    return !Double.isNaN(low);
  }

  /** The coordinate along the axis, which is not finite for a value that it cannot show. */
  double place(double value) {
    return log ? Math.log10(value) : value;
  }

  double valueAt(double place) {
    return log ? Math.pow(10, place) : place;
  }

  /** From 0 at the low end to 1 at the high end. */
  double fraction(double value) {
    return (place(value) - place(low)) / (place(high) - place(low));
  }

  List<Tick> ticks(int about) {
    List<Tick> ticks = new ArrayList<>();
    double decades = place(high) - place(low);
    if (!categories.isEmpty()) {
      for (int i = 0; i < categories.size(); i++) {
        ticks.add(new Tick(i, categories.get(i)));
      }
    } else if (log && decades > 0.9) {
      int every = (int) Math.ceil(decades / (about + 2));
      for (int power = (int) Math.floor(place(low)); power <= place(high) + 1e-9; power++) {
        for (int digit : decades < 2.2 ? new int[] {1, 2, 5} : new int[] {1}) {
          double value = Double.parseDouble(digit + "e" + power);
          boolean plain = low > 1e-4 && high < 1e5;
          if (power % every == 0) {
            ticks.add(new Tick(value, plain ? Formats.number(value, 1) : digit + "e" + power));
          }
        }
      }
    } else {
      double rough = (high - low) / about;
      double unit = Math.pow(10, Math.floor(Math.log10(rough)));
      double step =
          unit * (rough > 7 * unit ? 10 : rough > 3 * unit ? 5 : rough > 1.4 * unit ? 2 : 1);
      double first = Math.floor(low / step);
      for (int i = 0; i <= 3 * about; i++) {
        double value = (first + i) * step;
        ticks.add(new Tick(value, Formats.number(value, 14)));
      }
    }
    ticks.removeIf(tick -> !(Math.abs(fraction(tick.value()) - 0.5) <= 0.5 + 1e-9));
    return ticks;
  }
}
