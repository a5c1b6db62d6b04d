package dev.jostle.analysis;

import dev.jostle.analysis.internal.Columns;
import dev.jostle.analysis.internal.lags.LagCurve;
import dev.jostle.analysis.internal.lags.WhiteStress;
import dev.jostle.analysis.internal.tracks.Track;
import dev.jostle.analysis.internal.tracks.Tracks;
import dev.jostle.math.Estimate;
import dev.jostle.math.internal.Require;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/**
 * The shear relaxation modulus G(t) = (V / kT) ⟨σxy(0) σxy(t)⟩ of a system at equilibrium, and its
 * integral, the viscosity. The table's value column is named modulus.
 *
 * <p>In Brownian dynamics this is the particles' share, without the solvent's viscosity and the
 * instantaneous response. The sign of the stress does not matter, so pressures serve as well.
 *
 * <p>Random forces, as in DPD, and the Brownian tensions of rigid bonds add their variance to lag 0
 * alone. Where the table of {@code observeStress} shows such a part, G(0) is continued from the
 * next three lags, and a random force keeps the weight of one step however seldom it was sampled.
 * Any other stress that decays within one sample gets a notice.
 */
public final class GreenKubo extends Correlation {
  /** Whether a peak at lag 0 might be narrower than the samples show. */
  private final boolean peakInDoubt;

  private GreenKubo(Tracks tracks, Object subject, double peakShare, boolean peakInDoubt) {
    super(tracks, subject, "shear relaxation modulus", "modulus", WhiteStress.origin(peakShare));
    this.peakInDoubt = peakInDoubt;
  }

  /**
   * From columns of shear stress, against the column time, or else step.
   *
   * @param volume the volume that the stress was divided by; 1 if it was not
   * @param columns equivalent components to average over; by default xy, xz and yz, or the Pxy, Pxz
   *     and Pyz of a LAMMPS log
   */
  public static GreenKubo of(Table stress, double volume, double kT, String... columns) {
    String[] names = columns.length > 0 ? columns : shearColumns(stress);
    Tracks tracks = scaled(tracks(stress, names), volume, kT);
    double steps = stepsPerSample(stress);
    boolean known = tracks.length() > 3 && !Double.isNaN(steps);
    double share = known ? WhiteStress.share(parts(stress, names[0]), steps) : 1;
    return new GreenKubo(tracks, stress, share, share == 1 && steps != 1);
  }

  /** From series of equivalent shear components, whose samples are {@code interval} apart. */
  public static GreenKubo of(double[][] shearStress, double interval, double volume, double kT) {
    return new GreenKubo(
        scaled(auto(shearStress, interval).tracks(), volume, kT), shearStress, 1, true);
  }

  /** The viscosity ∫ G dt up to a time, which should be several times the slowest relaxation. */
  public Estimate viscosity(double upTo) {
    Estimate viscosity = integral(upTo);
    LagCurve curve = curve();
    if (peakInDoubt && curve.means.length > 3) {
      Estimate due = curve.estimate(WhiteStress.peak()).times(curve.time(1) / 2);
      WhiteStress.checkPeak(subject(), due, viscosity.value());
    }
    return viscosity;
  }

  /** The parts of the stress that a column holds: all for "xy", and one for "random.xy". */
  private static List<String> parts(Table table, String column) {
    return table.columnNames().stream()
        .filter(name -> name.contains("."))
        .filter(name -> name.equals(column) || name.endsWith("." + column))
        .map(name -> name.substring(0, name.lastIndexOf('.')))
        .toList();
  }

  /** NaN for a table without steps. */
  private static double stepsPerSample(Table table) {
    double[] steps = Columns.has(table, "step") ? Columns.of(table, "step") : new double[0];
    return IntStream.range(1, steps.length)
        .mapToDouble(row -> steps[row] - steps[row - 1])
        .min()
        .orElse(Double.NaN);
  }

  private static Tracks scaled(Tracks stress, double volume, double kT) {
    double factor = Math.sqrt(Require.positive("volume", volume) / Require.positive("kT", kT));
    return stress.map(
        track ->
            new Track(
                0, new double[][] {Arrays.stream(track.early[0]).map(s -> factor * s).toArray()}));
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
