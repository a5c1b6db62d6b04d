package dev.jostle.ensemble;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jostle.compute.Notices;
import dev.jostle.compute.internal.AtomicFile;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;

/** Finished replicas, a file each, beside fingerprints that keep two jobs from being mixed. */
final class ResultsFolder {
  private static final String FINGERPRINTS = "job.properties";

  private final Path folder;
  private final Plan plan;

  ResultsFolder(Path folder, Plan plan) {
    this.folder = folder;
    this.plan = plan;
    try {
      Files.createDirectories(folder);
      claim(folder.resolve(FINGERPRINTS));
    } catch (IOException e) {
      throw unusable(e);
    }
  }

  Optional<Outcome> read(int task) {
    Path file = file(task);
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    try (InputStream in = new FileInputStream(file.toFile())) {
      return Optional.of(Outcome.decode(in.readAllBytes()))
          .filter(outcome -> plan.allowFailures() || !outcome.failed());
    } catch (IOException e) {
      Notices.give(
          plan.describe(task) + " is run again, as " + file + " cannot be read: " + e.getMessage());
      return Optional.empty();
    }
  }

  void write(int task, Outcome outcome) {
    try {
      AtomicFile.write(file(task), out -> out.write(outcome.encode()));
    } catch (IOException e) {
      throw unusable(e);
    }
  }

  private Path file(int task) {
    byte[] hash = Reach.sha256().digest((plan.seed(task) + plan.describe(task)).getBytes(UTF_8));
    return folder.resolve(HexFormat.of().formatHex(hash, 0, 12) + ".replica");
  }

  private void claim(Path file) throws IOException {
    Properties known = new Properties();
    if (Files.exists(file)) {
      try (InputStream in = new FileInputStream(file.toFile())) {
        known.load(in);
      }
    }
    for (Map.Entry<String, String> part : fingerprints().entrySet()) {
      Object before = known.put(part.getKey(), part.getValue());
      if (before != null && !before.equals(part.getValue())) {
        throw new IllegalArgumentException(
            folder
                + " holds results for which "
                + part.getKey()
                + " had other code, or its variables other values. Choose another folder, or, if"
                + " the change leaves the results as they are, delete "
                + file);
      }
    }
    AtomicFile.write(
        file, out -> known.store(out, "Fingerprints of the job behind these replicas"));
  }

  /** Numbers and text stand for themselves; any other value can change behind its label. */
  private Map<String, String> fingerprints() {
    Map<String, String> parts = new TreeMap<>();
    parts.put("the job", new Reach(plan.job()).fingerprint());
    for (Parameter parameter : plan.parameters()) {
      for (int k = 0; k < parameter.values().size(); k++) {
        String label = parameter.labels().get(k);
        Object value = parameter.values().get(k);
        if (!((value instanceof Number || value instanceof String)
            && label.equals(value.toString()))) {
          parts.put(parameter.name() + " '" + label + "'", new Reach(value).fingerprint());
        }
      }
    }
    return parts;
  }

  private UncheckedIOException unusable(IOException cause) {
    return new UncheckedIOException(
        "cannot keep results in "
            + folder
            + " ("
            + cause
            + "); give a folder that can be written to",
        cause);
  }
}
