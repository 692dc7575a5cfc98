package io.ogive.tests.fuzz;

import com.google.common.collect.EnumMultiset;
import com.google.common.collect.Iterables;
import com.google.common.collect.Multiset;
import io.ogive.core.setting.JoinMethod;
import io.ogive.tests.fuzz.Verdict.Outcome;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Runs generated queries, many to a schema. A query's number alone decides its schema, its text and
 * its settings, so any one can be run again.
 */
final class Campaign {
  /** Enough that loading the tables is a small part of the time. */
  private static final int QUERIES_PER_SCHEMA = 100;

  /** One fault tends to show in many queries, and each takes seconds to shrink. */
  private static final int MOST_FAULTS = 5;

  private final Multiset<Outcome> outcomes = EnumMultiset.create(Outcome.class);
  private final List<String> faults = new ArrayList<>();
  private final List<Form> forms;
  private final Optional<String> postgresUrl;

  /** If there are forms, each query holds one, and they take turns. */
  Campaign(List<Form> forms, Optional<String> postgresUrl) {
    this.forms = forms;
    this.postgresUrl = postgresUrl;
  }

  Multiset<Outcome> outcomes() {
    return outcomes;
  }

  /** A script for each fault. */
  List<String> faults() {
    return faults;
  }

  void run(long first, long count) throws SQLException {
    long number = first;
    while (number < first + count && faults.size() < MOST_FAULTS) {
      long group = number / QUERIES_PER_SCHEMA;
      long end = Math.min(first + count, (group + 1) * QUERIES_PER_SCHEMA);
      Schema schema = Schema.generate(dice(~group, group));
      try (Judge judge = new Judge(schema.statements(), postgresUrl)) {
        for (; number < end && faults.size() < MOST_FAULTS; number++) {
          check(number, trial(number, schema), judge);
        }
      }
      System.out.println("Before query " + number + ": " + outcomes);
    }
  }

  private void check(long number, Trial trial, Judge judge) throws SQLException {
    Verdict verdict = judge.judge(trial);
    outcomes.add(verdict.outcome());
    if (verdict.isFault()) {
      Trial small = Shrinker.shrink(trial, verdict, judge::judge, this::judgeAfresh);
      faults.add(
          "-- Query "
              + number
              + ": "
              + judgeAfresh(small).toString().replace('\n', ' ')
              + "\n"
              + small.script());
      System.out.println(Iterables.getLast(faults));
    }
  }

  private Verdict judgeAfresh(Trial trial) throws SQLException {
    try (Judge judge = new Judge(trial.setup(), postgresUrl)) {
      return judge.judge(trial);
    }
  }

  /** Every fourth schema has the types that only PostgreSQL can judge, if it is there. */
  private Dice dice(long seed, long group) {
    return new Dice(seed, postgresUrl.isPresent() && group % 4 == 0);
  }

  private Trial trial(long number, Schema schema) {
    Dice dice = dice(number, number / QUERIES_PER_SCHEMA);
    boolean large =
        forms.isEmpty() && Iterables.getLast(schema.tables()).rows() >= 100 && dice.percent(3);
    Query query;
    if (large) {
      query = QueryGenerator.generateLarge(dice, schema.tables());
    } else if (forms.isEmpty()) {
      query = QueryGenerator.generate(dice, schema.tables(), Set.of());
    } else {
      Form form = forms.get(Math.floorMod(number, forms.size()));
      query = QueryGenerator.generateHolding(form, dice, schema.tables());
    }
    List<String> settings = new ArrayList<>();
    settings.add(
        "join_method = '"
            + dice.among(
                Stream.of(JoinMethod.values())
                    .filter(method -> !large || method != JoinMethod.NESTED_LOOP)
                    .toList())
            + "'");
    for (String setting :
        List.of(
            "rewrites = false",
            "memory_limit = '1MB'",
            "threads = 3",
            "histogram_filters = false",
            "optimize_for_rows = 1")) {
      if (dice.percent(35)) {
        settings.add(setting);
      }
    }
    return new Trial(schema.statements(), settings, query.sql(), query.ordered());
  }
}
