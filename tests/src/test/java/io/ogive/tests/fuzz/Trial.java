package io.ogive.tests.fuzz;

import java.util.List;

/**
 * A query to check, with all that it takes to check it again.
 *
 * @param settings assignments that must not change its rows
 */
record Trial(List<Sql> setup, List<String> settings, Sql query, boolean ordered) {
  Trial withSetup(List<Sql> statements) {
    return new Trial(statements, settings, query, ordered);
  }

  Trial withSettings(List<String> others) {
    return new Trial(setup, others, query, ordered);
  }

  /** A smaller query keeps the demand on its order only while it keeps its ORDER BY. */
  Trial withQuery(Sql smaller) {
    return new Trial(
        setup,
        settings,
        smaller,
        ordered
            && smaller.parts().contains(" ORDER BY ")
            && smaller.parts().size() == query.parts().size());
  }

  /** The trial as a script test. */
  String script() {
    StringBuilder script = new StringBuilder("-- peer: duckdb\n");
    setup.forEach(statement -> script.append(statement).append(";\n"));
    // A step that states its result is not sent to DuckDB, which lacks these settings.
    settings.forEach(setting -> script.append("\nSET ").append(setting).append(";\n----\n0\n"));
    return script + "\n" + query + ";\n";
  }
}
