package dev.jostle.force;

import dev.jostle.compute.Notices;
import dev.jostle.force.internal.ForceForm;
import dev.jostle.force.internal.PairChoice;
import dev.jostle.force.internal.SoftPairs;
import dev.jostle.force.internal.UsersPotentials;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Group;
import dev.jostle.model.Particles;
import dev.jostle.neighbors.NeighborList;
import dev.jostle.neighbors.internal.PairFilter;
import dev.jostle.sim.Force;
import dev.jostle.sim.Setup;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A short-ranged force between all pairs of particles, bonded ones included unless excluded. It
 * runs on a Verlet list built from cells, with nearest images in a periodic box.
 */
public final class Pairs implements Force {
  private static final long serialVersionUID = 1;
  private static final int ANY = -1;

  private final RadialPotential potential;
  private final int typeA;
  private final int typeB;
  private final boolean excludesBonded;

  private Pairs(RadialPotential potential, int typeA, int typeB, boolean excludesBonded) {
    this.potential = potential;
    this.typeA = typeA;
    this.typeB = typeB;
    this.excludesBonded = excludesBonded;
  }

  /** Excluded volume: see {@link Potentials#wca}. */
  public static Pairs wca(double epsilon, double sigma) {
    return of(Potentials.wca(epsilon, sigma));
  }

  /** Repulsion and attraction: see {@link Potentials#lennardJones}. */
  public static Pairs lennardJones(double epsilon, double sigma, double cutoff) {
    return of(Potentials.lennardJones(epsilon, sigma, cutoff));
  }

  /** The repulsion of dissipative particle dynamics: see {@link Potentials#soft}. */
  public static Pairs soft(double repulsion, double cutoff) {
    return of(Potentials.soft(repulsion, cutoff));
  }

  /** Any potential with a finite cutoff. */
  public static Pairs of(RadialPotential potential) {
    Require.positive(
        "the cutoff of a pair potential", Require.present("potential", potential).cutoff());
    return new Pairs(potential, ANY, ANY, false);
  }

  /** Only between a particle of type a and one of type b, which may be the same. */
  public Pairs betweenTypes(int a, int b) {
    return new Pairs(
        potential, Require.atLeast("type", a, 0), Require.atLeast("type", b, 0), excludesBonded);
  }

  /** Not between two particles that share a bond. */
  public Pairs excludingBonded() {
    return new Pairs(potential, typeA, typeB, true);
  }

  public RadialPotential potential() {
    return potential;
  }

  /** Which pairs of these particles the force acts on. */
  public NeighborList.Filter filter(Particles particles) {
    int[] types = particles.types();
    long[] bonded =
        Arrays.stream(excludesBonded ? particles.topology().bonds() : new int[0][])
            .mapToLong(bond -> key(bond[0], bond[1]))
            .sorted()
            .toArray();
    return (i, j) ->
        (typeA == ANY || key(types[i], types[j]) == key(typeA, typeB))
            && Arrays.binarySearch(bonded, key(i, j)) < 0;
  }

  /** The two types between which the force acts, or none if it acts between all. */
  public int[] types() {
    return typeA == ANY ? new int[0] : new int[] {typeA, typeB};
  }

  /** Whether bonded pairs are left out. */
  public boolean excludesBonded() {
    return excludesBonded;
  }

  /**
   * Which pairs the force acts on.
   *
   * @deprecated its result has an internal type; use {@link #types} and {@link #excludesBonded}
   */
  @Deprecated
  public PairChoice choice() {
    return new PairChoice(typeA, typeB, excludesBonded);
  }

  @Override
  public String name() {
    return "pairs";
  }

  @Override
  public String describe() {
    return "pairs: "
        + potential.describe()
        + (typeA == ANY ? "" : ", between types " + typeA + " and " + typeB)
        + (excludesBonded ? ", not bonded ones" : "");
  }

  @Override
  public String details() {
    return potential.details();
  }

  @Override
  public Evaluator bind(Setup setup) {
    setup.requireImagesFollowFlow("a pair force");
    if (typeA != ANY) {
      Group.ofType(typeA).members(setup.particles());
      Group.ofType(typeB).members(setup.particles());
    }
    UsersPotentials.checked(potential, setup, potential.cutoff());
    NeighborList.Filter filter = filter(setup.particles());
    var form = new ForceForm.NearPairs(potential, types(), excludesBonded, filter);
    Evaluator sum = sum(setup, form);
    return potential instanceof SoftPotential soft && !excludesBonded
        ? new SoftPairs(sum, soft.repulsion(), soft.cutoff(), typeA, typeB)
        : sum;
  }

  /** A few solutes among many other particles get a list of their own. */
  private Evaluator sum(Setup setup, ForceForm.NearPairs form) {
    Particles particles = setup.particles();
    NeighborList.Filter filter = form.filter();
    int[] members =
        IntStream.range(0, particles.size())
            .filter(i -> typeA == ANY || particles.type(i) == typeA || particles.type(i) == typeB)
            .toArray();
    if (particles.size() > 1 && !hasPair(members, filter)) {
      Notices.giveOnce(
          setup,
          "no pairs for " + describe(),
          "the force '" + describe() + "' does nothing, as no two particles make such a pair");
    }
    if (2 * members.length >= particles.size()) {
      PairFilter chosen = typeA == ANY && !excludesBonded ? null : filter::includes;
      return new PairSum(form, particles.size(), setup.box(), chosen);
    }
    PairFilter among = (i, j) -> filter.includes(members[i], members[j]);
    return new MemberPairs(members, new PairSum(form, members.length, setup.box(), among));
  }

  private static boolean hasPair(int[] members, NeighborList.Filter filter) {
    return Arrays.stream(members)
        .anyMatch(i -> Arrays.stream(members).anyMatch(j -> i != j && filter.includes(i, j)));
  }

  private static long key(int i, int j) {
    return (long) Math.min(i, j) << 32 | Math.max(i, j);
  }
}
