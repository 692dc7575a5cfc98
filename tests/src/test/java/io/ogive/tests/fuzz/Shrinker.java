package io.ogive.tests.fuzz;

import com.google.common.collect.Lists;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Makes a failing trial smaller, step by step, for as long as it fails in the same way. */
final class Shrinker {
  /** Says how a trial ends. */
  interface Check {
    Verdict of(Trial trial) throws SQLException;
  }

  private final Verdict fault;
  private Trial trial;

  private Shrinker(Trial trial, Verdict fault) {
    this.trial = trial;
    this.fault = fault;
  }

  /** The first check may assume the trial's own setup, which makes it much the faster. */
  static Trial shrink(Trial trial, Verdict fault, Check onSameTables, Check afresh)
      throws SQLException {
    Shrinker shrinker = new Shrinker(trial, fault);
    shrinker.reduce(Shrinker::withFewerSettings, onSameTables);
    int length;
    do {
      length = shrinker.trial.query().toString().length();
      shrinker.reduce(Shrinker::withSmallerQuery, onSameTables);
    } while (shrinker.trial.query().toString().length() < length);
    shrinker.reduce(Shrinker::withoutUnreadTables, afresh);
    shrinker.reduce(Shrinker::withSmallerSetup, afresh);
    return shrinker.trial;
  }

  /** One pass. After a success it goes on from the same place, as the steps before it failed. */
  private void reduce(Function<Trial, List<Trial>> steps, Check check) throws SQLException {
    List<Trial> candidates = steps.apply(trial);
    int next = 0;
    while (next < candidates.size()) {
      Trial candidate = candidates.get(next);
      if (candidate.script().length() < trial.script().length()
          && check.of(candidate).resembles(fault)) {
        trial = candidate;
        candidates = steps.apply(trial);
      } else {
        next++;
      }
    }
  }

  private static List<Trial> withFewerSettings(Trial trial) {
    return trial.settings().stream()
        .map(setting -> trial.withSettings(without(trial.settings(), setting)))
        .toList();
  }

  private static List<Trial> withSmallerQuery(Trial trial) {
    return trial.query().reductions().stream().map(trial::withQuery).toList();
  }

  private static List<Trial> withoutUnreadTables(Trial trial) {
    Set<String> read = tablesIn(trial.query());
    return List.of(
        trial.withSetup(
            trial.setup().stream()
                .filter(statement -> read.containsAll(tablesIn(statement)))
                .toList()));
  }

  private static Set<String> tablesIn(Sql sql) {
    return Pattern.compile("\\bt\\d\\b")
        .matcher(sql.toString())
        .results()
        .map(java.util.regex.MatchResult::group)
        .collect(Collectors.toSet());
  }

  private static List<Trial> withSmallerSetup(Trial trial) {
    List<Trial> found = new ArrayList<>();
    for (Sql statement : Lists.reverse(trial.setup())) {
      if (!statement.toString().startsWith("CREATE TABLE")) {
        found.add(trial.withSetup(without(trial.setup(), statement)));
      }
      for (Sql smaller : statement.reductions()) {
        List<Sql> setup = new ArrayList<>(trial.setup());
        Collections.replaceAll(setup, statement, smaller);
        found.add(trial.withSetup(setup));
      }
    }
    return found;
  }

  private static <T> List<T> without(List<T> items, T item) {
    return items.stream().filter(other -> !other.equals(item)).toList();
  }
}
