package dev.jostle.verify;

import dev.jostle.math.Estimate;
import dev.jostle.model.Tabular;
import dev.jostle.plot.Plot;
import dev.jostle.plot.ResultTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;

/** What the {@link Workbench} found: an overview, every finding with its note, and plots. */
public final class WorkbenchReport implements Tabular {
  private final List<Trial> trials;
  private final Set<Criterion> criteria;

  WorkbenchReport(List<Trial> trials, Set<Criterion> criteria) {
    this.trials = trials;
    this.criteria = criteria;
  }

  /** All findings, by problem, integrator and criterion. */
  public List<Finding> findings() {
    return trials.stream().flatMap(this::findings).toList();
  }

  /** The findings whose verdict is {@link Verdict#WRONG}. */
  public List<Finding> faults() {
    return findings().stream().filter(finding -> finding.verdict() == Verdict.WRONG).toList();
  }

  /** One finding of a report on a single integrator. */
  public Finding finding(String problem, Criterion criterion) {
    if (integrators().size() > 1) {
      throw new IllegalArgumentException(
          "this report compares "
              + integrators()
              + "; use finding(integrator, problem, criterion)");
    }
    return finding(integrators().get(0), problem, criterion);
  }

  public Finding finding(String integrator, String problem, Criterion criterion) {
    requireAmong("integrator", integrator, integrators());
    requireAmong("criterion", criterion, List.copyOf(criteria));
    return on(problem).stream()
        .filter(trial -> trial.name.equals(integrator))
        .flatMap(this::findings)
        .filter(finding -> finding.criterion() == criterion)
        .findFirst()
        .orElseThrow();
  }

  /**
   * The overview, in words: a row for each problem and integrator, a column for each criterion, and
   * the symptoms and notices. A value is marked ✓ if right, ✗ if wrong and ? if not resolved.
   */
  @Override
  public Table table() {
    boolean several = integrators().size() > 1;
    List<String> columns =
        new ArrayList<>(several ? List.of("problem", "integrator") : List.of("problem"));
    criteria.forEach(criterion -> columns.add(criterion.toString()));
    columns.add("symptom");
    ResultTable overview = new ResultTable(columns.toArray(String[]::new));
    for (Trial trial : trials) {
      List<String> cells = new ArrayList<>(List.of(trial.problem.name()));
      if (several) {
        cells.add(trial.name);
      }
      findings(trial).forEach(finding -> cells.add(cell(finding)));
      cells.add(remarks(trial));
      overview.add(cells.toArray());
    }
    return overview.table().setName(headline());
  }

  /**
   * A row for each finding: integrator, problem, criterion, verdict, value, its error, and note.
   */
  public Table details() {
    ResultTable rows =
        new ResultTable("integrator", "problem", "criterion", "verdict", "value", "note");
    for (Finding f : findings()) {
      rows.add(
          f.integrator(),
          f.problem(),
          f.criterion().toString(),
          f.verdict().toString(),
          f.value(),
          f.note());
    }
    return rows.table().setName(headline());
  }

  /** The measurements behind one criterion, on all problems. */
  public Plot plot(Criterion criterion) {
    requireAmong("criterion", criterion, List.copyOf(criteria));
    return ReportPlots.of(criterion, trials);
  }

  /** The measurements behind one criterion, on one problem. */
  public Plot plot(Criterion criterion, String problem) {
    requireAmong("criterion", criterion, List.copyOf(criteria));
    return ReportPlots.of(criterion, on(problem));
  }

  @Override
  public String toString() {
    return table().printAll();
  }

  private Stream<Finding> findings(Trial trial) {
    return trial.findings.stream()
        .filter(finding -> criteria.contains(finding.criterion()))
        .sorted(Comparator.comparing(Finding::criterion));
  }

  private List<String> integrators() {
    return trials.stream().map(trial -> trial.name).distinct().toList();
  }

  private List<Trial> on(String problem) {
    requireAmong(
        "problem", problem, trials.stream().map(t -> t.problem.name()).distinct().toList());
    return trials.stream().filter(trial -> trial.problem.name().equals(problem)).toList();
  }

  private static void requireAmong(String kind, Object wanted, List<?> present) {
    if (wanted == null || !present.contains(wanted)) {
      throw new IllegalArgumentException(
          "this report has no " + kind + " '" + wanted + "'; choose from " + present);
    }
  }

  private String headline() {
    String counts =
        Stream.of(Verdict.WRONG, Verdict.RIGHT, Verdict.NOT_RESOLVED)
            .map(v -> findings().stream().filter(f -> f.verdict() == v).count() + " " + v)
            .collect(Collectors.joining(", "));
    return (integrators().size() == 1 ? integrators().get(0) : "Workbench") + ": " + counts;
  }

  /** The symptoms, and the notices that a run of this scheme would give. */
  private String remarks(Trial trial) {
    return Stream.concat(
            Stream.of(symptom(findings(trial).toList())),
            trial.notices.values().stream().map(text -> "notice: " + text))
        .filter(remark -> !remark.isEmpty())
        .collect(Collectors.joining("; "));
  }

  /** The one-step findings name a cause; a biased equilibrium is only its effect. */
  private static String symptom(List<Finding> findings) {
    if (findings.stream().allMatch(finding -> finding.verdict() == Verdict.NOT_APPLICABLE)) {
      return "skipped: " + findings.get(0).note();
    }
    List<Finding> faults = findings.stream().filter(f -> f.verdict() == Verdict.WRONG).toList();
    return faults.stream()
        .filter(fault -> faults.size() == 1 || fault.criterion() != Criterion.EQUILIBRIUM)
        .map(Finding::note)
        .distinct()
        .collect(Collectors.joining("; "));
  }

  private static String cell(Finding finding) {
    String number =
        switch (finding.criterion()) {
          case EQUILIBRIUM, DRIFT -> rounded(finding.value().times(100), 1, "%");
          case COVARIANCE -> rounded(finding.value(), 3, "");
          case WEAK_ORDER, STRONG_ORDER -> rounded(finding.value(), 2, "");
          case STABLE_STEP -> rounded(finding.value(), digits(finding.value()), "");
          case COST ->
              rounded(finding.value().times(1e6), digits(finding.value().times(1e6)), " µs");
        };
    return switch (finding.verdict()) {
      case RIGHT -> "✓ " + number;
      case WRONG -> ("✗ " + number).strip();
      case MEASURED -> number;
      case NOT_RESOLVED ->
          number.isEmpty() || finding.criterion() == Criterion.COST
              ? "not resolved"
              : "? " + number;
      case NOT_APPLICABLE -> "–";
    };
  }

  /** The decimals that show the first digit of the error. */
  private static int digits(Estimate value) {
    return (int)
        Math.max(0, -Math.floor(Math.log10(Math.max(value.error(), 1e-3 * value.value()))));
  }

  private static String rounded(Estimate value, int decimals, String unit) {
    if (!Double.isFinite(value.value())) {
      return "";
    }
    boolean plain = decimals <= 6 && Math.abs(value.value()) < 1e6;
    String format = plain ? "%." + decimals + "f ± %." + decimals + "f%s" : "%.3g ± %.1g%s";
    return String.format(Locale.ROOT, format, value.value(), value.error(), unit);
  }
}
