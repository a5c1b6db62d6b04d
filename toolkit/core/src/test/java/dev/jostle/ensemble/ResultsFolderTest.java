package dev.jostle.ensemble;

import static dev.jostle.ensemble.EnsembleTest.refused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.compute.Notices;
import dev.jostle.compute.StoppedException;
import dev.jostle.random.Draws;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultsFolderTest {
  private static final AtomicInteger COMPUTED = new AtomicInteger();
  private static final AtomicInteger ALLOWED = new AtomicInteger();
  private static double scale;

  @TempDir Path folder;

  @BeforeEach
  void reset() {
    COMPUTED.set(0);
    ALLOWED.set(Integer.MAX_VALUE);
    scale = 1.5;
  }

  private static Ensemble draws() {
    return Ensemble.of(
            r -> {
              if (ALLOWED.decrementAndGet() < 0) {
                throw new StoppedException("stop");
              }
              COMPUTED.incrementAndGet();
              r.at("time", 0.1).put("x", scale * r.get("size") * Draws.of(r.seed()).nextGaussian());
            })
        .sweep("size", 0.3, 0.6)
        .replicas(5);
  }

  private static String csv(Ensemble ensemble) {
    return ensemble.run().rows().write().toString("csv");
  }

  @Test
  void aStoppedEnsembleResumesAndAFinishedOneGrows() {
    ALLOWED.set(4);
    String message = assertThrows(StoppedException.class, draws().keepIn(folder)::run).getMessage();
    assertTrue(message.contains("4 of 10") && message.contains("resume"), message);
    ALLOWED.set(Integer.MAX_VALUE);
    String resumed = csv(draws().keepIn(folder));
    assertEquals(10, COMPUTED.get());
    String grown = csv(draws().replicas(6).keepIn(folder));
    assertEquals(12, COMPUTED.get());
    assertEquals(csv(draws()), resumed);
    assertEquals(csv(draws().replicas(6)), grown);
    assertEquals(csv(draws().seed(3)), csv(draws().seed(3).keepIn(folder)));
  }

  @Test
  void otherCodeOrOtherValuesAreRefused() throws IOException {
    Ensemble.of("x", r -> 2 * scale).keepIn(folder).run();
    Ensemble.of("x", r -> 2 * scale).keepIn(folder).run();
    refused("the job had other code", () -> Ensemble.of("x", r -> 3 * scale).keepIn(folder).run());
    scale = 2.5;
    Ensemble changed = Ensemble.of("x", r -> 2 * scale).keepIn(folder);
    refused("job.properties", changed::run);
    Files.delete(folder.resolve("job.properties"));
    assertEquals(3, changed.run().mean("x").value());
  }

  @Test
  void aValueThatChangesBehindItsLabelIsRefused() {
    Ensemble ensemble = Ensemble.of("x", r -> r.get("size")).keepIn(folder);
    ensemble.sweep("size", Map.of("small", 0.1)).run();
    refused("size 'small'", () -> ensemble.sweep("size", Map.of("small", 0.2)).run());
  }

  @Test
  void aDamagedReplicaIsRunAgain() throws IOException {
    String whole = csv(draws().keepIn(folder));
    try (Stream<Path> files = Files.list(folder)) {
      List<Path> replicas = files.filter(file -> file.toString().endsWith(".replica")).toList();
      byte[] bytes = Files.readAllBytes(replicas.get(0));
      bytes[bytes.length - 6] ^= 1;
      Files.write(replicas.get(0), bytes);
      Files.write(replicas.get(1), new byte[0]);
    }
    List<String> notices = new ArrayList<>();
    Consumer<String> before = Notices.listen(notices::add);
    try {
      assertEquals(whole, csv(draws().keepIn(folder)));
    } finally {
      Notices.listen(before);
    }
    assertEquals(12, COMPUTED.get());
    assertEquals(2, notices.size());
  }

  @Test
  void anUnusableFolderIsRefusedBeforeAnyWork() throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "text");
    assertThrows(UncheckedIOException.class, draws().keepIn(file)::run);
    assertEquals(0, COMPUTED.get());
  }
}
