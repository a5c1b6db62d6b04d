package dev.jostle.io.internal.reading;

import dev.jostle.io.UnreadableFileException;
import dev.jostle.io.internal.Decoding;
import dev.jostle.io.internal.FrameReader;
import dev.jostle.io.internal.TextSource;
import dev.jostle.io.internal.dcd.DcdReader;
import dev.jostle.io.internal.gsd.GsdReader;
import dev.jostle.io.internal.lammps.DataFileReader;
import dev.jostle.io.internal.lammps.DumpReader;
import dev.jostle.io.internal.table.DelimitedText;
import dev.jostle.io.internal.tracks.TrackReader;
import dev.jostle.io.internal.xyz.XyzReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;

/** Recognises a file by its content, never by its name. */
public final class Formats {
  /** A title and notes above an XYZ file take at most so many lines. */
  private static final int XYZ_TITLE_LINES = 5;

  /** The first bytes of files that are not read, with what to do about them. */
  private static final Map<String, String> FOREIGN =
      Map.of(
          "504b0304", "a zip archive or an Excel workbook; unpack it, or save the sheet as CSV",
          "d0cf11e0", "an Excel workbook; save the sheet as CSV",
          "425a68", "compressed with bzip2; unpack it, or use gzip",
          "fd377a58", "compressed with xz; unpack it, or use gzip",
          "28b52ffd", "compressed with zstd; unpack it, or use gzip",
          "89484446", "HDF5; export it as CSV or XYZ",
          "000007cb", "a GROMACS XTC file; convert it to DCD",
          "3c3f786d6c", "XML; export the spots as CSV");

  private enum Text {
    DUMP,
    DATA,
    XYZ,
    TRACKS
  }

  private Formats() {}

  public static FrameReader open(Path file, boolean decimalComma, Consumer<String> notices) {
    try {
      String head = head(file);
      if (GsdReader.recognizes(head)) {
        return new GsdReader(file, notices);
      }
      if (DcdReader.recognizes(head)) {
        return new DcdReader(file, notices);
      }
    } catch (IOException e) {
      throw new UnreadableFileException(file, e);
    }
    Text kind = recognize(file);
    TextSource text = new TextSource(file, notices);
    return switch (kind) {
      case DUMP -> new DumpReader(text);
      case DATA -> new DataFileReader(text);
      case XYZ -> new XyzReader(text);
      case TRACKS -> new TrackReader(text, decimalComma);
    };
  }

  /** The first bytes in hexadecimal. Refuses a format that is known and not read. */
  public static String head(Path file) {
    try (InputStream in = Decoding.bytes(file)) {
      String head = Decoding.head(in);
      FOREIGN.forEach(
          (magic, what) -> {
            if (head.startsWith(magic)) {
              throw new UnreadableFileException(file, "this is " + what);
            }
          });
      return head;
    } catch (IOException e) {
      throw new UnreadableFileException(file, e);
    }
  }

  private static Text recognize(Path file) {
    try (TextSource text = new TextSource(file, notice -> {})) {
      boolean counted = false;
      boolean atomCount = false;
      for (int filled = 0; filled < DelimitedText.PREAMBLE && text.nextFilled(); filled++) {
        if (text.is(0, "ITEM:")) {
          return Text.DUMP;
        }
        if (counted && (filled > XYZ_TITLE_LINES + 2 || text.words() >= 4) && !atomCount) {
          return Text.XYZ;
        }
        if (text.is(0, "LAMMPS") && text.word(1).startsWith("(")) {
          throw new UnreadableFileException(
              file, "this is a LAMMPS log, which has no positions; read it with TableFile");
        }
        if (atomCount && (text.is(2, "types") || text.is(2, "xlo") || text.is(0, "Atoms"))) {
          return Text.DATA;
        }
        atomCount |= !counted && DataFileReader.isAtomCount(text);
        counted |= filled <= XYZ_TITLE_LINES && XyzReader.isCount(text);
      }
      return counted ? Text.XYZ : atomCount ? Text.DATA : Text.TRACKS;
    }
  }
}
