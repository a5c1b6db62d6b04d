package dev.jostle.io.internal.container;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jostle.io.UnreadableFileException;
import dev.jostle.io.internal.Decoding;
import dev.jostle.io.internal.Limits;
import dev.jostle.io.internal.Numerals;
import dev.jostle.io.internal.Source;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import javax.xml.stream.XMLStreamReader;

/**
 * The tracks in TrackMate's XML as a table: a whole session with its spots and links, or the simple
 * export of particles and detections, which Icy writes too.
 */
public final class TrackMateXml {
  private static final int BYTES_PER_SPOT = 400;

  private static final class Spot {
    /** Frame, time, x, y and z. */
    final double[] values;

    long track = -1;
    int earlier;
    int later;
    Spot before;

    Spot(double... values) {
      this.values = values;
    }
  }

  private final Source source;
  private final Map<Long, Spot> spots = new LinkedHashMap<>();

  /** The tracks that pass the session's filters; null if it has no such list. */
  private Set<Long> kept;

  private String lengthUnit = "";
  private String timeUnit = "";
  private double interval = Double.NaN;
  private double frame = Double.NaN;
  private long track = -1;

  private TrackMateXml(Source source) {
    this.source = source;
  }

  public static boolean recognizes(Source source) {
    try (InputStream in = Decoding.text(source.file)) {
      return new String(in.readNBytes(200), UTF_8)
          .matches("(?s)\\s*<(\\?xml|!|TrackMate|Tracks|root).*");
    } catch (EOFException cut) {
      return false;
    } catch (IOException e) {
      throw new UnreadableFileException(source.file, e);
    }
  }

  public static byte[] table(Source source) {
    return source.guarded(
        "XML file",
        () -> {
          TrackMateXml file = new TrackMateXml(source);
          try (InputStream in = Decoding.text(source.file)) {
            Xml.walk(source, in, file::visit);
          }
          return file.table();
        });
  }

  private void visit(XMLStreamReader element) {
    switch (element.getLocalName()) {
      case "Model" -> readUnits(element, "spatialunits", "timeunits");
      case "Tracks" -> {
        readUnits(element, "spaceUnits", "timeUnits");
        interval = optional(element, "frameInterval", Double.NaN);
      }
      case "particle", "track" -> track++;
      case "detection" -> {
        double t = number(element, "t");
        add(
                    spots.size(),
                    new Spot(
                        t,
                        t * interval,
                        number(element, "x"),
                        number(element, "y"),
                        optional(element, "z", 0)))
                .track =
            track;
      }
      case "SpotsInFrame" -> frame = optional(element, "frame", Double.NaN);
      case "Spot" ->
          add(
              (long) number(element, "ID"),
              new Spot(
                  Double.isNaN(frame)
                      ? number(element, "FRAME")
                      : optional(element, "FRAME", frame),
                  optional(element, "POSITION_T", Double.NaN),
                  number(element, "POSITION_X"),
                  number(element, "POSITION_Y"),
                  optional(element, "POSITION_Z", 0)));
      case "Track" -> track = (long) optional(element, "TRACK_ID", (double) (track + 1));
      case "Edge" -> link(spot(element, "SPOT_SOURCE_ID"), spot(element, "SPOT_TARGET_ID"));
      case "FilteredTracks" -> kept = new HashSet<>();
      case "TrackID" ->
          Objects.requireNonNull(kept, "a TrackID is outside FilteredTracks")
              .add((long) number(element, "TRACK_ID"));
      default -> {}
    }
  }

  private Spot add(long id, Spot spot) {
    spots.put(id, spot);
    if (!Limits.fitsHeap((long) spots.size() * BYTES_PER_SPOT)) {
      throw source.problem("it has too many spots for " + Limits.heap());
    }
    return spot;
  }

  /** A link's source need not be the earlier spot. */
  private void link(Spot one, Spot other) {
    Spot early = one.values[0] <= other.values[0] ? one : other;
    Spot late = early == one ? other : one;
    early.later++;
    late.earlier++;
    late.before = early;
    early.track = track;
    late.track = track;
  }

  private byte[] table() throws IOException {
    List<Spot> linked =
        spots.values().stream()
            .filter(spot -> spot.track >= 0 && (kept == null || kept.contains(spot.track)))
            .sorted(Comparator.comparingDouble(spot -> spot.values[0]))
            .toList();
    if (linked.isEmpty()) {
      throw source.problem(
          spots.isEmpty()
              ? "this is XML, but without the spots or detections of TrackMate; export the tracks as CSV"
              : "no spot is in a track that passes the filters; link the spots in TrackMate first");
    }
    if (linked.size() < spots.size()) {
      source.notice(
          "spots in no track, or in one that is filtered out, are left out: "
              + (spots.size() - linked.size())
              + " in all");
    }
    long fresh = linked.stream().mapToLong(spot -> spot.track).max().orElseThrow() + 1;
    Set<Long> started = new HashSet<>();
    TableText table = new TableText(source);
    table.add(
        List.of(
            "particle",
            "frame",
            "time" + timeUnit,
            "x" + lengthUnit,
            "y" + lengthUnit,
            "z" + lengthUnit));
    for (Spot spot : linked) {
      if (spot.earlier == 1 && spot.before.later == 1) {
        spot.track = spot.before.track;
      } else if (spot.earlier + spot.later > 0 && !started.add(spot.track)) {
        spot.track = fresh++;
        source.notice("tracks that split or merge are cut there, and each branch has its own id");
      }
      table.add(
          DoubleStream.concat(DoubleStream.of((double) spot.track), Arrays.stream(spot.values))
              .toArray());
    }
    return table.bytes();
  }

  private void readUnits(XMLStreamReader element, String length, String time) {
    UnaryOperator<String> unit =
        name ->
            Optional.ofNullable(element.getAttributeValue(null, name))
                .map(value -> " (" + value + ")")
                .orElse("");
    lengthUnit = unit.apply(length);
    timeUnit = unit.apply(time);
  }

  private Spot spot(XMLStreamReader element, String name) {
    Spot spot = spots.get((long) number(element, name));
    if (spot == null) {
      throw problem(element, "expected " + name + " to be the ID of a spot");
    }
    return spot;
  }

  private double optional(XMLStreamReader element, String name, double otherwise) {
    return element.getAttributeValue(null, name) == null ? otherwise : number(element, name);
  }

  private double number(XMLStreamReader element, String name) {
    double value = Numerals.parse(Objects.toString(element.getAttributeValue(null, name), ""));
    if (!Double.isFinite(value)) {
      throw problem(element, "expected a number for " + name + " in " + element.getLocalName());
    }
    return value;
  }

  private UnreadableFileException problem(XMLStreamReader element, String problem) {
    return new UnreadableFileException(
        source.file, "line " + element.getLocation().getLineNumber(), problem);
  }
}
