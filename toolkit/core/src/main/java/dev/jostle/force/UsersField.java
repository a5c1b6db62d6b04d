package dev.jostle.force;

import dev.jostle.force.internal.GradientCheck;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.PositionFunction;
import dev.jostle.model.internal.Slopes;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Loads;
import dev.jostle.sim.Setup;

/** A user's force on each particle by itself, with its energy if it has one. */
final class UsersField implements ExternalForce.OnParticle {
  private static final int MOST_COMPARED = 8;

  private final int[] members;
  private final Forces.OfPosition energy;
  private final Forces.Field force;
  private final GradientCheck gradient;

  UsersField(
      Setup setup, String name, int[] members, Forces.OfPosition energy, Forces.Field force) {
    this.members = members;
    this.energy = energy;
    this.force = force;
    gradient = new GradientCheck(setup, name);
    check(new Configuration(setup));
  }

  /** The force of an energy, by central differences. */
  static ExternalForce.OnParticle differenced(Setup setup, Forces.OfPosition energy) {
    PositionFunction u = (x, y, z) -> energy.at(new Vec3(x, y, z));
    double kT = setup.solvent().kT();
    return (i, at, loads) -> {
      Vectors r = at.positions();
      Slopes.subtractGradient(u, r, i, setup.particles().radius(i), kT, loads.forces());
      loads.addEnergy(loads.wantsTotals() ? energy.at(r.get(i)) : 0);
    };
  }

  @Override
  public void add(int i, Configuration at, Loads loads) {
    Vec3 r = at.positions().get(i);
    Vec3 f = force.at(r, at.time());
    loads.forces().add(i, f.x(), f.y(), f.z());
    loads.addEnergy(energy != null && loads.wantsTotals() ? energy.at(r) : 0);
  }

  @Override
  public void check(Configuration at) {
    if (energy != null && gradient.isDue()) {
      for (int k = 0; k < members.length; k += 1 + members.length / MOST_COMPARED) {
        Vec3 r = at.positions().get(members[k]);
        gradient.compare(
            members[k], r, force.at(r, at.time()), (x, y, z) -> energy.at(new Vec3(x, y, z)));
      }
    }
  }
}
