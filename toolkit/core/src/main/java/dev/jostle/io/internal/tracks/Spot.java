package dev.jostle.io.internal.tracks;

import dev.jostle.math.Vec3;
import java.nio.file.Path;

/** One position in a tracking table. Frame, time and z are NaN where the table has none. */
record Spot(Path file, long line, long track, double frame, double time, Vec3 position, int type) {
  Spot at(double otherTime) {
    return new Spot(file, line, track, frame, otherTime, position, type);
  }

  Spot with(long otherTrack, Vec3 otherPosition) {
    return new Spot(file, line, otherTrack, frame, time, otherPosition, type);
  }
}
