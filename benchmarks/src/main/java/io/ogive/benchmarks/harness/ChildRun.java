package io.ogive.benchmarks.harness;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Runs the current benchmark again in a new JVM, which hands back its times through a file. */
public final class ChildRun {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command = CommandSpec.create();

  @Option(names = "--times-to", hidden = true, description = "Measure this JVM, into a file.")
  private @Nullable Path timesFile;

  public boolean isChild() {
    return timesFile != null;
  }

  /** For the child. */
  public void handBack(double[] times) throws IOException {
    Files.write(
        requireNonNull(timesFile), Arrays.stream(times).mapToObj(Double::toString).toList());
  }

  /**
   * For the parent. Has children time the named queries, with and without the option {@code --peer}
   * in turn, and pairs their medians.
   */
  public List<Race.Lap> race(Collection<String> names, int runs)
      throws IOException, InterruptedException {
    double[][][] times = new double[2][names.size()][runs];
    for (int run = 0; run < runs; run++) {
      double[] own = measure(List.of());
      double[] peers = measure(List.of(), "--peer");
      for (int query = 0; query < names.size(); query++) {
        times[0][query][run] = own[query];
        times[1][query][run] = peers[query];
      }
    }
    return Race.laps(names, Timing.medians(times[0]), Timing.medians(times[1]));
  }

  /** For the parent. The child gets these JVM flags, and these options after the parent's own. */
  public double[] measure(List<String> flags, String... options)
      throws IOException, InterruptedException {
    Path times = Files.createTempFile("times", ".txt");
    try {
      List<String> line = new ArrayList<>();
      line.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
      line.addAll(flags);
      line.addAll(List.of("-cp", System.getProperty("java.class.path")));
      line.add(command.root().userObject().getClass().getName());
      line.addAll(command.commandLine().getParseResult().originalArgs());
      line.addAll(List.of(options));
      line.addAll(List.of("--times-to", times.toString()));
      int status = new ProcessBuilder(line).inheritIO().start().waitFor();
      if (status != 0) {
        throw new IOException("the run with the flags " + flags + " ended with status " + status);
      }
      return Files.readAllLines(times).stream().mapToDouble(Double::parseDouble).toArray();
    } finally {
      Files.delete(times);
    }
  }
}
