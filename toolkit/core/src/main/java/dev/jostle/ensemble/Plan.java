package dev.jostle.ensemble;

import dev.jostle.compute.StoppedException;
import dev.jostle.compute.internal.Job;
import dev.jostle.math.SimulationException;
import dev.jostle.random.CounterNoise;
import java.io.Serializable;
import java.util.List;
import java.util.StringJoiner;

/**
 * An ensemble as numbered tasks, any of which can be computed anywhere. Task t is replica t mod R
 * of point t / R, and the last parameter varies fastest among the points.
 */
record Plan(
    Ensemble.Job job, List<Parameter> parameters, int replicas, long seed, boolean allowFailures)
    implements Serializable {
  private static final int MOST_TASKS = 10_000_000;

  Plan {
    double tasks = replicas;
    for (Parameter parameter : parameters) {
      tasks *= parameter.values().size();
    }
    if (tasks > MOST_TASKS) {
      throw new IllegalArgumentException(
          "the ensemble has "
              + (long) tasks
              + " replicas in all, and the limit is "
              + MOST_TASKS
              + "; do more work in each");
    }
  }

  int tasks() {
    return parameters.stream().mapToInt(p -> p.values().size()).reduce(replicas, (a, b) -> a * b);
  }

  /** Which value of parameter {@code p} a task takes. */
  int choice(int task, int p) {
    int point = task / replicas;
    for (int later = parameters.size() - 1; later > p; later--) {
      point /= parameters.get(later).values().size();
    }
    return point % parameters.get(p).values().size();
  }

  /** The task in words, which stay the same when values or replicas are added. */
  String describe(int task) {
    StringJoiner words = new StringJoiner(", ").add("replica " + task % replicas);
    for (int p = 0; p < parameters.size(); p++) {
      Parameter parameter = parameters.get(p);
      words.add(parameter.name() + " = " + parameter.labels().get(choice(task, p)));
    }
    return words.toString();
  }

  long commonSeed(int task) {
    return new CounterNoise(seed).childSeed(task % replicas);
  }

  /** Depends on the task's own labels, not on its place, so a sweep can grow. */
  long seed(int task) {
    long mixed = commonSeed(task);
    for (int p = 0; p < parameters.size(); p++) {
      String label = parameters.get(p).labels().get(choice(task, p));
      for (int k = 0; k <= label.length(); k++) {
        mixed = new CounterNoise(mixed).childSeed(k < label.length() ? label.charAt(k) : -1);
      }
    }
    return mixed;
  }

  /**
   * @param group what stands for the replicas that share their notices
   */
  Outcome compute(int task, Object group) {
    Replica replica = new Replica(this, task);
    long noise;
    try (Job current = Job.start(seed(task), group)) {
      job.run(replica);
      noise = current.signature();
    } catch (StoppedException stopped) {
      throw stopped;
    } catch (SimulationException blowUp) {
      if (allowFailures) {
        return new Outcome(List.of(), "failed: " + blowUp.getMessage(), 0);
      }
      throw new SimulationException(
          "In "
              + describe(task)
              + ": "
              + blowUp.getMessage()
              + " With .allowFailures() the other replicas would go on.",
          blowUp);
    } catch (IllegalArgumentException refusal) {
      throw new IllegalArgumentException(
          "in " + describe(task) + ": " + refusal.getMessage(), refusal);
    } catch (RuntimeException fault) {
      throw new IllegalStateException("in " + describe(task) + ": " + fault, fault);
    }
    return replica.outcome(noise);
  }
}
