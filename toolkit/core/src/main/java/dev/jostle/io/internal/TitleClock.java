package dev.jostle.io.internal;

import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The time and step that GROMACS writes into titles, as "t= 10.0 step= 5000". */
public record TitleClock(double time, OptionalLong step) {
  public static final TitleClock NONE = new TitleClock(Double.NaN, OptionalLong.empty());

  private static final Pattern TIME = Pattern.compile("(?i)(?<!\\w)t\\s*+=\\s*+(\\S++)");
  private static final Pattern STEP = Pattern.compile("(?i)(?<!\\w)step\\s*+=\\s*+(\\S++)");

  public static TitleClock of(String title) {
    String plain = title.replaceAll("\\p{Z}", " ");
    Matcher time = TIME.matcher(plain);
    Matcher step = STEP.matcher(plain);
    double value = time.find() ? Numerals.parse(time.group(1)) : Double.NaN;
    return new TitleClock(
        Double.isFinite(value) ? value : Double.NaN,
        step.find() ? Numerals.parseWhole(step.group(1)) : OptionalLong.empty());
  }
}
