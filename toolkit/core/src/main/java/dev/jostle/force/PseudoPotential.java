package dev.jostle.force;

import dev.jostle.compute.Notices;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.model.DiagonalField;
import dev.jostle.sim.Force;
import dev.jostle.sim.Setup;
import java.util.stream.Stream;

/**
 * A potential ±kT ln √det T(x), which puts a factor into the equilibrium of generalized coordinates
 * that the dynamics would otherwise lack (Grassia, Hinch and Nitsche, J. Fluid Mech. 282, 373,
 * 1995, §4.3 and §5.1). Constraints in Cartesian coordinates need none of these.
 */
public final class PseudoPotential implements Force {
  private static final long serialVersionUID = 1;

  private final String name;

  /** The density gains √det of the one and loses √det of the other. Either may be null. */
  private final DiagonalField gained;

  private final DiagonalField lost;

  private PseudoPotential(String name, DiagonalField gained, DiagonalField lost) {
    this.name = name;
    this.gained = gained;
    this.lost = lost;
  }

  /** -kT ln √det m: gives a scheme without inertia the equilibrium of a mass m(x). */
  public static PseudoPotential inertial(DiagonalField mass) {
    return new PseudoPotential("inertial potential", Require.present("mass", mass), null);
  }

  /**
   * kT ln √(det m_rigid / det m_stiff): makes a rigid system with inertia behave like the stiff one
   * that it stands for.
   */
  public static PseudoPotential rigidToStiff(DiagonalField rigidMass, DiagonalField stiffMass) {
    return new PseudoPotential(
        "rigid-to-stiff potential",
        Require.present("stiffMass", stiffMass),
        Require.present("rigidMass", rigidMass));
  }

  /** kT ln √det V: the varying width of a well of stiffness V(x) that has been frozen out. */
  public static PseudoPotential wellWidth(DiagonalField stiffness) {
    return new PseudoPotential(
        "well-width potential", null, Require.present("stiffness", stiffness));
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Evaluator bind(Setup setup) {
    if (Stream.of(gained, lost).allMatch(field -> field == null || field.isConstant())) {
      Notices.giveOnce(setup, name, "the " + name + " exerts no force, as its field is constant");
    }
    double half = setup.solvent().kT() / 2;
    double[] radii = setup.particles().radii();
    Vectors values = new Vectors(setup.size());
    DiagonalField[] fields = {gained, lost};
    return (at, loads) -> {
      Vectors x = at.positions();
      for (int side = 0; side < 2; side++) {
        if (fields[side] == null) {
          continue;
        }
        double weight = side == 0 ? half : -half;
        fields[side].evaluate(x, values);
        for (int entry = 0; entry < 3; entry++) {
          for (int i = 0; i < radii.length; i++) {
            double scale = weight / values.get(i, entry);
            loads
                .forces()
                .add(
                    i,
                    scale * fields[side].derivative(entry, 0, x, i, radii[i]),
                    scale * fields[side].derivative(entry, 1, x, i, radii[i]),
                    scale * fields[side].derivative(entry, 2, x, i, radii[i]));
            loads.addEnergy(
                loads.wantsTotals() ? -weight * StrictMath.log(values.get(i, entry)) : 0);
          }
        }
      }
    };
  }
}
