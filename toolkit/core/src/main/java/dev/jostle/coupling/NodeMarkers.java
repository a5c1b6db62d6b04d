package dev.jostle.coupling;

import dev.jostle.grid.Footprints;
import dev.jostle.grid.Grid;
import dev.jostle.grid.Stencil;
import dev.jostle.grid.VectorField;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.model.Topology;
import java.util.Arrays;

/**
 * Nodes with Peskin's kernel and a friction. Each molecule is a body around the mean of its nodes.
 */
final class NodeMarkers extends Markers {
  private final Footprints footprints;
  private final double slip;

  NodeMarkers(Grid grid, Particles nodes, double friction) {
    super(nodes.topology().moleculeCount());
    slip = 1 / friction;
    Topology topology = nodes.topology();
    Vec3[] centers = new Vec3[topology.moleculeCount()];
    for (int body = 0; body < centers.length; body++) {
      int[] members = topology.molecule(body);
      Vec3 sum = Arrays.stream(members).mapToObj(nodes::position).reduce(Vec3.ZERO, Vec3::plus);
      centers[body] = sum.times(1.0 / members.length);
    }
    for (int axis = 0; axis < 3; axis++) {
      for (int i = 0; i < nodes.size(); i++) {
        requireInside(grid.box(), i, axis, nodes.position(i).get(axis));
        int body = topology.moleculeOf(i);
        add(body, axis, nodes.position(i).minus(centers[body]));
      }
    }
    weigh(grid.spacing());
    footprints = new Footprints(grid, Stencil.peskin(), nodes.size()).locate(nodes.positions());
  }

  @Override
  void read(VectorField field, double[] out) {
    footprints.interpolate(field, Vectors.wrap(out));
  }

  @Override
  void write(double factor, double[] values, VectorField field) {
    footprints.spread(factor, Vectors.wrap(values), field);
  }

  @Override
  void precondition(double[] in, double[] out) {
    System.arraycopy(in, 0, out, 0, in.length);
  }

  @Override
  double slip() {
    return slip;
  }

  private static void requireInside(Box box, int node, int axis, double coordinate) {
    double low = box.origin().get(axis);
    double high = low + box.length(axis);
    if (!box.isPeriodic(axis) && (coordinate < low || coordinate > high)) {
      throw new IllegalArgumentException(
          "node "
              + node
              + " is at z = "
              + coordinate
              + ", beyond a wall; place it between "
              + low
              + " and "
              + high);
    }
  }
}
