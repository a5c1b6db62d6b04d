package dev.jostle.io.internal.container;

import dev.jostle.io.internal.Decoding;
import dev.jostle.io.internal.Limits;
import dev.jostle.io.internal.Source;
import dev.jostle.io.internal.table.DelimitedText;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;

/** One sheet of an xlsx workbook as a table. Formulas give the values that were saved with them. */
public final class Workbook {
  private static final int MOST_ROWS = 1 << 20;

  private Workbook() {}

  public static boolean recognizes(String head) {
    return head.startsWith("504b0304");
  }

  /** The text of the sheet, whose lines have the numbers of its rows. */
  public static byte[] table(Source source) {
    return source.guarded(
        "Excel workbook or zip archive",
        () -> {
          var options = new ReadingOptions(requireBounded(source), false);
          try (ReadableWorkbook book = new ReadableWorkbook(source.file.toFile(), options)) {
            List<String> names = new ArrayList<>();
            for (Sheet sheet : book.getSheets().toList()) {
              if (source.options.sheet != null || hasNumbers(sheet)) {
                names.add(sheet.getName());
              }
            }
            if (names.isEmpty()) {
              book.getSheets().map(Sheet::getName).forEach(names::add);
            }
            return text(
                source,
                book.findSheet(source.choose("sheet", names)).orElseThrow(),
                new ExcelTimes(book.isDate1904()));
          }
        });
  }

  /**
   * Unpacks everything once, since the sizes that an archive states may be false. Returns whether
   * the cells have formats.
   */
  private static boolean requireBounded(Source source) throws IOException {
    try (ZipFile zip = new ZipFile(source.file.toFile())) {
      if (zip.getEntry("[Content_Types].xml") == null) {
        throw source.problem(
            "this is a zip archive, but no Excel workbook; unpack it, or save the sheet as xlsx");
      }
      long total = 0;
      for (ZipEntry entry : Collections.list(zip.entries())) {
        try (InputStream in = zip.getInputStream(entry)) {
          total = Limits.unpack(source, in, OutputStream.nullOutputStream(), total);
        }
        if (entry.getName().matches("(?i).*\\.(xml|rels)")
            && !entry.getName().startsWith("customXml")) {
          try (InputStream in = Decoding.text(zip.getInputStream(entry))) {
            Xml.walk(source, in, element -> {});
          }
        }
      }
      return zip.stream().anyMatch(entry -> entry.getName().endsWith("styles.xml"));
    }
  }

  private static boolean hasNumbers(Sheet sheet) throws IOException {
    try (Stream<Row> rows = sheet.openStream()) {
      return rows.limit(DelimitedText.PREAMBLE)
          .flatMap(Row::stream)
          .anyMatch(cell -> cell != null && cell.getType() == CellType.NUMBER);
    }
  }

  private static byte[] text(Source source, Sheet sheet, ExcelTimes times) throws IOException {
    TableText table = new TableText(source);
    try (Stream<Row> rows = sheet.openStream()) {
      for (Iterator<Row> each = rows.iterator(); each.hasNext(); ) {
        Row row = each.next();
        while (table.rows() + 1 < Math.min(MOST_ROWS, row.getRowNum())) {
          table.add(List.of());
        }
        List<String> cells =
            row.stream().map(cell -> cell == null ? "" : times.text(cell)).toList();
        table.add(cells.subList(0, DelimitedText.filledWidth(cells)));
      }
    }
    return table.bytes();
  }
}
