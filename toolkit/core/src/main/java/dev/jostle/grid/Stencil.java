package dev.jostle.grid;

import dev.jostle.math.internal.Require;
import java.io.Serializable;

/**
 * How a point is shared among the sites around it: with the weight φ(x) φ(y) φ(z), the distances in
 * grid spacings. Its {@code toString()} names it in checkpoints.
 */
public interface Stencil extends Serializable {
  /** How many sites it covers along an axis; φ vanishes beyond half of that. */
  int width();

  /** φ at a distance of at most half the width, of either sign. */
  double weight(double distance);

  /** All on the nearest site. */
  static Stencil nearest() {
    return StandardStencil.NEAREST;
  }

  /** φ = 1 − |r| on two sites. */
  static Stencil trilinear() {
    return StandardStencil.TRILINEAR;
  }

  /**
   * The four-point kernel of Peskin, Acta Numerica 11, 479 (2002). Its Σφ² is 3/8 wherever the
   * point is, so the mobility hardly depends on the place within a cell.
   */
  static Stencil peskin() {
    return StandardStencil.PESKIN;
  }

  /** φ = [1 + cos(πr/2)]/4 on four sites. Its first moment vanishes only approximately. */
  static Stencil cosine() {
    return StandardStencil.COSINE;
  }

  /** φ(r/n)/n, for a particle n times as large. */
  default Stencil widened(int n) {
    return Require.atLeast("the widening", n, 1) == 1 ? this : new StandardStencil.Widened(this, n);
  }
}
