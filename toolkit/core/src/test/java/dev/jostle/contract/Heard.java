package dev.jostle.contract;

import dev.jostle.compute.Notices;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;

/** Collects the notices that a piece of work gives. */
public final class Heard {
  private Heard() {}

  public static List<String> during(Runnable work) {
    List<String> heard = Collections.synchronizedList(new ArrayList<>());
    Consumer<String> previous = Notices.listen(heard::add);
    try {
      work.run();
    } finally {
      Notices.listen(previous);
    }
    return heard;
  }
}
