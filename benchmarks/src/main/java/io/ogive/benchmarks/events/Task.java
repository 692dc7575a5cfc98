package io.ogive.benchmarks.events;

import io.ogive.benchmarks.harness.Answer;
import io.ogive.benchmarks.harness.Engine;
import io.ogive.benchmarks.harness.ProcessorClock;
import io.ogive.benchmarks.harness.Timing;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A statement to time. In any of the texts, {@code $file} is a path that belongs to the engine.
 *
 * @param before untimed statements that prepare each run
 * @param check for a statement that writes, an untimed query whose rows are its answer; else empty
 */
record Task(String name, List<String> before, String sql, String check) {
  /** One run. */
  record Run(double millis, double cpuMillis, Answer answer) {}

  static Task query(String name, String sql) {
    return new Task(name, List.of(), sql, "");
  }

  Run run(Engine engine, Path file) throws Exception {
    String path = file.toString().replace("'", "''");
    for (String step : before) {
      engine.execute(step.replace("$file", path));
    }
    String text = sql.replace("$file", path);
    List<Answer> answers = new ArrayList<>();
    ProcessorClock clock = new ProcessorClock();
    double millis =
        Timing.millis(
            check.isEmpty() ? () -> answers.add(engine.query(text)) : () -> engine.execute(text));
    double cpuMillis = clock.millis();
    return new Run(
        millis,
        cpuMillis,
        check.isEmpty() ? answers.get(0) : engine.query(check.replace("$file", path)));
  }
}
