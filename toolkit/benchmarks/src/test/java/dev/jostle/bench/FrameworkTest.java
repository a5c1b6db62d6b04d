package dev.jostle.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class FrameworkTest {
  @Test
  void aRatioAboveOneIsAWinInEitherKindOfUnit() {
    var bytes = new ByteArrayOutputStream();
    var report = new Report(new PrintStream(bytes, true, UTF_8));
    report.rate("a", 4096, 2, "Mpairs/s", 1234.56).beside("c", 617.28);
    report.cost("b", 10, 1, "s", 2e-5).beside("x, \"y\"", OptionalDouble.of(6e-5));
    report.rate("c", 10, 1, "1/s", 1e7).beside("absent", OptionalDouble.empty());
    assertEquals(
        List.of(
            "a,4096,2,Mpairs/s,1235,c,617.3,2",
            "b,10,1,s,0.00002,\"x, \"\"y\"\"\",0.00006,3",
            "c,10,1,1/s,10000000,,,"),
        bytes.toString(UTF_8).lines().toList());
  }

  @Test
  void everyBenchmarkFoundCanBeMade() throws Exception {
    assertEquals("lattice-fluid", Catalog.nameOf("LatticeFluidBenchmark"));
    assertTrue(Catalog.all().containsKey("noise"));
    for (String className : Catalog.all().values()) {
      assertInstanceOf(
          Workload.class, Class.forName(className).getDeclaredConstructor().newInstance());
    }
  }

  @Test
  void aPeerThatCannotBeBuiltMeasuresNothing() {
    assertEquals(OptionalDouble.empty(), Peer.c("absent.c").measure(1));
  }

  @Test
  void answersAreReadAndCompared() {
    assertEquals(-2.5e3, Peer.numberAfter("fu", "N 4, fu -2.5e3, uu 7\n"));
    assertThrows(IllegalArgumentException.class, () -> Peer.numberAfter("fu", "N 4"));
    Peer.requireAgreement("sum", 3.0000001, 3, 1e-6);
    assertThrows(IllegalStateException.class, () -> Peer.requireAgreement("sum", 3.1, 3, 1e-6));
    assertThrows(
        IllegalStateException.class, () -> Peer.requireAgreement("sum", Double.NaN, 3, 1e-6));
  }
}
