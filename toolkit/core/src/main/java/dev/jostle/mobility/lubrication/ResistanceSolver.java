package dev.jostle.mobility.lubrication;

import dev.jostle.math.Vectors;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Mobility;

/**
 * A mobility that is known by its inverse, the resistance R, and solves R u = f by iteration. These
 * operations let an integrator share one factor between solves, and start them from a guess. Those
 * that it inherits stand alone, and replace the factor.
 */
public interface ResistanceSolver extends Mobility.Invertible, Mobility.SquareRoot {
  /** For how many steps the far field may be kept: 0 if it must follow each move. */
  int farFieldSteps();

  /** Assembles R, with the films at x and the far field at other positions, and factors it. */
  void factor(Vectors x, Vectors farFieldAt);

  /** Assembles R near where it was factored. The factor stays, as the preconditioner. */
  void moveTo(Vectors x, Vectors farFieldAt);

  /**
   * Right after {@link #factor}, writes S w with S Sᵀ = R, and a guess for R⁻¹ S w that costs next
   * to nothing. Returns the number of Lanczos iterations.
   */
  int randomForce(Vectors w, Vectors force, Vectors guess);

  /** Solves R u = f from the guess in u, and returns the number of iterations. */
  int solve(Vectors f, Vectors u);

  /**
   * Adds the forces of the imposed flow, at the last assembly, on spheres that move with the flow
   * at their centres. A solve then gives the velocities relative to that flow.
   */
  default void addFlowLoad(Configuration at, Vectors forces) {}

  /** Adds the displacements that mirror the overlaps of the last assembly, if any, into gaps. */
  void addSeparations(Vectors displacement);
}
