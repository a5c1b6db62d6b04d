package dev.jostle.sim;

import dev.jostle.compute.Notices;
import dev.jostle.compute.internal.Job;
import dev.jostle.random.CounterNoise;
import dev.jostle.random.NoiseSource;

/**
 * Where a simulation's noise comes from. The replicas of an ensemble must not share theirs, so in a
 * job the replica's seed stands in for one that was not given, was inherited from outside the job,
 * or comes from a checkpoint.
 *
 * @param chosen whether the user named this noise
 * @param job the job in which it was settled, or null
 */
record Seeding(NoiseSource noise, boolean chosen, Job job) {
  /** For the noise that a builder was given, or null. */
  static Seeding of(NoiseSource given) {
    Job job = Job.current();
    NoiseSource noise = given != null ? given : new CounterNoise(job == null ? 0 : job.seed());
    return new Seeding(noise, given != null, job);
  }

  /** For a run that goes on from this one, with the noise that its builder was given, or null. */
  Seeding continued(NoiseSource given) {
    boolean branches = Job.current() != null && Job.current() != job && isSeeded();
    return given != null || branches ? of(given) : this;
  }

  /** Tells the job which noise it is about to use. */
  void announce(long step) {
    if (Job.current() != null && noise instanceof CounterNoise seeded) {
      Job.current().draws(seeded.seed(), step);
    }
  }

  void save(State state) {
    if (noise instanceof CounterNoise seeded) {
      state.putLongs("seed", seeded.seed());
    }
  }

  Seeding restored(State state) {
    if (state.has("seed") != isSeeded()) {
      throw new IllegalArgumentException(
          "one of the two takes its noise from a seed, and the other from a supplied path");
    }
    if (!isSeeded() || Job.current() != null) {
      return continued(null);
    }
    return new Seeding(new CounterNoise(state.getLong("seed")), false, null);
  }

  /** Says so if a checkpoint has replaced a seed that the user named. */
  void nameIfReplaced(Seeding now, Setup setup) {
    if (chosen && now.noise instanceof CounterNoise saved && !saved.equals(noise)) {
      Notices.giveOnce(
          setup,
          "seed replaced",
          "the run goes on with the checkpoint's seed "
              + saved.seed()
              + " in place of the one that it was given, so it repeats the run that saved it. To"
              + " branch off, call sim.continueWith(b -> b.seed(..)) after restore");
    }
  }

  private boolean isSeeded() {
    return noise instanceof CounterNoise;
  }
}
