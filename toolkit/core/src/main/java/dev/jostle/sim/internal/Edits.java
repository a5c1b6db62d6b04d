package dev.jostle.sim.internal;

import dev.jostle.model.Particles;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Force;
import dev.jostle.sim.Loads;
import dev.jostle.sim.Setup;
import dev.jostle.sim.State;
import dev.jostle.sim.Stateful;
import dev.jostle.sim.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds out whether a user has changed the particles, the fluid or what a force reads, between two
 * steps. It takes a snapshot when the state is handed out, and compares before the next step, so
 * steps in a row cost nothing. It does so only for an integrator that asks.
 */
public final class Edits {
  private final Setup setup;
  private List<Force.Evaluator> usersForces;
  private double[][] live;
  private double[][] snapshot;
  private Loads loads;
  private Configuration at;
  private double time;
  private boolean asked;
  private boolean watching;
  private boolean sealed;
  private boolean edited;

  private Edits(Setup setup) {
    this.setup = setup;
  }

  public static Edits of(Setup setup) {
    return setup.workspace(Edits.class, Edits.class, Edits::new);
  }

  /**
   * The factor on noise that is drawn anew for the first half kick of a Verlet step. The half kick
   * that ended the last step gave a quarter of a step's variance, and was to be repeated. An
   * independent one must give the other three quarters, or frequent edits would cool the system.
   */
  public static double noiseFactor(Step step) {
    return step.index() == 0 ? 1 : Math.sqrt(3);
  }

  /** Notes an edit that no snapshot shows. */
  public void note() {
    edited = true;
  }

  /** Whether there was an edit, as of the last {@link #compare}. */
  public boolean ask() {
    asked = true;
    return edited;
  }

  /** Whether a snapshot is needed even if nobody holds the particles. */
  public boolean watchesForces() {
    return watching && !usersForces().isEmpty();
  }

  /** Takes the snapshot, unless there is one since the last step. */
  public void seal(double time) {
    if (watching && !sealed) {
      this.time = time;
      refresh();
      for (int k = 0; k < live.length; k++) {
        System.arraycopy(live[k], 0, snapshot[k], 0, live[k].length);
      }
      sealed = true;
    }
  }

  /** Looks for changes since the snapshot, and says whether there has been any. */
  public boolean compare() {
    if (sealed && !edited) {
      refresh();
      for (int k = 0; k < live.length; k++) {
        edited |= !Arrays.equals(live[k], snapshot[k]);
      }
    }
    return edited;
  }

  /** Notes that a step was taken. */
  public void stepped() {
    watching = asked;
    sealed = false;
    edited = false;
  }

  /** Starts from a state that was put in, before the integrator has had a chance to ask. */
  public void reset(boolean edited, boolean inertial) {
    this.edited = edited;
    watching = inertial;
    sealed = false;
  }

  private List<Force.Evaluator> usersForces() {
    if (usersForces == null) {
      List<Force> roles = setup.forceRoles();
      usersForces =
          IntStream.range(0, roles.size())
              .filter(k -> ForeignCode.isIn(roles.get(k)))
              .mapToObj(setup.forces()::get)
              .toList();
    }
    return usersForces;
  }

  private void refresh() {
    if (live == null) {
      allocate();
    }
    if (loads != null) {
      loads.clear();
      at.set(setup.particles().positions(), time);
      for (int k = 0; k < usersForces.size(); k++) {
        evaluate(usersForces.get(k));
      }
    }
  }

  private void evaluate(Force.Evaluator force) {
    State before = force instanceof Stateful ? new State() : null;
    if (force instanceof Stateful stateful) {
      stateful.save(before);
    }
    try {
      force.add(at, loads);
    } catch (RuntimeException failure) {
      // The next step meets the same failure, and reports it.
      loads.clear();
    }
    if (force instanceof Stateful stateful) {
      stateful.restore(before);
    }
  }

  private void allocate() {
    Particles particles = setup.particles();
    List<double[]> arrays =
        new ArrayList<>(List.of(particles.positions().data(), particles.velocities().data()));
    if (particles.hasOrientations()) {
      arrays.addAll(List.of(particles.orientations().data(), particles.angularVelocities().data()));
    }
    if (!usersForces().isEmpty()) {
      loads = Loads.withoutTotals(setup.size());
      at = new Configuration(setup);
      arrays.addAll(List.of(loads.forces().data(), loads.torques().data()));
    }
    live = arrays.toArray(double[][]::new);
    snapshot = arrays.stream().map(double[]::clone).toArray(double[][]::new);
  }
}
