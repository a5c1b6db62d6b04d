package dev.jostle.mobility.internal;

/** The fallback and the oracle of {@link VectorSpinStrips}. */
record ScalarSpinStrips(double[][] beads, double[][] velocity) implements PairByPair {
  @Override
  public void act(int target, int source) {
    double dx = beads[0][source] - beads[0][target];
    double dy = beads[1][source] - beads[1][target];
    double dz = beads[2][source] - beads[2][target];
    double r = Math.sqrt(dx * dx + dy * dy + dz * dz);
    double a = beads[3][target];
    double b = beads[3][source];
    double fx = beads[4][source];
    double fy = beads[5][source];
    double fz = beads[6][source];
    double tx = beads[7][source];
    double ty = beads[8][source];
    double tz = beads[9][source];
    double moving = RpySpinTensor.coupling(r, b, a);
    double turning = RpySpinTensor.coupling(r, a, b);
    double isotropic = RpySpinTensor.isotropic(r, a, b);
    double along = RpySpinTensor.axial(r, a, b) * (dx * tx + dy * ty + dz * tz);
    velocity[0][target] += moving * (dy * tz - dz * ty);
    velocity[1][target] += moving * (dz * tx - dx * tz);
    velocity[2][target] += moving * (dx * ty - dy * tx);
    velocity[3][target] += turning * (dy * fz - dz * fy) + isotropic * tx + along * dx;
    velocity[4][target] += turning * (dz * fx - dx * fz) + isotropic * ty + along * dy;
    velocity[5][target] += turning * (dx * fy - dy * fx) + isotropic * tz + along * dz;
  }
}
