package dev.jostle.force;

import dev.jostle.force.internal.ForceForm;
import dev.jostle.force.internal.UsersPotentials;
import dev.jostle.model.Box;
import dev.jostle.sim.Loads;

/** A force from each wall of the box, as a potential of the distance from a particle's centre. */
public final class Walls {
  private Walls() {}

  /** Steep repulsion that keeps centres about σ from the walls: see {@link Potentials#wca}. */
  public static ExternalForce wca(double epsilon, double sigma) {
    return of(Potentials.wca(epsilon, sigma));
  }

  public static ExternalForce of(RadialPotential potential) {
    return new ExternalForce(
        "walls",
        potential,
        "",
        (setup, members) -> {
          Box box = setup.box();
          if (!box.has(Box.Boundary.WALLS)) {
            throw new IllegalArgumentException(
                "a wall force was added, but the box has no walls;"
                    + " use Box.aboveWall(), Box.slit(..) or Box.walled(..)");
          }
          if (members.length > 0) {
            UsersPotentials.checked(
                potential,
                setup,
                Math.abs(setup.particles().position(members[0]).minus(box.origin()).z()));
          }
          ExternalForce.OnParticle each =
              (i, at, loads) -> {
                for (int axis = 0; axis < 3; axis++) {
                  if (box.boundary(axis) == Box.Boundary.WALLS) {
                    double height = at.positions().get(i, axis) - box.origin().get(axis);
                    loads.forces().data()[axis * setup.size() + i] +=
                        push(potential, height, loads)
                            - push(potential, box.length(axis) - height, loads);
                  }
                }
              };
          return new ExternalForce.Known(new ForceForm.FromWalls(members, potential), each);
        });
  }

  /** The force away from a wall. A trial position beyond the wall counts as its mirror image. */
  private static double push(RadialPotential potential, double distance, Loads loads) {
    if (distance >= potential.cutoff()) {
      return 0;
    }
    loads.addEnergy(loads.wantsTotals() ? potential.energy(Math.abs(distance)) : 0);
    return -potential.slope(Math.abs(distance));
  }
}
