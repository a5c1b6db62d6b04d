package dev.jostle.io.internal;

import dev.jostle.model.Box;
import java.util.function.Consumer;

/** How to read a file. A copy is changed, and then left alone. */
public final class Options {
  // How messages name each option, for a cell and for a terminal.
  public static final String COLUMNS = "columns(..) or --columns";
  public static final String BOX = "box(..) or --box";
  public static final String SHEET = "sheet(..) or --sheet";
  public static final String TIME_STEP = "timeStep(..) or --dt";
  public static final String Z_SCALE = "scale(xy, z) or --z-scale";
  public static final String FRAME_NUMBERS = "frameNumbers() or --frame-numbers";
  public static final String DECIMAL_COMMA = "decimalComma() or --decimal-comma";
  public static final String NO_UNWRAP = "withoutUnwrapping() or --no-unwrap";

  /** NaN if not given. */
  public double timeStep = Double.NaN;

  public double scale = 1;

  /** NaN if it is the same as the scale. */
  public double zScale = Double.NaN;

  public boolean unwrap = true;
  public boolean frameNumbers;
  public boolean decimalComma;
  public ColumnChoice columns = ColumnChoice.NONE;

  /** Null if not given. */
  public Box box;

  /** The name of a sheet, variable or group; null if not given. */
  public String sheet;

  /** Whether radii, masses and bonds are wanted of every frame, not of the first alone. */
  public boolean everyFrameDescribed;

  public Options with(Consumer<Options> change) {
    Options copy = new Options();
    copy.timeStep = timeStep;
    copy.scale = scale;
    copy.zScale = zScale;
    copy.unwrap = unwrap;
    copy.frameNumbers = frameNumbers;
    copy.decimalComma = decimalComma;
    copy.columns = columns;
    copy.box = box;
    copy.sheet = sheet;
    copy.everyFrameDescribed = everyFrameDescribed;
    change.accept(copy);
    return copy;
  }

  public boolean hasTimeStep() {
    return !Double.isNaN(timeStep);
  }

  public boolean hasZScale() {
    return !Double.isNaN(zScale);
  }

  /** Whether nothing differs from the defaults. */
  public boolean isPlain() {
    return !(hasTimeStep() || hasZScale() || frameNumbers || decimalComma)
        && scale == 1
        && unwrap
        && columns.isEmpty()
        && box == null
        && sheet == null;
  }
}
