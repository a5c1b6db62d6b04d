package dev.jostle.io.internal.writing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jostle.compute.Notices;
import dev.jostle.io.internal.Cell;
import dev.jostle.io.internal.Elements;
import dev.jostle.io.internal.table.Csv;
import dev.jostle.math.Quaternion;
import dev.jostle.math.Vec3;
import dev.jostle.model.Box;
import dev.jostle.model.Frame;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Extended XYZ, LAMMPS dumps and tracking tables, with unwrapped positions and all their digits.
 */
final class TextFrameWriter implements FrameWriter {
  private static final int CHUNK = 1 << 16;

  private final Kind kind;
  private final OutputStream out;
  private final Layout layout;
  private final StringBuilder text = new StringBuilder();
  private final char separator;
  private boolean needsHeader;
  private boolean started;
  private String warnings = "";

  // LAMMPS counts ids and types from 1.
  private int idOffset;
  private int typeOffset;

  TextFrameWriter(Kind kind, OutputStream out, Layout layout, boolean empty) {
    this.kind = kind;
    this.out = out;
    this.layout = layout;
    separator = kind == Kind.CSV ? ',' : ' ';
    needsHeader = empty;
  }

  @Override
  public void write(Frame frame) throws IOException {
    if (!started) {
      started = true;
      idOffset = frame.size() == 0 || frame.id(0) == 0 ? 1 : 0;
      typeOffset = IntStream.range(0, frame.size()).anyMatch(i -> frame.type(i) == 0) ? 1 : 0;
    }
    switch (kind) {
      case XYZ -> writeXyz(frame);
      case DUMP -> writeDump(frame);
      default -> writeTable(frame);
    }
  }

  @Override
  public void warn(List<String> all) {
    warnings = String.join(" | ", all).replaceAll("[\\p{C}\\p{Zl}\\p{Zp}\"\\\\=]", " ");
  }

  @Override
  public void close() throws IOException {
    try (out) {
      flush();
    }
  }

  private void writeXyz(Frame frame) throws IOException {
    // ASE takes only elements as species; other particles are X.
    List<String> names = names(frame);
    boolean named = !Elements.SYMBOLS.containsAll(names);
    text.append(frame.size()).append('\n');
    if (!frame.box().equals(Box.open())) {
      Box box = Cell.finite(frame);
      text.append("Lattice=\"");
      IntStream.range(0, 3).forEach(axis -> put(box.edge(axis)));
      end("\" Origin=\"");
      put(box.origin());
      end("\" pbc=\"");
      IntStream.range(0, 3).forEach(axis -> put(box.isPeriodic(axis) ? "T" : "F"));
      end("\" ");
    }
    text.append("Properties=species:S:1:pos:R:3:id:I:1:type:I:1")
        .append(frame.hasVelocities() ? ":velo:R:3" : "")
        .append(frame.hasOrientations() ? ":orientation:R:4" : "")
        .append(layout.describes(frame) ? ":radius:R:1" : "")
        .append(named ? ":type_name:S:1" : "")
        .append(" Step=" + frame.step())
        .append(layout.hasTimes() ? " Time=" + frame.time() : "")
        .append(warnings.isEmpty() ? "" : " Warning=\"" + warnings + '"')
        .append(" Unwrapped=T\n");
    for (int i = 0; i < frame.size(); i++) {
      String name = name(frame, names, i);
      put(Elements.SYMBOLS.contains(name) ? name : "X");
      put(frame.positions().get(i));
      text.append(frame.id(i)).append(' ').append(frame.type(i)).append(' ');
      putDetails(frame, i, named ? name : null);
    }
  }

