package dev.jostle.io.internal.container;

import dev.jostle.io.internal.Numerals;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;

/** A workbook keeps dates and durations as numbers of days, which only their format reveals. */
final class ExcelTimes {
  /** Quoted and escaped text, and colours, conditions and locales in brackets. */
  private static final Pattern LITERAL =
      Pattern.compile("\"[^\"]*+\"|[\\\\_*].|\\[(?![hms]++\\])[^\\]]*+\\]");

  private static final int LONGEST_FORMAT = 255;

  /** Fewer days than this are a duration, and more are a date. */
  private static final double FIRST_DATE = 1000;

  private static final double LAST_DATE = 2_900_000;
  private static final long MILLIS_PER_DAY = 86_400_000;

  private final LocalDate dayZero;
  private final Map<Integer, Boolean> timeFormats = new HashMap<>();

  ExcelTimes(boolean from1904) {
    dayZero = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
  }

  /** The value as it is stored, or a date or duration as it is written. */
  String text(Cell cell) {
    String raw = Objects.toString(cell.getRawValue(), cell.getText());
    boolean time =
        cell.getType() != CellType.STRING
            && cell.getDataFormatId() != null
            && timeFormats.computeIfAbsent(
                cell.getDataFormatId(), id -> isTime(id, cell.getDataFormatString()));
    double days = time ? Numerals.parse(raw) : Double.NaN;
    if (!(Math.abs(days) < LAST_DATE)) {
      return raw;
    }
    if (days < FIRST_DATE) {
      return (days < 0 ? "-" : "") + clock(Math.round(Math.abs(days) * MILLIS_PER_DAY * 1000));
    }
    // The digits that are saved with a date hold little more than milliseconds.
    long millis = Math.round(days * MILLIS_PER_DAY);
    return dayZero.plusDays(millis / MILLIS_PER_DAY) + "T" + clock(millis % MILLIS_PER_DAY * 1000);
  }

  /** The numbers are those of the built-in formats in ECMA-376, part 1, 18.8.30. */
  private static boolean isTime(int id, String format) {
    if (format == null || format.length() > LONGEST_FORMAT) {
      return (id >= 14 && id <= 22)
          || (id >= 27 && id <= 36)
          || (id >= 45 && id <= 47)
          || (id >= 50 && id <= 58);
    }
    String codes =
        LITERAL
            .matcher(format.toLowerCase(Locale.ROOT))
            .replaceAll("")
            .replaceAll("s\\]?[.,]0+", "s");
    return codes.matches("[^0#?]*")
        && codes.replaceAll("general|standard", "").matches(".*[ymdhs].*");
  }

  private static String clock(long micros) {
    long seconds = micros / 1_000_000;
    return String.format(
        Locale.ROOT,
        "%02d:%02d:%02d.%06d",
        seconds / 3600,
        seconds / 60 % 60,
        seconds % 60,
        micros % 1_000_000);
  }
}
