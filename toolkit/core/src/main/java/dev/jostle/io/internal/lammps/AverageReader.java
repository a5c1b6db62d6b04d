package dev.jostle.io.internal.lammps;

import dev.jostle.io.internal.Source;
import dev.jostle.io.internal.TextSource;
import dev.jostle.io.internal.table.DelimitedText;
import dev.jostle.io.internal.table.NumberTable;
import java.util.List;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;

/**
 * The output of fix ave/time in vector mode, ave/chunk, ave/histo, ave/correlate and
 * ave/correlate/long. Their blocks become one table, whose first column is the step of the block.
 */
public final class AverageReader {
  private static final String BLOCK_HEADER = "(?i)(time)?step number-of-.*";
  private static final String STEP_COMMENT = "(?i)timestep: \\d+";

  private AverageReader() {}

  public static boolean recognizes(Source source) {
    try (TextSource text = source.preview()) {
      while (text.lineNumber() < DelimitedText.PREAMBLE && text.nextFilled() && !text.isNumber(0)) {
        String comment = String.join(" ", comment(text));
        if (comment.matches(BLOCK_HEADER) || comment.matches(STEP_COMMENT)) {
          return true;
        }
      }
      return false;
    }
  }

  public static Table read(Source source) {
    try (TextSource text = source.text()) {
      List<String> blockNames = List.of("TimeStep", "rows");
      List<String> rowNames = List.of();
      List<String> block = null;
      NumberTable table = null;
      boolean counted = true;
      long left = 0;
      while (text.nextFilled()) {
        List<String> comment = comment(text);
        if (String.join(" ", comment).matches(STEP_COMMENT)) {
          block = List.of(comment.get(1), "");
          counted = false;
        } else if (String.join(" ", comment).matches(BLOCK_HEADER)) {
          blockNames = comment;
          left = 0;
        } else if (!comment.isEmpty() || (block == null && !text.isNumber(0))) {
          rowNames = table == null && !comment.isEmpty() ? comment : rowNames;
        } else if (!text.isTerminated()
            && table != null
            && ((counted && left == 0) || text.words() < rowNames.size())) {
          left = 1;
        } else if (counted && left == 0) {
          if (text.words() != blockNames.size()) {
            throw text.expected("the first line of a block, with " + String.join(", ", blockNames));
          }
          block = text.allWords();
          left = text.whole(1, "the number of rows");
        } else {
          table =
              table != null
                  ? table
                  : new NumberTable(text, joined(blockNames, rowNames), "all blocks");
          table.addCells(joined(block, text.allWords()));
          left -= counted ? 1 : 0;
          text.noticeIfUnterminated();
        }
      }
      if (table == null) {
        throw text.expected("a block with rows of numbers");
      }
      if (left != 0) {
        text.notice("the last block is cut off");
      }
      return table.table();
    }
  }

  /** The step, the row, and then what else the block's first line says, less its count of rows. */
  private static List<String> joined(List<String> block, List<String> row) {
    return Stream.of(block.subList(0, 1), row, block.subList(2, block.size()))
        .flatMap(List::stream)
        .toList();
  }

  private static List<String> comment(TextSource text) {
    return text.word(0).startsWith("#")
        ? text.allWords().stream()
            .map(word -> word.replaceFirst("^#+", ""))
            .filter(word -> !word.isEmpty())
            .toList()
        : List.of();
  }
}
