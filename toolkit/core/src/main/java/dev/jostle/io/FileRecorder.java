package dev.jostle.io;

import dev.jostle.io.internal.Decoding;
import dev.jostle.io.internal.FrameReader;
import dev.jostle.io.internal.Options;
import dev.jostle.io.internal.Source;
import dev.jostle.io.internal.TextFrameReader;
import dev.jostle.io.internal.TextSource;
import dev.jostle.io.internal.gsd.GsdReader;
import dev.jostle.io.internal.gsd.GsdWriter;
import dev.jostle.io.internal.lammps.DumpReader;
import dev.jostle.io.internal.reading.Formats;
import dev.jostle.io.internal.writing.FrameWriter;
import dev.jostle.io.internal.xyz.XyzReader;
import dev.jostle.model.Frame;
import dev.jostle.sim.Probe;
import dev.jostle.sim.Simulation;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Streams the frames of a simulation to a .xyz, .gsd or .lammpstrj file: {@code sim.attach(100,
 * FileRecorder.create("run.gsd"))}. Each frame is handed to the system before the next step, so a
 * killed run leaves its finished frames, and there is nothing to close. Restoring a checkpoint
 * removes the later frames from the file.
 */
public final class FileRecorder implements Probe {
  private static final long serialVersionUID = 1;

  private final String name;
  private final FrameWriter.Kind kind;
  private long lastStep = Long.MIN_VALUE;

  private FileRecorder(Path file) {
    name = file.toAbsolutePath().toString();
    kind = FrameWriter.Kind.of(file);
    if (kind == FrameWriter.Kind.CSV || FrameWriter.Kind.isCompressed(file)) {
      throw new IllegalArgumentException(
          "a run cannot be streamed to "
              + file
              + "; give a .xyz, .gsd or .lammpstrj file, and convert it later");
    }
  }

  /** To a new file. One that exists is refused, so that no run is lost. */
  public static FileRecorder create(Path file) {
    FileRecorder recorder = new FileRecorder(file);
    try {
      Files.createFile(file);
    } catch (FileAlreadyExistsException e) {
      throw new IllegalArgumentException(
          file + " exists; give another name, or use FileRecorder.replace or FileRecorder.resume",
          e);
    } catch (IOException e) {
      throw FrameWriter.unwritable(file, e);
    }
    return recorder;
  }

  public static FileRecorder create(String file) {
    return create(Path.of(file));
  }

  /** To a file that is emptied now if it exists. */
  public static FileRecorder replace(Path file) {
    FileRecorder recorder = new FileRecorder(file);
    try {
      Files.write(file, new byte[0]);
    } catch (IOException e) {
      throw FrameWriter.unwritable(file, e);
    }
    return recorder;
  }

  public static FileRecorder replace(String file) {
    return replace(Path.of(file));
  }

  /**
   * To the end of the file of an earlier run, or to a new one. A cut-off last frame is removed, and
   * steps that the file has reached are not written again. Attach it, then restore the checkpoint.
   */
  public static FileRecorder resume(Path file) {
    if (!Files.exists(file)) {
      return create(file);
    }
    FileRecorder recorder = new FileRecorder(file);
    recorder.keepUpTo(Long.MAX_VALUE);
    return recorder;
  }

  public static FileRecorder resume(String file) {
    return resume(Path.of(file));
  }

  @Override
  public void sample(Simulation sim) {
    if (sim.steps() <= lastStep) {
      return;
    }
    Path file = Path.of(name);
    try (FrameWriter writer =
        kind.append(file, false, new FrameWriter.Layout(this, 3, true, sim.particles()))) {
      writer.write(sim.frame());
    } catch (IOException e) {
      throw FrameWriter.unwritable(file, e);
    }
    lastStep = sim.steps();
  }

  @Override
  public void dropAfter(long step) {
    if (step < lastStep) {
      keepUpTo(step);
    }
  }

  @Override
  public String toString() {
    return "FileRecorder to " + name;
  }

  private void keepUpTo(long step) {
    Path file = Path.of(name);
    try {
      if (Files.size(file) == 0) {
        return;
      }
      lastStep = Long.MIN_VALUE;
      if (kind == FrameWriter.Kind.GSD) {
        GsdWriter.keep(file, framesUpTo(file, step));
      } else {
        long bytes = bytesUpTo(file, step);
        try (RandomAccessFile data = new RandomAccessFile(name, "rw")) {
          data.setLength(bytes);
        }
      }
    } catch (IOException e) {
      throw FrameWriter.unwritable(file, e);
    }
  }

  private static Source quiet(Path file) {
    return new Source(file, new Options(), notice -> {});
  }

  private long framesUpTo(Path file, long step) throws IOException {
    long frames = 0;
    try (FrameReader reader = new GsdReader(quiet(file))) {
      for (Frame frame; (frame = reader.next()) != null && frame.step() <= step; frames++) {
        lastStep = frame.step();
      }
    }
    return frames;
  }

  private long bytesUpTo(Path file, long step) throws IOException {
    // Offsets in the text are those in the file only if it starts as the writer starts it.
    if (!Formats.head(file)
            .matches(kind == FrameWriter.Kind.XYZ ? "(3\\d)+0a(?!00).*" : "4954454d3a.*")
        || Decoding.isGzip(file)) {
      throw new UnreadableFileException(
          file, "another program wrote it, so it cannot be continued; give another name");
    }
    long bytes = 0;
    try (TextFrameReader reader =
        kind == FrameWriter.Kind.XYZ ? new XyzReader(quiet(file)) : new DumpReader(quiet(file))) {
      TextSource text = reader.text();
      for (Frame frame;
          (frame = reader.next()) != null && frame.step() <= step && text.isTerminated(); ) {
        lastStep = frame.step();
        bytes = text.offset();
      }
    }
    return bytes;
  }
}
