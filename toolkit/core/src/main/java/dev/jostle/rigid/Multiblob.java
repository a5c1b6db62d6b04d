package dev.jostle.rigid;

import dev.jostle.mobility.wall.internal.Floor;
import dev.jostle.model.BodyShape;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Setup;
import java.util.IdentityHashMap;
import java.util.stream.IntStream;

/**
 * The mobility of rigid bodies made of blobs, N = (Kᵀ M⁻¹ K)⁻¹, with M the Rotne-Prager-Yamakawa
 * mobility of the blobs and K_i = (I, −[r_i − q]×): Eq. 48 of Delong, Balboa Usabiaga and Donev, J.
 * Chem. Phys. 143, 144107 (2015).
 *
 * <p>The shapes are those of the particles. The box is open, or {@link Box#aboveWall()} for a
 * no-slip wall, which no blob may touch. The cost is cubic in the number of coupled blobs.
 *
 * <p>An imposed flow u at the blobs moves the bodies with N Kᵀ M⁻¹ u, so a rod follows Jeffery's
 * orbits. The flow must vanish at the wall.
 */
public final class Multiblob implements Mobility {
  private static final long serialVersionUID = 1;
  private static final int MOST_COUPLED = 2000;

  private final boolean coupled;

  private Multiblob(boolean coupled) {
    this.coupled = coupled;
  }

  /** With the flow between all bodies. Their blobs must have one radius. */
  public static Multiblob coupled() {
    return new Multiblob(true);
  }

  /** With no flow between bodies: a dilute suspension, or replicas of one body. */
  public static Multiblob independent() {
    return new Multiblob(false);
  }

  @Override
  public Rotational bind(Setup setup) {
    Particles bodies = setup.particles();
    Box box = setup.box();
    boolean walled = Floor.isHalfSpace(box);
    if ((box.has(Box.Boundary.WALLS) && !walled) || (coupled && box.has(Box.Boundary.PERIODIC))) {
      throw new IllegalArgumentException(
          describe() + " cannot work in the box: " + box + "; use Box.open() or Box.aboveWall()");
    }
    int groupSize = coupled ? Math.max(1, bodies.size()) : 1;
    requireSolvable(bodies, groupSize);
    if (!walled && groupSize == 1) {
      IdentityHashMap<BodyShape, BodyMobility> tensors = new IdentityHashMap<>();
      return new FixedTensorOperator(
          setup,
          IntStream.range(0, bodies.size())
              .mapToObj(bodies::shape)
              .map(
                  shape -> tensors.computeIfAbsent(shape, s -> BodyMobility.of(s, setup.solvent())))
              .toList());
    }
    double wall = walled ? box.origin().z() : BlobResistance.NO_WALL;
    Rotational operator = new MultiblobOperator(setup, groupSize, wall);
    requireClear(bodies, operator.obstructed(bodies.positions(), bodies.orientations()), wall);
    return operator;
  }

  @Override
  public String describe() {
    return coupled ? "Multiblob.coupled()" : "Multiblob.independent()";
  }

  /** Throws, unless {@code body} is -1, because that body reaches the wall. */
  static void requireClear(Particles bodies, int body, double wall) {
    if (body >= 0) {
      double depth =
          wall
              - bodies.position(body).z()
              - new BlobLayout(bodies).bottom(body, bodies.orientations());
      throw new IllegalArgumentException(
          "body "
              + body
              + ", a "
              + bodies.shape(body).name()
              + ", reaches "
              + (float) depth
              + " below the wall at z = "
              + wall
              + "; raise it by more than that");
    }
  }

  static void requireSolvable(Particles bodies, int groupSize) {
    BlobLayout layout = new BlobLayout(bodies);
    int blobs = groupSize == 1 ? layout.mostBlobs() : layout.allBlobs();
    if (blobs > MOST_COUPLED) {
      throw new IllegalArgumentException(
          blobs
              + " blobs are coupled, and the dense solver takes "
              + MOST_COUPLED
              + "; use coarser shapes, fewer bodies or Multiblob.independent()");
    }
    for (int i = 1; i < groupSize; i++) {
      if (bodies.shape(i).blobRadius() != bodies.shape(0).blobRadius()) {
        throw new IllegalArgumentException(
            "body 0 is a "
                + bodies.shape(0)
                + ", and body "
                + i
                + " a "
                + bodies.shape(i)
                + "; coupled bodies need one blob radius, which shape.withBlobRadius(..) sets");
      }
    }
  }
}
