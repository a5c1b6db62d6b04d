package dev.jostle.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.force.Bonds;
import dev.jostle.sim.Force;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Mobility;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class CatalogTest {
  private static Javadoc fromCheckout(Class<?> type) {
    String name = "toolkit/core/src/main/java/" + type.getName().replace('.', '/') + ".java";
    Path file = Path.of(System.getProperty("jostle.root"), name);
    try {
      return new Javadoc(Files.exists(file) ? Files.readString(file) : "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void quotesTheFirstSentenceAsPlainText() throws NoSuchMethodException {
    Javadoc docs =
        new Javadoc(
            """
            /** Springs (Warner, Ind. Eng. Chem. Fundam. 11, 379). */
            class Bonds {
              /** Holds for <i>r</i> &lt; R₀, as {@link #of} and
               * {@code a<b} do. Not this. */
              static Bonds fene(double k, double reach) {}
            }""");
    Method fene = Bonds.class.getMethod("fene", double.class, double.class);
    assertEquals("Bonds.fene(k, reach)", docs.call(fene));
    assertEquals("Holds for r < R₀, as of and a<b do.", docs.summary(fene));
    assertEquals(
        "Springs.", docs.summary(Bonds.class.getMethod("harmonic", double.class, double.class)));
  }

  @Test
  void listsFactoriesAndConstructorsUnderTheirRoles() {
    assertTrue(calls(Force.class).contains("Bonds.harmonic(stiffness, restLength)"));
    assertTrue(calls(Integrator.class).contains("new ErmakMcCammon()"));
    assertTrue(calls(Mobility.class).contains("Rpy.unbounded()"));
    assertFalse(calls(Force.class).contains("Rpy.unbounded()"));
  }

  private static List<String> calls(Class<?> role) {
    Table table = new Catalog("", role, CatalogTest::fromCheckout).table();
    return table.stringColumn("call").asList();
  }
}
