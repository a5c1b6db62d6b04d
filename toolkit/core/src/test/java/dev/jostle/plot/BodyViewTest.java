package dev.jostle.plot;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.jostle.math.Quaternion;
import dev.jostle.math.Vec3;
import dev.jostle.model.BodyShape;
import dev.jostle.model.Box;
import dev.jostle.model.Frame;
import dev.jostle.model.Particles;
import java.util.List;
import org.junit.jupiter.api.Test;

class BodyViewTest {
  private static Scene scene(int copies) {
    Particles bodies =
        BodyShape.boomerang(7, 0.3, 0.325)
            .at(new Vec3(1, 2, 3), Quaternion.rotation(Vec3.Z.times(Math.PI / 2)))
            .repeated(copies);
    Frame frame =
        new Frame(0, 0, Box.aboveWall(), bodies.positions())
            .withOrientations(bodies.orientations());
    return new Scene(List.of(frame), bodies, Scene.Options.DEFAULT);
  }

  @Test
  void aBodyShowsItsBlobsItsAxesAndTheWall() {
    Scene scene = scene(1);
    Snapshot shot = scene.snapshots.get(0);
    assertEquals(15, shot.balls.size());
    assertEquals(0, shot.balls.get(0).center().minus(new Vec3(1, 4.1, 3)).norm(), 1e-12);
    assertEquals(0.325, shot.balls.get(0).radius());
    assertEquals(4, shot.axes.size());
    assertEquals(0, scene.walls.get(0).get(0).z());
  }

  @Test
  void manyBodiesAreThinnedWhole() {
    assertEquals("(100 of 300 particles)", scene(300).title);
  }
}
