package dev.jostle.force;

import dev.jostle.force.internal.UsersPotentials;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Box;
import dev.jostle.model.ImposedFlow;
import dev.jostle.neighbors.SiteHosts;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Force;
import dev.jostle.sim.Loads;
import dev.jostle.sim.Setup;
import java.util.stream.IntStream;

/**
 * The force of {@link Pairs}, with partners found anew at each evaluation through the {@link
 * SiteHosts} of a grid. It keeps no list, which suits particles smaller than a cell that move far
 * in a step. For others, {@link Pairs} is faster. A grid cannot follow a box that is tilted or that
 * a flow deforms, so there the pairs are found as for {@link Pairs}.
 *
 * @param spacing that of the grid, usually the fluid's
 */
public record HostedPairs(RadialPotential potential, double spacing) implements Force {
  public HostedPairs {
    Require.positive("the potential's cutoff", Require.present("potential", potential).cutoff());
    Require.positive("spacing", spacing);
  }

  @Override
  public String name() {
    return "hosted pairs";
  }

  @Override
  public String describe() {
    return "hosted pairs: " + potential.describe();
  }

  @Override
  public String details() {
    return potential.details();
  }

  @Override
  public Evaluator bind(Setup setup) {
    setup.requireImagesFollowFlow("a pair force");
    if (isDeformed(setup)) {
      return Pairs.of(potential).bind(setup);
    }
    UsersPotentials.checked(potential, setup, potential.cutoff());
    return new Sum(
        potential, new SiteHosts(setup.box(), spacing, setup.size(), potential.cutoff()));
  }

  private static boolean isDeformed(Setup setup) {
    Box box = setup.box();
    return box.isTilted()
        || (setup.ambient() instanceof ImposedFlow.Linear flow
            && IntStream.range(0, 3)
                .anyMatch(
                    a -> box.isPeriodic(a) && flow.pattern().velocity(box.edge(a)).norm() > 0));
  }

  private static final class Sum implements Evaluator, SiteHosts.Visitor {
    private final RadialPotential potential;
    private final SiteHosts hosts;
    private Loads loads;

    Sum(RadialPotential potential, SiteHosts hosts) {
      this.potential = potential;
      this.hosts = hosts;
    }

    @Override
    public void add(Configuration at, Loads loads) {
      this.loads = loads;
      hosts.forEachPair(at.positions(), this);
    }

    @Override
    public void visit(int i, int j, double dx, double dy, double dz) {
      double r = Math.sqrt(dx * dx + dy * dy + dz * dz);
      double push = r == 0 && Double.isFinite(potential.slope(0)) ? 0 : -potential.slope(r) / r;
      loads.forces().add(i, push * dx, push * dy, push * dz);
      loads.forces().add(j, -push * dx, -push * dy, -push * dz);
      if (loads.wantsTotals()) {
        loads.addEnergy(potential.energy(r));
        loads.addVirial(dx, dy, dz, push * dx, push * dy, push * dz);
      }
    }
  }
}
