package dev.jostle.plot;

import dev.jostle.math.internal.Require;
import dev.jostle.model.Box;
import dev.jostle.model.Frame;
import dev.jostle.model.Particles;
import dev.jostle.model.Trajectory;
import java.util.List;
import java.util.Map;

/**
 * Particles in three dimensions, with their bonds, types, blobs, body axes, box and walls. A
 * trajectory gets a play button and a slider, and its static picture shows the last frame.
 *
 * <p>Molecules are moved whole into a periodic box. To keep a notebook small, the view takes at
 * most 1500 particles, and as many evenly spaced frames as fit in about 50 KB.
 */
public final class ParticleView implements Graphic {
  private final List<Frame> frames;

  /** Null if the trajectory knows nothing of its particles. */
  private final Particles particles;

  private final Scene.Options options;

  private ParticleView(List<Frame> frames, Particles particles, Scene.Options options) {
    this.frames = frames;
    this.particles = particles;
    this.options = options;
  }

  /** The frames recorded so far. */
  public static ParticleView of(Trajectory trajectory) {
    List<Frame> frames = Require.present("trajectory", trajectory).frames();
    Require.atLeast("the number of frames", frames.size(), 1);
    return new ParticleView(frames, trajectory.particles().orElse(null), Scene.Options.DEFAULT);
  }

  /** The particles as they are now, in open space. */
  public static ParticleView of(Particles particles) {
    return of(particles, Box.open());
  }

  /** The particles as they are now, in a box. */
  public static ParticleView of(Particles particles, Box box) {
    Particles copy = Require.present("particles", particles).copy();
    Frame frame = new Frame(0, 0, box, copy.positions());
    frame = copy.hasOrientations() ? frame.withOrientations(copy.orientations()) : frame;
    return new ParticleView(List.of(frame), copy, Scene.Options.DEFAULT);
  }

  public ParticleView title(String title) {
    Require.present("title", title);
    return with(title, options.frames(), options.radius(), options.wrapped());
  }

  /** With this many frames, whatever space they take. */
  public ParticleView frames(int count) {
    Require.atLeast("count", count, 1);
    return with(options.title(), count, options.radius(), options.wrapped());
  }

  /** With all particles drawn at this radius. */
  public ParticleView radius(double radius) {
    Require.positive("radius", radius);
    return with(options.title(), options.frames(), radius, options.wrapped());
  }

  /** With the particles where they have wandered, not in the periodic box. */
  public ParticleView unwrapped() {
    return with(options.title(), options.frames(), options.radius(), false);
  }

  /** With the name of the unit of length on the axes and the scale bar. */
  public ParticleView units(String length) {
    return units(length, options.units().time());
  }

  /** With the names of the units of length and of time. */
  public ParticleView units(String length, String time) {
    var units = new Scene.Units(Require.present("length", length), Require.present("time", time));
    return with(options.title(), options.frames(), options.radius(), options.wrapped(), units);
  }

  private ParticleView with(String title, int count, double radius, boolean wrapped) {
    return with(title, count, radius, wrapped, options.units());
  }

  private ParticleView with(
      String title, int count, double radius, boolean wrapped, Scene.Units units) {
    var changed = new Scene.Options(title, count, radius, wrapped, units);
    return new ParticleView(frames, particles, changed);
  }

  @Override
  public Map<String, Object> plotly() {
    return SceneFigure.of(new Scene(frames, particles, options));
  }

  @Override
  public byte[] png() {
    return ScenePicture.png(new Scene(frames, particles, options));
  }

  @Override
  public String toString() {
    String title = options.title().isEmpty() ? "" : ": " + options.title();
    return "View of " + frames.get(0).size() + " particles" + title;
  }
}
