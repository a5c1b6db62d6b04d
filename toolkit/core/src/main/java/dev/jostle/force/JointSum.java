package dev.jostle.force;

import dev.jostle.force.internal.BondImages;
import dev.jostle.force.internal.ForceForm;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.model.Topology;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Force;
import dev.jostle.sim.Loads;
import dev.jostle.sim.Setup;

/** Sums a force over the joints between two bonds. */
final class JointSum implements Force.Evaluator, ForceForm.Source {
  /** Adds the force at one joint, whose arms a and b run from the apex to i and k. */
  @FunctionalInterface
  interface Law {
    void add(
        int i,
        int apex,
        int k,
        double ax,
        double ay,
        double az,
        double bx,
        double by,
        double bz,
        Loads loads);
  }

  private final Topology topology;
  private final BondImages images;
  private final Law law;
  private final ForceForm form;
  private final double[] a = new double[3];
  private final double[] b = new double[3];

  /** With the form of the law, or null. */
  JointSum(Setup setup, Law law, ForceForm form) {
    topology = setup.particles().topology();
    images = BondImages.of(setup);
    this.law = law;
    this.form = form;
  }

  @Override
  public void add(Configuration at, Loads loads) {
    Vectors x = at.positions();
    Box box = images.box(at);
    for (int joint = 0; joint < topology.angleCount(); joint++) {
      int i = topology.angle(joint, 0);
      int apex = topology.angle(joint, 1);
      int k = topology.angle(joint, 2);
      if (box == null) {
        law.add(
            i,
            apex,
            k,
            x.x(i) - x.x(apex),
            x.y(i) - x.y(apex),
            x.z(i) - x.z(apex),
            x.x(k) - x.x(apex),
            x.y(k) - x.y(apex),
            x.z(k) - x.z(apex),
            loads);
      } else {
        images.between(x, box, apex, i, a);
        images.between(x, box, apex, k, b);
        law.add(i, apex, k, a[0], a[1], a[2], b[0], b[1], b[2], loads);
      }
    }
  }

  @Override
  public void check(Configuration at) {
    images.check(at);
  }

  @Override
  public ForceForm form() {
    return images.any() ? null : form;
  }
}
