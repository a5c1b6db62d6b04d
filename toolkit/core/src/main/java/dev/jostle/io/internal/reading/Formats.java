package dev.jostle.io.internal.reading;

import dev.jostle.io.UnreadableFileException;
import dev.jostle.io.internal.Decoding;
import dev.jostle.io.internal.FrameReader;
import dev.jostle.io.internal.Options;
import dev.jostle.io.internal.Source;
import dev.jostle.io.internal.TextSource;
import dev.jostle.io.internal.checkpoint.CheckpointReader;
import dev.jostle.io.internal.container.MatFile;
import dev.jostle.io.internal.container.TrackMateXml;
import dev.jostle.io.internal.container.Workbook;
import dev.jostle.io.internal.dcd.DcdReader;
import dev.jostle.io.internal.gromacs.GroReader;
import dev.jostle.io.internal.gromacs.XtcReader;
import dev.jostle.io.internal.gsd.GsdReader;
import dev.jostle.io.internal.hdf5.H5mdReader;
import dev.jostle.io.internal.lammps.DataFileReader;
import dev.jostle.io.internal.lammps.DumpReader;
import dev.jostle.io.internal.lammps.YamlDumpReader;
import dev.jostle.io.internal.multiblob.MultiblobReader;
import dev.jostle.io.internal.pdb.PdbReader;
import dev.jostle.io.internal.table.DelimitedText;
import dev.jostle.io.internal.tracks.TrackReader;
import dev.jostle.io.internal.vtf.VtfReader;
import dev.jostle.io.internal.xyz.XyzReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Recognises a file by its content, never by its name. */
public final class Formats {
  /** A title and notes above an XYZ file take at most so many lines. */
  private static final int XYZ_TITLE_LINES = 5;

  /** The first bytes of files that are not read, with what to do about them. */
  private static final Map<String, String> FOREIGN =
      Map.of(
          "d0cf11e0", "an Excel workbook of the old kind; save it as xlsx or CSV",
          "425a68", "compressed with bzip2; unpack it, or use gzip",
          "fd377a58", "compressed with xz; unpack it, or use gzip",
          "28b52ffd", "compressed with zstd; unpack it, or use gzip",
          "000007c9", "a GROMACS TRR file; convert it to XTC with gmx trjconv",
          "934e554d5059", "a NumPy array; save it as text with numpy.savetxt",
          "4344460", "NetCDF; convert it to DCD or XTC");

  private enum Kind {
    GSD,
    DCD,
    XTC,
    H5MD,
    CHECKPOINT,
    DUMP,
    YAML_DUMP,
    DATA,
    XYZ,
    GRO,
    PDB,
    VTF,
    MULTIBLOB,
    TRACKS
  }

  private Formats() {}

  /** A way to open each file. Tracking tables have one for all, since they are read together. */
  static List<Supplier<FrameReader>> readers(List<Source> sources) {
    List<Kind> kinds = sources.stream().map(Formats::recognize).toList();
    if (kinds.stream().allMatch(kind -> kind == Kind.TRACKS)) {
      return List.of(() -> new TrackReader(sources.stream().map(Formats::unpacked).toList()));
    }
    return IntStream.range(0, sources.size())
        .<Supplier<FrameReader>>mapToObj(k -> () -> open(sources.get(k), kinds.get(k)))
        .toList();
  }

