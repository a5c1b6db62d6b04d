package dev.jostle.verify;

import java.util.Locale;

/** What the {@link Workbench} concludes from one measurement. */
public enum Verdict {
  /** It agrees with the exact answer, and the error bar is small enough to mean something. */
  RIGHT,
  /** It differs from the exact answer by more than chance and the size of the step explain. */
  WRONG,
  /** A number that is neither right nor wrong, such as an order or a cost. */
  MEASURED,
  /** This many samples cannot tell. More {@link Workbench#effort} may. */
  NOT_RESOLVED,
  /** The integrator refuses the problem, or the question has no meaning for it. */
  NOT_APPLICABLE;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
