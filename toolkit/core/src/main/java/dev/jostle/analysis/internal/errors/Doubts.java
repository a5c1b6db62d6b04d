package dev.jostle.analysis.internal.errors;

import dev.jostle.compute.Notices;

/** The notices about an error bar. Each is given once for its data set, which is the subject. */
public final class Doubts {
  /** With fewer independent samples than this, an error is a rough guess. */
  public static final double FEW_SAMPLES = 8;

  /** With fewer independent stretches, a sum over lags is too skewed for an error to describe. */
  private static final int STRETCHES = 16;

  private Doubts() {}

  /** The longest lag whose error is sound, where all series together last so long. */
  public static double longestLag(double duration) {
    return duration / STRETCHES;
  }

  /** Gives a notice if a result reaches a lag of which all series together hold only a few. */
  public static void checkReach(Object subject, double lag, double duration) {
    if (lag > longestLag(duration)) {
      Notices.giveOnce(
          subject,
          "long window",
          "the result reaches the time "
              + (float) lag
              + ", and the data hold fewer than "
              + STRETCHES
              + " stretches that long, so its error is rough; run longer, add replicas, or stop at"
              + " an earlier time");
    }
  }

  /** Says that {@code what}, such as "a series", is too short. */
  public static void tooShort(Object subject, String what) {
    Notices.giveOnce(
        subject,
        "too short: " + what,
        what
            + " is only a few correlation times long, or still drifts, so its errors are rough;"
            + " run longer, or leave out the start");
  }

  /** Gives the notice if the residuals, in order of time, hold few independent samples. */
  public static void checkLength(Object subject, String what, double[] residuals) {
    if (SerialError.isShort(residuals)) {
      tooShort(subject, what);
    }
  }
}
