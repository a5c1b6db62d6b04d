package dev.jostle.kernel;

import dev.jostle.kernel.Matrix.Combination;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The manual's tables of what combines, from the combinations that run. */
final class MatrixTables {
  /** Why the parts that match {@code rows} do not go with the columns that match. */
  private record Reason(String rows, String columns, String text) {}

  private static final String FLOWS = "shear|changing|extension|curved";
  private static final String BOXES = "open|periodic|floor|periodic floor|slit";
  private static final String GRIDS =
      "LatticeBoltzmann|SpectralStokes|StaggeredStokes|GridMobility";
  private static final String COUPLINGS = "FrictionCoupling.*|ImmersedBoundary|ResolvedCoupling.*";

  private static final List<Reason> REASONS =
      List.of(
          new Reason(
              "Multiblob.*|Rpy.auto|FastLubrication|StokesianDynamics",
              "periodic|floor|periodic floor|slit",
              "Not built."),
          new Reason(
              "Rpy.*|BarnesHut|MoleculeCentered|LubricatedWall|SpectralStokes",
              BOXES,
              "The method solves the flow for other boundaries."),
          new Reason(
              "Rpy.aboveWall|LubricatedWall|SplitTrapezoid",
              "extension",
              "The flow would slide along a wall to which the solvent sticks."),
          new Reason(
              "BodyMobility.*",
              FLOWS,
              "A mobility tensor alone does not say how a body answers to a strain."),
          new Reason(
              "FrictionCoupling.*|LatticeBoltzmann|SpectralStokes",
              "spheres",
              "A point has no friction against turning. Particles turn once they are given a shell, with `FrictionCoupling`'s `withShell`."),
          new Reason(GRIDS, BOXES, "A grid needs a finite box."),
          new Reason(
              GRIDS + "|" + COUPLINGS,
              FLOWS,
              "A simulated fluid makes its own flow. Drive it by its walls or by a body force."),
          new Reason(
              "Dpd",
              FLOWS,
              "A simulated fluid makes its own flow. Drive it by its walls or by a body force."),
          new Reason(
              "WaveletMonteCarlo|RigidMetropolis",
              FLOWS,
              "Monte Carlo moves keep detailed balance, which a flow breaks."),
          new Reason(
              "UncrossableThreads.*",
              "curved",
              "A curved flow would carry straight rods through each other."),
          new Reason(
              "Multiblob.*",
              "spheres",
              "The method needs a shape; give a sphere a shell of blobs."),
          new Reason(
              "LeimkuhlerMatthews|RouseModeStep.*|Baoab|ForwardLangevin.*",
              "bodies",
              "The scheme needs a friction for each axis, and a body's changes as it turns."),
          new Reason(
              "LeimkuhlerMatthews|RouseModeStep.*",
              "constraints",
              "Correcting for constraints needs the white noise of a plain step."),
          new Reason(
              "Rigid.*|SplitTrapezoid|TwistDynamics.*|ResistanceMidpoint|WaveletMonteCarlo"
                  + "|ForwardLangevin.*|ResolvedCoupling.*",
              "constraints",
              "Not built."),
          new Reason(
              ".*", "bodies", "The method is for points or spheres, and knows no other shape."),
          new Reason(
              "Dpd|UncrossableThreads.*|VariableMobility|SlenderDrag|WaveletMonteCarlo|ImmersedBoundary",
              "spheres",
              "The model's particles are points, with no friction against turning."),
          new Reason(
              "BarnesHut|MoleculeCentered|FastLubrication|StokesianDynamics|ResistanceMidpoint"
                  + "|GridMobility",
              "spheres",
              "Not built."));

  private final Set<Combination> running;
  private final List<String> notes = new ArrayList<>();

  /** Each "no" for which there is no reason. */
  final List<String> unexplained = new ArrayList<>();

  MatrixTables(Set<Combination> running) {
    this.running = running;
  }

  /** Both tables and their notes, as Markdown. */
  String text(Set<String> media, Set<String> integrators) {
    Map<String, Predicate<Combination>> features = new LinkedHashMap<>();
    features.put("spheres", c -> c.particles().equals("spheres"));
    features.put("bodies", c -> c.particles().equals("bodies"));
    features.put("constraints", c -> !c.constraint().equals(Matrix.NONE));
    features.put("shear", c -> c.flow().equals("shear"));
    features.put("changing", c -> c.flow().equals("oscillatory shear"));
    features.put("extension", c -> c.flow().equals("planar extension"));
    features.put("curved", c -> c.flow().equals("curved flow"));
    Map<String, Predicate<Combination>> all = new LinkedHashMap<>();
    Parts.BOXES.keySet().forEach(box -> all.put(box, c -> c.box().equals(box)));
    all.putAll(features);
    // Segments of a twistable chain turn by their own rule, whatever the mobility.
    all.put(
        "spheres", features.get("spheres").and(c -> !c.integrator().matches("Twist.*|RigidMet.*")));
    all.put("bodies", features.get("bodies").and(c -> !c.integrator().equals("RigidMetropolis")));
    for (String box : Parts.BOXES.keySet()) {
      all.put(box, all.get(box).and(c -> !c.integrator().equals("RigidMetropolis")));
    }
    StringBuilder text = new StringBuilder();
    text.append(table("Mobility or fluid", media, Combination::medium, all)).append('\n');
    text.append(table("Integrator", integrators, Combination::integrator, features)).append('\n');
    for (int k = 0; k < notes.size(); k++) {
      text.append(k + 1).append(". ").append(notes.get(k)).append('\n');
    }
    return text.toString();
  }

  /** The makers of one class share a row if they agree. */
  private String table(
      String title,
      Set<String> parts,
      Function<Combination, String> axis,
      Map<String, Predicate<Combination>> columns) {
    Map<String, List<Combination>> byPart = running.stream().collect(Collectors.groupingBy(axis));
    Map<String, Map<String, String>> byClass = new LinkedHashMap<>();
    for (String part : parts) {
      if (part.matches("(?i)none|a .*|(.*\\.)?wrong.*")) {
        continue;
      }
      String name = part.replaceAll("\\.(withSpacing|of)$", part.startsWith("Body") ? ".of" : "");
      StringBuilder cells = new StringBuilder();
      columns.forEach(
          (column, has) -> {
            boolean runs = byPart.getOrDefault(part, List.of()).stream().anyMatch(has);
            cells.append(runs ? " yes |" : " no (" + note(name, column) + ") |");
          });
      byClass
          .computeIfAbsent(part.split("\\.")[0], type -> new LinkedHashMap<>())
          .put(name, cells.toString());
    }
    StringBuilder text = new StringBuilder("| " + title + " | ");
    text.append(String.join(" | ", columns.keySet())).append(" |\n|");
    text.append("---|".repeat(columns.size() + 1)).append('\n');
    byClass.forEach(
        (type, rows) -> {
          boolean agree = Set.copyOf(rows.values()).size() == 1;
          (agree ? Map.of(type, rows.values().iterator().next()) : rows)
              .forEach(
                  (name, cells) ->
                      text.append(name.contains(" ") ? "| " + name : "| `" + name + "`")
                          .append(" |")
                          .append(cells)
                          .append('\n'));
        });
    return text.toString();
  }

  private int note(String part, String column) {
    for (Reason reason : REASONS) {
      if (part.matches(reason.rows) && column.matches(reason.columns)) {
        if (!notes.contains(reason.text)) {
          notes.add(reason.text);
        }
        return notes.indexOf(reason.text) + 1;
      }
    }
    unexplained.add(part + " with " + column);
    return 0;
  }
}
