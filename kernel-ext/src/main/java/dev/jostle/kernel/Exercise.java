package dev.jostle.kernel;

import dev.jostle.math.Estimate;
import dev.jostle.math.internal.Require;
import dev.jostle.verify.Checks;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;

/**
 * A question whose answer a cell can mark.
 *
 * <pre>{@code
 * double friction(double a) { return Exercise.todo(); }   // for the student to replace
 *
 * Exercise.of("Stokes' law", () -> friction(0.4))
 *     .hint("The drag grows in proportion to the radius.")
 *     .hint(2, "You took the diameter.")
 *     .against(() -> solvent.friction(0.4), 1e-6)
 * }</pre>
 *
 * <p>An answer is right within four standard errors plus the stated part of the expected value, if
 * its own error is under a tenth of that value. The expected value is computed only once there is
 * an answer, and is not shown. A wrong answer fails {@code ./jostle run}; a missing one does not.
 */
public final class Exercise {
  private static final double LARGEST_ERROR = 0.1;

  private record Mistake(double factor, String hint) {}

  private final String name;
  private final Supplier<Estimate> answer;
  private final String hint;
  private final List<Mistake> mistakes;

  private Exercise(String name, Supplier<Estimate> answer, String hint, List<Mistake> mistakes) {
    this.name = Require.present("name", name);
    this.answer = Require.present("answer", answer);
    this.hint = Require.present("hint", hint);
    this.mistakes = mistakes;
  }

  /** A question whose answer is measured. */
  public static Exercise of(String name, Supplier<Estimate> answer) {
    return new Exercise(name, answer, "", List.of());
  }

  /** A question whose answer is exact. */
  public static Exercise of(String name, DoubleSupplier answer) {
    return of(name, exact(answer));
  }

  /** Stands for an answer of any type that has yet to be written. */
  @SuppressWarnings({"TypeParameterUnusedInFormals", "DoNotCallSuggester"}) // It never returns.
  public static <T> T todo() {
    throw new Unanswered();
  }

  /** What to tell a student whose answer is wrong. */
  public Exercise hint(String text) {
    return new Exercise(name, answer, text, mistakes);
  }

  /** What to say instead if the answer is {@code factor} times the expected value. */
  public Exercise hint(double factor, String text) {
    List<Mistake> more = new ArrayList<>(mistakes);
    more.add(new Mistake(factor, Require.present("hint", text)));
    return new Exercise(name, answer, hint, more);
  }

  /** Marks the answer against an exact value, with the relative tolerance {@code part}. */
  public Mark against(DoubleSupplier expected, double part) {
    return against(exact(expected), part);
  }

  /** Marks the answer against a measurement, with the relative tolerance {@code part}. */
  public Mark against(Supplier<Estimate> expected, double part) {
    Require.nonNegative("the relative tolerance", part);
    Estimate given = given();
    if (given == null) {
      return new Mark("– " + name + ": not answered yet.", new Checks());
    }
    Estimate wanted = expected.get();
    double largestError = LARGEST_ERROR * Math.abs(wanted.value());
    String value = given.error() == 0 ? Sheet.number(given.value(), 5) : given.toString();
    if (given.error() > largestError) {
      return new Mark(
          "✗ " + name + ": " + value + " is too noisy to mark. " + hint,
          new Checks().atMost("reference", name + ": error", largestError, given.error()));
    }
    Checks row = compare(wanted, given, part);
    if (row.failures().isEmpty()) {
      return new Mark("✓ " + name + ": " + value + " is right.", row);
    }
    String advice =
        mistakes.stream()
            .filter(
                known -> compare(wanted.times(known.factor()), given, part).failures().isEmpty())
            .map(Mistake::hint)
            .findFirst()
            .orElse(hint);
    return new Mark("✗ " + name + ": " + value + " is wrong. " + advice, row);
  }

  /**
   * Null if the answer reaches {@link #todo}, though a step or a replica may wrap what it throws.
   */
  private Estimate given() {
    try {
      return Require.present("the answer to " + name, answer.get());
    } catch (RuntimeException error) {
      for (Throwable cause = error; cause != null; cause = cause.getCause()) {
        if (cause instanceof Unanswered) {
          return null;
        }
      }
      throw error;
    }
  }

  private Checks compare(Estimate wanted, Estimate given, double part) {
    return new Checks().add("reference", name, wanted, given, part * Math.abs(wanted.value()));
  }

  private static Supplier<Estimate> exact(DoubleSupplier value) {
    return () -> new Estimate(value.getAsDouble(), 0);
  }

  /** The verdict on an answer, which a cell shows as one line. */
  public static final class Mark {
    private final String text;
    private final Checks checks;

    private Mark(String text, Checks checks) {
      this.text = text.strip();
      this.checks = checks;
    }

    /** One row, or none without an answer. */
    Checks checks() {
      return checks;
    }

    @Override
    public String toString() {
      return text;
    }
  }

  private static final class Unanswered extends UnsupportedOperationException {
    private static final long serialVersionUID = 1;

    Unanswered() {
      super("this exercise has no answer yet; replace Exercise.todo() with yours");
    }
  }
}
