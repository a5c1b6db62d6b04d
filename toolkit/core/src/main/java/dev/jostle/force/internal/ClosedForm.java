package dev.jostle.force.internal;

/** A built-in potential that can give its formula to a back end. */
public interface ClosedForm {
  /** The formulas, each with the meaning of its parameters a, b and c. */
  enum Kind {
    /** Stiffness and rest length. */
    HARMONIC,
    /** Stiffness, rest length and greatest stretch. */
    FENE,
    /** Epsilon and sigma. */
    LENNARD_JONES,
    /** Repulsion and cutoff. */
    SOFT,
    /** Epsilon, contact and range. */
    EXPONENTIAL,
    /** Epsilon, contact and range. */
    SCREENED_CONTACT
  }

  /** A formula with its parameters. */
  record Formula(Kind kind, double a, double b, double c) {}

  Formula formula();
}
