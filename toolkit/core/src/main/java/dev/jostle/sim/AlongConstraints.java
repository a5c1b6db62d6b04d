package dev.jostle.sim;

import dev.jostle.math.Vectors;
import java.util.ArrayList;
import java.util.List;

/** Takes most of the part across the constraints out of a vector, by a few Kaczmarz sweeps. */
final class AlongConstraints {
  private static final int SWEEPS = 3;

  private record Row(Constraint.Evaluator owner, int index, int[] members, double[] gradient) {}

  private final Row[] rows;
  private final Vectors positions;

  AlongConstraints(Setup setup) {
    List<Row> all = new ArrayList<>();
    for (Constraint.Evaluator owner : setup.constraints()) {
      for (int c = 0; c < owner.count(); c++) {
        int[] members = owner.particles(c);
        all.add(new Row(owner, c, members, new double[3 * members.length]));
      }
    }
    rows = all.toArray(new Row[0]);
    positions = setup.particles().positions();
  }

  /** Finds the constraints' normals where the particles now are. */
  void update() {
    for (Row row : rows) {
      row.owner().evaluate(row.index(), positions, row.gradient(), 0);
    }
  }

  void project(double[] vector) {
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (Row row : rows) {
        double[] normal = row.gradient();
        double along = 0;
        double square = 0;
        for (int k = 0; k < normal.length; k++) {
          along += normal[k] * vector[place(row, k)];
          square += normal[k] * normal[k];
        }
        for (int k = 0; k < normal.length && square > 0; k++) {
          vector[place(row, k)] -= along / square * normal[k];
        }
      }
    }
  }

  private int place(Row row, int k) {
    return k % 3 * positions.size() + row.members()[k / 3];
  }
}