  /** The file as text: itself, or the table in a workbook, MATLAB file or XML file. */
  public static Source unpacked(Source source) {
    String head = head(source.file);
    if (Workbook.recognizes(head)) {
      return source.holding(Workbook.table(source));
    }
    if (MatFile.recognizes(head)) {
      return source.holding(MatFile.table(source));
    }
    refuseSheet(source);
    if (H5mdReader.recognizes(head)) {
      throw source.problem("this is HDF5; read H5MD with TrajectoryFile, or export a table as CSV");
    }
    return TrackMateXml.recognizes(source) ? source.holding(TrackMateXml.table(source)) : source;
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

  private static FrameReader open(Source source, Kind kind) {
    if (kind != Kind.H5MD && kind != Kind.TRACKS) {
      refuseSheet(source);
    }
    if (!source.options.columns.isEmpty()
        && !Set.of(Kind.DUMP, Kind.YAML_DUMP, Kind.DATA, Kind.XYZ, Kind.TRACKS).contains(kind)) {
      throw source.problem(
          "the columns of the format " + kind + " are fixed; leave out " + Options.COLUMNS);
    }
    try {
      return switch (kind) {
        case GSD -> new GsdReader(source);
        case DCD -> new DcdReader(source);
        case XTC -> new XtcReader(source);
        case H5MD -> new H5mdReader(source);
        case CHECKPOINT -> new CheckpointReader(source);
        case DUMP -> new DumpReader(source);
        case YAML_DUMP -> new YamlDumpReader(source);
        case DATA -> new DataFileReader(source);
        case XYZ -> new XyzReader(source);
        case GRO -> new GroReader(source);
        case PDB -> new PdbReader(source);
        case VTF -> new VtfReader(source);
        case MULTIBLOB -> new MultiblobReader(source);
        case TRACKS -> new TrackReader(List.of(unpacked(source)));
      };
    } catch (IOException e) {
      throw new UnreadableFileException(source.file, e);
    }
  }

  private static void refuseSheet(Source source) {
    if (source.options.sheet != null) {
      throw source.problem(
          "this file has no sheets, variables or groups; leave out " + Options.SHEET);
    }
  }

  private static Kind recognize(Source source) {
    String head = head(source.file);
    if (Workbook.recognizes(head) || MatFile.recognizes(head)) {
      return Kind.TRACKS;
    }
    Map<Kind, Predicate<String>> binary =
        Map.of(
            Kind.GSD, GsdReader::recognizes,
            Kind.DCD, DcdReader::recognizes,
            Kind.XTC, XtcReader::recognizes,
            Kind.H5MD, H5mdReader::recognizes,
            Kind.CHECKPOINT, CheckpointReader::recognizes);
    return binary.keySet().stream()
        .filter(kind -> binary.get(kind).test(head))
        .findAny()
        .orElseGet(() -> TrackMateXml.recognizes(source) ? Kind.TRACKS : recognizeText(source));
  }

  private static Kind recognizeText(Source source) {
    try (TextSource text = source.preview()) {
      boolean counted = false;
      boolean atomCount = false;
      boolean onlyPdb = true;
      int plain = 0;
      // The header of a protein's PDB file runs to thousands of lines.
      for (int filled = 0;
          (filled < DelimitedText.PREAMBLE || onlyPdb) && text.nextFilled();
          filled++) {
        if (text.is(0, "ITEM:")) {
          return Kind.DUMP;
        }
        if (YamlDumpReader.isCount(text)) {
          return Kind.YAML_DUMP;
        }
        if (counted && !atomCount) {
          if (GroReader.isAtom(text)) {
            return Kind.GRO;
          }
          if (MultiblobReader.isBody(text)) {
            return Kind.MULTIBLOB;
          }
          if (plain > XYZ_TITLE_LINES + 2 || text.words() >= 4) {
            return Kind.XYZ;
          }
        }
        if (!counted && PdbReader.isAtom(text)) {
          return Kind.PDB;
        }
        if (!counted && plain <= XYZ_TITLE_LINES && VtfReader.isStart(text, plain == 0)) {
          return Kind.VTF;
        }
        if (text.is(0, "LAMMPS") && text.word(1).startsWith("(")) {
          throw source.problem(
              "this is a LAMMPS log, which has no positions; read it with TableFile");
        }
        if (atomCount && (text.is(2, "types") || text.is(2, "xlo") || text.is(0, "Atoms"))) {
          return Kind.DATA;
        }
        atomCount |= !counted && DataFileReader.isAtomCount(text);
        counted |= plain <= XYZ_TITLE_LINES && XyzReader.isCount(text);
        onlyPdb &= text.word(0).matches("[A-Z]{3,6}\\d*");
        plain += text.word(0).startsWith("#") ? 0 : 1;
      }
      return counted ? Kind.XYZ : atomCount ? Kind.DATA : Kind.TRACKS;
    }
  }
}
