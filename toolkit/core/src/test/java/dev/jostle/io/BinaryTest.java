package dev.jostle.io;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.jostle.math.Vec3;
import dev.jostle.model.Frame;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class BinaryTest extends FileCase {
  private static final int INDEX_LOCATION_AT = 8;

  private Frame last(byte[] bytes) {
    return TrajectoryFile.at(file(bytes)).read().frame(2);
  }

  private static byte[] changed(byte[] bytes, int at, int value) {
    return ByteBuffer.wrap(bytes.clone()).order(LITTLE_ENDIAN).putInt(at, value).array();
  }

  @Test
  void dcdInEitherByteOrderWithAnglesOrCosines() {
    for (ByteOrder order : List.of(LITTLE_ENDIAN, BIG_ENDIAN)) {
      for (byte[] bytes :
          List.of(
              Dcd.of(order, false, false, 9, 60, 8, 90, 90, 7),
              gzip(Dcd.of(order, true, false, 9, 0.5, 8, 0, 0, 7)))) {
        Frame frame = last(bytes);
        assertEquals(200, frame.step());
        assertAt(frame, 1, 1, 2, 0.5);
        assertNear(new Vec3(4, 4 * Math.sqrt(3), 0), frame.box().edge(1), 1e-14);
        assertEquals(new Vec3(0, 0, 7), frame.box().edge(2));
      }
    }
  }

  @Test
  void fixedAtomsStayWhereTheFirstFrameHasThem() {
    Frame frame = last(Dcd.of(BIG_ENDIAN, false, true));
    assertAt(frame, 0, 0, 0, 0.5);
    assertAt(frame, 2, 2, 2, 0.5);
  }

  @Test
  void claimsBeyondTheFileAreRefused() throws IOException {
    byte[] dcd = Dcd.of(LITTLE_ENDIAN, false, false);
    assertRefused(() -> last(changed(dcd, Dcd.ATOMS_AT, 2_000_000_000)), "claims 2000000000");
    assertRefused(() -> last(changed(dcd, Dcd.ATOMS_AT, 50_000)), "more than the file holds");
    assertRefused(() -> last(changed(dcd, 92, 2_000_000_000)), "the title");

    Path written = folder.resolve("out.gsd");
    TrajectoryFile.at(file(dcd)).convertTo(written);
    byte[] gsd = Files.readAllBytes(written);
    int index = ByteBuffer.wrap(gsd).order(LITTLE_ENDIAN).getInt(INDEX_LOCATION_AT);
    assertAt(last(gzip(gsd)), 2, 2, 2, 0.5);
    assertRefused(() -> last(changed(gsd, 16, 2_000_000_000)), "the header claims");
    assertRefused(() -> last(changed(gsd, index + 8, 2_000_000_000)), "claims 2000000000 rows");
    assertRefused(() -> last(changed(gsd, 44, 3 << 16)), "version 3");
  }
}
