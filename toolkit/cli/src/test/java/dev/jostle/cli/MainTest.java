package dev.jostle.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MainTest {
  @TempDir Path folder;
  private String tracks;

  private record Result(int status, String out, String err) {
    /** The rows without their errors. */
    List<String> rows() {
      return out.lines().map(line -> line.replaceAll(",[^,]*(,[^,]*)$", "$1")).toList();
    }
  }

  private static Result run(String... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status = Main.run(new PrintWriter(out), new PrintWriter(err), arguments);
    return new Result(status, out.toString(), err.toString());
  }

  @BeforeEach
  void writeTracks() throws IOException {
    String text = "particle,frame,x,y\n1,0,0,0\n1,2,1,2\n1,8,4,2\n";
    tracks = Files.writeString(folder.resolve("tracks.csv"), text).toString();
  }

  @Test
  void printsEveryLagWithEmptyCellsWhereThereAreNoPairs() {
    Result result = run("analyze", "msd", tracks, "--dt", "0.25", "--scale", "2");
    assertEquals(0, result.status);
    assertTrue(result.out.startsWith("lag,time,msd,error,pairs\n"));
    assertEquals(
        List.of("0,0.0,0.0,3", "1,0.5,20.0,1", "2,1.0,,0", "3,1.5,36.0,1", "4,2.0,80.0,1"),
        result.rows().subList(1, 6));
    assertTrue(result.err.contains("unevenly"));
    assertEquals(
        List.of("lag,time,vacf,pairs", "0,0.0,1.0,1"),
        run("analyze", "vacf", tracks, "--axes", "y", "--max-lag", "0").rows());
  }

  @Test
  void aConvertedFileGivesTheSameTable() {
    String target = folder.resolve("tracks.xyz").toString();
    assertEquals(0, run("convert", tracks, target, "--dt", "0.25").status);
    assertEquals(
        run("analyze", "msd", tracks, "--dt", "0.25").out, run("analyze", "msd", target).out);
  }

  @Test
  void columnsBoxScalesAndSeveralFiles() throws IOException {
    for (String name : List.of("a.txt", "b.txt")) {
      Files.writeString(folder.resolve(name), "0 4.5 1 7 1\n1 0.5 1 7 2\n");
    }
    String options = " --columns frame,x,y,-,z --box 5,5 --scale 2 --z-scale 3";
    for (String names : List.of("?.txt", "a.txt b.txt")) {
      List<String> arguments = new ArrayList<>(List.of(("analyze msd" + options).split(" ")));
      Stream.of(names.split(" ")).forEach(name -> arguments.add(folder.resolve(name).toString()));
      assertEquals("1,1.0,13.0,2", run(arguments.toArray(String[]::new)).rows().get(2));
    }
    assertTrue(run("convert", tracks, tracks, tracks).err.contains("may be one of the inputs"));
  }

  @Test
  void refusalsAreOneLineWithoutATable() {
    for (Result result :
        List.of(
            run("analyze", "msd", tracks + "x"),
            run("analyze", "msd", tracks, "--dt", "-1"),
            run("convert", tracks, folder.resolve("no/such.xyz").toString()))) {
      assertEquals(
          List.of(1, "", 1L), List.of(result.status, result.out, result.err.lines().count()));
    }
    assertTrue(run("analyze", "msd", tracks, "--type", "B").err.contains("give one of [0]"));
    assertEquals(2, run("analyze", "rdf", tracks).status);
  }
}
