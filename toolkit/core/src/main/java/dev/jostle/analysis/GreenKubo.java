package dev.jostle.analysis;

import dev.jostle.analysis.internal.Columns;
import dev.jostle.math.Estimate;
import dev.jostle.math.internal.Require;
import java.util.Arrays;
import java.util.List;
import tech.tablesaw.api.Table;

/**
 * The shear relaxation modulus G(t) = (V / kT) ⟨σxy(0) σxy(t)⟩ of a system at equilibrium, and its
 * integral, the viscosity. The table's value column is named modulus.
 *
 * <p>In Brownian dynamics this is the particles' share, without the solvent's viscosity and the
 * instantaneous response. The sign of the stress does not matter, so pressures serve as well.
 */
public final class GreenKubo extends Correlation {
  private GreenKubo(Tracks tracks) {
    super(tracks, "shear relaxation modulus", "modulus", false);
  }

  /**
   * From columns of shear stress, against the column time, or else step.
   *
   * @param volume the volume that the stress was divided by; 1 if it was not
   * @param columns equivalent components to average over; by default xy, xz and yz, or the Pxy, Pxz
   *     and Pyz of a LAMMPS log
   */
  public static GreenKubo of(Table stress, double volume, double kT, String... columns) {
    return scaled(tracks(stress, columns.length > 0 ? columns : shearColumns(stress)), volume, kT);
  }

  /** From series of equivalent shear components, whose samples are {@code interval} apart. */
  public static GreenKubo of(double[][] shearStress, double interval, double volume, double kT) {
    return scaled(auto(shearStress, interval).tracks(), volume, kT);
  }

  /** The viscosity ∫ G dt up to a time, which should be several times the slowest relaxation. */
  public Estimate viscosity(double upTo) {
    return integral(upTo);
  }

  private static GreenKubo scaled(Tracks stress, double volume, double kT) {
    double factor = Math.sqrt(Require.positive("volume", volume) / Require.positive("kT", kT));
    return new GreenKubo(
        stress.map(
            track ->
                new Track(
                    0,
                    new double[][] {
                      Arrays.stream(track.early[0]).map(s -> factor * s).toArray()
                    })));
  }

  private static String[] shearColumns(Table table) {
    for (String prefix : List.of("", "p")) {
      String[] names =
          List.of("xy", "xz", "yz").stream()
              .map(component -> prefix + component)
              .filter(name -> Columns.has(table, name))
              .toArray(String[]::new);
      if (names.length > 0) {
        return names;
      }
    }
    throw new IllegalArgumentException(
        "the table has no column xy or Pxy; name the shear stresses among " + table.columnNames());
  }
}