  private void writeDump(Frame frame) throws IOException {
    if (layout.hasTimes() && frame.time() != (double) frame.step()) {
      Notices.giveOnce(
          layout.subject(),
          "dump without times",
          "a LAMMPS dump holds steps but no times; give the time step when you read it");
    }
    Box box = Cell.finite(frame);
    text.append("ITEM: TIMESTEP\n" + frame.step() + "\nITEM: NUMBER OF ATOMS\n" + frame.size());
    text.append("\nITEM: BOX BOUNDS ").append(box.isTilted() ? "xy xz yz " : "");
    IntStream.range(0, 3).forEach(axis -> put(box.isPeriodic(axis) ? "pp" : "ff"));
    end("\n");
    Vec3 tilt = box.tilt();
    double[][] overhangs = {{tilt.x(), tilt.y()}, {tilt.z(), 0}, {0, 0}};
    for (int axis = 0; axis < 3; axis++) {
      double[] by = overhangs[axis];
      double low = box.origin().get(axis);
      put(low + Math.min(0, by[0]) + Math.min(0, by[1]));
      put(low + box.length(axis) + Math.max(0, by[0]) + Math.max(0, by[1]));
      if (box.isTilted()) {
        put(tilt.get(axis));
      }
      end("\n");
    }
    List<String> names = names(frame);
    // Other readers take no text in a dump but the symbols of elements.
    boolean elements =
        !names.isEmpty()
            && IntStream.range(0, frame.size())
                .allMatch(i -> Elements.SYMBOLS.contains(name(frame, names, i)));
    text.append("ITEM: ATOMS id type xu yu zu")
        .append(frame.hasVelocities() ? " vx vy vz" : "")
        .append(frame.hasOrientations() ? " quati quatj quatk quatw" : "")
        .append(layout.describes(frame) ? " radius" : "")
        .append(elements ? " element\n" : "\n");
    for (int i = 0; i < frame.size(); i++) {
      text.append(frame.id(i) + idOffset)
          .append(' ')
          .append(frame.type(i) + typeOffset)
          .append(' ');
      put(frame.positions().get(i));
      putDetails(frame, i, elements ? name(frame, names, i) : null);
    }
  }

  private void writeTable(Frame frame) throws IOException {
    if (needsHeader) {
      text.append(layout.hasTimes() ? "particle,frame,time,x,y" : "particle,frame,x,y");
      text.append(layout.dimensions() == 3 ? ",z,type\n" : ",type\n");
      needsHeader = false;
    }
    for (int i = 0; i < frame.size(); i++) {
      text.append(frame.id(i)).append(',').append(frame.step()).append(',');
      if (layout.hasTimes()) {
        put(frame.time());
      }
      for (int axis = 0; axis < layout.dimensions(); axis++) {
        put(frame.positions().get(i, axis));
      }
      put(Csv.cell(frame.typeName(i)));
      endLine();
    }
  }

  /** The rest of a particle's line; the name may be null. */
  private void putDetails(Frame frame, int i, String name) throws IOException {
    if (frame.hasVelocities()) {
      put(frame.velocities().get(i));
    }
    if (frame.hasOrientations()) {
      Quaternion q = frame.orientations().get(i);
      put(new Vec3(q.x(), q.y(), q.z()));
      put(q.w());
    }
    if (layout.describes(frame)) {
      put(layout.particles().radius(i));
    }
    if (name != null) {
      put(name);
    }
    endLine();
  }

  /** The names of the types, each as one word. */
  private static List<String> names(Frame frame) {
    return frame.typeNames().stream()
        .map(name -> name.isEmpty() ? "_" : name.replaceAll("[\\p{Z}\\p{C}\"]", "_"))
        .toList();
  }

  private static String name(Frame frame, List<String> names, int i) {
    return frame.type(i) < names.size() ? names.get(frame.type(i)) : frame.typeName(i);
  }

  private void put(Vec3 vector) {
    put(vector.x());
    put(vector.y());
    put(vector.z());
  }

  private void put(double value) {
    text.append(value).append(separator);
  }

  private void put(String word) {
    text.append(word).append(separator);
  }

  /** Replaces the last separator. */
  private void end(String with) {
    text.setLength(text.length() - 1);
    text.append(with);
  }

  private void endLine() throws IOException {
    end("\n");
    if (text.length() >= CHUNK) {
      flush();
    }
  }

  private void flush() throws IOException {
    out.write(text.toString().getBytes(UTF_8));
    text.setLength(0);
  }
}
