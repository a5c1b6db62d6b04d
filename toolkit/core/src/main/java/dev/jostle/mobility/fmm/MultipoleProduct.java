package dev.jostle.mobility.fmm;

import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.mobility.internal.RpyTensor;
import dev.jostle.mobility.internal.Spheres;
import dev.jostle.neighbors.Octree;

/**
 * The product with the unbounded RPY matrix in O(N) time, by an adaptive fast multipole method on
 * four Laplace sums with plane-wave translations (Guan et al., Comput. Phys. Commun. 227, 99,
 * 2018). In a simulation use {@code Rpy.multipole(digits)}; this class is for looking inside.
 *
 * <p>Radii may differ and spheres may overlap. No box is narrower than the largest diameter, so
 * overlapping pairs are always summed directly. The tree is kept while the positions stay the same.
 */
public final class MultipoleProduct {
  /** The most digits that can be asked for. */
  public static final int MOST_DIGITS = 9;

  /** Without it a cubic lattice misses its digits by a factor of up to ten. */
  private static final double MARGIN = 0.08;

  private final double[] radii;
  private final double scale;
  private final Octree tree;
  private final Interactions lists;
  private final Beads beads;
  private final NearField near;
  private final FarField far;
  private final Vectors builtAt;
  private boolean built;

  /** With the leaf size that is fastest for these digits. */
  public MultipoleProduct(double[] radii, double viscosity, int digits) {
    this(radii, viscosity, digits, leafSize(digits));
  }

  /** With at most {@code leafSize} particles in a box that could still be cut. */
  public MultipoleProduct(double[] radii, double viscosity, int digits, int leafSize) {
    this(
        radii,
        viscosity,
        leafSize,
        Basis.of(checked(digits)),
        new PlaneWaves(Basis.of(digits).waves));
  }

  MultipoleProduct(
      double[] radii, double viscosity, int leafSize, Basis basis, Translation translation) {
    this.radii = radii.clone();
    scale = Spheres.scale(viscosity);
    tree = new Octree(leafSize, 2 * Spheres.largest(radii), MARGIN);
    lists = new Interactions(tree, basis.terms);
    beads = new Beads(tree, this.radii);
    near = new NearField(tree, lists, beads);
    far = new FarField(tree, lists, beads, basis, translation);
    builtAt = new Vectors(radii.length);
  }

  /** The default leaf size, at which cutting a box saves as much as its expansions cost. */
  public static int leafSize(int digits) {
    return 100 * checked(digits) - 140;
  }

  /** out = M(x) f. */
  public void apply(Vectors x, Vectors f, Vectors out) {
    Spheres.requireCount(builtAt.size(), x, f, out);
    multiply(x, f.data(), out.data(), 3);
  }

  /**
   * The same with rotation, in the layout of {@code Mobility.Rotational}: 3N forces and 3N torques
   * give 3N velocities and 3N angular velocities.
   */
  public void apply(Vectors x, double[] loads, double[] out) {
    Spheres.requireCount(builtAt.size(), x, loads, out);
    multiply(x, loads, out, 6);
  }

  private void multiply(Vectors x, double[] loads, double[] out, int components) {
    follow(x);
    beads.setLoads(loads, components);
    far.add();
    near.add();
    beads.getVelocities(scale, out);
  }

  /** The velocity of particle i by direct summation, in O(N) time: what to measure errors by. */
  public Vec3 directSum(Vectors x, Vectors f, int i) {
    Spheres.requireCount(radii.length, x, f, f);
    Vec3 target = x.get(i);
    double ux = 0;
    double uy = 0;
    double uz = 0;
    for (int j = 0; j < radii.length; j++) {
      Vec3 d = x.get(j).minus(target);
      double r = d.norm();
      double isotropic = RpyTensor.isotropic(r, radii[i], radii[j]);
      double along = RpyTensor.axial(r, radii[i], radii[j]) * d.dot(f.get(j));
      ux += isotropic * f.x(j) + along * d.x();
      uy += isotropic * f.y(j) + along * d.y();
      uz += isotropic * f.z(j) + along * d.z();
    }
    return new Vec3(ux, uy, uz).times(scale);
  }

  /** The number of boxes in the tree for these positions. */
  public int boxes(Vectors x) {
    follow(x);
    return tree.nodes();
  }

  /** The level of the smallest boxes in the tree for these positions. */
  public int depth(Vectors x) {
    follow(x);
    return tree.depth();
  }

  /** The fraction of all N² pairs that is summed directly at these positions. */
  public double directFraction(Vectors x) {
    follow(x);
    return near.pairs() / Math.max(1, (double) x.size() * x.size());
  }

  Interactions lists() {
    return lists;
  }

  private void follow(Vectors x) {
    if (!(built && builtAt.sameAs(x))) {
      built = false;
      tree.build(builtAt.set(x));
      beads.setPositions(x);
      lists.update();
      near.update();
      built = true;
    }
  }

  private static int checked(int digits) {
    if (digits < 2 || digits > MOST_DIGITS) {
      throw new IllegalArgumentException(
          "digits is "
              + digits
              + "; give 2 to "
              + MOST_DIGITS
              + ", or use Rpy.unbounded(), which is exact");
    }
    return digits;
  }
}
