package dev.jostle.plot;

import static dev.jostle.plot.Figures.at;
import static dev.jostle.plot.Figures.count;
import static dev.jostle.plot.Figures.values;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.math.Orientations;
import dev.jostle.math.Quaternion;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.BodyShape;
import dev.jostle.model.Box;
import dev.jostle.model.Frame;
import dev.jostle.model.Particles;
import dev.jostle.model.Trajectory;
import java.io.IOException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ParticleViewTest {
  private static final Particles DUMBBELL =
      Particles.at(new double[][] {{19, 2, 3}, {21, 2, 3}}).withRadius(0.5).bondedAsChain();

  @Test
  void aMoleculeIsWrappedWhole() {
    ParticleView view = ParticleView.of(DUMBBELL, Box.periodic(10));
    assertArrayEquals(new double[] {9, 11}, values(view, "data.0.x"));
    assertArrayEquals(new double[] {Double.NaN, 9, 11}, values(view, "data.1.x"));
    assertArrayEquals(new double[] {19, 21}, values(view.unwrapped(), "data.0.x"));
  }

  @Test
  void showsTypesWallsAndBodyAxes() throws IOException {
    Quaternion turn = Quaternion.rotation(new Vec3(0, Math.PI / 2, 0));
    Particles bodies = DUMBBELL.withType(3, 7).withOrientations(Orientations.of(turn, turn));
    ParticleView view = ParticleView.of(bodies, Box.slit(30, 30, 6));
    assertArrayEquals(new double[] {0, 1}, values(view, "data.0.marker.color"));
    assertEquals(20, values(view, "data.2.x")[0], 1e-6, "the body's z axis lies along x");
    assertArrayEquals(new double[] {0, 0, 0, 0}, values(view, "data.4.z"));
    assertArrayEquals(new double[] {6, 6, 6, 6}, values(view, "data.5.z"));
    assertEquals("type 7", at(view, "data.7.name"));
    assertTrue(Figures.pixels(view.png(), Palette.series(1)) > 10);
  }

  @Test
  void unitsAreShownAsText() {
    Trajectory path = new Trajectory(DUMBBELL);
    path.add(new Frame(0, 0, Box.open(), DUMBBELL.positions()));
    path.add(new Frame(1, 1, Box.open(), DUMBBELL.positions()));
    ParticleView view = Plot.of(path).units("<b>", "ns").title("kept");
    assertEquals("x (&lt;b&gt;)", at(view, "layout.scene.xaxis.title.text"));
    assertEquals(" ns", at(view, "layout.sliders.0.currentvalue.suffix"));
    assertEquals("z", at(Plot.of(path), "layout.scene.zaxis.title.text"));
    assertTrue(Arrays.mismatch(view.png(), view.units("nm").png()) >= 0);
  }

  @Test
  void aRigidBodyShowsItsBlobs() {
    BodyShape corner =
        BodyShape.of("corner", new double[][] {{0, 0, 0}, {0, 0, 2}, {0, 1, 0}}, 0.3);
    Quaternion turn = Quaternion.rotation(new Vec3(0, Math.PI / 2, 0));
    ParticleView view = Plot.of(corner.at(new Vec3(5, 0, 0), turn));
    assertArrayEquals(new double[] {5, 7, 5}, values(view, "data.0.x"), 1e-6);
  }

  @Test
  void aLongTrajectoryIsThinnedButKeepsItsEnds() {
    Trajectory path = new Trajectory(DUMBBELL);
    for (int step = 0; step <= 1000; step++) {
      Vectors positions = DUMBBELL.shifted(new Vec3(step, 0, 0)).positions();
      path.add(new Frame(step, 0.5 * step, Box.open(), positions));
    }
    ParticleView view = Plot.of(path);
    int frames = count(view, "frames");
    assertTrue(frames > 10 && frames < 60, frames + " frames");
    assertEquals(19, values(view, "frames.0.data.0.x")[0]);
    assertEquals(1019, values(view, "frames." + (frames - 1) + ".data.0.x")[0]);
    assertEquals("250", at(view.frames(3), "layout.sliders.0.steps.1.label"));
  }

  @Test
  void particlesMayComeAndGo() {
    Trajectory tracks = new Trajectory();
    tracks.add(new Frame(0, 0, Box.open(), new Vectors(0)));
    tracks.add(new Frame(1, 1, Box.open(), DUMBBELL.positions()).withIds(new long[] {4, 90}));
    assertEquals(2, values(Plot.of(tracks), "frames.1.data.0.marker.size").length);
  }

  @Test
  void aCutIsAnnounced() {
    ParticleView view = Plot.of(Particles.atOrigin(4000));
    assertEquals("(1500 of 4000 particles)", at(view, "layout.title.text"));
  }
}
