package dev.jostle.io.internal.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Dates, times of day and durations in the cells of a table, as seconds. */
public final class ClockTimes {
  private static final double DAY = 86_400;

  private static final Pattern DATED =
      Pattern.compile(
          "(\\d{4})[-/:](\\d\\d?)[-/:](\\d\\d?)[T _](.+?) ?(Z|UTC|[+-]\\d\\d(?::?\\d\\d)?)?");

  /** Hours may be left out only before a fraction of a second, since 12:30 could be either. */
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?i)(?:(\\d{1,6}) days?,? )?(?:(\\d{1,9}):|(?=.*[.,]))(\\d\\d?):(\\d\\d(?:[.,]\\d{1,12})?)(?: ?([ap])m)?");

  private static final int LONGEST = 60;

  private ClockTimes() {}

  /** The seconds since 1970, midnight or the start; NaN if the cell holds no such time. */
  public static double parse(String cell) {
    if (cell.length() > LONGEST || cell.indexOf(':') < 0) {
      return Double.NaN;
    }
    Matcher date = DATED.matcher(cell);
    if (!date.matches()) {
      return cell.startsWith("-") ? -clock(cell.substring(1)) : clock(cell);
    }
    try {
      double day =
          (double) LocalDate.of(whole(date, 1), whole(date, 2), whole(date, 3)).toEpochDay();
      String zone = date.group(5) == null ? "Z" : date.group(5).replace("UTC", "Z");
      String time = date.group(4);
      return DAY * day
          - ZoneOffset.of(zone).getTotalSeconds()
          + clock(time.matches("\\d\\d?:\\d\\d") ? time + ":00" : time);
    } catch (DateTimeException noSuchDay) {
      return Double.NaN;
    }
  }

  /**
   * The seconds since the earliest of some parsed times, to a microsecond. They come in the order
   * of their rows, each of which belongs to a series. Times of day may pass midnight.
   */
  public static double[] elapsed(double[] parsed, IntToLongFunction series) {
    double[] times = parsed.clone();
    double[] sorted = Arrays.stream(times).filter(Double::isFinite).sorted().toArray();
    if (sorted.length > 0 && sorted[0] >= 0 && sorted[sorted.length - 1] < DAY) {
      passMidnight(times, series, start(sorted));
    }
    double first = Arrays.stream(times).filter(Double::isFinite).min().orElse(0);
    return Arrays.stream(times).map(time -> Math.rint((time - first) * 1e6) / 1e6).toArray();
  }

  /** The time of day after the longest pause, which is the night unless another is much longer. */
  private static double start(double[] sorted) {
    double start = sorted[0];
    double longest = 2 * (sorted[0] + DAY - sorted[sorted.length - 1]);
    for (int k = 1; k < sorted.length; k++) {
      if (sorted[k] - sorted[k - 1] > longest) {
        longest = sorted[k] - sorted[k - 1];
        start = sorted[k];
      }
    }
    return start;
  }

  /** If the rows are in order, each fall is a midnight. Otherwise the recording is within a day. */
  private static void passMidnight(double[] times, IntToLongFunction series, double start) {
    Map<Long, Integer> last = new HashMap<>();
    int[] days = new int[times.length];
    boolean falls = false;
    boolean ordered = true;
    for (int k = 0; k < times.length; k++) {
      Integer before = Double.isNaN(times[k]) ? null : last.put(series.applyAsLong(k), k);
      if (before == null) {
        days[k] = times[k] < start ? 1 : 0;
      } else {
        double fall = times[before] - times[k];
        falls |= fall > 0;
        ordered &= fall <= 0 || fall > DAY / 2;
        days[k] = days[before] + (fall > 0 ? 1 : 0);
      }
    }
    for (int k = 0; falls && k < times.length; k++) {
      times[k] += DAY * (ordered ? days[k] : times[k] < start ? 1 : 0);
    }
  }

  private static double clock(String text) {
    Matcher parts = CLOCK.matcher(text);
    if (!parts.matches()) {
      return Double.NaN;
    }
    int hours = whole(parts, 2);
    if (parts.group(5) != null) {
      hours = hours % 12 + (parts.group(5).equalsIgnoreCase("p") ? 12 : 0);
    }
    return DAY * whole(parts, 1)
        + 3600.0 * hours
        + 60 * whole(parts, 3)
        + Double.parseDouble(parts.group(4).replace(',', '.'));
  }

  private static int whole(Matcher parts, int group) {
    return parts.group(group) == null ? 0 : Integer.parseInt(parts.group(group));
  }
}
