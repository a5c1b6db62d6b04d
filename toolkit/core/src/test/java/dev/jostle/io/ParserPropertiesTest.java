package dev.jostle.io;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.io.internal.TextSource;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.model.Frame;
import dev.jostle.model.Trajectory;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What holds for every parser, on seeded random files and random damage. */
class ParserPropertiesTest extends FileCase {
  private static final List<String> WRITTEN = List.of("xyz", "lammpstrj", "csv", "gsd");

  /** Frames of a changing set of particles, at a random scale, in a tilted box or in none. */
  private static Trajectory random(SplittableRandom random, double scale) {
    Box box =
        random.nextBoolean()
            ? Box.open()
            : Box.periodic(3 * scale, 4 * scale, 5 * scale)
                .withTilt(
                    random.nextDouble(-1, 1) * scale, -scale, random.nextDouble(-1, 1) * scale)
                .withOrigin(new Vec3(scale, -2 * scale, 0));
    Trajectory path = new Trajectory();
    for (int k = 0; k < 3; k++) {
      long[] ids = LongStream.range(1, 6).filter(id -> id < 3 || random.nextBoolean()).toArray();
      Vectors r = Vectors.wrap(random.doubles(3L * ids.length, -9 * scale, 9 * scale).toArray());
      path.add(
          new Frame(7L * k, 0.25 * k, box, r)
              .withIds(ids)
              .withVelocities(r)
              .withTypeNames(List.of("Ar")));
    }
    return path;
  }

  private byte[] written(Trajectory path, String ending) throws IOException {
    Path file = folder.resolve("written." + ending);
    TrajectoryFile.at(file).write(path);
    return Files.readAllBytes(file);
  }

  /** The same text as other systems, editors and locales save it. */
  private static List<byte[]> forms(String text) {
    List<byte[]> forms = new ArrayList<>();
    Stream.of(
            "\ufeff" + text,
            text.replace("\n", "\r\n"),
            text.replace("\n", "\r"),
            text.replace("\n", "\r\r\n"),
            text.replace("\n", "\n\n"),
            text.replace("\n", " \t\n"),
            text.replace(' ', '\u00a0'),
            text.replace(',', ';').replace('.', ','),
            text.stripTrailing(),
            text.toUpperCase(Locale.ROOT),
            text.toLowerCase(Locale.ROOT),
            "Run of 3 May, second try\n\n" + text)
        .forEach(form -> forms.add(form.getBytes(UTF_8)));
    forms.add(text.getBytes(UTF_16));
    forms.add(text.getBytes(UTF_16LE));
    forms.add(gzip(text.getBytes(UTF_16)));
    forms.add(("Größe\n" + text).getBytes(Charset.forName("windows-1252")));
    return forms;
  }

