package dev.jostle;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import java.util.List;
import org.junit.jupiter.api.Test;

/** Imports never point upward and form no cycle. */
class LayeringTest {
  /** Ground floor first. */
  private static final List<List<String>> FLOORS =
      List.of(
          List.of("math", "random", "compute"),
          List.of("model", "neighbors", "grid"),
          List.of("sim"),
          List.of("force", "mobility", "constraint", "fluid"),
          List.of("integrator", "polymer", "rigid", "coupling"),
          List.of("analysis", "theory", "io", "plot", "ensemble", "verify"));

  private static String[] packages(List<List<String>> floors) {
    return floors.stream()
        .flatMap(List::stream)
        .map(name -> "dev.jostle." + name + "..")
        .toArray(String[]::new);
  }

  @Test
  void everyClassStandsOnAFloor() {
    classes()
        .should()
        .resideInAnyPackage(packages(FLOORS))
        .allowEmptyShould(true)
        .check(ToolkitClasses.ALL);
  }

  @Test
  void noImportPointsUpward() {
    for (int above = 1; above < FLOORS.size(); above++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(FLOORS.subList(0, above)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(FLOORS.subList(above, FLOORS.size())))
          .allowEmptyShould(true)
          .check(ToolkitClasses.ALL);
    }
  }

  @Test
  void packagesFormNoCycle() {
    slices()
        .matching("dev.jostle.(*)..")
        .should()
        .beFreeOfCycles()
        .allowEmptyShould(true)
        .check(ToolkitClasses.ALL);
  }

  @Test
  void theInnerWorkOfNeighborsKnowsNoneOfItsPublicClasses() {
    noClasses()
        .that()
        .resideInAPackage("dev.jostle.neighbors.internal..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.jostle.neighbors")
        .check(ToolkitClasses.ALL);
  }

  @Test
  void analysisTheoryAndIoKnowNoSolver() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(List.of(List.of("analysis", "theory", "io"))))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages(FLOORS.subList(3, 5)))
        .allowEmptyShould(true)
        .check(ToolkitClasses.ALL);
  }
}
