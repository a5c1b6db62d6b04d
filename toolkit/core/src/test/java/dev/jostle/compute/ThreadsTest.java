package dev.jostle.compute;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ThreadsTest {
  private int before;

  @BeforeEach
  void useFourThreads() {
    before = Threads.use(4);
  }

  @AfterEach
  void useTheUsualThreads() {
    Threads.use(before);
  }

  @Test
  void everyTaskRunsOnceInNestedAndRepeatedLoops() {
    int[] counts = new int[35];
    for (int round = 0; round < 2000; round++) {
      Threads.run(7, outer -> Threads.run(5, inner -> counts[5 * outer + inner]++));
    }
    int[] expected = new int[35];
    Arrays.fill(expected, 2000);
    assertArrayEquals(expected, counts);
  }

  @Test
  void aTasksExceptionReachesTheCaller() {
    var thrown =
        assertThrows(
            ArithmeticException.class,
            () ->
                Threads.run(
                    50,
                    task -> {
                      if (task == 17) {
                        throw new ArithmeticException("task " + task);
                      }
                    }));
    assertEquals("task 17", thrown.getMessage());
  }

  @Test
  void anInterruptStopsTheTasksOfAllThreadsAndThenIsOver() {
    Thread caller = Thread.currentThread();
    assertThrows(
        StoppedException.class,
        () ->
            Threads.run(
                4,
                task -> {
                  if (task == 0) {
                    caller.interrupt();
                  }
                  while (true) {
                    Progress.checkStop("The loop");
                  }
                }));
    assertFalse(Threads.stopRequested());
  }
}