  @Test
  void whatIsWrittenIsReadBack() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 12; trial++) {
      double scale = Math.pow(10, random.nextInt(-9, 6));
      Trajectory path = random(random, scale);
      for (String ending : List.of("xyz", "lammpstrj.gz", "csv", "gsd")) {
        TrajectoryFile file = TrajectoryFile.at(folder.resolve("path." + ending));
        file.write(path);
        Trajectory back = file.read();
        assertSamePaths(path, back, ending.equals("gsd") ? 1e-6 * scale : 0);
        assertTrue(back.frame(2).hasSameIds(path.frame(2)));
        if (path.frame(0).box().isPeriodic() && !ending.equals("csv")) {
          assertNear(path.frame(0).box().edge(2), back.frame(0).box().edge(2), 1e-6 * scale);
        }
      }
    }
  }

  @Test
  void encodingsLineEndsCaseTitlesAndLocalesChangeNothing() throws IOException {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-TR"));
    try {
      Trajectory path = random(new SplittableRandom(2), 1.7);
      Trajectory boxed = new Trajectory();
      path.frames().forEach(frame -> boxed.add(frame.withBox(Box.periodic(2.5))));
      for (String ending : WRITTEN.subList(0, 3)) {
        for (byte[] form : forms(new String(written(boxed, ending), UTF_8))) {
          assertSamePaths(path, TrajectoryFile.at(file(form)).read(), 0);
        }
      }
      Trajectory data = read(XyzAndDataTest.DATA);
      forms(XyzAndDataTest.DATA)
          .forEach(form -> assertSamePaths(data, TrajectoryFile.at(file(form)).read(), 0));
      for (String table : List.of(TablesTest.LOG, "step,Temp\n0,1.25\n10,1.75\n")) {
        for (byte[] form : forms(table)) {
          assertEquals(
              List.of(1.25, 1.75), TableFile.at(file(form)).read().column("temp").asList());
        }
      }
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void aCutInTheLastFrameKeepsTheFramesBeforeItAndSaysSo() throws IOException {
    Trajectory path = random(new SplittableRandom(3), 1.7);
    for (String ending : List.of("xyz", "lammpstrj", "gsd")) {
      assertCutsKeepTwoFrames(written(path, ending), written(path.until(0.3), ending).length);
    }
    byte[] dcd = Dcd.of(ByteOrder.BIG_ENDIAN, false, false);
    assertCutsKeepTwoFrames(dcd, dcd.length - 60);
    byte[] packed = written(path, "xyz.gz");
    assertEquals(
        2, TrajectoryFile.at(file(Arrays.copyOf(packed, packed.length - 30))).read().size());
  }

  private void assertCutsKeepTwoFrames(byte[] whole, int endOfSecond) {
    Trajectory two = TrajectoryFile.at(file(whole)).read();
    two.dropAfter(two.frame(1).step());
    for (int length = endOfSecond + 1; length < whole.length; length += 3) {
      notices.clear();
      Trajectory cut = TrajectoryFile.at(file(Arrays.copyOf(whole, length))).read();
      assertNotice("cut off");
      cut.dropAfter(two.frame(1).step());
      assertSamePaths(two, cut, 0);
    }
  }

  @Test
  void anyDamageIsReadOrRefusedWithTheNameOfTheFile() throws IOException {
    SplittableRandom random = new SplittableRandom(4);
    List<byte[]> trajectories = new ArrayList<>();
    for (String ending : WRITTEN) {
      trajectories.add(written(random(random, 1.7), ending));
      trajectories.add(written(random(random, 1e-6), ending));
    }
    trajectories.add(XyzAndDataTest.DATA.getBytes(UTF_8));
    trajectories.add("t,x,y\n0.1,1,2\n0.2,2,3\n0.4,1,1\n".getBytes(UTF_8));
    trajectories.add(Dcd.of(ByteOrder.LITTLE_ENDIAN, false, true, 9, 60, 8, 90, 90, 7));
    trajectories.add(gzip(trajectories.get(0)));
    for (byte[] bytes : trajectories) {
      assertSurvivesDamage(random, bytes, file -> TrajectoryFile.at(file).read());
    }
    for (String table : List.of(TablesTest.LOG, TablesTest.TRACKS)) {
      assertSurvivesDamage(random, table.getBytes(UTF_8), file -> TableFile.at(file).read());
    }
  }

  @Test
  @Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void soIsDamageToTheFilesOfOtherPrograms() {
    SplittableRandom random = new SplittableRandom(6);
    String paths =
        "water.xtc few.xtc water.gro water.pdb espresso.h5 chain.gsd tracks.xlsx matrix.mat cells.mat u-track.mat"
            + " vectors.mat version-7.3.mat lammps-dump.yaml ../sim/version-1.checkpoint";
    Stream.concat(
            Stream.of(paths.split(" ")).map(FileCase::resource),
            Stream.of(
                    TextFormatsTest.VTF,
                    TextFormatsTest.BODIES,
                    TextFormatsTest.SESSION,
                    "t,x1,y1,x2 (nm),y2\n0,1,2,3,4\n1,2,3,4,5\n")
                .map(text -> text.getBytes(UTF_8)))
        .forEach(
            bytes -> assertSurvivesDamage(random, bytes, file -> TrajectoryFile.at(file).read()));
    Stream.concat(
            Stream.of("styles.txt", "chunk.txt", "long.txt", "vector.yaml")
                .map(name -> resource("lammps-" + name)),
            Stream.of(TextFormatsTest.XVG.getBytes(UTF_8)))
        .forEach(bytes -> assertSurvivesDamage(random, bytes, file -> TableFile.at(file).read()));
  }

  private void assertSurvivesDamage(
      SplittableRandom random, byte[] bytes, Function<Path, Object> reader) {
    byte[] likely = "0123456789-.,e \n\"#:=\0".getBytes(UTF_8);
    int refused = 0;
    for (int trial = 0; trial < Integer.getInteger("jostle.trials", 80); trial++) {
      byte[] damaged =
          Arrays.copyOf(bytes, trial % 8 == 0 ? 1 + random.nextInt(bytes.length) : bytes.length);
      for (int k = random.nextInt(4); k >= 0; k--) {
        damaged[random.nextInt(damaged.length)] =
            random.nextBoolean() ? likely[random.nextInt(likely.length)] : (byte) random.nextInt();
      }
      Path file = file(damaged);
      try {
        assertTrue(reader.apply(file) != null);
      } catch (UnreadableFileException e) {
        assertTrue(e.getMessage().startsWith(file.toString()));
        refused++;
      }
    }
    assertTrue(refused > 0);
  }

  @Test
  void numbersHaveTheBitsThatTheJdkGivesThem() {
    SplittableRandom random = new SplittableRandom(5);
    List<String> numerals =
        new ArrayList<>(List.of("-0", "+1", "5.", ".5", "1E+2", "9007199254740993"));
    while (numerals.size() < 20_000) {
      double value = random.nextGaussian() * Math.pow(10, random.nextInt(-30, 30));
      numerals.add(
          String.format(
              Locale.ROOT, "%." + random.nextInt(19) + "efg".charAt(random.nextInt(3)), value));
    }
    try (var text = new TextSource(file(String.join("\r\n", numerals)), notices::add)) {
      for (String numeral : numerals) {
        assertTrue(text.next());
        assertEquals(Double.parseDouble(numeral), text.number(0, "x"), numeral);
      }
    }
    try (var text =
        new TextSource(file("- . 1e 1e+ 1.2.3 0x10 1f NaN 1,2,3 --1 e5"), notices::add)) {
      assertTrue(text.next());
      for (int k = 0; k < text.words(); k++) {
        assertTrue(!text.isNumber(k), text.word(k));
      }
    }
  }
}
