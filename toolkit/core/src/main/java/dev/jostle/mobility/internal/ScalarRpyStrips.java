package dev.jostle.mobility.internal;

/** The fallback of {@link VectorRpyStrips}. */
record ScalarRpyStrips(double[][] beads, double[][] velocity) implements PairByPair {
  @Override
  public void act(int target, int source) {
    double square = 0;
    double along = 0;
    for (int axis = 0; axis < 3; axis++) {
      double d = beads[axis][source] - beads[axis][target];
      square += d * d;
      along += d * beads[4 + axis][source];
    }
    double r = Math.sqrt(square);
    double isotropic = RpyTensor.isotropic(r, beads[3][target], beads[3][source]);
    along *= RpyTensor.axial(r, beads[3][target], beads[3][source]);
    for (int axis = 0; axis < 3; axis++) {
      velocity[axis][target] +=
          isotropic * beads[4 + axis][source] + along * (beads[axis][source] - beads[axis][target]);
    }
  }
}
