package dev.jostle.io.internal.checkpoint;

import dev.jostle.io.internal.Cell;
import dev.jostle.io.internal.FrameReader;
import dev.jostle.io.internal.ParticleFacts;
import dev.jostle.io.internal.Source;
import dev.jostle.io.internal.Wrapping;
import dev.jostle.math.Orientations;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.BodyShape;
import dev.jostle.model.Box;
import dev.jostle.model.Frame;
import dev.jostle.sim.internal.CheckpointFile;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The particles of a checkpoint as one frame, without the simulation that saved it. */
public final class CheckpointReader implements FrameReader {
  private static final Pattern AXIS =
      Pattern.compile("\\b([xyz]) (open|periodic|walls)(?: ([^\\s,]+))?");
  private static final String SHEAR = "shear at rate ";

  private final Source source;
  private final ParticleFacts facts = new ParticleFacts();
  private Map<String, Object> entries;

  public CheckpointReader(Source source) {
    this.source = source;
  }

  public static boolean recognizes(String head) {
    return head.startsWith("4a4f53544c45434b");
  }

  @Override
  public Frame next() {
    if (entries != null) {
      return null;
    }
    try {
      entries = CheckpointFile.read(source.file);
    } catch (IllegalArgumentException refusal) {
      throw source.problem(refusal.getMessage());
    }
    return source.guarded("checkpoint", this::frame);
  }

  @Override
  public Wrapping wrapping(int axis) {
    return Wrapping.FINAL;
  }

  @Override
  public ParticleFacts facts() {
    return facts;
  }

  @Override
  public void close() {}

  private Frame frame() {
    long steps = ((long[]) entries.get("stepper/steps"))[0];
    double time =
        entries.get("stepper/time") instanceof double[] clock
            ? clock[0]
            : (double) steps * Double.parseDouble((String) entries.get("settings/time step"));
    Frame frame =
        new Frame(steps, time, boxAt(time), vectors("positions"))
            .withVelocities(vectors("velocities"))
            .withTypes(Arrays.stream(property("types")).mapToInt(type -> (int) type).toArray());
    if (entries.get("particles/orientations") instanceof double[] quaternions) {
      Orientations orientations = new Orientations(frame.size());
      System.arraycopy(quaternions, 0, orientations.data(), 0, 4 * frame.size());
      frame = frame.withOrientations(orientations);
      facts.angularVelocities = vectors("angular velocities");
    }
    facts.radii = property("radii");
    facts.masses = property("masses");
    facts.charges = property("charges");
    double[] ends = property("bonds");
    double[] bondTypes = property("bond types");
    for (int b = 0; 2 * b < ends.length; b++) {
      facts.addBond(
          (int) ends[2 * b], (int) ends[2 * b + 1], bondTypes == null ? 0 : (int) bondTypes[b]);
    }
    double[] corners = property("angles");
    for (int a = 0; corners != null && 3 * a < corners.length; a++) {
      facts.addAngle(
          (int) corners[3 * a],
          (int) corners[3 * a + 1],
          (int) corners[3 * a + 2],
          (int) property("angle types")[a]);
    }
    double[] blobs = property("blobs");
    if (blobs != null && Arrays.stream(property("kinds of shapes")).allMatch(kind -> kind == 0)) {
      double[][] centers = new double[blobs.length / 4][];
      Arrays.setAll(centers, k -> Arrays.copyOfRange(blobs, 4 * k, 4 * k + 3));
      facts.shape = BodyShape.of("body", centers, blobs[3]);
    } else if (property("shapes") != null) {
      source.notice(
          "the shapes of its bodies cannot be read from this checkpoint; give them again with withShape");
    }
    return frame;
  }

  /**
   * The box when the run was saved. The first release wrote only the box at the start, which it
   * changed in one way: steady shear across a periodic y axis tilted it.
   */
  private Box boxAt(double time) {
    Box box = box((String) entries.getOrDefault("stepper/box", entries.get("settings/box")));
    String flow = (String) entries.getOrDefault("settings/flow", "");
    if (entries.containsKey("stepper/time") || !flow.startsWith(SHEAR) || !box.isPeriodic(1)) {
      return box;
    }
    double rate = Double.parseDouble(flow.substring(SHEAR.length()));
    double slide = box.tilt().x() + rate * time * box.length(1);
    double xy = box.isPeriodic(0) ? Math.IEEEremainder(slide, box.length(0)) : slide;
    return box.withTilt(xy, box.tilt().y(), box.tilt().z());
  }

  private double[] property(String name) {
    return (double[]) entries.get("properties/" + name);
  }

  private Vectors vectors(String name) {
    return Vectors.wrap((double[]) entries.get("particles/" + name));
  }

  /** The box that describes itself with this text. */
  private static Box box(String text) {
    Box.Boundary[] sides = {Box.Boundary.OPEN, Box.Boundary.OPEN, Box.Boundary.OPEN};
    double[] lengths = new double[3];
    Arrays.fill(lengths, Double.POSITIVE_INFINITY);
    for (Matcher found = AXIS.matcher(text); found.find(); ) {
      int axis = found.group(1).charAt(0) - 'x';
      sides[axis] = Box.Boundary.valueOf(found.group(2).toUpperCase(Locale.ROOT));
      lengths[axis] = found.group(3) == null ? lengths[axis] : Double.parseDouble(found.group(3));
    }
    Vec3 tilt = vector(text, "tilt");
    String[] turn = text.split("turned by ", -1);
    return Box.of(Cell.vector(lengths), sides[0], sides[1], sides[2])
        .withOrigin(vector(text, "origin"))
        .withTilt(tilt.x(), tilt.y(), tilt.z())
        .withTurn(turn.length > 1 ? Double.parseDouble(turn[1]) : 0);
  }

  private static Vec3 vector(String text, String name) {
    Matcher found = Pattern.compile(name + " \\(([^)]*)\\)").matcher(text);
    return found.find()
        ? Cell.vector(
            Stream.of(found.group(1).split(",")).mapToDouble(Double::parseDouble).toArray())
        : Vec3.ZERO;
  }
}
