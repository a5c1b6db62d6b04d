package dev.jostle.compute;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.jostle.contract.Heard;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class NoticesTest {
  @Test
  void aNoticeComesOnceForEachSubjectAndCause() {
    List<Double> first = new ArrayList<>();
    List<Double> equalToIt = new ArrayList<>();
    List<String> heard =
        Heard.during(
            () -> {
              Notices.giveOnce(first, "short", "a");
              Notices.giveOnce(first, "short", "b");
              Notices.giveOnce(first, "drifting", "c");
              Notices.giveOnce(equalToIt, "short", "d");
            });
    assertEquals(List.of("a", "c", "d"), heard);
  }
}
