package dev.jostle.coupling;

import dev.jostle.grid.Stencil;
import dev.jostle.model.Group;
import dev.jostle.sim.Setup;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.function.Function;

/** The settings of a {@link FrictionCoupling}, which changes only fresh copies of them. */
final class CouplingSettings implements Serializable, Function<Setup, Exchange> {
  private static final long serialVersionUID = 1;

  enum Scheme {
    IMPLICIT,
    VERLET,
    HEUN,
    EULER,
    OVERDAMPED,
    EULER_OR_OVERDAMPED
  }

  enum Motion {
    FREE,
    HELD,
    TOWED
  }

  /** One property of a group; the others are null. Later choices override earlier ones. */
  record Choice(Group group, Double friction, Shell shell, Motion motion) implements Serializable {
    @Override
    public String toString() {
      return (friction != null ? "friction " + friction : shell != null ? shell : motion)
          + " for "
          + group;
    }
  }

  final Scheme scheme;
  final double tolerance;
  final ArrayList<Choice> choices = new ArrayList<>();
  Stencil stencil = Stencil.trilinear();
  int substeps = 1;
  boolean noisy = true;
  boolean counterforce;
  boolean siteWise;
  boolean oneWay;
  boolean frozen;

  CouplingSettings(Scheme scheme, double tolerance) {
    this.scheme = scheme;
    this.tolerance = tolerance;
  }

  /** The worker of one simulation. */
  @Override
  public Exchange apply(Setup setup) {
    return new Exchange(setup, this);
  }

  CouplingSettings copy() {
    CouplingSettings copy = new CouplingSettings(scheme, tolerance);
    copy.choices.addAll(choices);
    copy.stencil = stencil;
    copy.substeps = substeps;
    copy.noisy = noisy;
    copy.counterforce = counterforce;
    copy.siteWise = siteWise;
    copy.oneWay = oneWay;
    copy.frozen = frozen;
    return copy;
  }

  @Override
  public String toString() {
    return CouplingChecks.name(stencil)
        + " stencil"
        + (scheme == Scheme.IMPLICIT ? ", tolerance " + tolerance : "")
        + (substeps > 1 ? ", " + substeps + " substeps" : "")
        + (noisy ? "" : ", no particle noise")
        + (counterforce ? ", counterforce" : "")
        + (siteWise ? ", site by site" : "")
        + (oneWay ? ", one way" : "")
        + (frozen ? ", frozen fluid" : "")
        + (choices.isEmpty() ? "" : ", " + choices);
  }
}
