package dev.jostle.io.internal;

import dev.jostle.io.UnreadableFileException;
import dev.jostle.model.Frame;
import java.io.IOException;
import java.nio.file.Files;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What text formats share: a line per particle, often a count, and perhaps a cut-off end. */
public abstract class TextFrameReader implements FrameReader {
  /** Three digits with their separators. */
  private static final int SHORTEST_LINE = 6;

  protected final Source source;
  protected final TextSource text;
  protected final Atoms atoms;

  /** The number of frames read. */
  protected long frames;

  private final Set<String> warnings = new LinkedHashSet<>();
  private int lastCount;

  protected TextFrameReader(Source source) {
    this.source = source;
    text = source.text();
    atoms = new Atoms(text);
  }

  /** Reads the frame whose first line is the current one. */
  protected abstract Frame read();

  /** The text, at the last line of the frame that was read last. */
  public TextSource text() {
    return text;
  }

  /** Moves to the first line of the next frame; false if there is none. */
  protected boolean toNextFrame() {
    return text.nextFilled();
  }

  /** Whether radii, masses and the like are wanted of the frame being read. */
  protected boolean wantsFacts() {
    return frames == 0 || source.options.everyFrameDescribed;
  }

  @Override
  public ParticleFacts facts() {
    return atoms.facts();
  }

  @Override
  public final Frame next() {
    if (!toNextFrame()) {
      return null;
    }
    long firstLine = text.lineNumber();
    try {
      atoms.clear();
      Frame frame = read();
      text.noticeIfUnterminated();
      frames++;
      lastCount = frame.size();
      return frame;
    } catch (UnreadableFileException damage) {
      if (frames == 0 || text.isTerminated() || damage.getCause() != null || text.next()) {
        throw damage;
      }
      text.notice(
          "the last frame, from line "
              + firstLine
              + " on, is cut off; kept the "
              + frames
              + " before it");
      return null;
    }
  }

  /** The count on the current line, if the limits and the size of the file allow it. */
  protected int count() {
    return count(0);
  }

  /** The same for a count that follows so many words. */
  protected int count(int word) {
    long count = text.whole(word, "the number of particles");
    if (text.words() > word + 1) {
      throw text.expected("the number of particles alone");
    }
    String refusal = Limits.refusal(count);
    if (refusal != null) {
      throw text.problem(refusal);
    }
    try {
      long bytes = count > lastCount ? Files.size(text.file()) : Long.MAX_VALUE;
      if (count * SHORTEST_LINE > bytes && !Decoding.isGzip(text.file())) {
        throw text.problem(
            "the header claims "
                + count
                + " particles, more than a file of "
                + bytes
                + " bytes holds");
      }
    } catch (IOException e) {
      throw new UnreadableFileException(text.file(), e);
    }
    return (int) count;
  }

  /** Moves to the next line that is not blank, which must be there. */
  protected void advance(String what) {
    if (!text.nextFilled()) {
      throw text.expected(what);
    }
  }

  /** Moves to the line of the next particle, which has at least so many values. */
  protected void advanceToParticle(int count, int values) {
    if (!text.nextFilled() || text.words() < values) {
      text.requireWords(
          values,
          values
              + " values, not "
              + text.words()
              + ", for particle "
              + (atoms.size() + 1)
              + " of "
              + count);
    }
  }

  protected void warn(String warning) {
    warnings.add(warning);
  }

  @Override
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public void close() {
    text.close();
  }
}
